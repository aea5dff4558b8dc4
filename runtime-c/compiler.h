/* What differs between C compilers: attributes, built-in functions and ways around their faults. */

/*@ WYE_BASE */
/* C leaves these three to the compiler. (cc65 has them right, but cannot fold the test.) */
#ifndef __CC65__
typedef char wye_needs_twos_complement[(int8_t)200 == -56 && -7 >> 1 == -4 && -7 / 3 == -2 ? 1 : -1];
#endif

/*@ INT64_C UINT64_C INT64_MIN INT64_MAX UINT64_MAX */
#if defined __GNUC__ && !defined __PCC__ && !defined __STDC_VERSION__
#pragma GCC diagnostic ignored "-Wlong-long"
#endif

/*@ float double */
/* Each float operation rounds on its own: a * b + c is never fused. */
#if defined __clang__
#pragma STDC FP_CONTRACT OFF
#elif defined __FP_FAST_FMA || defined __FP_FAST_FMAF
#pragma GCC optimize("fp-contract=off")
#endif

/*@ WYE_INLINE WYE_NORETURN WYE_COLD WYE_UNUSED WYE_UNREACHABLE */
#if defined __GNUC__ && !defined __PCC__
#define WYE_INLINE static __inline__
#define WYE_NORETURN __attribute__((noreturn))
#define WYE_COLD __attribute__((noreturn, cold))
#define WYE_UNUSED __attribute__((unused))
#define WYE_UNREACHABLE() __builtin_unreachable()
#else
#define WYE_INLINE static
#define WYE_NORETURN
#define WYE_COLD
#define WYE_UNUSED
#define WYE_UNREACHABLE() for (;;) {}
#endif

/*@ WYE_DIVISOR */
/* cc65 rounds down when it divides by a constant power of two, so it must not see the constant. */
#ifdef __CC65__
static int wye_zero;
#define WYE_DIVISOR(constant) (wye_zero + (constant))
#else
#define WYE_DIVISOR(constant) (constant)
#endif

/*@ WYE_SCRATCH */
/* All of an 8051's calls share under 256 bytes of stack, so its buffers lie elsewhere. */
#ifdef __SDCC_mcs51
#define WYE_SCRATCH static
#else
#define WYE_SCRATCH
#endif

/*@ struct */
/* GCC calls these two to copy and clear structs even where there is no libc. Define WYE_HAS_MEMCPY to use your own. */
#if defined WYE_FREESTANDING && defined __GNUC__ && !__STDC_HOSTED__ && !defined __cplusplus && !defined WYE_HAS_MEMCPY
void *wye_memcpy(void *to, const void *from, size_t length) __asm__("memcpy") __attribute__((weak, used));
void *wye_memset(void *to, int byte, size_t length) __asm__("memset") __attribute__((weak, used));

void *wye_memcpy(void *to, const void *from, size_t length)
{
    while (length-- > 0) {
        ((volatile char *)to)[length] = ((const char *)from)[length];
    }
    return to;
}

void *wye_memset(void *to, int byte, size_t length)
{
    while (length-- > 0) {
        ((volatile char *)to)[length] = (char)byte;
    }
    return to;
}
#endif

/*@ WYE_TABLE WYE_READ_TABLE */
/* avr-gcc copies constants to RAM unless told not to. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define WYE_TABLE PROGMEM
#define WYE_READ_TABLE(address) pgm_read_byte(address)
#else
#define WYE_TABLE
#define WYE_READ_TABLE(address) (*(address))
#endif
