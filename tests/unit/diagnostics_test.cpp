#include <gmock/gmock.h>

#include "support/render.h"

namespace wye {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Rendering : public testing::Test {
protected:
    void load(std::string text, std::string path = "a.wye") {
        SourceFile file;
        file.path = std::move(path);
        file.text = std::move(text);
        file_ = sources.add(std::move(file));
    }
    // The first place in the last file loaded that holds this text.
    Span span(std::string_view text) const {
        const uint32_t begin = sources[file_].base + static_cast<uint32_t>(sources[file_].text.find(text));
        return {begin, begin + static_cast<uint32_t>(text.size())};
    }
    Diagnostic& error(Span place) { return diagnostics_.add(Code::E0203, place, "message"); }
    std::string human(const Diagnostic& diagnostic) const { return '\n' + render_human(diagnostic, sources, false); }

    Sources sources;

private:
    Diagnostics diagnostics_;
    FileId file_;
};

TEST_F(Rendering, LabelsOnOneLineHangFromRightToLeft) {
    load("if ready then 1 else \"two\"\n");
    EXPECT_EQ(human(error(span("\"two\""))
                        .label("third")
                        .also(span("1"), "second")
                        .also(span("ready"), "first")
                        .note("a\nb")
                        .help("c")),
              R"(
error[E0203]: message
 --> a.wye:1:22
  |
1 | if ready then 1 else "two"
  |    -----      -      ^^^^^ third
  |    |          |
  |    |          second
  |    first
  |
  = note: a
          b
  = help: c
)");
}

TEST_F(Rendering, ALongSpanHasARailAndSkipsItsMiddle) {
    load("let x = if a {\n    1;\n    2;\n    3;\n    4;\n    5;\n    6;\n    7;\n    8\n};\n");
    EXPECT_EQ(human(error(span("if").to(span("}"))).label("whole").also(span("8"), "part")), R"(
error[E0203]: message
  --> a.wye:1:9
   |
 1 |   let x = if a {
   |  _________^
 2 | |     1;
...  |
 9 | |     8
   | |     - part
10 | | };
   | |_^ whole
)");
}

TEST_F(Rendering, ASpanThatOpensItsLineStartsWithASlash) {
    load("  if a {\n  }\n");
    EXPECT_THAT(human(error(span("if").to(span("}\n")))), HasSubstr("1 | /   if a {\n2 | |   }\n  | |___^\n"));
}

TEST_F(Rendering, MarksLineUpUnderTabsAndWideCharacters) {
    load("\t\"\xE6\xB8\xA9\xC3\xA9\" + x\n");
    EXPECT_EQ(human(error(span("x"))), "\nerror[E0203]: message\n --> a.wye:1:9\n  |\n"
                                       "1 |     \"\xE6\xB8\xA9\xC3\xA9\" + x\n  |             ^\n");
}

TEST_F(Rendering, SourceTextCannotSteerTheTerminal) {
    load("x /* \x1b[2J \xFF \xE2\x80\xAE */\n");
    EXPECT_THAT(human(error(span("x"))), HasSubstr("x /* \xEF\xBF\xBD[2J \xEF\xBF\xBD \xEF\xBF\xBD */"));
}

TEST_F(Rendering, AVeryLongLineIsCutAroundTheMark) {
    load(std::string(100000, 'a') + "X" + std::string(100000, 'b'));
    EXPECT_THAT(human(error(span("X"))), HasSubstr("1 | ..." + std::string(40, 'a') + "X" + std::string(80, 'b') +
                                                   "...\n  | " + std::string(43, ' ') + "^\n"));
}

TEST_F(Rendering, TheEndOfTheFileCanBeMarked) {
    load("fn f(");
    const uint32_t end = span("(").end;
    EXPECT_THAT(human(error({end, end}).label("here")), HasSubstr("1 | fn f(\n  |      ^ here\n"));
}

TEST_F(Rendering, AnotherFileGetsItsOwnSnippet) {
    load("fn f() {}\n", "b.wye");
    const Span definition = span("f()");
    load("g(1)\n");
    EXPECT_THAT(human(error(span("1")).also(definition, "there")),
                HasSubstr("  |   ^\n  |\n ::: b.wye:1:4\n  |\n1 | fn f() {}\n  |    --- there\n"));
}

TEST_F(Rendering, ShortAndJsonAreOneLine) {
    load("a\n  bc\n", "x\"\xFF.wye");
    const Diagnostic diagnostic = error(span("bc")).help("two\nlines");
    EXPECT_EQ(render_short(diagnostic, sources), "x\"\xEF\xBF\xBD.wye:2:3: error[E0203]: message\n");
    const std::string json = render_json(diagnostic, sources);
    EXPECT_THAT(json, HasSubstr(R"("line":2,"column":3,"end_line":2,"end_column":5)"));
    EXPECT_THAT(json, HasSubstr(R"("help":["two\nlines"])"));
    EXPECT_EQ(json.find('\n'), json.size() - 1);
    EXPECT_EQ(render_short(error({}), sources), "wye: error[E0203]: message\n");
}

std::vector<std::string> finished(Diagnostics& diagnostics, bool deny_warnings) {
    std::vector<std::string> results;
    for (const Diagnostic& diagnostic : diagnostics.finish(Sources{}, deny_warnings)) {
        results.push_back(fmt::format("{} {}", severity_name(diagnostic.severity), diagnostic.message));
    }
    return results;
}

TEST(Diagnostics, AreSortedAndNotRepeated) {
    Diagnostics diagnostics;
    diagnostics.add(Code::E0300, {9, 10}, "late");
    diagnostics.add(Code::E0300, {2, 3}, "early");
    diagnostics.add(Code::E0300, {9, 12}, "repeat");
    diagnostics.add(Code::E0603, {}, "one flag");
    diagnostics.add(Code::E0603, {}, "another");
    EXPECT_THAT(finished(diagnostics, false),
                ElementsAre("error one flag", "error another", "error early", "error late"));
}

TEST(Diagnostics, TheInnermostLintLevelDecides) {
    Diagnostics diagnostics;
    diagnostics.set_level({20, 30}, Code::DeadCode, LintLevel::Deny);
    for (const uint32_t offset : {5U, 15U, 25U, 35U, 45U})
        diagnostics.add(Code::DeadCode, {offset, offset + 1}, std::to_string(offset));
    diagnostics.add(Code::UnusedVariable, {16, 17}, "other");
    diagnostics.set_level({10, 40}, Code::DeadCode, LintLevel::Allow);
    Diagnostics denying = diagnostics;
    EXPECT_THAT(finished(diagnostics, false), ElementsAre("warning 5", "warning other", "error 25", "warning 45"));
    EXPECT_THAT(finished(denying, true), ElementsAre("error 5", "error other", "error 25", "error 45"));
}

TEST(Diagnostics, AFloodIsCappedAndHidesNoDeniedWarning) {
    Diagnostics diagnostics;
    for (uint32_t offset = 1; offset <= 2000; ++offset) diagnostics.add(Code::DeadCode, {offset, offset}, "flood");
    diagnostics.set_level({2000, 2001}, Code::DeadCode, LintLevel::Deny);
    const std::vector<std::string> shown = finished(diagnostics, false);
    EXPECT_EQ(shown.size(), 501U);
    EXPECT_EQ(shown.back(), "error flood");
    EXPECT_EQ(diagnostics.omitted_count(), 1499U);
}

} // namespace
} // namespace wye
