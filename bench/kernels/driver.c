/* Calls one kernel, in whichever language, on changing input, and prints a checksum of its results. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { INPUT_SIZE = 512, POOL_SIZE = 65536 };

uint32_t kernel(const uint8_t *input);

int main(int argc, char **argv) {
    static uint8_t pool[POOL_SIZE + INPUT_SIZE];
    uint32_t state = 1, checksum = 0;
    long rounds = argc > 1 ? atol(argv[1]) : 1;
    for (size_t i = 0; i < sizeof pool; i++) {
        state = state * 1664525u + 1013904223u;
        pool[i] = (uint8_t)(state >> 24);
    }
    for (long round = 0; round < rounds; round++) {
        checksum = checksum * 31 + kernel(pool + round * 521 % POOL_SIZE);
    }
    printf("%lu\n", (unsigned long)checksum);
    return 0;
}
