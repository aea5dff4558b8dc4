/* Floats in decimal, by exact arithmetic on big numbers (Steele and White's method). */

/*@ WYE_FLOAT_BITS */
/* The most bits that follow a float's binary point. */
#ifdef DBL_MANT_DIG
#define WYE_FLOAT_BITS (DBL_MANT_DIG - DBL_MIN_EXP)
#else
#define WYE_FLOAT_BITS (FLT_MANT_DIG - FLT_MIN_EXP)
#endif

/*@ wye_big wye_big_set wye_big_scale wye_big_shift wye_big_compare wye_big_subtract */
/* An unsigned number of any float's size. The lowest limb comes first. */
typedef struct {
    uint8_t count;
    uint16_t limbs[WYE_FLOAT_BITS / 16 + 3];
} wye_big;

static uint16_t wye_big_limb(const wye_big *big, uint8_t i)
{
    return i < big->count ? big->limbs[i] : 0;
}

static void wye_big_scale(wye_big *big, uint16_t factor)
{
    uint32_t carry = 0;
    uint8_t i;
    for (i = 0; i < big->count || carry != 0; i++) {
        carry += (uint32_t)wye_big_limb(big, i) * factor;
        big->limbs[i] = (uint16_t)carry;
        carry >>= 16;
    }
    big->count = i;
}

static void wye_big_shift(wye_big *big, int bits)
{
    for (; bits > 0; bits -= 15) {
        wye_big_scale(big, (uint16_t)(1u << (bits < 15 ? bits : 15)));
    }
}

static void wye_big_set(wye_big *big, uint16_t value, int shift)
{
    big->count = 1;
    big->limbs[0] = value;
    wye_big_shift(big, shift);
}

static void wye_big_subtract(wye_big *big, const wye_big *other)
{
    int32_t borrow = 0;
    uint8_t i;
    for (i = 0; i < big->count; i++) {
        borrow += (int32_t)big->limbs[i] - (int32_t)wye_big_limb(other, i);
        big->limbs[i] = (uint16_t)borrow;
        borrow = borrow < 0 ? -1 : 0;
    }
}

/* The sign of a + b * times - c. */
static int wye_big_compare(const wye_big *a, const wye_big *b, uint8_t times, const wye_big *c)
{
    uint32_t carry = 0;
    uint8_t i;
    int sign = 0;
    for (i = 0; i < a->count || i < b->count || i < c->count || carry != 0; i++) {
        carry += wye_big_limb(a, i);
        carry += (uint32_t)wye_big_limb(b, i) * times;
        if ((uint16_t)carry != wye_big_limb(c, i)) {
            sign = (uint16_t)carry < wye_big_limb(c, i) ? -1 : 1;
        }
        carry >>= 16;
    }
    return sign;
}

/*@ wye_decimal wye_decimal_start wye_decimal_shortest wye_decimal_exact */
/* A float on its way to digits. Its value is 0.DIGITS * 10^point, and rest / scale is the part not yet among them. */
typedef struct {
    wye_big rest, scale;
    wye_big margin;       /* half the gap to the float below, on the same scale */
    uint8_t margin_above; /* how many margins make half the gap to the float above */
    bool even;            /* whether a number just on a margin reads back as this float */
    int point, count;
    char digits[WYE_FLOAT_BITS / 4 * 3 + 4];
} wye_decimal;

static bool wye_decimal_done(const wye_decimal *d)
{
    uint8_t i;
    for (i = 0; i < d->rest.count && d->rest.limbs[i] == 0; i++) {}
    return i == d->rest.count;
}

/* Takes the mantissa from `rest`, and finds the decimal point. */
static void wye_decimal_start(wye_decimal *d, int exponent)
{
    d->count = 0;
    d->point = 1;
    if (wye_decimal_done(d)) {
        return;
    }
    wye_big_shift(&d->rest, (exponent > 0 ? exponent : 0) + d->margin_above);
    wye_big_set(&d->margin, 1, exponent);
    wye_big_set(&d->scale, 1, (exponent < 0 ? -exponent : 0) + d->margin_above);
    for (; wye_big_compare(&d->rest, &d->rest, 9, &d->scale) < 0; d->point--) {
        wye_big_scale(&d->rest, 10);
        wye_big_scale(&d->margin, 10);
    }
    for (d->point--; wye_big_compare(&d->rest, &d->rest, 0, &d->scale) >= 0; d->point++) {
        wye_big_scale(&d->scale, 10);
    }
}

static void wye_decimal_next(wye_decimal *d)
{
    char digit = '0';
    wye_big_scale(&d->rest, 10);
    for (; wye_big_compare(&d->rest, &d->rest, 0, &d->scale) >= 0; digit++) {
        wye_big_subtract(&d->rest, &d->scale);
    }
    d->digits[d->count++] = digit;
}

static void wye_decimal_round_up(wye_decimal *d)
{
    while (d->count > 0 && d->digits[d->count - 1] == '9') {
        d->count--;
    }
    if (d->count == 0) {
        d->digits[d->count++] = '0';
        d->point++;
    }
    d->digits[d->count - 1]++;
}

/* The fewest digits that read back as the same float. */
static void wye_decimal_shortest(wye_decimal *d)
{
    int reach = d->even ? 0 : 1;
    bool down = wye_decimal_done(d), up = false;
    while (!down && !up) {
        wye_decimal_next(d);
        wye_big_scale(&d->margin, 10);
        down = wye_big_compare(&d->margin, &d->margin, 0, &d->rest) >= reach;
        up = wye_big_compare(&d->rest, &d->margin, d->margin_above, &d->scale) >= reach;
    }
    if (up && (!down || wye_big_compare(&d->rest, &d->rest, 1, &d->scale) >= 0)) {
        wye_decimal_round_up(d);
    }
}

/* At most `count` digits, with a tie rounded to even. */
static void wye_decimal_exact(wye_decimal *d, int32_t count)
{
    while (d->count < count && !wye_decimal_done(d)) {
        wye_decimal_next(d);
    }
    if (count >= 0 && !wye_decimal_done(d)) {
        int half = wye_big_compare(&d->rest, &d->rest, 1, &d->scale);
        if (half > 0 || (half == 0 && d->count > 0 && d->digits[d->count - 1] % 2 != 0)) {
            wye_decimal_round_up(d);
        }
    }
}

/*@ wye_write_decimal */
/* Writes `count` digits from position `first`. Those outside the ones that were found are zeros. */
static void wye_write_digits(const wye_decimal *d, int32_t first, size_t count)
{
    for (; count > 0; count--, first++) {
        wye_write(first >= 0 && first < d->count ? d->digits + (size_t)first : "0", 1);
    }
}

static void wye_write_decimal(wye_format *format, bool negative, wye_decimal *d)
{
    bool scientific = format->style == 'e' || format->style == 'E';
    size_t whole, fraction = format->precision, length;
    int point, exponent;
    if (format->has_precision) {
        wye_decimal_exact(d, (int32_t)fraction + (scientific ? 1 : d->point));
    } else {
        wye_decimal_shortest(d);
        scientific = scientific || (format->debug && (d->point < -3 || d->point > 16));
    }
    point = scientific ? 1 : d->point;
    exponent = d->point > 0 ? d->point - 1 : 1 - d->point;
    if (!format->has_precision) {
        fraction = d->count > point ? (size_t)(d->count - point) : format->debug && !scientific ? 1u : 0u;
    }
    whole = point > 0 ? (size_t)point : 1;
    length = whole + (fraction > 0 ? fraction + 1 : 0);
    if (scientific) {
        length += (d->point > 0 ? 2u : 3u) + (exponent < 10 ? 0u : exponent < 100 ? 1u : 2u);
    }
    wye_begin_number(format, negative, "", length);
    wye_write_digits(d, point > 0 ? 0 : -1, whole);
    if (fraction > 0) {
        wye_print(".");
        wye_write_digits(d, point, fraction);
    }
    if (scientific) {
        wye_print(format->style == 'E' ? "E" : "e");
        wye_print(d->point > 0 ? "" : "-");
        wye_print_u16((uint16_t)exponent);
    }
}

/*@ wye_format_f32 : floats */
static void wye_format_f32(float value, const char *spec)
{
    WYE_SCRATCH wye_format format;
    WYE_SCRATCH wye_decimal d;
    const uint32_t one = (uint32_t)1 << (FLT_MANT_DIG - 1);
    uint32_t bits = wye_to_bits_f32(value);
    bool negative = bits > UINT32_MAX / 2;
    int exponent = (int)(bits >> (FLT_MANT_DIG - 1)) & (2 * FLT_MAX_EXP - 1);
    wye_parse_format(&format, spec);
    bits &= one - 1;
    if (exponent == 2 * FLT_MAX_EXP - 1) {
        format.plus = format.plus && bits == 0;
        wye_begin_number(&format, negative && bits == 0, "", 3);
        wye_print(bits == 0 ? "inf" : "NaN");
    } else {
        d.margin_above = exponent != 0 && bits == 0 ? 2 : 1;
        d.even = bits % 2 == 0;
        bits |= exponent != 0 ? one : 0;
        for (d.rest.count = 0; bits != 0; bits >>= 16) {
            d.rest.limbs[d.rest.count++] = (uint16_t)bits;
        }
        wye_decimal_start(&d, (exponent != 0 ? exponent - 1 : 0) + FLT_MIN_EXP - FLT_MANT_DIG);
        wye_write_decimal(&format, negative, &d);
    }
    wye_pad_after(&format);
}

/*@ wye_print_f32 : floats */
static void wye_print_f32(float value)
{
    wye_format_f32(value, ">");
}
