/* What has to be C: the vector table, setting up RAM, and the two hooks of a freestanding Wye program. */
#include <stddef.h>
#include <stdint.h>

extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);
void console_put(uint8_t byte);

void wye_port_write(const char *bytes, size_t length)
{
    while (length-- > 0) {
        console_put((uint8_t)*bytes++);
    }
}

/* Asks the debugger, here QEMU, to end the run: semihosting's SYS_EXIT_EXTENDED. */
void wye_port_exit(int status)
{
    const uint32_t request[] = {0x20026, (uint32_t)status};
    __asm__ volatile("mov r1, %0; movs r0, #0x20; bkpt 0xab" : : "r"(request) : "r0", "r1", "memory");
    for (;;) {}
}

static void on_reset(void)
{
    const uint32_t *from = data_image;
    uint32_t *to;
    for (to = data_start; to < data_end; to++) {
        *to = *from++;
    }
    for (to = bss_start; to < bss_end; to++) {
        *to = 0;
    }
    wye_port_exit(main());
}

static void on_fault(void)
{
    wye_port_exit(126);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void);
    void (*nmi)(void);
    void (*hard_fault)(void);
} vectors = {stack_top, on_reset, on_fault, on_fault};
