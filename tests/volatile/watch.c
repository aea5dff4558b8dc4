/* Logs a Linux process's accesses to the register block, which lies in a page that faults. Each line on standard
   error has the direction, the offset and the machine code. It is preloaded on x86-64, and linked in on PowerPC.
   With IN_SIMULATOR the process is sim65, and the block is a part of its array of memory. */
#define _GNU_SOURCE
#include <link.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

enum { PAGE = 4096, BLOCK_SIZE = 18 };
static char *block;

static void protect(int rights)
{
    char *page = block - (size_t)block % PAGE;
    if (mprotect(page, (size_t)(block + BLOCK_SIZE - page), rights) != 0) _exit(126);
}

static void log_access(const siginfo_t *fault, int is_store, const unsigned char *code, int code_size)
{
    long offset = (char *)fault->si_addr - block;
    char line[80], *end = line;
    if (offset <= -PAGE || offset >= PAGE + BLOCK_SIZE) _exit(126); /* a real crash */
    if (offset < 0 || offset >= BLOCK_SIZE) return;
    end += sprintf(end, "%s %lx ", is_store ? "store" : "load", offset);
    while (code_size-- > 0) end += sprintf(end, "%02x", *code++);
    *end++ = '\n';
    syscall(SYS_write, 2, line, end - line);
}

/* A fault opens the page for one instruction, and the trap after that instruction closes it. */
#if defined __x86_64__
enum { TRAP_FLAG = 0x100, WRITE_FAULT = 2 };

static void on_signal(int signal, siginfo_t *info, void *context)
{
    greg_t *cpu = ((ucontext_t *)context)->uc_mcontext.gregs;
    if (signal == SIGSEGV) log_access(info, cpu[REG_ERR] & WRITE_FAULT, (unsigned char *)cpu[REG_RIP], 15);
    cpu[REG_EFL] = signal == SIGSEGV ? cpu[REG_EFL] | TRAP_FLAG : cpu[REG_EFL] & ~TRAP_FLAG;
    protect(signal == SIGSEGV ? PROT_READ | PROT_WRITE : PROT_NONE);
}
#else
/* PowerPC cannot step, so a copy of the instruction runs in front of a trap. */
enum { TRAP = 0x7fe00008, NIP = 32 };

static void on_signal(int signal, siginfo_t *info, void *context)
{
    static unsigned *copy, *original;
    unsigned long *cpu = ((ucontext_t *)context)->uc_mcontext.uc_regs->gregs;
    if (!copy) copy = mmap(NULL, PAGE, PROT_READ | PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (signal == SIGSEGV) {
        original = (unsigned *)cpu[NIP];
        log_access(info, 0, (unsigned char *)original, 4); /* the code tells the direction */
        if (copy[0] != *original) {
            copy[0] = *original;
            copy[1] = TRAP;
            __builtin___clear_cache((char *)copy, (char *)(copy + 2));
        }
    }
    cpu[NIP] = (unsigned long)(signal == SIGSEGV ? copy : original + 1);
    protect(signal == SIGSEGV ? PROT_READ | PROT_WRITE : PROT_NONE);
}
#endif

static void watch(char *address)
{
    struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO};
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGTRAP, &action, NULL);
    block = address;
    protect(PROT_NONE);
}

#ifdef IN_SIMULATOR
static int find_block(struct dl_phdr_info *program, size_t size, void *unused)
{
    (void)size, (void)unused;
    for (int i = 0; i < program->dlpi_phnum && !block; i++) {
        const ElfW(Phdr) *part = &program->dlpi_phdr[i];
        if (part->p_type != PT_LOAD || !(part->p_flags & PF_W)) continue;
        char *found = memmem((char *)program->dlpi_addr + part->p_vaddr, part->p_memsz, "ABCDEFGHIJKLMNOP", 16);
        if (found) watch(found);
    }
    return 1; /* the program comes first, and its libraries do not matter */
}

/* driver.c labels the block, and then prints. */
ssize_t write(int file, const void *bytes, size_t length)
{
    if (!block) dl_iterate_phdr(find_block, NULL);
    return syscall(SYS_write, file, bytes, length);
}
#else
__attribute__((constructor)) static void map_block(void)
{
    if (mmap((void *)BLOCK, PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != (void *)BLOCK) _exit(126);
    watch((char *)BLOCK);
}
#endif
