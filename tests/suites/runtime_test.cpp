// runtime-c/ as C, and what the flags for panics, overflow and tests make of a program.
#include <gmock/gmock.h>

#include "codegen/runtime/pieces.h"
#include "codegen/runtime/preamble.h"
#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const std::string strict = " -Wall -Wextra -Wconversion -Wshadow -pedantic -Werror ";

class Runtime : public testing::Test, public Sandbox {
protected:
    // Builds a file of tests/runtime/ with the pieces that it names, and runs it.
    void expect_passes(const std::string& name, const std::string& compiler) const {
        const std::string code = output_of("cat \"$WYE_SOURCE/tests/runtime/" + name + "\"");
        write("test.c", codegen::runtime_text(code, "", options_with(PanicMode::Trap)) + code);
        EXPECT_EQ(run(compiler + " -DWYE_FREESTANDING test.c -lm && ./a.out"), Outcome{});
    }

    Outcome run_program(const std::string& file, const std::string& flags) const {
        return run(fmt::format("wye emit {} {} -o out.c && gcc -std=c89 {} out.c && ./a.out", file, flags, strict));
    }

    static Options options_with(PanicMode panic) {
        Options options;
        options.panic = panic;
        return options;
    }
};

// GCC has the overflow builtins, and TCC does not.
TEST_F(Runtime, ByteArithmeticIsRightForEveryPair) {
    expect_passes("byte_arithmetic.c", "gcc -fsanitize=undefined -fno-sanitize-recover=all");
    expect_passes("byte_arithmetic.c", "tcc");
}

TEST_F(Runtime, FloatsAgreeWithLibc) {
    expect_passes("floats.c", "gcc -O1 -fsanitize=address,undefined -fno-sanitize-recover=all");
}

TEST_F(Runtime, EveryPieceCompilesInSilenceInEveryMode) {
    const codegen::RuntimePieces pieces;
    std::string names;
    for (const codegen::RuntimePiece& piece : pieces.all()) {
        if (!piece.file.starts_with("test_") && piece.name != "wye_begin_panic") names += piece.name + "\n";
    }
    write("wye.h", codegen::runtime_header());
    for (const PanicMode panic : {PanicMode::Location, PanicMode::Message, PanicMode::Trap}) {
        for (const RuntimeMode mode : {RuntimeMode::Inline, RuntimeMode::Include}) {
            Options options = options_with(panic);
            options.runtime = mode;
            write("all.c", codegen::runtime_text(names, "#define WYE_FILES {\"a.wye\", 0}\n", options));
            for (const std::string compiler : {"gcc -std=c89", "clang -std=c89 -DWYE_FREESTANDING", "g++ -x c++"}) {
                EXPECT_EQ(run(compiler + strict + "-Wno-unused -fsyntax-only all.c"), Outcome{}) << compiler;
            }
        }
    }
}

TEST_F(Runtime, OnlyNamesInCodePullInPieces) {
    EXPECT_THAT(codegen::runtime_text(
                    "wye_print_u8(1); /* wye_print_u16 */ f(\"\\\" wye_print_u32\", '\"', wye_print_bool);", "", {}),
                AllOf(HasSubstr("wye_print_u8("), HasSubstr("wye_print_bool("), Not(HasSubstr("uint16_t")),
                      Not(HasSubstr("uint32_t"))));
}

TEST_F(Runtime, PanicsSayWhatRustSays) {
    for (const std::string flags : {"", "--panic=message", "--panic=trap"}) {
        const Outcome outcome = run_program("\"$WYE_SOURCE/tests/runtime/panics.wye\"", "--tests " + flags);
        EXPECT_THAT(outcome.out, HasSubstr("test result: ok. 19 passed; 0 failed")) << outcome;
    }
}

TEST_F(Runtime, EachPanicModeSaysLess) {
    write("main.wye",
          "mod part;\nfn main() {\n    let n = part::next(1);\n    println!(\"{}\", part::next(n * 127 + 1));\n}\n");
    write("part.wye", "pub fn next(n: u8) -> u8 {\n    n + 1\n}\n");
    output_of("wye runtime > wye.h");
    for (const std::string runtime : {" --runtime=inline", " --runtime=include"}) {
        EXPECT_EQ(run_program("main.wye", runtime),
                  (Outcome{101, "", "panicked at part.wye:2:\nattempt to add with overflow\n"}));
        EXPECT_EQ(run_program("main.wye", "--panic=message" + runtime),
                  (Outcome{101, "", "panicked:\nattempt to add with overflow\n"}));
        EXPECT_EQ(run_program("main.wye", "--panic=trap" + runtime), (Outcome{101, "", ""}));
        EXPECT_EQ(run_program("main.wye", "--overflow=wrap" + runtime), (Outcome{0, "0\n", ""}));
    }
}

TEST_F(Runtime, WrappingLeavesDivisionChecked) {
    write("main.wye", R"(fn probe(a: i32, b: u16, by: u8) {
    println!("{} {} {} {} {}", a - 1, -a, b * b, b << by, a >> by);
    println!("{}", a / (by as i32 - 34));
}
fn main() { probe(i32::MIN, 65535, 33); }
)");
    EXPECT_EQ(
        run_program("main.wye", "--overflow=wrap --panic=message"),
        (Outcome{101, "2147483647 -2147483648 1 65534 -1073741824\n", "panicked:\nattempt to divide with overflow\n"}));
}

TEST_F(Runtime, TestsGoOnAfterAPanicWithOrWithoutLibc) {
    write("main.wye", R"(#[test] fn a_fails() { assert_eq!(1 + 1, 3); }
#[test] #[ignore] fn b_ignored() {}
#[test] #[should_panic] fn c_returns() {}
#[test] #[should_panic(expected = "this")] fn d_says_other() { panic!("that"); }
#[test] fn e_gives_error() -> Result<(), u8> { Err(7) }
#[test] fn f_passes() -> Result<(), u8> { Ok(()) }
)");
    const Outcome expected{101, R"(
running 6 tests
panicked at main.wye:1:
assertion `left == right` failed
  left: 2
 right: 3
test a_fails ... FAILED
test b_ignored ... ignored
note: test did not panic as expected
test c_returns - should panic ... FAILED
note: panic did not contain expected string "this"
test d_says_other - should panic ... FAILED
Error: 7
test e_gives_error ... FAILED
test f_passes ... ok

failures:
    a_fails
    c_returns
    d_says_other
    e_gives_error

test result: FAILED. 1 passed; 4 failed; 1 ignored; 0 measured; 0 filtered out

)",
                           ""};
    EXPECT_EQ(run_program("main.wye", "--tests"), expected);
    EXPECT_EQ(run("\"$WYE_SOURCE/scripts/run-c\" gcc out.c -DWYE_FREESTANDING"), expected);
}

TEST_F(Runtime, FreestandingCodeNeedsOnlyThePort) {
    output_of("wye emit \"$WYE_SOURCE/tests/cases/codegen/runtime/derived_debug.wye\" -o out.c");
    EXPECT_EQ(output_of("gcc -O2 -ffreestanding -fno-stack-protector -DWYE_FREESTANDING -c out.c && nm -uj out.o"),
              "wye_port_exit\nwye_port_write\n");
}

TEST_F(Runtime, ACompilerWithNoStandardIntegerHeadersCanUseOurs) {
    output_of("wye emit \"$WYE_SOURCE/tests/cases/codegen/runtime/integer_formats.wye\" -o out.c");
    EXPECT_EQ(
        output_of("\"$WYE_SOURCE/scripts/run-c\" gcc out.c -DWYE_FREESTANDING -I\"$WYE_SOURCE/runtime-c/ports/c89\""),
        output_of("cat \"$WYE_SOURCE/tests/cases/codegen/runtime/integer_formats.out\""));
}

} // namespace
} // namespace wye::test
