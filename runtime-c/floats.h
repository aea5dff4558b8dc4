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

/*@ WYE_INFINITY WYE_NEG_INFINITY WYE_NAN */
#if defined __GNUC__ && !defined __PCC__
#define WYE_INFINITY __builtin_inff()
#define WYE_NEG_INFINITY (-__builtin_inff())
#define WYE_NAN __builtin_nanf("")
#elif defined __TINYC__ /* it does not fold a division by zero */
#define WYE_INFINITY (1e30f * 1e30f)
#define WYE_NEG_INFINITY (-1e30f * 1e30f)
#define WYE_NAN __nan__
#else
#define WYE_INFINITY (1.0f / 0.0f)
#define WYE_NEG_INFINITY (-1.0f / 0.0f)
#define WYE_NAN (0.0f / 0.0f)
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
        return WYE_NAN;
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
