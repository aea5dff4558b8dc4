// Conditions that each need several C `if`s, inside one another, must not add up to more than C compilers take.
#include <gtest/gtest.h>

#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

std::string nested_program(std::string_view before) {
    constexpr int depth = 120;
    std::string text = "fn g(x: i32) -> Option<i32> { Some(x + 1) }\nfn f(x: i32) -> i32 {\n";
    for (int level = 0; level < depth; ++level) text += before;
    text += "x";
    for (int level = 0; level < depth; ++level) text += "} else { 0 }";
    return text + "}\nfn main() { println!(\"{}\", f(1)); }\n";
}

TEST(Nesting, DeepConditionsStayUnderAHundredLevels) {
    const Sandbox sandbox;
    sandbox.write("chains.wye", nested_program("if let Some(x) = g(x) && let Some(x) = g(x) {\n"));
    sandbox.write("values.wye", nested_program("1 + if x > 0 { let x = x + 1;\n"));
    const std::string output = sandbox.output_of(R"(for std in c89 gnu; do for name in chains values; do
    wye emit $name.wye --std=$std -o out.c
    clang -fsyntax-only -fbracket-depth=100 out.c
    tcc -run out.c
done; done)");
    EXPECT_EQ(output, "241\n241\n241\n241\n");
}

} // namespace
} // namespace wye::test
