/* Types, and what Wye asks of a C compiler. README.md explains the piece markers. */

/*@ WYE_BASE */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Clang calls the bool of its own <stdbool.h> an extension in C89. */
#if defined __clang__ && !defined __STDC_VERSION__ && !defined __cplusplus && !defined WYE_C89_BOOL
#define WYE_C89_BOOL
__extension__ typedef _Bool wye_bool;
#undef bool
#define bool wye_bool
#endif

/*@ wye_isize WYE_ISIZE_MAX WYE_ISIZE_MIN */
#ifndef WYE_ISIZE_MAX
#ifdef __SDCC /* its ptrdiff_t can be wider than size_t */
typedef int wye_isize;
#define WYE_ISIZE_MAX INT16_MAX
#else
typedef ptrdiff_t wye_isize;
#define WYE_ISIZE_MAX PTRDIFF_MAX
#endif
#define WYE_ISIZE_MIN (-WYE_ISIZE_MAX - 1)
#endif

/*@ WYE_USIZE_BITS */
#define WYE_USIZE_BITS (8u * (unsigned)sizeof(size_t))

/*@ int64_t uint64_t INT64_C UINT64_C INT64_MIN INT64_MAX UINT64_MAX */
#ifndef UINT64_MAX
#error "wye_needs_64_bit_integers: the program uses i64 or u64, which this target lacks"
#endif

/*@ float */
#ifdef __CC65__
#error "wye_needs_floats: the program uses floating point, which this target lacks"
#else
#include <float.h>
#endif

/*@ double */
#ifndef __CC65__
#include <float.h>
#endif
#if !defined DBL_MANT_DIG || DBL_MANT_DIG != 53
#error "wye_needs_64_bit_floats: the program uses f64, and this target has no 64-bit double"
#endif

/*@ WYE_USIZE_32 */
/* Marks a usize or isize constant that needs more than 16 bits. */
#define WYE_USIZE_32(constant) (constant)
#if SIZE_MAX <= 0xffff
#error "wye_needs_32_bit_usize: a constant is too large for this target's size_t"
#endif

/*@ WYE_USIZE_64 */
/* Marks a usize or isize constant that needs more than 32 bits. */
#define WYE_USIZE_64(constant) (constant)
#if SIZE_MAX <= 0xffffffff
#error "wye_needs_64_bit_usize: a constant is too large for this target's size_t"
#endif

/*@ WYE_ALIGNED_AS WYE_ALIGNMENT_OF */
/* Marks a member that takes on the alignment of a field with no size. */
#define wye_widest uint_least64_t
#ifndef WYE_ALIGNED_AS
#if defined __GNUC__ || defined __TINYC__
#define WYE_ALIGNMENT_OF(type) __alignof__(type)
#define WYE_ALIGNED_AS(type) __attribute((aligned(__alignof__(type))))
#elif defined __CC65__ || defined __SDCC
#define WYE_ALIGNED_AS(type)
#else
#define WYE_ALIGNED_AS(type)
typedef char wye_needs_aligned_members[sizeof(struct { char first; long second; }) == 1 + sizeof(long) ? 1 : -1];
#endif
#endif

/*@ WYE_AFTER */
/* The address of a field with no size, from the member before it and its own alignment. */
#ifndef WYE_ALIGNMENT_OF
#define WYE_ALIGNMENT_OF(type) 1
#endif
#define WYE_ROUND_UP(size, step) (((size) + (step) - 1) / (step) * (step))
#define WYE_AFTER(whole, type, member, as) \
    ((char *)(whole) + WYE_ROUND_UP(offsetof(type, member) + sizeof((type *)0)->member, WYE_ALIGNMENT_OF(as)))
