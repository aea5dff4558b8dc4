/* Every pair of 8-bit operands, against arithmetic in long. A panic comes back through the port. */
#include <setjmp.h>
#include <stdio.h>

static jmp_buf after_panic;
static long a, b, faults;

void wye_port_write(const char *bytes, size_t length)
{
    (void)bytes;
    (void)length;
}

void wye_port_exit(int status)
{
    longjmp(after_panic, status);
}

static void expect(bool holds, const char *what)
{
    if (!holds && faults++ < 10) {
        printf("%s is wrong for %ld and %ld\n", what, a, b);
    }
}

#define FITS(value, low, high) ((value) >= (low) && (value) <= (high))

/* `call` gives `exact` if that is in range, and panics if not. */
#define EXPECT_CHECKED(call, exact, low, high) \
    if (setjmp(after_panic) == 0) { \
        expect(call == (exact), #call); \
    } else { \
        expect(!FITS(exact, low, high), #call); \
    }

static void check_signed(const int8_t x, const int8_t y)
{
    EXPECT_CHECKED(wye_add_i8(x, y), a + b, -128, 127)
    EXPECT_CHECKED(wye_sub_i8(x, y), a - b, -128, 127)
    EXPECT_CHECKED(wye_mul_i8(x, y), a * b, -128, 127)
    EXPECT_CHECKED(wye_div_i8(x, y), b == 0 ? 999 : a / b, -128, 127)
    EXPECT_CHECKED(wye_rem_i8(x, y), b == 0 || a / b == 128 ? 999 : a % b, -128, 127)
    EXPECT_CHECKED(wye_neg_i8(x), -a, -128, 127)
    EXPECT_CHECKED(wye_left_shift_i8(x, 16), a < 0 || a > 15 ? 999 : a, 0, 15)
    expect(wye_add_overflows_i8(x, y) == !FITS(a + b, -128, 127), "signed add_overflows");
    expect(wye_sub_overflows_i8(x, y) == !FITS(a - b, -128, 127), "signed sub_overflows");
    expect(wye_mul_overflows_i8(x, y) == !FITS(a * b, -128, 127), "signed mul_overflows");
    expect((wye_wrapping_add_i8(x, y) - (a + b)) % 256 == 0, "wrapping_add");
    expect((wye_wrapping_sub_i8(x, y) - (a - b)) % 256 == 0, "wrapping_sub");
    expect((wye_wrapping_mul_i8(x, y) - a * b) % 256 == 0, "wrapping_mul");
}

static void check_unsigned(const uint8_t x, const uint8_t y)
{
    EXPECT_CHECKED(wye_add_u8(x, y), a + b, 0, 255)
    EXPECT_CHECKED(wye_sub_u8(x, y), a - b, 0, 255)
    EXPECT_CHECKED(wye_mul_u8(x, y), a * b, 0, 255)
    EXPECT_CHECKED(wye_div_u8(x, y), b == 0 ? 999 : a / b, 0, 255)
    EXPECT_CHECKED(wye_rem_u8(x, y), b == 0 ? 999 : a % b, 0, 255)
    expect(wye_add_overflows_u8(x, y) == !FITS(a + b, 0, 255), "unsigned add_overflows");
    expect(wye_sub_overflows_u8(x, y) == !FITS(a - b, 0, 255), "unsigned sub_overflows");
    expect(wye_mul_overflows_u8(x, y) == !FITS(a * b, 0, 255), "unsigned mul_overflows");
}

int main(void)
{
    for (a = -128; a <= 255; a++) {
        for (b = -128; b <= 255; b++) {
            if (a <= 127 && b <= 127) {
                check_signed((int8_t)a, (int8_t)b);
            }
            if (a >= 0 && b >= 0) {
                check_unsigned((uint8_t)a, (uint8_t)b);
            }
        }
    }
    return faults != 0;
}
