/* Panics. Every `at` parameter and argument is left out unless --panic=location. */

/*@ wye_at */
#ifdef WYE_PANIC_LOCATION
/* A source line, counted through all the files of WYE_FILES. */
typedef size_t wye_at;
#endif

/*@ wye_print_place */
#ifdef WYE_PANIC_LOCATION
static void wye_print_place(wye_at line)
{
    static const struct wye_file {
        const char *name;
        wye_at lines_before;
    } files[] = {WYE_FILES};
    const struct wye_file *file = files + (sizeof files / sizeof files[0] - 1);
    while (file != files && line <= file->lines_before) {
        file--;
    }
    wye_print(file->name);
    wye_print(":");
    wye_print_usize(line - file->lines_before);
}
#endif

/*@ wye_begin_panic */
/* What is printed from here until wye_abort is the panic's message. */
static void wye_begin_panic(wye_at at)
{
#ifdef WYE_TESTS
    if (wye_test_expects_panic()) {
        return;
    }
#else
    wye_use_stderr(true);
#endif
#ifdef WYE_PANIC_LOCATION
    wye_print("panicked at ");
    wye_print_place(at);
    wye_print(":\n");
#else
    wye_print("panicked:\n");
#endif
}

/*@ wye_abort */
WYE_COLD static void wye_abort(void)
{
#ifndef WYE_PANIC_TRAP
    wye_print("\n");
#endif
#ifdef WYE_TESTS
    wye_test_panicked();
#else
    wye_exit(101);
#endif
}

/*@ wye_panic */
#ifdef WYE_PANIC_TRAP
#define wye_panic(message) wye_abort()
#else
WYE_COLD static void wye_panic(const char *message, wye_at at)
{
    wye_begin_panic(at);
    wye_print(message);
    wye_abort();
}
#endif

/*@ wye_overflow */
#ifdef WYE_PANIC_TRAP
#define wye_overflow(operation) wye_abort()
#else
WYE_COLD static void wye_overflow(const char *operation, wye_at at)
{
    wye_begin_panic(at);
    wye_print("attempt to ");
    wye_print(operation);
    wye_print(" with overflow");
    wye_abort();
}
#endif
