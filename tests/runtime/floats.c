/* Random floats, against libc: the shortest form reads back, and fixed precision and remainders are the same. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char written[1200];
static size_t written_length;
static int faults;

void wye_port_write(const char *bytes, size_t length)
{
    memcpy(written + written_length, bytes, length);
    written_length += length;
    written[written_length] = '\0';
}

static const char *formatted(double value, const char *spec)
{
    written_length = 0;
    wye_format_f64(value, spec);
    return written;
}

static void expect(bool holds, const char *what, double value)
{
    if (!holds && faults++ < 10) {
        printf("%s is wrong for %.17g: %s\n", what, value, written);
    }
}

static void check(double value, double other)
{
    static char wanted[sizeof written];
    int digits = (int)strcspn(formatted(fabs(value), "e"), "e") - 1;
    expect(strtod(written, NULL) == fabs(value), "reading back", value);
    if (digits > 1) {
        sprintf(wanted, "%.*e", digits - 2, value);
        expect(strtod(wanted, NULL) != value, "being shortest", value);
    }
    sprintf(wanted, "%.3f", value);
    expect(strcmp(formatted(value, ".3"), wanted) == 0, "three places", value);
    sprintf(wanted, "%.800f", value);
    expect(strcmp(formatted(value, ".800"), wanted) == 0, "800 places", value);
    expect(wye_rem_f64(value, other) == fmod(value, other), "the remainder", value);
}

int main(void)
{
    uint64_t bits = 1;
    double previous = 3;
    int i;
    for (i = 0; i < 400; i++) {
        double value = wye_from_bits_f64(bits);
        if (value - value == 0) {
            check(value, previous);
            check(i / 2000.0, 0.0625);
            previous = value;
        }
        bits = bits * UINT64_C(6364136223846793005) + 1;
    }
    return faults != 0;
}
