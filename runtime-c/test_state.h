/* What output and panics need to know of the test that is running. */

/*@ wye_test wye_test_normal wye_current_test wye_test_exited wye_test_panicked */
#ifdef WYE_TESTS
enum wye_test_kind { wye_test_normal, wye_test_should_panic, wye_test_ignored };

typedef struct {
    const char *name; /* null after the last test */
    void (*run)(void);
    enum wye_test_kind kind;
    const char *text; /* what the panic must say */
    bool failed;
} wye_test;

static wye_test *wye_current_test;
static bool wye_test_exited;

WYE_NORETURN static void wye_test_panicked(void);
#endif

/*@ wye_test_swallows wye_in_expected_panic */
#ifdef WYE_TESTS
static bool wye_in_expected_panic;
static size_t wye_text_matched;

/* The longest start of `text` that ends the `matched` bytes seen so far and then `byte`. */
static size_t wye_match_next(const char *text, size_t matched, char byte)
{
    size_t skip, i;
    for (skip = 0; skip <= matched; skip++) {
        for (i = 0; skip + i < matched && text[i] == text[skip + i]; i++) {}
        if (skip + i == matched && text[i] == byte) {
            return i + 1;
        }
    }
    return 0;
}

static bool wye_test_swallows(const char *bytes, size_t length)
{
    while (wye_in_expected_panic && length-- > 0 && wye_current_test->text[wye_text_matched] != '\0') {
        wye_text_matched = wye_match_next(wye_current_test->text, wye_text_matched, *bytes++);
    }
    return wye_in_expected_panic;
}
#endif

/*@ wye_test_expects_panic */
#ifdef WYE_TESTS
/* From here on, output is searched for the expected text instead of being shown. */
static bool wye_test_expects_panic(void)
{
    wye_in_expected_panic = wye_current_test->kind == wye_test_should_panic;
    return wye_in_expected_panic;
}
#endif
