/* A stack machine that runs its input as bytecode, and counts the instructions that fault. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct machine {
    uint16_t stack[16];
    size_t depth;
};

static bool push(struct machine *m, uint16_t value) {
    if (m->depth >= 16) return false;
    m->stack[m->depth++] = value;
    return true;
}

static bool pop(struct machine *m, uint16_t *value) {
    if (m->depth == 0) return false;
    *value = m->stack[--m->depth];
    return true;
}

/* Sets how many instructions to skip. */
static bool execute(struct machine *m, uint8_t instruction, uint8_t *skip) {
    uint8_t operand = instruction >> 3;
    uint16_t a, b;
    *skip = 0;
    switch (instruction & 7) {
    case 0:
    case 1:
    case 2:
        return push(m, operand);
    case 3:
        return pop(m, &b) && pop(m, &a) && push(m, a + b);
    case 4:
        return pop(m, &b) && pop(m, &a) && push(m, (unsigned)a * b);
    case 5:
        return pop(m, &a) && push(m, a) && push(m, a ^ operand);
    case 6:
        return pop(m, &a) && push(m, a >> (operand & 3));
    default:
        if (!pop(m, &a)) return false;
        if (!(a & 1)) *skip = operand & 3;
        return true;
    }
}

uint32_t kernel(const uint8_t *input) {
    struct machine machine = {{0}, 0};
    uint16_t faults = 0, top = 0;
    for (size_t counter = 0; counter < 512; counter++) {
        uint8_t skip;
        if (execute(&machine, input[counter], &skip)) {
            counter += skip;
        } else {
            faults++;
        }
    }
    pop(&machine, &top);
    return (uint32_t)faults << 16 | top;
}
