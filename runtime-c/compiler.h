/* What differs between C compilers: attributes, built-in functions and ways around their faults. */

/*@ WYE_BASE */
#ifndef __CC65__
typedef char wye_needs_twos_complement[(int8_t)200 == -56 && -7 >> 1 == -4 && -7 / 3 == -2 ? 1 : -1];
#elif !defined WYE_TRUST_OPTIMIZER
#pragma optimize(off) /* it miscompiles p->x = a ? b : c */
#endif
#ifdef __SDCC
#pragma noloopreverse /* a loop that it reverses runs even if its test fails at once */
#endif
#ifdef __SDCC_mcs51 /* it can lose a store of its own bool */
#undef bool
#define bool unsigned char
#endif

/*@ WYE_BASE */
/* The source may test and assign what it likes, and recurse for ever. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wtautological-compare"
#pragma clang diagnostic ignored "-Wself-assign"
#pragma clang diagnostic ignored "-Winfinite-recursion"
#elif defined __GNUC__ && __GNUC__ >= 5
#pragma GCC diagnostic ignored "-Wtype-limits"
#endif
#if defined __GNUC__ && __GNUC__ >= 12 && !defined __clang__
#pragma GCC diagnostic ignored "-Waddress"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif

/*@ struct */
/* Wye has checked that every variable is set. GCC cannot see that a tag guards its payload. */
#if defined __GNUC__ && __GNUC__ >= 5 && !defined __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

/*@ INT64_C UINT64_C INT64_MIN INT64_MAX UINT64_MAX */
#if defined __GNUC__ && !defined __PCC__ && !defined __STDC_VERSION__
#pragma GCC diagnostic ignored "-Wlong-long"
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

/*@ WYE_SHIFTED */
/* SDCC for the Z80 can lose the distance while it loads a constant to shift right, so it must not see the constant. */
#ifdef __SDCC_z80
static uint8_t wye_no_bits;
#define WYE_SHIFTED(constant) (wye_no_bits | (constant))
#else
#define WYE_SHIFTED(constant) (constant)
#endif

/*@ WYE_TEXT_AS */
#ifdef __SDCC /* it defines a string twice if an initialiser casts it */
#define WYE_TEXT_AS(type, text) text
#else
#define WYE_TEXT_AS(type, text) (type)text
#endif

/*@ int64_t uint64_t */
/* SDCC's 8051 library lacks the routines that its compiler calls for 64-bit products and quotients. */
#ifdef __SDCC_mcs51
static int64_t _mullonglong(int64_t a, int64_t b)
{
    uint64_t product = 0;
    for (; b != 0; a = (uint64_t)a << 1, b = (uint64_t)b >> 1) {
        product += (uint8_t)b & 1 ? a : 0;
    }
    return product;
}

static uint64_t wye_remainder;

static uint64_t _divulonglong(uint64_t a, uint64_t b)
{
    uint8_t bit;
    for (bit = 0; bit < 64 && (uint8_t)(a >> 56) == 0; bit += 8) {
        a <<= 8;
    }
    for (wye_remainder = 0; bit < 64; bit++) {
        wye_remainder = wye_remainder << 1 | ((int64_t)a < 0);
        a <<= 1;
        if (wye_remainder >= b) {
            wye_remainder -= b;
            a |= 1;
        }
    }
    return a;
}

static uint64_t _modulonglong(uint64_t a, uint64_t b)
{
    _divulonglong(a, b);
    return wye_remainder;
}

static int64_t _divslonglong(int64_t a, int64_t b)
{
    uint64_t quotient = _divulonglong(a < 0 ? -a : a, b < 0 ? -b : b);
    return (a < 0) != (b < 0) ? -quotient : quotient;
}

static int64_t _modslonglong(int64_t a, int64_t b)
{
    _divslonglong(a, b);
    return a < 0 ? -wye_remainder : wye_remainder;
}
#endif

/*@ WYE_NEGATE */
#ifdef __SDCC_stm8 /* it loses a byte when it negates 64 bits */
#define WYE_NEGATE(value) (~(value) + 1)
#else
#define WYE_NEGATE(value) (0 - (value))
#endif

/*@ WYE_LONG_STRING */
/* Marks a literal beyond the 509 bytes that C89 promises. */
#define WYE_LONG_STRING(text) text
#if defined __GNUC__ && !defined __PCC__
#pragma GCC diagnostic ignored "-Woverlength-strings"
#endif

/*@ WYE_AUTO */
/* Marks a struct on the stack. SDCC's 8051 back end can mix up the addresses of its members, unless it is volatile. */
#ifdef __SDCC_mcs51
#define WYE_AUTO volatile
#else
#define WYE_AUTO
#endif

/*@ WYE_SCRATCH */
/* Marks a struct that no two calls use at once. The 8051 and cc65 have under 256 bytes for locals. */
#if ((defined __SDCC_mcs51 && !defined __SDCC_MODEL_SMALL) || defined __CC65__) && !defined WYE_REENTRANT
#define WYE_SCRATCH static
#else
#define WYE_SCRATCH WYE_AUTO
#endif

/*@ WYE_WIDE */
/* SDCC narrows a 32-bit counter, and then loses a copy of it. */
#ifdef __SDCC
#define WYE_WIDE volatile
#else
#define WYE_WIDE
#endif

/*@ WYE_FORGET_STORES */
/* SDCC reuses a stored value even after a store by another pointer or index, unless a call comes between. */
#ifdef __SDCC
static void wye_forget_stores(void)
{
    return;
}
#define WYE_FORGET_STORES() wye_forget_stores()
#else
#define WYE_FORGET_STORES()
#endif

/*@ WYE_CLEAR */
/* Clang can lose the tag of a small result whose payload is left unset. */
#ifdef __clang__
#define WYE_CLEAR(pointer) __builtin_memset(pointer, 0, sizeof *(pointer))
#else
#define WYE_CLEAR(pointer)
#endif

/*@ WYE_KEEP_LOOP */
/* C11 and C++ may drop a quiet loop that never ends, and GCC can vectorise one that keeps its last choice wrongly. */
#if defined __clang__ || (defined __GNUC__ && (defined __cplusplus || (__GNUC__ >= 6 && !defined __OPTIMIZE_SIZE__)))
#define WYE_KEEP_LOOP() __asm__ __volatile__("")
#else
#define WYE_KEEP_LOOP()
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

#ifdef __clang__ /* it joins two copies into one that may overlap */
void *wye_memmove(void *to, const void *from, size_t length) __asm__("memmove") __attribute__((weak, used));

void *wye_memmove(void *to, const void *from, size_t length)
{
    size_t i;
    for (i = 0; i < length; i++) {
        size_t at = (uintptr_t)to < (uintptr_t)from ? i : length - 1 - i;
        ((volatile char *)to)[at] = ((const char *)from)[at];
    }
    return to;
}
#endif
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

/*@ WYE_CASE_GAP */
#ifdef __SDCC_mcs51 /* it cuts a jump table short if the last two entries are alike */
#define WYE_CASE_GAP __asm__("nop");
#else
#define WYE_CASE_GAP
#endif

/*@ WYE_PADDED */
/* TCC stores a small struct result as whole registers, so it needs room for them. */
#ifdef __TINYC__
#define WYE_PADDED __attribute((aligned(8)))
#else
#define WYE_PADDED
#endif

/*@ WYE_MAY_ALIAS */
/* For a type that is laid over another: through a raw pointer, or by a slice pattern on an array. */
#if defined __GNUC__ && !defined __PCC__
#define WYE_MAY_ALIAS __attribute__((may_alias))
#else
#define WYE_MAY_ALIAS
#endif

/*@ WYE_LINKED_AS WYE_CAN_RENAME */
/* Lets a libc function be declared with Wye's types, under a name that libc's own headers do not use. */
#if defined __GNUC__ || defined __TINYC__
#define WYE_CAN_RENAME
#ifdef __APPLE__
#define WYE_LINKED_AS(name) __asm__("_" name)
#else
#define WYE_LINKED_AS(name) __asm__(name)
#endif
#else
#define WYE_LINKED_AS(name)
#endif
