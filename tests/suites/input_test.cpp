// The `wye` program on source files as editors save them, and on hostile text.
#include <gmock/gmock.h>

#include "support/encoding.h"
#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::StartsWith;

std::string replaced(std::string_view text, char old_byte, std::string_view replacement) {
    std::string result;
    for (const char byte : text) result += byte == old_byte ? replacement : std::string_view(&byte, 1);
    return result;
}

std::string utf16(std::string_view text, bool is_big_endian) {
    std::string bytes;
    const auto add = [&](uint32_t unit) {
        const char halves[] = {static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)};
        bytes += {halves[is_big_endian ? 1 : 0], halves[is_big_endian ? 0 : 1]};
    };
    add(0xFEFF);
    while (!text.empty()) {
        const Character next = first_character(text);
        text.remove_prefix(next.length);
        if (next.value > 0xFFFF) add(0xD800 + ((next.value - 0x10000) >> 10U));
        add(next.value > 0xFFFF ? 0xDC00 + (next.value & 0x3FFU) : next.value);
    }
    return bytes;
}

std::vector<std::string> as_editors_save(const std::string& text) {
    const std::string windows = replaced(text, '\n', "\r\n");
    return {text,
            "\xEF\xBB\xBF" + text,
            windows,
            replaced(text, '\n', "\r"),
            utf16(windows, false),
            utf16(text, true),
            replaced(text, ' ', "\t"),
            text.substr(0, text.size() - 1),
            text + "// caf\xE9 \x93quoted\x94\n/* \xFF\xFE */"};
}

TEST(Encodings, GiveTheSameProgram) {
    const Sandbox sandbox;
    std::string first;
    for (const std::string& bytes :
         as_editors_save("fn main() {\n let größe = \"😀\né\";\n print!(\"{größe}\");\n}\n")) {
        sandbox.write("main.wye", bytes);
        const std::string c = sandbox.output_of("wye emit main.wye");
        if (first.empty()) first = c;
        EXPECT_EQ(c, first);
    }
    EXPECT_EQ(sandbox.output_of("wye run main.wye"), "😀\né");
}

TEST(Encodings, GiveTheSamePlaces) {
    const Sandbox sandbox;
    for (const std::string& bytes : as_editors_save("fn main() {\n\n let _é = ('😀', absent);\n}\n")) {
        sandbox.write("main.wye", bytes);
        EXPECT_THAT(sandbox.run("wye check --message-format=short main.wye").err,
                    StartsWith("main.wye:3:17: error[E0100]"));
    }
}

TEST(HostileText, InFileNamesStaysText) {
    const Sandbox sandbox;
    for (const std::string name : {"a b", "it's", "q\"q", "$(touch x)", "%s%n", "a*/b", "-dash", "what?\?/x", "back\\",
                                   "line\nbreak", "café", "caf\xE9"}) {
        const std::string file = name + ".wye";
        sandbox.write(file, "fn main() { panic!(\"stop\"); }\n");
        const Outcome outcome = sandbox.run("CFLAGS='-std=c89 -Wall -pedantic -Werror' wye run --line-directives " +
                                            shell_word("./" + file));
        EXPECT_EQ(outcome.status, 101) << name << outcome;
        EXPECT_THAT(outcome.err, testing::HasSubstr(file.substr(file.rfind('/') + 1) + ":1")) << name;
    }
    EXPECT_THAT(sandbox.files(), testing::Not(testing::Contains("x")));
}

} // namespace
} // namespace wye::test
