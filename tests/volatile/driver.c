/* Calls the probes with every register byte 0, and again with every byte 1. A store marks each end of a call.
   The runner defines BLOCK, and writes probes.c and probes.h. */
#include "probes.c"

#define REGISTERS ((volatile unsigned char *)BLOCK)
enum { A = 0, B = 8, BEGIN = 16, END = 17 };

typedef void (*Call)(void *a, void *b, void *out);
struct Probe {
    Call call;
    unsigned char stored; /* how many bytes of each register it may change */
} const probes[] = {
#include "probes.h"
};

static long out[16]; /* an Out<T> of any T, aligned */

static void fill(unsigned char byte, unsigned char count)
{
    while (count-- > 0) {
        REGISTERS[A + count] = byte;
        REGISTERS[B + count] = byte;
    }
}

#ifdef __CC65__
void wye_port_write(const char *bytes, size_t length);
#endif

int main(void)
{
    unsigned char byte;
    unsigned i;
#ifdef __CC65__ /* watch.c finds the block by this label */
    for (i = 0; i < 16; i++) REGISTERS[i] = (unsigned char)('A' + i);
    wye_port_write("\n", 1);
#endif
    for (byte = 0; byte < 2; byte++) {
        fill(byte, 8);
        for (i = 0; i < sizeof probes / sizeof *probes; i++) {
            out[0] = out[1] = 0; /* a valid `value` of every type */
            REGISTERS[BEGIN] = 0;
            probes[i].call((void *)(BLOCK + A), (void *)(BLOCK + B), out);
            REGISTERS[END] = 0;
            fill(byte, probes[i].stored);
        }
    }
    return 0;
}
