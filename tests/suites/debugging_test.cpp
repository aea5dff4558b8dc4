// With --line-directives, the tools for C speak of the Wye source.
#include <gmock/gmock.h>

#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class Debugging : public testing::Test, public Sandbox {
protected:
    Debugging() {
        write("src/level.wye", R"(fn level(volts: i32) -> i32 {
    if volts > 100 {
        println!("too high");
        return 2;
    }
    if volts > 1 {
        println!("high");
        return 1;
    }
    0
}

fn main() {
    for volts in 0..3 {
        level(volts);
    }
}
)");
    }
};

TEST_F(Debugging, GdbStopsOnAWyeLine) {
    const std::string session = output_of("CFLAGS=-g wye build src/level.wye --line-directives\n"
                                          "gdb -nx -batch -ex 'break level.wye:7' -ex run -ex backtrace ./level");
    EXPECT_THAT(session, HasSubstr("level (volts=2) at src/level.wye:7\n7\t        println!(\"high\");"));
    EXPECT_THAT(session, HasSubstr("at src/level.wye:15"));
}

TEST_F(Debugging, GcovCountsWyeLinesAndBranches) {
    const std::string report = output_of("wye emit src/level.wye --line-directives -o level.c\n"
                                         "gcc --coverage level.c -o level; ./level >/dev/null\n"
                                         "gcov -b -c level.c >/dev/null; cat level.wye.gcov");
    EXPECT_THAT(report, ContainsRegex(" 3: +6: +if volts > 1 \\{\nbranch +0 taken 1[^\n]*\nbranch +1 taken 2"));
    EXPECT_THAT(report, ContainsRegex("#####: +3: +println"));
    EXPECT_THAT(report, ContainsRegex(" 1: +7: +println"));
}

} // namespace
} // namespace wye::test
