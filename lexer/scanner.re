// The automaton of the scanner. What no regular expression can say is in scanner.cpp.
#include "lexer/scanner.h"

namespace wye {

TokenKind Scanner::match() {
    for (;;) {
        start_ = cursor_;
        const unsigned char* marker = nullptr;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = cursor_;
        re2c:define:YYMARKER = marker;

        name_start = [a-zA-Z_\x80-\xFF];
        name = [a-zA-Z_] [a-zA-Z0-9_]*;
        path_keyword = "Self" | "super" | "crate";
        reserved = "abstract" | "become" | "do" | "final" | "override" | "priv" | "typeof" | "unsized" | "virtual";
        digits = [0-9] [0-9_]*;
        exponent = [eE] [+-]? "_"* digits;
        float = digits ("." digits exponent? | exponent) name?;
        character = [^'\\\n\x00] [\x80-\xBF]* | "\\" [^\n\x00] [a-zA-Z0-9_{}]*;
        compound_operator = [-+*/%^&|] | "<<";

        [ \t\v\f]+          { continue; }
        "\n" [ \t]*         { starts_line_ = true; continue; }
        "//"                { line_comment(); continue; }
        "/*"                { block_comment(); continue; }

        float               { return number(TokenKind::Float); }
        digits "." / [^.a-zA-Z_\x80-\xFF] { return number(TokenKind::Float); }
        [0-9] [a-zA-Z0-9_]* { return number(TokenKind::Integer); }
        "b"? "'" (character | [a-zA-Z0-9_\x80-\xFF]*) "'" { return with_suffix(TokenKind::Char); }
        "'" name            { return name(TokenKind::Lifetime); }
        "'r#" / name_start  { return raw_lifetime(); }
        "'"                 { return lone_quote(); }
        [bc]? ["]           { return is_prefix_a_name() ? prefix_as_name() : quoted_string(); }
        [bc]? "r" "#"* ["]  { return is_prefix_a_name() ? prefix_as_name() : raw_string(); }

        "as"                { return keyword(TokenKind::As); }
        "break"             { return keyword(TokenKind::Break); }
        "const"             { return keyword(TokenKind::Const); }
        "continue"          { return keyword(TokenKind::Continue); }
        "else"              { return keyword(TokenKind::Else); }
        "enum"              { return keyword(TokenKind::Enum); }
        "extern"            { return keyword(TokenKind::Extern); }
        "false"             { return keyword(TokenKind::False); }
        "fn"                { return keyword(TokenKind::Fn); }
        "for"               { return keyword(TokenKind::For); }
        "if"                { return keyword(TokenKind::If); }
        "impl"              { return keyword(TokenKind::Impl); }
        "in"                { return keyword(TokenKind::In); }
        "let"               { return keyword(TokenKind::Let); }
        "loop"              { return keyword(TokenKind::Loop); }
        "match"             { return keyword(TokenKind::Match); }
        "mod"               { return keyword(TokenKind::Mod); }
        "move"              { return keyword(TokenKind::Move); }
        "mut"               { return keyword(TokenKind::Mut); }
        "pub"               { return keyword(TokenKind::Pub); }
        "ref"               { return keyword(TokenKind::Ref); }
        "return"            { return keyword(TokenKind::Return); }
        "static"            { return keyword(TokenKind::Static); }
        "struct"            { return keyword(TokenKind::Struct); }
        "then"              { return keyword(TokenKind::Then); }
        "trait"             { return keyword(TokenKind::Trait); }
        "true"              { return keyword(TokenKind::True); }
        "type"              { return keyword(TokenKind::Type); }
        "unsafe"            { return keyword(TokenKind::Unsafe); }
        "use"               { return keyword(TokenKind::Use); }
        "where"             { return keyword(TokenKind::Where); }
        "while"             { return keyword(TokenKind::While); }
        "yield"             { return keyword(TokenKind::Yield); }
        "_"                 { return keyword(TokenKind::Underscore); }
        "elseif"            { return keyword(TokenKind::Else); }
        "self"              { return name(TokenKind::SelfValue); }
        path_keyword        { return name(TokenKind::PathKeyword); }
        "async"             { return keyword_in(Edition::Rust2018, Edition::Wye, TokenKind::Async); }
        "await"             { return keyword_in(Edition::Rust2018, Edition::Wye, TokenKind::Await); }
        "dyn"               { return keyword_in(Edition::Rust2018, Edition::Wye, TokenKind::Dyn); }
        "box"               { return keyword_in(Edition::Rust2015, Edition::Rust2024, TokenKind::Box); }
        "macro"             { return keyword_in(Edition::Rust2015, Edition::Rust2024, TokenKind::Macro); }
        reserved            { return keyword_in(Edition::Rust2015, Edition::Rust2024, TokenKind::Reserved); }
        "try"               { return keyword_in(Edition::Rust2018, Edition::Rust2024, TokenKind::Try); }
        "gen"               { return keyword_in(Edition::Rust2024, Edition::Rust2024, TokenKind::Reserved); }
        name                { return name(TokenKind::Name); }
        "r#" / name_start   { return name(TokenKind::Name, 2); }

        "("                 { return TokenKind::OpenParen; }
        "["                 { return TokenKind::OpenBracket; }
        "{"                 { return TokenKind::OpenBrace; }
        ")"                 { return TokenKind::CloseParen; }
        "]"                 { return TokenKind::CloseBracket; }
        "}"                 { return TokenKind::CloseBrace; }
        ","                 { return TokenKind::Comma; }
        ";"                 { return TokenKind::Semicolon; }
        ":"                 { return TokenKind::Colon; }
        "::"                { return TokenKind::PathSeparator; }
        "."                 { return TokenKind::Dot; }
        ".."                { return TokenKind::DotDot; }
        "..="               { return TokenKind::DotDotEqual; }
        "..."               { return TokenKind::Ellipsis; }
        "->"                { return TokenKind::Arrow; }
        "=>"                { return TokenKind::FatArrow; }
        "#"                 { return TokenKind::Hash; }
        "@"                 { return TokenKind::At; }
        "?"                 { return TokenKind::Question; }
        "!"                 { return TokenKind::Bang; }
        "="                 { return TokenKind::Equal; }
        compound_operator "=" { return TokenKind::CompoundAssign; }
        ":="                { return TokenKind::Walrus; }
        "~"                 { return TokenKind::Tilde; }
        "$"                 { return TokenKind::Dollar; }
        "+"                 { return TokenKind::Plus; }
        "-"                 { return TokenKind::Minus; }
        "*"                 { return TokenKind::Star; }
        "/"                 { return TokenKind::Slash; }
        "%"                 { return TokenKind::Percent; }
        "^"                 { return TokenKind::Caret; }
        "&"                 { return TokenKind::Ampersand; }
        "|"                 { return TokenKind::Pipe; }
        "&&"                { return TokenKind::AndAnd; }
        "||"                { return TokenKind::OrOr; }
        "<<"                { return TokenKind::ShiftLeft; }
        "=="                { return TokenKind::EqualEqual; }
        "!="                { return TokenKind::NotEqual; }
        "<"                 { return TokenKind::Less; }
        "<="                { return TokenKind::LessEqual; }
        ">"                 { return TokenKind::Greater; }
        ">" / "="           { return TokenKind::GreaterBeforeEqual; }
        ">" / ">"           { return TokenKind::GreaterBeforeGreater; }
        ">" / ">="          { return TokenKind::GreaterBeforeGreaterEqual; }

        * {
            cursor_ = start_;
            if (cursor_ == end_) return TokenKind::End;
            if (skip_odd_space()) continue;
            return name_goes_on() ? name(TokenKind::Name) : unexpected_character();
        }
        */
    }
}

void Scanner::scan(Token& token) {
    name_ = {};
    previous_ = match();
    token.span = {base_ + static_cast<uint32_t>(start_ - begin_), base_ + static_cast<uint32_t>(cursor_ - begin_)};
    token.value = name_.index;
    token.kind = previous_;
    token.edition = edition_;
    token.starts_line = starts_line_;
    starts_line_ = false;
}

} // namespace wye
