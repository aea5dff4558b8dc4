/* An 8-tap FIR filter into a biquad, in Q14 fixed point with saturation. */
#include <stddef.h>
#include <stdint.h>

static const int16_t taps[8] = {-310, 620, 2900, 4982, 4982, 2900, 620, -310};

struct filter {
    int16_t history[8];
    size_t next;
    int16_t x[2], y[2];
};

static int16_t saturate(int32_t value) {
    return value > 32767 ? 32767 : value < -32768 ? -32768 : (int16_t)value;
}

static int16_t fir(struct filter *f, int16_t sample) {
    f->history[f->next++ & 7] = sample;
    int32_t sum = 0;
    for (size_t i = 0; i < 8; i++) sum += (int32_t)taps[i] * f->history[(f->next + i) & 7];
    return saturate(sum >> 14);
}

static int16_t biquad(struct filter *f, int16_t sample) {
    int32_t forward = 1105 * (int32_t)sample + 2210 * (int32_t)f->x[0] + 1105 * (int32_t)f->x[1];
    int16_t output = saturate((forward + 18727 * (int32_t)f->y[0] - 6763 * (int32_t)f->y[1]) >> 14);
    f->x[1] = f->x[0];
    f->x[0] = sample;
    f->y[1] = f->y[0];
    f->y[0] = output;
    return output;
}

uint32_t kernel(const uint8_t *input) {
    struct filter filter = {0};
    uint32_t energy = 0;
    for (size_t i = 0; i < 512; i++) {
        int32_t output = biquad(&filter, fir(&filter, (input[i] - 128) * 256));
        energy += (uint32_t)(output * output >> 10);
    }
    return energy;
}
