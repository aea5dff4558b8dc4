/* Formatting with options. A `spec` is what follows the colon in a Rust format, such as "#06x" or ">8.2", and is
   never empty. A `$` in it stands for a width or precision that is known only at run time. */

/*@ wye_width wye_precision */
/* What a `$` in a format stands for. */
static size_t wye_width, wye_precision;

/*@ wye_format_count */
static size_t wye_format_count(size_t count, wye_at at)
{
    if (count >> 8 >> 8 != 0) {
        wye_panic("Formatting argument out of range", at);
    }
    return count;
}

/*@ wye_format wye_parse_format */
typedef struct {
    const char *fill;
    uint8_t fill_length;
    char align; /* '<', '^', '>' or 0 */
    char style; /* 'x', 'X', 'o', 'b', 'e', 'E' or 0 */
    bool plus, alternate, zeros, has_precision, debug;
    size_t width, precision;
} wye_format;

static const char *wye_parse_count(const char *spec, size_t *count)
{
    if (*spec == '$') {
        return spec + 1;
    }
    for (*count = 0; *spec >= '0' && *spec <= '9'; spec++) {
        *count = *count * 10 + (size_t)(*spec - '0');
    }
    return spec;
}

static void wye_parse_format(wye_format *format, const char *spec)
{
    const char *next = spec + 1;
    while ((*next & 0xc0) == 0x80) {
        next++;
    }
    format->fill = " ";
    format->fill_length = 1;
    if (*next == '<' || *next == '^' || *next == '>') {
        format->fill = spec;
        format->fill_length = (uint8_t)(next - spec);
        spec = next;
    }
    format->align = 0;
    if (*spec == '<' || *spec == '^' || *spec == '>') {
        format->align = *spec++;
    }
    spec += format->plus = *spec == '+';
    spec += format->alternate = *spec == '#';
    spec += format->zeros = *spec == '0';
    format->width = wye_width;
    spec = wye_parse_count(spec, &format->width);
    spec += format->has_precision = *spec == '.';
    format->precision = wye_precision;
    spec = wye_parse_count(spec, &format->precision);
    format->style = 0;
    if (*spec >= 'A') {
        format->style = *spec++;
    }
    format->debug = *spec == '?';
}

/*@ wye_pad_before wye_pad_after */
/* Writes the fill that is left of the width. */
static void wye_pad_after(wye_format *format)
{
    for (; format->width > 0; format->width--) {
        wye_write(format->fill, format->fill_length);
    }
}

/* Writes the fill that goes before `length` characters, and leaves the rest in the width. */
static void wye_pad_before(wye_format *format, size_t length, char align)
{
    size_t spare = format->width > length ? format->width - length : 0;
    if (format->align != 0) {
        align = format->align;
    }
    format->width = align == '<' ? 0 : align == '^' ? spare / 2 : spare;
    spare -= format->width;
    wye_pad_after(format);
    format->width = spare;
}

/*@ wye_begin_number */
/* Writes all that goes before a number's `length` digits: fill, sign, radix mark and zeros. */
static void wye_begin_number(wye_format *format, bool negative, const char *radix, size_t length)
{
    const char *sign = negative ? "-" : format->plus ? "+" : "";
    length += (*sign != 0 ? 1u : 0u) + (*radix != 0 ? 2u : 0u);
    if (!format->zeros) {
        wye_pad_before(format, length, '>');
    }
    wye_print(sign);
    wye_print(radix);
    if (format->zeros) {
        format->fill = "0";
        format->fill_length = 1;
        format->align = '>';
        wye_pad_before(format, length, '>');
    }
}

/*@ wye_radix */
static uint8_t wye_radix(const wye_format *format)
{
    switch (format->style) {
    case 'b':
        return 2;
    case 'o':
        return 8;
    case 'x':
    case 'X':
        return 16;
    default:
        return 10;
    }
}

/*@ wye_write_integer */
/* `digits` holds the value of each digit, the lowest first. */
static void wye_write_integer(wye_format *format, bool negative, const uint8_t *digits, uint8_t count)
{
    uint8_t radix = wye_radix(format);
    const char *mark = !format->alternate || radix == 10 ? "" : radix == 16 ? "0x" : radix == 8 ? "0o" : "0b";
    const char *symbols = format->style == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    wye_begin_number(format, negative, mark, count);
    while (count > 0) {
        wye_write(symbols + digits[--count], 1);
    }
    wye_pad_after(format);
}

/*@ wye_format_bits_u32 : unsigned */
/* Only decimal shows a sign: the other radixes show a negative number's bits. */
static void wye_format_bits_u32(uint32_t bits, bool negative, const char *spec)
{
    WYE_SCRATCH wye_format format;
    WYE_SCRATCH uint8_t digits[8 * sizeof(uint32_t)];
    uint8_t count = 0, radix;
    wye_parse_format(&format, spec);
    radix = wye_radix(&format);
    negative = negative && radix == 10;
    if (negative) {
        bits = (uint32_t)WYE_NEGATE(bits);
    }
    do {
        digits[count++] = (uint8_t)(bits % radix);
        bits = (uint32_t)(bits / radix);
    } while (bits != 0);
    wye_write_integer(&format, negative, digits, count);
}

/*@ wye_format_u32 : unsigned */
static void wye_format_u32(uint32_t value, const char *spec)
{
    wye_format_bits_u32(value, false, spec);
}

/*@ wye_format_i32 : signed */
static void wye_format_i32(int32_t value, const char *spec)
{
    wye_format_bits_u32((uint32_t)value, value < 0, spec);
}

/*@ wye_format_str */
static void wye_format_str(const void *text, size_t length, const char *spec)
{
    WYE_SCRATCH wye_format format;
    size_t bytes, characters = 0;
    wye_parse_format(&format, spec);
    for (bytes = 0; bytes < length; bytes++) {
        if (!wye_splits_char(text, length, bytes)) {
            if (format.has_precision && characters == format.precision) {
                break;
            }
            characters++;
        }
    }
    wye_pad_before(&format, characters, '<');
    wye_write(text, bytes);
    wye_pad_after(&format);
}

/*@ wye_format_bool */
static void wye_format_bool(bool value, const char *spec)
{
    wye_format_str(value ? "true" : "false", value ? 4 : 5, spec);
}

/*@ wye_format_char */
static void wye_format_char(uint32_t code, const char *spec)
{
    uint8_t bytes[4];
    wye_format_str(bytes, wye_encode_utf8(code, bytes), spec);
}

/*@ wye_format_pointer */
static void wye_format_pointer(size_t address, const char *spec)
{
    WYE_SCRATCH wye_format format;
    WYE_SCRATCH uint8_t digits[2 * sizeof(size_t)];
    uint8_t count = 0;
    wye_parse_format(&format, spec);
    if (format.alternate) {
        format.zeros = true;
        format.width = format.width != 0 ? format.width : sizeof digits + 2;
    }
    format.alternate = true;
    format.style = 'x';
    do {
        digits[count++] = (uint8_t)(address & 15);
        address >>= 4;
    } while (address != 0);
    wye_write_integer(&format, false, digits, count);
}
