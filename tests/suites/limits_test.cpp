// Each limit from both sides, and the shapes that could exhaust the stack, the memory or the user's patience.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::HasSubstr;

constexpr size_t long_run = 100'000;

// `{0}` in the piece counts from 0.
std::string times(size_t count, std::string_view piece) {
    std::string text;
    for (size_t index = 0; index < count; ++index) text += fmt::format(fmt::runtime(piece), index);
    return text;
}

std::string library(const std::string& body) {
    return "pub fn f(x: i32, b: bool, o: ?i32) -> i32 {\n" + body + "\n}\n";
}

// The cap on processor time is far above what any of these takes: it turns a hang into a failure.
Outcome run_capped(const Sandbox& sandbox, std::string_view command) {
    return sandbox.run(
        fmt::format("ulimit -v {} -t 60; wye {} --message-format=short main.wye >output", 2U << 20U, command));
}

struct Shape {
    std::string name;
    std::string (*text)();
    std::string code; // none if it is accepted
};

std::ostream& operator<<(std::ostream& stream, const Shape& shape) { return stream << shape.name; }

class Limit : public testing::TestWithParam<Shape> {};

TEST_P(Limit, Holds) {
    const Sandbox sandbox;
    sandbox.write("main.wye", GetParam().text());
    const Outcome outcome = run_capped(sandbox, "emit");
    const std::string messages = outcome.err.substr(0, 2000);
    if (GetParam().code.empty()) {
        EXPECT_EQ(outcome.status, 0) << messages;
        EXPECT_EQ(run_capped(sandbox, "desugar").status, 0);
    } else {
        EXPECT_EQ(outcome.status, 1) << messages;
        EXPECT_THAT(messages, HasSubstr("error[" + GetParam().code));
    }
}

std::string nested(size_t depth, std::string_view before, std::string_view core, std::string_view after = "") {
    return times(depth, before).append(core) + times(depth, after);
}

const Shape long_shapes[] = {
    {"MacroWrappers",
     [] {
         return "macro_rules! p { ($($t:tt)*) => { ::core::println!($($t)*) } }" +
                library(times(long_run / 4, "p!(\"{{x}}\");") + "x");
     },
     ""},
    {"MacroArguments",
     [] {
         return "macro_rules! all { ($($e:expr),*) => { [$($e),*] } }" +
                library("all!(" + times(long_run, "x + {0},") + "0)[1]");
     },
     ""},
    {"MacroItems",
     [] {
         return "macro_rules! each { ($($n:ident)*) => { $(pub const $n: u8 = 1;)* } } each!{" +
                times(long_run, "C{0} ") + "}";
     },
     ""},
    {"MacroCalls",
     [] {
         return "macro_rules! mix { ($v:ident) => { let y = $v ^ 1; let $v = y; } }" +
                library(times(long_run / 4, "mix!(x);") + "x");
     },
     ""},
    {"Cfgs", [] { return times(long_run, "#[cfg(off)] fn f() {{}}\n") + library("x"); }, ""},
    {"BlockLadder", [] { return library(times(long_run, "if x == {0} {{ {0} }} else ") + "{ 0 }"); }, ""},
    {"ThenLadder", [] { return library("if b then 0 " + times(long_run, "elseif x == {0} then {0} ") + "else 1"); },
     ""},
    {"LetLadder", [] { return library(times(long_run, "if v = o? && v == {0} {{ v }} else ") + "{ 0 }"); }, ""},
    {"Match", [] { return library("match x {" + times(long_run, "{0} => {0},") + "_ => 0 }"); }, ""},
    {"GuardedMatch", [] { return library("match o {" + times(long_run, "Some({0}) if b => 1,") + "_ => 0 }"); }, ""},
    {"Alternatives", [] { return library("match x {" + times(long_run, "|{0}") + " => 1, _ => 0 }"); }, ""},
    {"Sum", [] { return library("x" + times(long_run, " + x")); }, ""},
    {"ConstantSum", [] { return library("const C: i32 = 0" + times(long_run, " + 1") + "; C"); }, ""},
    {"AndChain", [] { return library("if b" + times(long_run, " && x != {0}") + " then 1 else 0"); }, ""},
    {"OrChain", [] { return library("(b" + times(long_run, " || x == {0}") + ") as i32"); }, ""},
    {"ShorthandChain", [] { return library("if b" + times(long_run, " && _v{0} = o?") + " then 1 else 0"); }, ""},
    {"BindingOrChain", [] { return library("if v = o?" + times(long_run, " || v = o?") + " then v else 0"); }, ""},
    {"MethodChain", [] { return library("x" + times(long_run, ".wrapping_add(1)")); }, ""},
    {"CastChain", [] { return library("x" + times(long_run / 2, " as u32 as i32")); }, ""},
    {"Assignments", [] { return library(nested(long_run, "_ = ", "x; x")); }, ""},
    {"Statements", [] { return library(times(long_run, "let x = x ^ {0};") + "x"); }, ""},
    {"Array", [] { return library("[" + times(long_run, "{0},") + "][x as usize]"); }, ""},
    {"Variants",
     [] {
         return "#[derive(Debug)] pub enum E {" + times(long_run, "V{0},") + "} fn main() { print!(\"{:?}\", E::V7); }";
     },
     ""},
    {"LongName", [] { return library(fmt::format("let {0} = x; {0}", std::string(1 << 20, 'n'))); }, ""},
    {"LongString", [] { return library("print!(\"" + std::string(1 << 20, 's') + "\"); x"); }, ""},
    {"NestedComments", [] { return library(nested(long_run, "/*", "", "*/") + "x"); }, ""},
    {"EndlessChain", [] { return library("x" + times(3 * long_run, " + x")); }, "E0801"},
    {"Tokens", [] { return library(times(10'000'000, ";") + "x"); }, "E0800"},
    {"SyntaxErrors", [] { return library(times(long_run, "let ; ") + "x"); }, "E0010"},
    {"StrayBrackets", [] { return times(long_run, "a ) ] }}\n"); }, "E0011"},
    {"UnknownNames", [] { return library(times(long_run, "let v{0} = w{0};") + "x"); }, "E0100"},
};

const Shape deep_shapes[] = {
    {"ParenthesesWithin", [] { return library(nested(256, "(", "x", ")")); }, ""},
    {"ParenthesesPast", [] { return library(nested(257, "(", "x", ")")); }, "E0801"},
    {"OperatorsWithin", [] { return library(nested(256, "-", "x")); }, ""},
    {"OperatorsPast", [] { return library(nested(257, "-", "x")); }, "E0801"},
    {"IfsWithin", [] { return library(nested(256, "if b {{", "x", "}} else {{ 0 }}")); }, ""},
    {"Blocks", [] { return library(nested(long_run, "{{", "x", "}}")); }, "E0801"},
    {"Unclosed", [] { return library(times(long_run, "(")); }, "E0801"},
    {"Negations", [] { return library(nested(50 * long_run, "!", "x")); }, "E0801"},
    {"ThenForms", [] { return library(nested(long_run, "if b then ", "x", " else 0")); }, "E0801"},
    {"Conditions", [] { return library(nested(long_run, "if ", "b", " {{ b }} else {{ b }}")); }, "E0801"},
    {"Returns", [] { return library(nested(long_run, "return ", "x")); }, "E0801"},
    {"Types", [] { return "type T = " + nested(long_run, "Option<", "u8", ">") + ";"; }, "E0801"},
    {"Patterns", [] { return library("let " + nested(long_run, "v{0} @ ", "_") + " = x; x"); }, "E0801"},
    {"Modules", [] { return nested(long_run, "mod m {{", "", "}}"); }, "E0801"},
};

const Shape runaway_shapes[] = {
    {"EndlessMacro", [] { return library("macro_rules! m { () => { m!() + m!() } } m!()"); }, "E0806"},
    {"DoublingArguments", [] { return library("macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*) } } m!(a)"); },
     "E0806"},
    {"DoublingFragment", [] { return library("macro_rules! m { ($e:expr) => { m!($e + $e) } } m!(x)"); }, "E0806"},
    {"DoublingCalls",
     [] {
         return "macro_rules! m { () => {}; ($h:tt $($t:tt)*) => { m!{$($t)*} m!{$($t)*} } } m!{" + times(60, "a ") +
                "}";
     },
     "E0806"},
    {"DoublingDefinitions",
     [] {
         return "macro_rules! m { () => {}; ($h:tt $($t:tt)*) => { macro_rules! z { () => {} } m!{$($t)*} m!{$($t)*} } "
                "} m!{" +
                times(60, "a ") + "}";
     },
     "E0806"},
    {"DoublingText",
     [] {
         return library("macro_rules! m { ($e:expr) => { m!(concat!($e, $e)) } } m!(\"" + times(long_run, "a") + "\")");
     },
     "E0806"},
    {"EndlessInclusion", [] { return std::string("include!(\"main.wye\");"); }, "E0806"},
    {"HighestRecursionLimit",
     [] { return "#![recursion_limit = \"99999999999\"]" + library("macro_rules! m { () => { 1 + m!() } } m!()"); },
     "E0806"},
    {"EndlessConstant", [] { return library("const C: i32 = loop {}; C"); }, "E0802"},
    {"RecursiveConstant", [] { return library("const fn g() -> i32 = g(); const C: i32 = g(); C"); }, "E0802"},
    {"GrowingGeneric", [] { return library("fn g<T>(t: T) -> i32 = g((t, t)); g(x)"); }, "E0803"},
    {"HugeArray", [] { return library("[[[x; 1 << 20]; 1 << 20]; 1 << 20][0][0][0]"); }, "E0805"},
    {"HugeYield", [] { return library("const C: [i32; 1 << 30] = for i in 0..1 << 30 yield i; C[1]"); }, "E08"},
    {"DoublingTuples", [] { return library(times(100, "let x = (x, x);") + "0"); }, "E0805"},
};

std::string name_of(const testing::TestParamInfo<Shape>& info) { return info.param.name; }

INSTANTIATE_TEST_SUITE_P(Long, Limit, testing::ValuesIn(long_shapes), name_of);
INSTANTIATE_TEST_SUITE_P(Deep, Limit, testing::ValuesIn(deep_shapes), name_of);
INSTANTIATE_TEST_SUITE_P(Runaway, Limit, testing::ValuesIn(runaway_shapes), name_of);

TEST(FileSize, IsAtMost256MiB) {
    const Sandbox sandbox;
    sandbox.output_of("echo -n '//' >main.wye; truncate -s 256M main.wye");
    EXPECT_EQ(run_capped(sandbox, "check").status, 0);
    sandbox.output_of("truncate -s +1 main.wye");
    EXPECT_THAT(run_capped(sandbox, "check").err, HasSubstr("E0800"));
}

} // namespace
} // namespace wye::test
