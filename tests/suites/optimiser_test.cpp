// What an optimising C compiler may not do to the generated C, and what it must still be free to do.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Optimiser : public testing::Test, public Sandbox {};

// The program has 0.2 s of processor time in which to get past its loop, however busy the machine is.
TEST_F(Optimiser, AQuietLoopNeverEnds) {
    write("timer.c", "#include <stddef.h>\n#include <sys/time.h>\n"
                     "__attribute__((constructor)) static void start(void) {\n"
                     "    static const struct itimerval limit = {{0, 0}, {0, 200000}};\n"
                     "    setitimer(ITIMER_VIRTUAL, &limit, NULL);\n}\n");
    output_of("gcc -c timer.c");
    for (const std::string_view loop : {
             "loop {}",
             "while n != 0 {}",
             "while n != 0 { n = n.wrapping_add(2); }",
             "loop { if n == 0 { break; } n = n.wrapping_mul(3); }",
             "while n != 0 { if n == 1 { continue; } n -= 1; }",
             "for i in n.. { if i | 1 == 0 { break; } }",
             "for i in core::iter::repeat(n) { if i == 0 { break; } }",
             "core::iter::repeat(n).position(is_zero);",
         }) {
        write("spin.wye", fmt::format("static mut START: u32 = 1;\nfn is_zero(n: u32) -> bool = n == 0;\n"
                                      "fn main() {{ let mut n = unsafe {{ (&raw const START).read_volatile() }}; {} }}",
                                      loop));
        output_of("wye emit spin.wye --overflow=wrap -o spin.c");
        for (const std::string_view compiler : {"clang", "g++ -x c++", "clang++ -x c++"}) {
            const std::string ending =
                output_of(fmt::format("{} -O2 spin.c -x none timer.o\n./a.out || kill -l $?", compiler));
            EXPECT_EQ(ending, "VTALRM\n") << compiler << ": " << loop;
        }
    }
}

TEST_F(Optimiser, LinkTimeOptimisationInlinesAnExport) {
    write("scale.wye", "pub fn scale(x: f32, gain: f32) -> f32 = x * gain;\npub fn twice(x: u32) -> u32 = x << 1;");
    write("main.c", "#include \"scale.h\"\n"
                    "int main(int argc, char **argv) { return (int)scale((float)twice(argc), argv[0][0]); }\n");
    const std::string symbols =
        output_of("wye emit scale.wye -o scale.c --header scale.h\ngcc -O2 -flto -Werror main.c scale.c\nnm a.out");
    EXPECT_THAT(symbols, HasSubstr(" main\n"));
    EXPECT_THAT(symbols, Not(HasSubstr("scale")));
    EXPECT_THAT(symbols, Not(HasSubstr("twice")));
}

TEST_F(Optimiser, AnExportedNanHasOneTypeInEveryFile) {
    write("limit.wye", "#[unsafe(no_mangle)]\npub static LIMITS: [f32; 2] = [1.5, f32::NAN];");
    write("main.c", "#include \"limit.h\"\nint main(void) { return LIMITS.at[0] != 1.5f || LIMITS.at[1] > 0; }\n");
    EXPECT_EQ(run("wye emit limit.wye -o limit.c --header limit.h && gcc -O2 -flto -Werror main.c limit.c && ./a.out"),
              Outcome{});
}

TEST_F(Optimiser, AFreestandingCopyNeedsNoLibrary) {
    write("copy.wye", "pub fn copy(to: *mut [u32; 100], from: *const [u32; 100]) { unsafe { to.write(from.read()) } }");
    output_of("wye emit copy.wye -o copy.c");
    for (const std::string compiler : {"gcc -O2", "clang -Os"})
        EXPECT_EQ(output_of(compiler + " -ffreestanding -fno-pic -DWYE_FREESTANDING -c copy.c\nnm -u copy.o"), "");
}

#ifdef __x86_64__
TEST_F(Optimiser, FloatsRoundOnceOnAnX87) {
    const std::string source = "\"$WYE_SOURCE/tests/cases/codegen/floats/each_operation_rounds_once.wye\"";
    const std::string wanted = output_of("sed -n 's|^// out: ||p' " + source);
    output_of("wye emit -o floats.c " + source);
    for (const std::string compiler : {"gcc -O0", "gcc -O2", "gcc -O2 -std=c89 -pedantic", "g++ -O2 -x c++"})
        EXPECT_EQ(output_of(compiler + " -mfpmath=387 -Wall -Wconversion -Werror floats.c\n./a.out"), wanted)
            << compiler;
}

TEST_F(Optimiser, NoProductIsFusedWithASum) {
    write("mix.wye", "pub fn narrow(a: f32, b: f32, c: f32) -> f32 = a * b + c;\n"
                     "pub fn wide(a: &[f64; 8], b: f64) -> [f64; 8] = for x in *a yield x / 4.0 - x * b;");
    output_of("wye emit mix.wye -o mix.c");
    for (const std::string compiler : {"gcc", "g++ -x c++", "clang"}) {
        const std::string code = output_of(compiler + " -O3 -mfma -S mix.c -o -");
        EXPECT_THAT(code, HasSubstr("vmul")) << compiler;
        EXPECT_THAT(code, Not(testing::ContainsRegex("vfn?m(add|sub)"))) << compiler;
    }
}
#endif

TEST_F(Optimiser, MainHasNoCLinkageInCxx) {
    write("both.wye",
          "fn main() { after(); }\n#[unsafe(no_mangle)]\npub extern \"C\" fn after() { println!(\"ok\"); }");
    output_of("wye emit both.wye -o both.c\ng++ -x c++ -pedantic -Werror both.c");
    EXPECT_THAT(output_of("nm a.out"), HasSubstr(" T after\n"));
    // The compilers here accept it either way, so count the braces that are open at `main`.
    EXPECT_EQ(output_of("g++ -x c++ -E both.c | sed '/^int main/,$d' | tr -cd '{}' | sed ':a; s/{}//g; ta'"), "");
}

} // namespace
} // namespace wye::test
