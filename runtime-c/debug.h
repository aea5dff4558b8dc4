/* `{:?}` and `{:#?}`: escapes in text, and the punctuation of structs, tuples and lists. */

/*@ wye_debug_open wye_debug_close */
static size_t wye_indent;

static bool wye_is_pretty(const char *spec)
{
    bool pretty = false;
    for (; spec[0] != '?' || spec[1] != '\0'; spec++) {
        /* Before an alignment, '#' is the fill. */
        pretty = *spec == '#' || (pretty && *spec != '<' && *spec != '^' && *spec != '>');
    }
    return pretty;
}

/* In `{:#?}`, starts a line, after a comma if asked. Otherwise prints `plain`. */
static void wye_debug_break(bool comma, const char *plain, const char *spec)
{
    size_t level;
    if (!wye_is_pretty(spec)) {
        wye_print(plain);
        return;
    }
    wye_print(comma ? ",\n" : "\n");
    for (level = 0; level < wye_indent; level++) {
        wye_print("    ");
    }
}

/* `label` is "name: " for a named field, and empty for any other. */
static void wye_debug_open(const char *opening, const char *label, const char *spec)
{
    wye_print(opening);
    wye_indent++;
    wye_debug_break(false, *label != '\0' ? " " : "", spec);
    wye_print(label);
}

/* `closing` is a bracket, with any space or comma that goes before it on one line. */
static void wye_debug_close(const char *closing, const char *spec)
{
    wye_indent--;
    wye_debug_break(true, "", spec);
    wye_print(closing[1] != '\0' && wye_is_pretty(spec) ? closing + 1 : closing);
}

/*@ wye_debug_next */
static void wye_debug_next(const char *label, const char *spec)
{
    wye_debug_break(true, ", ", spec);
    wye_print(label);
}

/*@ wye_needs_escape */
static bool wye_needs_escape(uint32_t code)
{
    uint32_t run_end = 0;
    size_t next = 0;
    bool escaped = false;
    while (run_end <= code) {
        uint8_t byte, shift = 0;
        do {
            byte = WYE_READ_TABLE(wye_escape_runs + next);
            next++;
            run_end += (uint32_t)(byte & 0x7f) << shift;
            shift = (uint8_t)(shift + 7);
        } while (byte >= 0x80);
        escaped = !escaped;
    }
    return escaped;
}

/*@ wye_print_escaped */
static void wye_print_escaped(uint32_t code, char quote)
{
    static const char escapes[] = "\0000\tt\nn\rr\\\\";
    uint8_t i;
    for (i = 0; i < sizeof escapes - 1; i += 2) {
        if (code == (uint8_t)escapes[i]) {
            wye_print("\\");
            wye_write(escapes + i + 1, 1);
            return;
        }
    }
    if (wye_needs_escape(code)) {
        wye_print("\\" "u{"); /* PCC takes even an escaped backslash and u for a universal name */
        for (i = 20; code >> i == 0; i -= 4) {}
        for (i += 4; i > 0; i -= 4) {
            wye_write(&"0123456789abcdef"[(uint8_t)(code >> (i - 4)) & 15], 1);
        }
        wye_print("}");
        return;
    }
    if (code == (uint8_t)quote) {
        wye_print("\\");
    }
    wye_print_char(code);
}

/*@ wye_debug_char */
static void wye_debug_char(uint32_t code)
{
    wye_print("'");
    wye_print_escaped(code, '\'');
    wye_print("'");
}

/*@ wye_debug_str */
static void wye_debug_str(const void *text, size_t length)
{
    const uint8_t *bytes = (const uint8_t *)text;
    size_t next = 0;
    wye_print("\"");
    while (next < length) {
        uint32_t code = bytes[next++];
        code &= code < 0x80 ? 0x7fu : code < 0xe0 ? 0x1fu : code < 0xf0 ? 0x0fu : 0x07u;
        while (wye_splits_char(text, length, next)) {
            code = code << 6 | (bytes[next++] & 0x3fu);
        }
        wye_print_escaped(code, '"');
    }
    wye_print("\"");
}
