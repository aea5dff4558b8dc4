/* The main of `wye test`, which reports as cargo does. */

/*@ wye_run_tests */
#ifndef WYE_FREESTANDING
#include <setjmp.h>
static jmp_buf wye_next_test;
#endif

static wye_test wye_all_tests[WYE_TEST_COUNT + 1];
static size_t wye_passed, wye_failed, wye_ignored, wye_filtered_out;

static void wye_print_count(size_t count, const char *what)
{
    wye_print_usize(count);
    wye_print(what);
}

/* Prints the line of the current test, and moves on to the next. */
static void wye_finish_test(bool panicked)
{
    wye_test *test = wye_current_test++;
    bool expects_panic = test->kind == wye_test_should_panic;
    wye_in_expected_panic = false;
    test->failed = wye_test_exited || panicked != expects_panic;
    if (wye_test_exited) {
        wye_print("note: test called exit\n");
    }
    if (expects_panic && !panicked) {
        wye_print("note: test did not panic as expected\n");
    }
#ifndef WYE_PANIC_TRAP
    if (expects_panic && !test->failed && test->text[wye_text_matched] != '\0') {
        test->failed = true;
        wye_print("note: panic did not contain expected string \"");
        wye_print(test->text);
        wye_print("\"\n");
    }
#endif
    wye_text_matched = 0;
    wye_test_exited = false;
    wye_print("test ");
    wye_print(test->name);
    wye_print(expects_panic ? " - should panic ... " : " ... ");
    if (test->kind == wye_test_ignored) {
        wye_ignored++;
        wye_print("ignored");
    } else if (test->failed) {
        wye_failed++;
        wye_print("FAILED");
    } else {
        wye_passed++;
        wye_print("ok");
    }
    wye_print("\n");
}

WYE_NORETURN static void wye_run_remaining_tests(void)
{
    const wye_test *test;
    while (wye_current_test->name != NULL) {
        if (wye_current_test->kind != wye_test_ignored) {
            wye_current_test->run();
        }
        wye_finish_test(false);
    }
    wye_print(wye_failed > 0 ? "\nfailures:\n" : "");
    for (test = wye_all_tests; test->name != NULL; test++) {
        if (test->failed) {
            wye_print("    ");
            wye_print(test->name);
            wye_print("\n");
        }
    }
    wye_print(wye_failed > 0 ? "\ntest result: FAILED. " : "\ntest result: ok. ");
    wye_print_count(wye_passed, " passed; ");
    wye_print_count(wye_failed, " failed; ");
    wye_print_count(wye_ignored, " ignored; 0 measured; ");
    wye_print_count(wye_filtered_out, " filtered out\n\n");
    wye_exit(wye_failed > 0 ? 101 : 0);
}

/* A board has no longjmp, so there the other tests run on top of the stack of the one that panicked. */
static void wye_test_panicked(void)
{
    wye_finish_test(true);
#ifdef WYE_FREESTANDING
    wye_run_remaining_tests();
#else
    longjmp(wye_next_test, 1);
#endif
}

#ifndef WYE_FREESTANDING
/* C's own exit cannot be called off, but its status can. */
static void wye_fail_unfinished_test(void)
{
    if (wye_current_test->name != NULL) {
        wye_test_exited = true;
        wye_finish_test(true);
        fflush(NULL);
#if defined(__STDC_VERSION__) && __STDC_VERSION__ >= 199901L
        _Exit(101);
#else
        abort();
#endif
    }
}
#endif

static int wye_run_tests(size_t filtered_out)
{
    wye_current_test = wye_all_tests;
    wye_filtered_out = filtered_out;
    wye_print("\nrunning ");
    wye_print_count(WYE_TEST_COUNT, WYE_TEST_COUNT == 1 ? " test\n" : " tests\n");
#ifndef WYE_FREESTANDING
    (void)atexit(wye_fail_unfinished_test);
    (void)setjmp(wye_next_test);
#endif
    wye_run_remaining_tests();
    return 0;
}

/*@ wye_add_test */
static void wye_add_test(const char *name, void (*run)(void), enum wye_test_kind kind, const char *text)
{
    static wye_test *test = wye_all_tests;
    test->name = name;
    test->run = run;
    test->kind = kind;
    test->text = text;
    test++;
}
