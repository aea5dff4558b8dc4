// Generated C that is kept under review changes only where the source does.
#include <gmock/gmock.h>

#include "tests/harness/expectations.h"
#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

constexpr std::array dialects{Dialect::C89, Dialect::C99, Dialect::Gnu};

std::string c_of(const std::string& source, Dialect dialect) {
    Request request = inline_case(source).request(Goal::Emit);
    request.options.dialect = dialect;
    request.options.panic = PanicMode::Message;
    return output_of(std::move(request));
}

// From the function's name in its definition to its closing brace.
std::string definition_of(const std::string& c, const std::string& name) {
    for (size_t at = 0; (at = c.find(name + '(', at)) != std::string::npos; ++at) {
        const bool is_at_top_level = c[c.rfind('\n', at) + 1] != ' ';
        if (is_at_top_level && c[c.find_first_of(";{", at)] == '{') return c.substr(at, c.find("\n}\n", at) - at);
    }
    ADD_FAILURE() << name << " is not defined in\n" << c;
    return "";
}

TEST(Stability, NoQuestionMarkFallsWherePccMisreadsIt) {
    constexpr size_t offset = 16368;
    const auto padded = [](size_t length) {
        return c_of("/// " + std::string(length, 'x') + "\npub fn sign(n: i8) -> i8 = if n < 0 then -1 else 1;",
                    Dialect::C89);
    };
    const size_t length = 1 + offset - padded(1).rfind('?');
    EXPECT_EQ(padded(length - 1).rfind('?'), offset - 1);
    EXPECT_EQ(padded(length).rfind('?'), offset + 2);
    EXPECT_EQ(padded(length + 1).rfind('?'), offset + 2);
}

TEST(Stability, TheFolderAndTheLocaleDoNotMatter) {
    const Sandbox sandbox;
    sandbox.output_of("cp -r \"$WYE_SOURCE/tests/programs\" here; mkdir 'far away'; cp -r here 'far away/there'");
    for (const std::string name : {"vending_machine", "pid_float", "ring_buffer"}) {
        const std::string c = sandbox.output_of(fmt::format("cd here; LC_ALL=C wye emit {}.wye", name));
        const std::string elsewhere =
            fmt::format("LC_ALL=C.UTF-8 TZ=Asia/Tokyo wye emit \"$PWD/far away/there/{}.wye\"", name);
        expect_same_text(name, c, sandbox.output_of(elsewhere));
    }
}

TEST(Stability, OneCompilationLeavesNoTraceInTheNext) {
    const std::vector<Case> programs = cases_in("tests/programs", 0);
    std::vector<std::string> first_round;
    first_round.reserve(programs.size());
    for (const Case& program : programs) first_round.push_back(output_of(program.request(Goal::Emit)));
    for (size_t index = programs.size(); index-- > 0;) {
        expect_same_text(programs[index].name, first_round[index], output_of(programs[index].request(Goal::Emit)));
    }
}

TEST(Stability, EditingOneFunctionLeavesTheOthers) {
    const std::string rest = R"(
fn pick<T: Copy>(first: bool, a: T, b: T) -> T = if first then a else b;
const LIMITS: [u8; 3] = [1, 2, 3];
pub fn kept(a: ?u8, b: ?u8) -> u32 {
    let pair = (pick(a.is_some(), 1u8, 2u8), [7u16, 8, 9]);
    let table = &[4u8, 5, 6];
    'outer: for i in 0..3 {
        if (v = a? || v = b?) && v > LIMITS[i] + table[i] { break 'outer; }
        println!("{:?} {}", pair, 1 + if i > 1 { let t = i * 2; t } else { 0 });
    }
    pair.1[1] as u32
}
pub fn also_kept(text: &str) -> usize = match text { "a" => 1, _ => text.len() + 2 };
)";
    const std::string edited = R"(pub fn edited(x: i64) -> i64 {
    let pair = (pick(x > 0, x, -x), [true, false], &[1u8, 2]);
    'outer: loop {
        if let (Some(v), [true, _]) = (x.checked_mul(3), pair.1) && v > 4 { break 'outer; }
        println!("{:?} {}", pair, 2 * if x > 1 { let t = x % 7; t } else { LIMITS[x as usize] as i64 });
    }
    pair.0
})";
    for (const Dialect dialect : dialects) {
        const std::string before = c_of("pub fn edited(x: i64) -> i64 = x;" + rest, dialect);
        const std::string after = c_of(edited + rest, dialect);
        EXPECT_NE(definition_of(before, "edited"), definition_of(after, "edited"));
        for (const char* name : {"kept", "also_kept"})
            EXPECT_EQ(definition_of(before, name), definition_of(after, name));
    }
}

TEST(Stability, SugarGivesTheSameCAsWhatItMeans) {
    const std::vector<std::pair<std::string, std::string>> forms{
        {"if o? { o } else { 0 }", "if let Some(o) = o { o } else { 0 }"},
        {"if p = o? && p > 1 { p } else { 0 }", "if let Some(p) = o && p > 1 { p } else { 0 }"},
        {"if v = r? { v } else (e) { e as u8 }", "match r { Ok(v) => v, Err(e) => e as u8 }"},
        {"if let Some(3) = o { 1 } else (rest) { rest.unwrap_or(2) }",
         "match o { Some(3) => 1, rest => rest.unwrap_or(2) }"},
        {"if o.is_some() then 1 elseif r.is_ok() then 2 else 3",
         "if o.is_some() { 1 } else if r.is_ok() { 2 } else { 3 }"},
    };
    const auto library = [](const std::string& body) { return "pub fn f(o: ?u8, r: i8!u8) -> u8 = " + body + ";"; };
    for (const Dialect dialect : dialects) {
        for (const auto& [sugar, meaning] : forms) {
            expect_same_text(sugar, c_of(library(meaning), dialect), c_of(library(sugar), dialect));
        }
    }
}

} // namespace
} // namespace wye::test
