/* Checks on indexing and slicing. */

/*@ wye_out_of_bounds */
#ifdef WYE_PANIC_TRAP
#define wye_out_of_bounds(index, length) wye_abort()
#else
WYE_COLD static void wye_out_of_bounds(size_t index, size_t length, wye_at at)
{
    wye_begin_panic(at);
    wye_print("index out of bounds: the len is ");
    wye_print_usize(length);
    wye_print(" but the index is ");
    wye_print_usize(index);
    wye_abort();
}
#endif

/*@ wye_index */
WYE_INLINE size_t wye_index(size_t index, size_t length, wye_at at)
{
    if (index >= length) {
        wye_out_of_bounds(index, length, at);
    }
    return index;
}

/*@ wye_bad_range */
#ifdef WYE_PANIC_TRAP
#define wye_bad_range(start, end, length) wye_abort()
#else
WYE_COLD static void wye_bad_range(size_t start, size_t end, size_t length, wye_at at)
{
    wye_begin_panic(at);
    if (start <= length && end <= length && start > end) {
        wye_print("slice index starts at ");
        wye_print_usize(start);
        wye_print(" but ends at ");
        wye_print_usize(end);
    } else {
        wye_print(start > length ? "range start index " : "range end index ");
        wye_print_usize(start > length ? start : end);
        wye_print(" out of range for slice of length ");
        wye_print_usize(length);
    }
    wye_abort();
}
#endif

/*@ wye_check_range */
WYE_INLINE void wye_check_range(size_t start, size_t end, size_t length, wye_at at)
{
    if (start > end || end > length) {
        wye_bad_range(start, end, length, at);
    }
}

/*@ wye_check_range_inclusive */
WYE_INLINE void wye_check_range_inclusive(size_t start, size_t last, size_t length, wye_at at)
{
    if (last >= length || start > last + 1) {
        wye_bad_range(start, last >= length ? last : last + 1, length, at);
    }
}

/*@ wye_splits_char */
WYE_INLINE bool wye_splits_char(const void *text, size_t length, size_t index)
{
    return index < length && (((const uint8_t *)text)[index] & 0xc0) == 0x80;
}

/*@ wye_bad_str_range */
#ifdef WYE_PANIC_TRAP
#define wye_bad_str_range(text, start, end, length) wye_abort()
#else
WYE_COLD static void wye_bad_str_range(const void *text, size_t start, size_t end, size_t length, wye_at at)
{
    wye_begin_panic(at);
    if (start <= length && end <= length && start > end) {
        wye_print("begin > end (");
        wye_print_usize(start);
        wye_print(" > ");
        wye_print_usize(end);
        wye_print(") when slicing `");
    } else {
        bool blame_start = start > length || (end <= length && wye_splits_char(text, length, start));
        size_t index = blame_start ? start : end;
        wye_print(blame_start ? "start byte index " : "end byte index ");
        wye_print_usize(index);
        if (wye_splits_char(text, length, index)) {
            for (start = index; wye_splits_char(text, length, start); start--) {}
            for (end = index; wye_splits_char(text, length, end); end++) {}
            wye_print(" is not a char boundary; it is inside '");
            wye_write((const char *)text + start, end - start);
            wye_print("' (bytes ");
            wye_print_usize(start);
            wye_print("..");
            wye_print_usize(end);
            wye_print(") of `");
        } else {
            wye_print(" is out of bounds of `");
        }
    }
    wye_write(text, length);
    wye_print("`");
    wye_abort();
}
#endif

/*@ wye_check_str_range */
static void wye_check_str_range(const void *text, size_t start, size_t end, size_t length, wye_at at)
{
    if (start > end || end > length || wye_splits_char(text, length, start) || wye_splits_char(text, length, end)) {
        wye_bad_str_range(text, start, end, length, at);
    }
}

/*@ wye_check_str_range_inclusive */
static void wye_check_str_range_inclusive(const void *text, size_t start, size_t last, size_t length, wye_at at)
{
    wye_check_str_range(text, start, last == SIZE_MAX ? last : last + 1, length, at);
}
