/* Floating point without libm. */

/*@ wye_to_bits_f32 : floats */
WYE_INLINE uint32_t wye_to_bits_f32(float value)
{
    union {
        float value;
        uint32_t bits;
    } both;
    both.value = value;
    return both.bits;
}

/*@ wye_from_bits_f32 : floats */
WYE_INLINE float wye_from_bits_f32(uint32_t bits)
{
    union {
        float value;
        uint32_t bits;
    } both;
    both.bits = bits;
    return both.value;
}

/*@ wye_neg_f32 : floats */
/* TCC and PCC subtract, which keeps the sign of a NaN, and SDCC for the STM8 can lose a byte. */
#if defined __TINYC__ || defined __PCC__ || defined __SDCC
static float wye_neg_f32(float value)
{
    union {
        float value;
        uint32_t bits;
    } both;
    both.value = value;
    both.bits ^= UINT32_MAX / 2 + 1;
    return both.value;
}
#else
#define wye_neg_f32(value) (-(float)(value))
#endif

/*@ WYE_WIDE_FLOATS */
/* Each operation must round once, to its own type. An x87 computes in a wider one. */
#if (defined __FLT_EVAL_METHOD__ && __FLT_EVAL_METHOD__ % 16 != 0) || (defined __i386__ && !defined __SSE2_MATH__)
#define WYE_WIDE_FLOATS
#endif

/*@ float double */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

/*@ wye_round_f32 : floats */
#ifdef WYE_WIDE_FLOATS
WYE_INLINE WYE_UNUSED float wye_round_f32(float value)
{
    volatile float stored = value;
    return stored;
}
#else
#define wye_round_f32(value) (value)
#endif

/*@ WYE_OPERATE_f32 */
#define WYE_OPERATE_f32(a, op, b) wye_round_f32((float)(a) op (float)(b))

/*@ WYE_OPERATE_f64 */
#if defined WYE_WIDE_FLOATS && (defined __GNUC__ || defined __TINYC__) && (defined __i386__ || defined __x86_64__)
/* Rounding to 64 bits and then to 53 can be wrong. The scaling makes a result subnormal where a double is. */
static double wye_x87(double a, char op, double b)
{
    const long double scale = LDBL_MIN / DBL_MIN;
    volatile long double x = a, y = b;
    volatile double result;
    unsigned short mode, narrow;
    __asm__ __volatile__("fnstcw %0" : "=m"(mode));
    narrow = (unsigned short)((mode & 0xfcff) | 0x200);
    __asm__ __volatile__("fldcw %0" : : "m"(narrow) : "memory");
    result = (double)(op == '+' ? x + y : op == '-' ? x - y : (op == '*' ? x * scale * y : x * scale / y) / scale);
    __asm__ __volatile__("fldcw %0" : : "m"(mode) : "memory");
    return result;
}
#define WYE_OPERATE_f64(a, op, b) wye_x87(a, *#op, b)
#else
#define WYE_OPERATE_f64(a, op, b) wye_round_f64((double)(a) op (double)(b))
#endif

/*@ wye_unfused_f32 : floats */
/* Keeps a product from being fused with a later sum. A quotient may become a product. */
#if defined __GNUC__ && (defined __FP_FAST_FMA || defined __FP_FAST_FMAF) && !defined __clang__
WYE_INLINE float wye_unfused_f32(float value)
{
    __asm__("" : "+g"(value));
    return value;
}
#else
#define wye_unfused_f32(value) (value)
#endif

/*@ wye_add_f32 wye_sub_f32 wye_mul_f32 wye_div_f32 : floats */
#define wye_add_f32(a, b) WYE_OPERATE_f32(a, +, b)
#define wye_sub_f32(a, b) WYE_OPERATE_f32(a, -, b)
#define wye_div_f32(a, b) wye_unfused_f32(WYE_OPERATE_f32(a, /, b))
#define wye_mul_f32(a, b) wye_unfused_f32(WYE_OPERATE_f32(a, *, b))

/*@ WYE_INFINITY WYE_NEG_INFINITY */
#if defined __GNUC__ && !defined __PCC__
#define WYE_INFINITY __builtin_inff()
#define WYE_NEG_INFINITY (-__builtin_inff())
#elif defined __TINYC__ /* it does not fold a division by zero */
#define WYE_INFINITY (1e30f * 1e30f)
#define WYE_NEG_INFINITY (-1e30f * 1e30f)
#else
#define WYE_INFINITY (1.0f / 0.0f)
#define WYE_NEG_INFINITY (-1.0f / 0.0f)
#endif

/*@ wye_f32_to_i32 : floats signed */
static int32_t wye_f32_to_i32(float value)
{
    if (value >= -(float)INT32_MIN) {
        return INT32_MAX;
    }
    if (value > (float)INT32_MIN) {
        return (int32_t)value;
    }
    return value < 0 ? INT32_MIN : 0; /* not a number gives 0 */
}

/*@ wye_f32_to_u32 : floats unsigned */
static uint32_t wye_f32_to_u32(float value)
{
    if (value >= (float)(UINT32_MAX / 2 + 1) * 2) {
        return UINT32_MAX;
    }
    return value > 0 ? (uint32_t)value : 0; /* not a number gives 0 */
}

/*@ wye_rem_f32 : floats */
/* Long division in base two. Every step is exact. */
static float wye_rem_f32(float a, float b)
{
    float rest = a < 0 ? -a : a;
    float divisor = b < 0 ? -b : b;
    float step = divisor;
    if (!(divisor > 0 && rest <= FLT_MAX)) {
        return wye_from_bits_f32(UINT32_MAX / 2);
    }
    if (rest < divisor) {
        return a;
    }
    while (step <= rest - step) {
        step *= 2;
    }
    for (; step >= divisor; step /= 2) {
        if (rest >= step) {
            rest -= step;
        }
    }
    return a < 0 ? -rest : rest;
}
