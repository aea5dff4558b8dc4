#include "tests/harness/expectations.h"

#include <gmock/gmock.h>

#include <regex>

#include "codegen/runtime/preamble.h"
#include "driver/diff.h"
#include "driver/input_files.h"
#include "tests/harness/paths.h"
#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view strict_warnings = "-Wall -Wextra -Wconversion -Wshadow -Werror";
constexpr std::string_view sanitizers = "-fsanitize=address,undefined -fno-sanitize-recover=all";
// Generated C has no heap, and the search for leaks takes longer than most cases do.
constexpr std::string_view run_program = "ASAN_OPTIONS=detect_leaks=0 timeout 60 ./program";

std::string_view standard_flags(Dialect dialect) {
    switch (dialect) {
    case Dialect::C89: return "-std=c89 -pedantic";
    case Dialect::C99: return "-std=c99 -pedantic";
    case Dialect::Gnu: return "-std=gnu11";
    }
    return "";
}

std::string without_comments(std::string_view c) {
    std::string code;
    for (size_t open = 0; (open = c.find("/*")) != std::string_view::npos;) {
        const size_t close = c.find("*/", open + 2);
        if (close == std::string_view::npos) break;
        code += c.substr(0, open);
        c.remove_prefix(close + 2);
    }
    return code.append(c);
}

size_t count_matches(const std::string& text, const std::string& pattern) {
    const std::regex expression(pattern);
    return static_cast<size_t>(std::distance(std::sregex_iterator(text.begin(), text.end(), expression), {}));
}

void expect_shape(const Case& example, const std::string& c, const std::string& prefix) {
    const std::string code = without_comments(c);
    for (const std::string& pattern : example.directive(prefix + "-lacks")) {
        EXPECT_EQ(count_matches(code, pattern), 0U) << "c-lacks: " << pattern << '\n' << c;
    }
    for (const std::string& pattern : example.directive(prefix + "-once")) {
        EXPECT_EQ(count_matches(code, pattern), 1U) << "c-once: " << pattern << '\n' << c;
    }
}

void expect_result(const Case& example, const Outcome& outcome) {
    expect_same_text("output", example.expected_output(), outcome.out);
    EXPECT_EQ(outcome.status, example.expected_status()) << outcome.err;
    for (const std::string& text : example.directive("err")) EXPECT_THAT(outcome.out + outcome.err, HasSubstr(text));
}

// A case's C in a folder, ready for C compilers.
class Workbench {
public:
    Workbench(const Case& example, Request request) : example_(example) {
        const std::vector<std::string> companions = example.directive("link");
        if (!companions.empty()) request.header_name = "case.h";
        const Options options = request.options;
        const Compilation compilation = compile(std::move(request));
        EXPECT_TRUE(compilation.succeeded) << messages_of(compilation);
        c_ = compilation.output;
        is_program_ = compilation.has_main || options.tests || !companions.empty();
        sandbox_.write("case.c", c_);
        if (!companions.empty()) sandbox_.write("case.h", compilation.header);
        if (options.runtime == RuntimeMode::Include) sandbox_.write("wye.h", codegen::runtime_header());
        for (const std::string& file : companions) companions_ += " -I. " + shell_word(example.beside(file));
    }

    const std::string& c() const { return c_; }

    void expect_silence(const std::string& compiler) const { build(compiler + " -c case.c"); }

    // A library has no result, so it is only compiled.
    void expect_result_with(const std::string& compiler) const {
        if (!is_program_) return expect_silence(compiler);
        if (!build(fmt::format("{} case.c{} -o program", compiler, companions_))) return;
        SCOPED_TRACE(compiler);
        expect_result(example_, sandbox_.run(std::string(run_program)));
    }

private:
    // After one failure the others would say the same again.
    bool build(const std::string& command) const {
        if (testing::Test::HasFailure()) return false;
        const Outcome outcome = sandbox_.run(command + " 2>&1 | head -n 40; exit ${PIPESTATUS[0]}");
        const bool is_silent = outcome == Outcome{};
        EXPECT_TRUE(is_silent) << command << '\n' << outcome;
        return is_silent;
    }

    const Case& example_;
    Sandbox sandbox_;
    std::string c_;
    std::string companions_;
    bool is_program_ = false;
};

Request request_in(const Case& example, Dialect dialect) {
    Request request = example.request(Goal::Emit);
    request.options.dialect = dialect;
    return request;
}

// What the desugared text is compiled with: the rule set and the -D values are spelled out in it.
Request request_for_desugared(const Case& example, Goal goal, const std::string& desugared) {
    Request request = example.request(goal);
    request.bytes = desugared;
    if (request.files) {
        request.files->read = [read = request.files->read, desugared](const std::string& path) {
            return path == "src/main.wye" ? FileContents{FileContents::Status::Read, desugared, ""} : read(path);
        };
    }
    request.options.rules = RuleSet::Wye;
    request.options.defines.clear();
    request.options.deny_warnings = false;
    return request;
}

std::string c_without_places(Request request) {
    request.options.panic = PanicMode::Message;
    request.options.line_directives = false;
    return output_of(std::move(request));
}

// Each writes the case's files, and gives the command that builds them into `program`, unless they are a library.
std::string set_up_cargo(const Sandbox& sandbox, const Case& example) {
    for (const auto& [path, text] : example.files()) sandbox.write(path, text);
    return "RUSTFLAGS=-Awarnings cargo build --quiet --offline --message-format=short && "
           "find target/debug -maxdepth 1 -type f -perm -u+x -exec cp {} program ';'";
}

std::string set_up_rustc(const Sandbox& sandbox, const Case& example) {
    // rustc looks for modules in files that end in .rs, unless a #[path] names them.
    for (const std::string& file : files_below(example.beside("."), "")) {
        const std::string text = read_input(example.beside(file));
        if (file.ends_with(".wye")) sandbox.write(file.substr(0, file.rfind('.')) + ".rs", text);
        sandbox.write(file, text);
    }
    sandbox.write("case.rs", example.text);
    const Edition edition = example.request(Goal::Check).package.edition.value_or(Edition::Rust2024);
    return fmt::format("rustc --edition {} --error-format=short -A warnings case.rs {}",
                       edition_years[static_cast<size_t>(edition)],
                       example.text.find("fn main") == std::string::npos ? "--crate-type=lib" : "-o program");
}

} // namespace

void expect_same_text(std::string_view what, std::string_view expected, std::string_view actual) {
    if (expected != actual) ADD_FAILURE() << what << " differs:\n" << unified_diff(what, expected, actual);
}

void expect_diagnostics(const Case& example) {
    const Compilation compilation = compile(example.request(Goal::Check));
    const bool warnings_are_exact = !example.directive("warnings").empty();
    const std::set<std::string> marks = example.marks();
    std::set<std::string> drawn;
    for (const Diagnostic& diagnostic : compilation.diagnostics) {
        // A diagnostic with no place, such as one about a flag, is marked on the first line.
        const uint32_t offset = diagnostic.primary.span.begin;
        const uint32_t line = offset == 0 ? 1 : compilation.sources.locate(offset).line;
        const std::string mark = fmt::format("{} {}", line, code_name(diagnostic.code));
        if (diagnostic.severity == Severity::Error || warnings_are_exact || marks.contains(mark)) drawn.insert(mark);
    }
    EXPECT_THAT(drawn, testing::ContainerEq(marks)) << messages_of(compilation);
    EXPECT_EQ(compilation.succeeded, !example.is_rejected());
    for (const std::string kind : {"help", "note"}) {
        for (const std::string& text : example.directive(kind)) {
            EXPECT_THAT(lines_of(messages_of(compilation)),
                        testing::Contains(testing::AllOf(HasSubstr("= " + kind + ":"), HasSubstr(text))));
        }
    }
}

void expect_right_c(const Case& example, Dialect dialect) {
    const Workbench bench(example, request_in(example, dialect));
    expect_shape(example, bench.c(), "c");
    if (dialect == Dialect::C89) expect_shape(example, bench.c(), "c89");
    if (!example.runs_on_host()) return;
    // What passes as pedantic C99 has nothing more to show as GNU C.
    if (dialect == Dialect::Gnu &&
        without_comments(bench.c()) == without_comments(output_of(request_in(example, Dialect::C99))))
        return;

    const std::string flags = fmt::format("{} {}", standard_flags(dialect), strict_warnings);
    bench.expect_result_with(fmt::format("gcc -O0 {} {}", flags, sanitizers));
    bench.expect_result_with("clang -O2 " + flags);
    bench.expect_result_with("tcc -Wall -Werror");
    bench.expect_result_with("gcc -O2 " + flags);
    bench.expect_silence("clang -O0 -fsyntax-only " + flags);
    if (dialect != Dialect::C89) return;
    for (const char* compiler : {"g++", "clang++"}) {
        bench.expect_silence(fmt::format("{} -x c++ -fsyntax-only -pedantic {}", compiler, strict_warnings));
    }
}

void expect_round_trip(const Case& example) {
    const std::string desugared = output_of(example.request(Goal::Desugar));
    if (testing::Test::HasFailure()) return;
    expect_same_text("desugared twice", desugared, output_of(request_for_desugared(example, Goal::Desugar, desugared)));
    if (testing::Test::HasFailure()) return;

    const Request request = request_for_desugared(example, Goal::Emit, desugared);
    // A panic's place moves with the layout, so only its status is compared here; the C below covers its message.
    Case moved = example;
    for (size_t at = 0; (at = moved.text.find("// err:", at)) != std::string::npos;) moved.text.replace(at, 2, "  ");
    if (example.runs_on_host()) Workbench(moved, request).expect_result_with("tcc");
    // The printed text and the C each number the names that only hygiene kept apart, in their own order.
    const std::regex number(R"((_\d+)+\b)");
    const auto c_of = [&](const Request& asked) {
        const std::string text = c_without_places(asked);
        return example.text.find("macro_rules!") == std::string::npos ? text : std::regex_replace(text, number, "");
    };
    expect_same_text("C", c_of(example.request(Goal::Emit)), c_of(request));
}

void expect_rustc_agrees(const Case& example) {
    const Sandbox sandbox;
    const std::string setup = "PATH=$PATH:$HOME/.cargo/bin; ";
    if (sandbox.run(setup + "rustc --edition 2024 --version").status != 0)
        GTEST_SKIP() << "no rustc that knows edition 2024";
    const Outcome built = sandbox.run(setup + (example.is_package() ? set_up_cargo : set_up_rustc)(sandbox, example));
    ASSERT_EQ(built.status != 0, example.is_rejected()) << built;
    if (example.is_rejected()) {
        // rustc stops after the first of its stages that fails, so it may report fewer lines.
        const std::regex error(R"(\.rs:(\d+):\d+: error)");
        for (std::sregex_iterator at(built.err.begin(), built.err.end(), error), end; at != end; ++at)
            EXPECT_THAT(example.marks(), testing::Contains(testing::StartsWith((*at)[1].str() + " "))) << built;
    } else if (exists(sandbox.path("program"))) {
        expect_result(example, sandbox.run(std::string(run_program)));
    }
}

} // namespace wye::test
