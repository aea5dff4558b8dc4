/* For a C89 compiler that has no <stdint.h>: the part of it that generated code uses. */
#ifndef WYE_STDINT_H
#define WYE_STDINT_H

#include <limits.h>
#include <stddef.h>

typedef signed char int8_t;
typedef unsigned char uint8_t;
typedef short int16_t;
typedef unsigned short uint16_t;
typedef size_t uintptr_t;

#if UINT_MAX == 0xffff
typedef long int32_t;
typedef unsigned long uint32_t;
#define UINT16_C(value) value##u
#define INT32_C(value) value##L
#define SIZE_MAX UINT_MAX
#define PTRDIFF_MAX INT_MAX
#else
typedef int int32_t;
typedef unsigned uint32_t;
#define UINT16_C(value) value
#define INT32_C(value) value
#define SIZE_MAX ULONG_MAX
#define PTRDIFF_MAX LONG_MAX
#endif

#define INT8_MIN (-128)
#define INT8_MAX 127
#define UINT8_MAX 255
#define INT16_MIN (-32767 - 1)
#define INT16_MAX 32767
#define UINT16_MAX UINT16_C(65535)
#define INT32_MIN (-2147483647 - 1)
#define INT32_MAX 2147483647
#define UINT32_MAX 0xffffffffu

#if ULONG_MAX > 0xffffffff
typedef long int64_t;
typedef unsigned long uint64_t;
#define INT64_C(value) value##L
#define UINT64_C(value) value##UL
#define INT64_MIN LONG_MIN
#define INT64_MAX LONG_MAX
#define UINT64_MAX ULONG_MAX
#endif

#endif
