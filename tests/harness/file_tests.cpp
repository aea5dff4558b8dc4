#include "tests/harness/file_tests.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>

#include "driver/diff.h"
#include "driver/explain.h"
#include "driver/input_files.h"
#include "tests/harness/expectations.h"
#include "tests/harness/markdown.h"
#include "tests/harness/paths.h"

namespace wye::test {
namespace {

class FunctionTest : public testing::Test {
public:
    explicit FunctionTest(std::function<void()> body) : body_(std::move(body)) {}

private:
    void TestBody() override { body_(); }

    std::function<void()> body_;
};

void add_test(const char* suite, std::string name, const std::function<void()>& body) {
    std::replace(name.begin(), name.end(), '-', '_'); // in a filter, a dash starts the patterns to leave out
    testing::RegisterTest(suite, name.c_str(), nullptr, nullptr, __FILE__, __LINE__,
                          [body]() -> FunctionTest* { return new FunctionTest(body); });
}

bool is_plain_rust(const Case& example) {
    if (example.is_rust() || example.is_package()) return example.directive("not-rust").empty();
    const bool is_idiom = example.name.find("/idioms/") != std::string::npos;
    return (is_idiom || example.name.starts_with("cases/library/")) && !example.is_rejected();
}

void add_case(const Case& example) {
    add_test("check", example.name, [example] { expect_diagnostics(example); });
    if (example.is_rejected()) return;
    add_test("c89", example.name, [example] { expect_right_c(example, Dialect::C89); });
    add_test("c99", example.name, [example] { expect_right_c(example, Dialect::C99); });
    add_test("gnu", example.name, [example] { expect_right_c(example, Dialect::Gnu); });
    if (example.is_rust() || (example.is_package() && example.directive("desugar").empty())) return;
    add_test("desugar", example.name, [example] { expect_round_trip(example); });
}

// Every run of white space becomes one space, so that an excerpt may be indented differently.
std::string squeezed(std::string_view text) {
    std::string result;
    for (const char character : text) {
        const bool is_space = character == ' ' || character == '\n';
        if (!is_space || (!result.empty() && result.back() != ' ')) result += is_space ? ' ' : character;
    }
    return result;
}

void expect_excerpt(const Case& example, const CodeBlock& excerpt) {
    Request request = example.request(Goal::Emit);
    request.header_name = "example.h";
    if (excerpt.info == "c c99") request.options.dialect = Dialect::C99;
    if (excerpt.info == "c gnu") request.options.dialect = Dialect::Gnu;
    const Compilation compilation = compile(std::move(request));
    const std::string c = compilation.output + compilation.header;
    EXPECT_TRUE(squeezed(c).find(squeezed(excerpt.text)) != std::string::npos)
        << "the excerpt at line " << excerpt.line << " is not in the C:\n"
        << excerpt.text << "--- the C\n"
        << c;
}

void add_doc_examples(const std::string& page) {
    const std::vector<CodeBlock> blocks = code_blocks(read_input(source_path(page)));
    for (auto block = blocks.begin(); block != blocks.end(); ++block) {
        if (block->info != "wye") continue;
        const auto excerpts_end = std::find_if_not(block + 1, blocks.end(), [](const CodeBlock& next) {
            return next.follows_block && (next.info == "c" || next.info.starts_with("c "));
        });
        add_test("docs", fmt::format("{}/{}", page, block->line),
                 [example = inline_case(block->text), excerpts = std::vector(block + 1, excerpts_end)] {
                     expect_diagnostics(example);
                     if (example.is_rejected()) return;
                     expect_right_c(example, Dialect::C89);
                     for (const CodeBlock& excerpt : excerpts) expect_excerpt(example, excerpt);
                 });
    }
}

// A `toml` block is the manifest of a package with an empty library and an empty program.
// Two versions of a crate `units` are at hand.
Case case_in(const CodeBlock& block) {
    if (block.info == "rust") return {"example", "example.rs", block.text};
    if (block.info != "toml") return inline_case(block.text);
    std::string text = "// file: src/lib.wye\n// file: src/main.wye\nfn main() {}\n";
    for (const char* version : {"1.1.0", "1.2.0"}) {
        text += fmt::format("// file: vendor/units-{0}/src/lib.wye\n// file: vendor/units-{0}/Cargo.toml\n"
                            "package = {{ name = 'units', version = '{0}' }}\n",
                            version);
    }
    return {"example", "example.package", text + "// file: Cargo.toml\n" + block.text};
}

void expect_explained(Code code) {
    std::vector<CodeBlock> blocks = code_blocks(explanation_of(code));
    ASSERT_EQ(blocks.size(), 2U) << "an explanation holds a wrong example and a right one";
    // Some wrong programs are too large to print, or turn on bytes that cannot be seen. A case covers those.
    if (blocks[0].info != "text") {
        const Compilation wrong = compile(case_in(blocks[0]).request(Goal::Check));
        EXPECT_THAT(wrong.diagnostics, testing::Contains(testing::Field(&Diagnostic::code, code)))
            << messages_of(wrong);
    }
    EXPECT_EQ(messages_of(compile(case_in(blocks[1]).request(Goal::Emit))), "");
}

void expect_golden(const std::string& path, const std::string& actual, bool bless) {
    if (testing::Test::HasFailure()) return;
    if (bless) return write_file(path, actual);
    const std::string diff = unified_diff(path, exists(path) ? read_input(path) : "", actual);
    EXPECT_TRUE(diff.empty()) << diff << "If the change is right, run `make bless`.";
}

std::string golden_messages(const Case& example) {
    Request request = example.request(Goal::Check);
    request.path = example.path.substr(example.path.rfind('/') + 1);
    std::string messages = messages_of(compile(std::move(request)));
    EXPECT_NE(messages, "") << "it draws no diagnostic";
    return messages;
}

void add_golden(const Case& example, const char* extension, const std::function<std::string()>& produce, bool bless) {
    add_test("golden", example.name,
             [=, path = example.with_extension(extension)] { expect_golden(path, produce(), bless); });
}

void add_goldens(bool bless) {
    const auto add_output = [bless](const Case& example, Goal goal, const char* extension) {
        add_golden(
            example, extension, [=] { return output_of(example.request(goal)); }, bless);
    };
    for (const Case& example : cases_in("tests/golden/c", 0)) add_output(example, Goal::Emit, ".c");
    for (const Case& example : cases_in("tests/golden/desugar", 0)) add_output(example, Goal::Desugar, ".desugared");
    for (const Case& example : cases_in("samples", 1)) {
        if (exists(example.with_extension(".c"))) add_output(example, Goal::Emit, ".c");
    }
    for (const Case& example : cases_below("tests/golden/diagnostics")) {
        add_golden(
            example, ".stderr", [example] { return golden_messages(example); }, bless);
    }
}

} // namespace

void register_file_tests(bool bless) {
    for (const Case& example : cases_below("tests/cases")) {
        if (!example.has_its_crates()) {
            add_test("check", example.name, [] { GTEST_SKIP() << "its crates are not installed"; });
            continue;
        }
        if (is_plain_rust(example)) add_test("rustc", example.name, [example] { expect_rustc_agrees(example); });
        add_case(example);
    }
    for (Case& example : cases_in("tests/programs", 0)) {
        add_test("rustc", example.name, [example] { expect_rustc_agrees(example); });
        example.text += "\n// warnings: exact\n";
        add_case(example);
    }
    for (const Case& example : cases_in("samples", 1)) {
        if (exists(example.with_extension(".out"))) add_case(example);
    }
    add_goldens(bless);
    if (exists(source_path("README.md"))) add_doc_examples("README.md");
    for (const std::string& page : files_below(source_path("docs"), ".md")) add_doc_examples("docs/" + page);
    for (const Code code : all_codes())
        add_test("explain", std::string(code_name(code)), [code] { expect_explained(code); });
}

} // namespace wye::test
