/* Output and exit, through libc or through a board's two hooks, and the plain `{}` of each type. */

/*@ wye_port_write wye_port_exit */
#ifdef WYE_FREESTANDING
#ifdef __cplusplus
extern "C" {
#endif
void wye_port_write(const char *bytes, size_t length);
void wye_port_exit(int status);
#ifdef __cplusplus
}
#endif
#else
#include <stdio.h>
#include <stdlib.h>
#endif

/*@ wye_exit */
WYE_NORETURN static void wye_exit(int status)
{
#ifdef WYE_TESTS
    if (wye_current_test->name != NULL) {
        wye_test_exited = true;
        wye_test_panicked();
    }
#endif
#ifdef WYE_FREESTANDING
    wye_port_exit(status);
    for (;;) {}
#else
    exit(status);
#endif
}

/*@ wye_finish */
/* What main returns. A board has nowhere to return to. */
#ifdef WYE_FREESTANDING
#define wye_finish(status) (wye_port_exit(status), status)
#else
#define wye_finish(status) (status)
#endif

/*@ wye_on_stderr */
#ifndef WYE_FREESTANDING
static bool wye_on_stderr;
#endif

/*@ wye_use_stderr */
#ifdef WYE_FREESTANDING
#define wye_use_stderr(on) ((void)0)
#else
static void wye_use_stderr(bool on)
{
    fflush(stdout);
    wye_on_stderr = on;
}
#endif

/*@ wye_write */
static void wye_write(const void *bytes, size_t length)
{
#ifdef WYE_TESTS
    if (wye_test_swallows((const char *)bytes, length)) {
        return;
    }
#endif
#ifdef WYE_FREESTANDING
    wye_port_write((const char *)bytes, length);
#else
    fwrite(bytes, 1, length, wye_on_stderr ? stderr : stdout);
#endif
}

/*@ wye_print */
static void wye_print(const char *text)
{
    const volatile char *end = text; /* or the loop becomes a call to strlen */
    while (*end != '\0') {
        end++;
    }
    wye_write(text, (size_t)(end - text));
}

/*@ wye_print_bool */
static void wye_print_bool(bool value)
{
    wye_print(value ? "true" : "false");
}

/*@ wye_print_u32 : unsigned */
static void wye_print_u32(uint32_t value)
{
    char digits[3 * sizeof value];
    uint8_t first = sizeof digits;
    do {
        uint8_t low = (uint8_t)value;
        value /= 10;
        digits[--first] = (char)('0' + (uint8_t)(low - 10u * (uint8_t)value));
    } while (value != 0);
    wye_write(digits + first, sizeof digits - first);
}

/*@ wye_print_i32 : signed */
static void wye_print_i32(int32_t value)
{
    uint32_t magnitude = (uint32_t)value;
    if (value < 0) {
        wye_write("-", 1);
        magnitude = (uint32_t)WYE_NEGATE(magnitude);
    }
    wye_print_u32(magnitude);
}

/*@ wye_encode_utf8 */
/* Returns how many of the four bytes it filled. */
static uint8_t wye_encode_utf8(uint32_t code, uint8_t *bytes)
{
    static const uint8_t lead[] = {0x00, 0xc0, 0xe0, 0xf0};
    uint8_t last = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    uint8_t i;
    for (i = last; i > 0; i--) {
        bytes[i] = (uint8_t)(0x80 | (code & 0x3f));
        code >>= 6;
    }
    bytes[0] = (uint8_t)(lead[last] | code);
    return (uint8_t)(last + 1);
}

/*@ wye_print_char */
static void wye_print_char(uint32_t code)
{
    uint8_t bytes[4];
    wye_write(bytes, wye_encode_utf8(code, bytes));
}
