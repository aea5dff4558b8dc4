#include <gmock/gmock.h>

#include "lexer/literals.h"
#include "lexer/tokenize.h"
#include "support/encoding.h"

namespace wye {
namespace {

using enum TokenKind;
using testing::ElementsAre;
using testing::HasSubstr;
using namespace std::string_literals;

class Lexer : public testing::Test {
protected:
    FileId add(std::string text) {
        SourceFile file;
        file.text = decode_source(std::move(text));
        return session_.sources.add(std::move(file));
    }

    std::vector<Token> tokens(std::string text) {
        std::vector<Token> all = tokenize(session_, add(std::move(text))).value().tokens;
        all.pop_back();
        return all;
    }

    std::vector<TokenKind> kinds(std::string text) {
        std::vector<TokenKind> result;
        for (const Token& token : tokens(std::move(text))) result.push_back(token.kind);
        return result;
    }

    // "CODE line:column message" for each report so far.
    std::string reports() {
        std::string all;
        for (const Diagnostic& report : session_.diagnostics.finish(session_.sources, false)) {
            const Location place = session_.sources.locate(report.primary.span.begin);
            all += fmt::format("{} {}:{} {}\n", code_name(report.code), place.line, place.column, report.message);
        }
        return all;
    }

    std::string reports_of(std::string text) {
        tokenize(session_, add(std::move(text)));
        return reports();
    }

    template <class Reader>
    auto read(Reader reader, std::string text) {
        const Span span = tokens(std::move(text)).at(0).span;
        return reader(session_, session_.sources.text(span), span);
    }

    std::string_view bytes_of(std::string text) {
        return session_.names[read(read_string, std::move(text)).value().bytes];
    }

    Session session_;
};

TEST_F(Lexer, TellsFloatsFromRangesMethodsAndTupleIndices) {
    EXPECT_THAT(kinds("1. 1.5e-3 1e5"), ElementsAre(Float, Float, Float));
    EXPECT_THAT(kinds("1..2"), ElementsAre(Integer, DotDot, Integer));
    EXPECT_THAT(kinds("1.max"), ElementsAre(Integer, Dot, Name));
    EXPECT_THAT(kinds("t.0.1"), ElementsAre(Name, Dot, Integer, Dot, Integer));
    EXPECT_THAT(kinds("0x1e+5"), ElementsAre(Integer, Plus, Integer));
}

TEST_F(Lexer, TellsLabelsFromCharacters) {
    EXPECT_THAT(kinds(R"('a 'a' '\'' b'\\' 'é' 'é)"), ElementsAre(Lifetime, Char, Char, Char, Char, Lifetime));
    EXPECT_THAT(kinds("<'a,'b>"), ElementsAre(Less, Lifetime, Comma, Lifetime, Greater));
}

TEST_F(Lexer, KeepsEachGreaterThanApart) {
    EXPECT_THAT(kinds(">>="), ElementsAre(GreaterBeforeGreaterEqual, GreaterBeforeEqual, Equal));
    EXPECT_THAT(kinds(">> >"), ElementsAre(GreaterBeforeGreater, Greater, Greater));
}

TEST_F(Lexer, DecidesKindsByTheirNeighbours) {
    EXPECT_THAT(kinds("{a:} {a}"), ElementsAre(FieldBrace, Name, Colon, CloseBrace, OpenBrace, Name, CloseBrace));
    EXPECT_THAT(kinds(".On .on .Éteint"), ElementsAre(VariantDot, Name, Dot, Name, VariantDot, Name));
    EXPECT_THAT(kinds("elseif then .then ::elseif"), ElementsAre(Else, If, Then, Dot, Name, PathSeparator, Name));
    EXPECT_THAT(kinds("macro_rules! m macro_rules safe fn safe"),
                ElementsAre(MacroRules, Bang, Name, Name, Safe, Fn, Name));
    EXPECT_THAT(kinds("&raw mut &raw"), ElementsAre(Ampersand, Raw, Mut, Ampersand, Name));
}

TEST_F(Lexer, ReadsNamesInAnyScript) {
    EXPECT_THAT(kinds("ifé длина 温度 r#if _ _é"), ElementsAre(Name, Name, Name, Name, Underscore, Name));
    const std::vector<Token> spellings = tokens("caf\u00E9 cafe\u0301 r#caf\u00E9");
    EXPECT_EQ(spellings[0].name(), spellings[1].name());
    EXPECT_EQ(spellings[0].name(), spellings[2].name());
}

TEST_F(Lexer, SkipsCommentsThatNestOrHoldAnyBytes) {
    EXPECT_THAT(kinds("a /* /* \" */ */ b /**/ // caf\xE9 \0 c\nd"s), ElementsAre(Name, Name, Name));
    EXPECT_THAT(kinds("#!/usr/bin/env wye\nfn"), ElementsAre(Fn));
    EXPECT_EQ(reports(), "");
}

TEST_F(Lexer, ReadsNumbers) {
    EXPECT_EQ(read(read_number, "0xFFFF_ffff_FFFF_ffffu64")->value, UINT64_MAX);
    EXPECT_EQ(read(read_number, "0o17")->value, 15U);
    EXPECT_EQ(read(read_number, "0b1_01")->value, 5U);
    EXPECT_EQ(read(read_number, "0x1f32")->value, 0x1F32U);
    EXPECT_EQ(session_.names[read(read_number, "1_0.5e-1_f32")->float_digits], "10.5e-1");
    EXPECT_EQ(session_.names[read(read_number, "7f64")->float_digits], "7");
}

TEST_F(Lexer, ReadsStrings) {
    EXPECT_EQ(bytes_of(R"("\x41\u{20_AC}\0\"\t")"), "A\u20AC\0\"\t"s);
    EXPECT_EQ(bytes_of("\"one\\\n    two\r\nthree\""), "onetwo\nthree");
    EXPECT_EQ(bytes_of(R"(r##"a"#\n"##)"), R"(a"#\n)");
    EXPECT_EQ(bytes_of(R"(b"\xFF")"), "\xFF");
    EXPECT_EQ(read(read_char, "'\u20AC'")->value, 0x20ACU);
}

TEST_F(Lexer, RefusesMalformedLiterals) {
    for (const char* text : {"0x", "0b12", "1u7", "1.5u8", "1e", "0b1f32"}) {
        EXPECT_FALSE(read(read_number, text));
        EXPECT_THAT(reports(), HasSubstr("E0003")) << text;
    }
    for (const char* text : {R"("\x80")", R"("\u{D800}")", R"("\u{}")", R"("\x4")", "b\"\u00E9\"", R"(c"\0")"}) {
        EXPECT_FALSE(read(read_string, text));
        EXPECT_THAT(reports(), HasSubstr("E0003")) << text;
    }
    for (const char* text : {"''", "'ab'", R"('\q')"}) {
        EXPECT_FALSE(read(read_char, text));
        EXPECT_THAT(reports(), HasSubstr("E0003")) << text;
    }
    EXPECT_FALSE(read(read_number, "340282366920938463463374607431768211456"));
    EXPECT_THAT(reports(), HasSubstr("E0308"));
}

TEST_F(Lexer, NamesAStrayCharacterOnce) {
    EXPECT_EQ(reports_of("f(\u201Cit's\u201D)"), "E0001 1:3 unexpected left curly double quote (U+201C)\n");
    EXPECT_EQ(reports_of("é\u00A0\u00A0b"), "E0001 1:2 unexpected no-break space (U+00A0)\n");
    EXPECT_EQ(reports_of("caf\xE9"), "E0001 1:4 unexpected byte 0xE9 (`é` in Latin-1)\n");
    EXPECT_EQ(reports_of("a\uFF1B"), "E0001 1:2 unexpected full-width `\uFF1B` (U+FF1B)\n");
    EXPECT_EQ(reports_of("f\0n\0"s), "E0001 1:2 unexpected control character U+0000\n");
}

TEST_F(Lexer, PointsAtTheStartOfWhatNeverEnds) {
    EXPECT_EQ(reports_of("(\n \"a\\"), "E0002 2:2 this string never ends\n");
    EXPECT_EQ(reports_of("f(\"a);\ng(\"b\");\n"), "E0002 1:3 this string never ends\n");
    EXPECT_EQ(reports_of("r#\"a\""), "E0002 1:1 this raw string never ends\n");
    EXPECT_EQ(reports_of("a /* /* */"), "E0002 1:3 this comment never ends\n");
}

TEST_F(Lexer, FindsTheBracketWithNoPartner) {
    EXPECT_EQ(reports_of("a {\n  b {\n    c;\n  d;\n}\ne {\n}"), "E0011 2:5 this `{` is never closed\n");
    EXPECT_EQ(reports_of("a {\n  b {\n    c;\n  }\n\ne {\n}"), "E0011 1:3 this `{` is never closed\n");
    EXPECT_EQ(reports_of("a {\n  b\n    c;\n  }\n}"), "E0011 4:3 this `}` closes nothing\n");
    EXPECT_EQ(reports_of("a {\n  b {\n  }}\n  c\n}"), "E0011 3:4 this `}` closes nothing\n");
    EXPECT_EQ(reports_of("{ f(g(1); h(2); }"), "E0011 1:4 this `(` is never closed\n");
    EXPECT_EQ(reports_of("{ f(1]; }"), "E0011 1:6 `]` cannot close `(`\n");
}

TEST_F(Lexer, CountsColumnsInCharactersOnALongLine) {
    std::string text = "\n/*\xA0\xA0*/";
    for (int count = 0; count < 3000; ++count) text += "温 ";
    EXPECT_EQ(reports_of(text + "`"), "E0001 2:6007 unexpected character ```\n");
}

TEST_F(Lexer, StopsAtItsBudget) {
    EXPECT_FALSE(tokenize(session_, add("a b c d"), 3));
    EXPECT_THAT(reports(), HasSubstr("E0800 1:7"));
}

} // namespace
} // namespace wye
