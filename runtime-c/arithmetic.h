/* Integer arithmetic. Each piece is written for one width and stands for its whole family. */

/*@ WYE_OVERFLOWS WYE_RESULT */
/* A built-in function tests and computes at once, into a. Without one, C's own test and operator do the two. */
#if (defined __GNUC__ && __GNUC__ >= 7) || (defined __clang__ && __clang_major__ >= 14)
#define WYE_OVERFLOWS(operation, a, b, test) __builtin_##operation##_overflow(a, b, &a)
#define WYE_RESULT(a, operation, b) (a)
#else
#define WYE_OVERFLOWS(operation, a, b, test) (test)
#define WYE_RESULT(a, operation, b) (a operation b)
#endif

/*@ WYE_ADD_OVERFLOWS */
#define WYE_ADD_OVERFLOWS(a, b, min, max) WYE_OVERFLOWS(add, a, b, b < 0 ? a < min - b : a > max - b)

/*@ WYE_SUB_OVERFLOWS */
#define WYE_SUB_OVERFLOWS(a, b, min, max) WYE_OVERFLOWS(sub, a, b, b < 0 ? a > max + b : a < min + b)

/*@ WYE_EITHER_LARGE */
/* Small factors need no division to tell that their product fits. */
#define WYE_EITHER_LARGE(a, b) ((a | b) >> (4 * sizeof a - 1) != 0)

/*@ WYE_MUL_OVERFLOWS */
#define WYE_MUL_OVERFLOWS(a, b, min, max) \
    WYE_OVERFLOWS(mul, a, b, WYE_EITHER_LARGE(a, b) && \
        (a > 0 ? (b > 0 ? a > max / b : b < min / a) : a < 0 && (b > 0 ? a < min / b : b < max / a)))

/*@ wye_add_i32 : signed */
WYE_INLINE int32_t wye_add_i32(int32_t a, int32_t b, wye_at at)
{
    if (WYE_ADD_OVERFLOWS(a, b, INT32_MIN, INT32_MAX)) {
        wye_overflow("add", at);
    }
    return (int32_t)WYE_RESULT(a, +, b);
}

/*@ wye_add_u32 : unsigned */
WYE_INLINE uint32_t wye_add_u32(uint32_t a, uint32_t b, wye_at at)
{
    if (WYE_OVERFLOWS(add, a, b, a > UINT32_MAX - b)) {
        wye_overflow("add", at);
    }
    return (uint32_t)WYE_RESULT(a, +, b);
}

/*@ wye_sub_i32 : signed */
WYE_INLINE int32_t wye_sub_i32(int32_t a, int32_t b, wye_at at)
{
    if (WYE_SUB_OVERFLOWS(a, b, INT32_MIN, INT32_MAX)) {
        wye_overflow("subtract", at);
    }
    return (int32_t)WYE_RESULT(a, -, b);
}

/*@ wye_sub_u32 : unsigned */
WYE_INLINE uint32_t wye_sub_u32(uint32_t a, uint32_t b, wye_at at)
{
    if (a < b) {
        wye_overflow("subtract", at);
    }
    return (uint32_t)(a - b);
}

/*@ wye_mul_i32 : signed */
WYE_INLINE int32_t wye_mul_i32(int32_t a, int32_t b, wye_at at)
{
    if (WYE_MUL_OVERFLOWS(a, b, INT32_MIN, INT32_MAX)) {
        wye_overflow("multiply", at);
    }
    return (int32_t)WYE_RESULT(a, *, b);
}

/*@ wye_mul_u32 : unsigned */
WYE_INLINE uint32_t wye_mul_u32(uint32_t a, uint32_t b, wye_at at)
{
    if (WYE_OVERFLOWS(mul, a, b, WYE_EITHER_LARGE(a, b) && b != 0 && a > UINT32_MAX / b)) {
        wye_overflow("multiply", at);
    }
    return (uint32_t)WYE_RESULT(a, *, b);
}

/*@ wye_neg_i32 : signed */
WYE_INLINE int32_t wye_neg_i32(int32_t a, wye_at at)
{
    if (a == INT32_MIN) {
        wye_overflow("negate", at);
    }
    return (int32_t)WYE_NEGATE(a);
}

/*@ wye_div_i32 : signed */
WYE_INLINE int32_t wye_div_i32(int32_t a, int32_t b, wye_at at)
{
    if (b == 0) {
        wye_panic("attempt to divide by zero", at);
    }
    if (b == -1 && a == INT32_MIN) {
        wye_overflow("divide", at);
    }
    return (int32_t)(a / b);
}

/*@ wye_div_u32 : unsigned */
WYE_INLINE uint32_t wye_div_u32(uint32_t a, uint32_t b, wye_at at)
{
    if (b == 0) {
        wye_panic("attempt to divide by zero", at);
    }
    return (uint32_t)(a / b);
}

/*@ wye_rem_i32 : signed */
WYE_INLINE int32_t wye_rem_i32(int32_t a, int32_t b, wye_at at)
{
    if (b == 0) {
        wye_panic("attempt to calculate the remainder with a divisor of zero", at);
    }
    if (b == -1 && a == INT32_MIN) {
        wye_overflow("calculate the remainder", at);
    }
    return (int32_t)(a % b);
}

/*@ wye_rem_u32 : unsigned */
WYE_INLINE uint32_t wye_rem_u32(uint32_t a, uint32_t b, wye_at at)
{
    if (b == 0) {
        wye_panic("attempt to calculate the remainder with a divisor of zero", at);
    }
    return (uint32_t)(a % b);
}

/*@ wye_left_shift_i32 : integers */
/* Checks how far a value of so many bits is shifted. */
WYE_INLINE uint8_t wye_left_shift_i32(int32_t distance, uint8_t bits, wye_at at)
{
    if ((uint32_t)distance >= bits) {
        wye_overflow("shift left", at);
    }
    return (uint8_t)distance;
}

/*@ wye_right_shift_i32 : integers */
/* Checks how far a value of so many bits is shifted. SDCC for the Z80 can lose a distance that is a byte. */
WYE_INLINE unsigned wye_right_shift_i32(int32_t distance, uint8_t bits, wye_at at)
{
    if ((uint32_t)distance >= bits) {
        wye_overflow("shift right", at);
    }
    return (uint8_t)distance;
}

/*@ wye_wrapping_neg_i32 : signed */
WYE_INLINE int32_t wye_wrapping_neg_i32(int32_t a)
{
    return (int32_t)WYE_NEGATE((uint32_t)a);
}

/*@ wye_wrapping_add_i32 : signed */
WYE_INLINE int32_t wye_wrapping_add_i32(int32_t a, int32_t b)
{
    return (int32_t)((uint32_t)a + (uint32_t)b);
}

/*@ wye_wrapping_sub_i32 : signed */
WYE_INLINE int32_t wye_wrapping_sub_i32(int32_t a, int32_t b)
{
    return (int32_t)((uint32_t)a - (uint32_t)b);
}

/*@ wye_wrapping_mul_i32 : signed */
WYE_INLINE int32_t wye_wrapping_mul_i32(int32_t a, int32_t b)
{
    return (int32_t)(1u * (uint32_t)a * (uint32_t)b);
}

/*@ wye_add_overflows_i32 : signed */
WYE_INLINE bool wye_add_overflows_i32(int32_t a, int32_t b)
{
    return WYE_ADD_OVERFLOWS(a, b, INT32_MIN, INT32_MAX);
}

/*@ wye_add_overflows_u32 : unsigned */
WYE_INLINE bool wye_add_overflows_u32(uint32_t a, uint32_t b)
{
    return a > UINT32_MAX - b;
}

/*@ wye_sub_overflows_i32 : signed */
WYE_INLINE bool wye_sub_overflows_i32(int32_t a, int32_t b)
{
    return WYE_SUB_OVERFLOWS(a, b, INT32_MIN, INT32_MAX);
}

/*@ wye_sub_overflows_u32 : unsigned */
WYE_INLINE bool wye_sub_overflows_u32(uint32_t a, uint32_t b)
{
    return a < b;
}

/*@ wye_mul_overflows_i32 : signed */
WYE_INLINE bool wye_mul_overflows_i32(int32_t a, int32_t b)
{
    return WYE_MUL_OVERFLOWS(a, b, INT32_MIN, INT32_MAX);
}

/*@ wye_mul_overflows_u32 : unsigned */
WYE_INLINE bool wye_mul_overflows_u32(uint32_t a, uint32_t b)
{
    return WYE_OVERFLOWS(mul, a, b, WYE_EITHER_LARGE(a, b) && b != 0 && a > UINT32_MAX / b);
}

/*@ wye_is_little_endian */
WYE_INLINE bool wye_is_little_endian(void)
{
    uint16_t one = 1;
    return *(const uint8_t *)&one == 1;
}
