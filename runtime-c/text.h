/* Comparing text. */

/*@ wye_str_compare */
static int8_t wye_str_compare(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t i;
    for (i = 0; i < a_length && i < b_length; i++) {
        if (a[i] != b[i]) {
            return (uint8_t)a[i] < (uint8_t)b[i] ? -1 : 1;
        }
    }
    return a_length == b_length ? 0 : a_length < b_length ? -1 : 1;
}

/*@ wye_str_equal */
WYE_INLINE bool wye_str_equal(const char *a, size_t a_length, const char *b, size_t b_length)
{
    return a_length == b_length && wye_str_compare(a, a_length, b, b_length) == 0;
}
