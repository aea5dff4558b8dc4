#include "grammar/errors/declarations.h"

#include <algorithm>

#include "lexer/characters.h"
#include "support/foreign_types.h"

namespace wye {
namespace {

using enum TokenKind;

// The most tokens that a search for the enclosing bracket looks at.
constexpr uint32_t opener_reach = 2000;

std::string_view source(const SyntaxError& error, uint32_t first, uint32_t last) {
    return error.session.sources.text(error.span(first).to(error.span(last)));
}

std::optional<uint32_t> opener_around(const SyntaxError& error, uint32_t index) {
    for (uint32_t steps = 0; index-- > 0 && steps < opener_reach; ++steps) {
        if (is_opener(error.kind(index))) return index;
        if (is_closer(error.kind(index))) index = error.token(index).value;
    }
    return std::nullopt;
}

bool names_type(const SyntaxError& error, uint32_t index) {
    return !wye_type_for(error.text(index)).empty() || is_capital(first_character(error.text(index)));
}

std::string type_in_wye(const SyntaxError& error, uint32_t first, uint32_t last) {
    const std::string_view known = first == last ? wye_type_for(error.text(first)) : "";
    return known.empty() ? excerpt(source(error, first, last)) : std::string(known);
}

// `name: Type = value;`, the same after `mut`, and Aria's `Type:name = value;`.
bool report_missing_let(const SyntaxError& error) {
    const bool is_mut = error.kind(error.start) == Mut;
    uint32_t name = error.start + (is_mut ? 1 : 0);
    const uint32_t colon = name + 1;
    const bool has_type = error.kind(colon) == Colon;
    if (error.list == ListKind::Arms || error.at > colon || error.kind(name) != Name || (!has_type && !is_mut))
        return false;
    const TokenKind next = error.kind(colon + 1);
    if (has_type && (next == Loop || next == While || next == For)) {
        error.report(Code::E0010, error.span(name), "a label starts with `'`")
            .help(fmt::format("write `'{}:`", error.text(name)));
        return true;
    }
    std::optional<uint32_t> end = error.find_after(name, Equal);
    const bool has_value = end.has_value();
    if (!end && (error.kind(colon + 2) != OpenParen || !has_type)) end = error.find_after(name, Semicolon);
    if (!end || error.is_word(name, "default") || (is_keyword(next) && has_type && next != Fn)) return false;
    if (*end == colon + 1 || (!has_type && *end != colon)) return false;
    std::string type = has_type ? ": " + type_in_wye(error, colon + 1, *end - 1) : "";
    const bool is_reversed =
        *end == colon + 2 && next == Name && names_type(error, name) && !names_type(error, colon + 1);
    if (is_reversed) {
        type = ": " + type_in_wye(error, name, name);
        name = colon + 1;
    }
    const bool is_item = error.list == ListKind::Items;
    const std::string_view keyword = is_item ? "static" : "let";
    error
        .report(Code::E0010, error.span(error.start).to(error.span(*end - 1)),
                fmt::format("a variable is declared with `{}`{}", keyword, is_reversed ? ", then its name" : ""))
        .help(fmt::format("write `{} {}{}{}{};`{}", keyword, is_mut ? "mut " : "", error.text(name), type,
                          has_value || is_item ? " = ..." : "", is_item ? ", or `const` for a constant" : ""));
    return true;
}

// Whether the brace stands where a value does, and so is not the body of a function, a branch or a loop.
bool starts_value(const SyntaxError& error, uint32_t brace) {
    constexpr TokenKind before_value[] = {Equal,     OpenParen, OpenBracket, OpenBrace, Comma, Colon,
                                          Ampersand, Mut,       Return,      FatArrow,  In,    EqualEqual};
    return std::ranges::count(before_value, error.kind(brace - 1)) != 0;
}

// `{ x: 1 }`, `{ .x = 1 }` or `{ x = 1, y = 2 }`, and not `{ x: u8 = 1 }` or `{ x = 1 }`.
bool starts_fields(const SyntaxError& error, uint32_t brace) {
    if (error.kind(brace + 1) == Dot) return error.kind(brace + 2) == Name && error.kind(brace + 3) == Equal;
    if (error.kind(brace + 1) != Name) return false;
    if (error.kind(brace + 2) == Equal) return error.kind(error.at) == Comma && starts_value(error, brace);
    const TokenKind value = error.kind(brace + 3);
    return error.kind(brace + 2) == Colon && (value == True || value == False || !is_keyword(value)) &&
           !error.find_after(brace, Equal);
}

// `{1, 2, 3}` and `{ x: 1 }`. Nested ones all report at the outermost brace, so the repeats are dropped.
bool report_bare_braces(const SyntaxError& error) {
    if (error.list != ListKind::Statements) return false;
    std::optional<uint32_t> brace = opener_around(error, error.start);
    if (!brace || error.find_after(*brace, Semicolon)) return false;
    if (starts_fields(error, *brace)) {
        error.report(Code::E0010, error.span(*brace), "a struct literal starts with the name of its type")
            .help("write `Type { field: value, ... }`");
        return true;
    }
    if (error.kind(error.at) != Comma) return false;
    while (error.kind(*brace - 1) == Comma || is_open_brace(error.kind(*brace - 1))) {
        const std::optional<uint32_t> outer = opener_around(error, *brace);
        if (!outer || !is_open_brace(error.kind(*outer)) || error.kind(*outer - 1) == Name) break;
        if (!error.find_after(*outer, Comma) || error.find_after(*outer, Semicolon)) break;
        brace = outer;
    }
    if (!starts_value(error, *brace)) return false;
    const uint32_t closer = error.token(*brace).value;
    std::string array = excerpt(source(error, *brace, closer));
    const bool is_plain = array != "..." && array.find_first_of("\"'") == std::string::npos;
    if (!is_plain) array = "[a, b, ...]";
    std::ranges::replace(array, '{', '[');
    std::ranges::replace(array, '}', ']');
    error.report(Code::E0010, error.span(*brace).to(error.span(closer)), "braces hold statements, not a list of values")
        .note("a tuple is `(a, b)`, and a struct `Type { field: value }`")
        .help(fmt::format("for an array, write `{}`", array));
    return true;
}

// `P { x = 1 }` and `P { .x = 1 }`.
bool report_field_with_equals(const SyntaxError& error) {
    const uint32_t at = error.at;
    const uint32_t name = error.kind(at) == Dot ? at + 1 : at - 1;
    const TokenKind before = error.kind(std::min(name, at) - 1);
    if (error.kind(name) != Name || error.kind(name + 1) != Equal || !error.expects(CloseBrace)) return false;
    if ((before != Comma && !is_open_brace(before)) || error.expects(As) || error.expects_operand()) return false;
    std::optional<uint32_t> end = error.find_after(name + 1, Comma);
    if (const auto brace = opener_around(error, name); !end && brace) end = error.token(*brace).value;
    const std::string value = end && *end > name + 2 ? excerpt(source(error, name + 2, *end - 1)) : "...";
    error.report(Code::E0010, error.span(at), "a field is its name, a `:` and its value")
        .help(fmt::format("write `{}: {}`", error.text(name), value));
    return true;
}

// `(void)`, `(int count)` and `{ int count; }` for parameters or fields.
bool report_type_before_name(const SyntaxError& error) {
    const uint32_t type = error.at - 1;
    if (!error.expects(Colon) || error.kind(type) != Name || !names_type(error, type)) return false;
    if (error.is_word(type, "void") && error.kind(error.at) == CloseParen) {
        error.report(Code::E0010, error.span(type), "`void` is not a parameter").help("write `()`");
        return true;
    }
    const TokenKind next = error.kind(error.at + 1);
    if (error.kind(error.at) != Name || next == Colon || next == Name) return false;
    error.report(Code::E0010, error.span(type).to(error.span(error.at)), "a type comes after the name and a `:`")
        .help(fmt::format("write `{}: {}`", error.text(error.at), type_in_wye(error, type, type)));
    return true;
}

// `(int)x`
bool report_cast_in_parentheses(const SyntaxError& error) {
    const uint32_t at = error.at;
    if (error.kind(at - 1) != CloseParen || error.kind(at - 3) != OpenParen || error.token(at).starts_line)
        return false;
    const std::string_view type = wye_type_for(error.text(at - 2));
    if (type.empty() || type == "()" ||
        (error.kind(at) != Name && error.kind(at) != Integer && error.kind(at) != Float))
        return false;
    error.report(Code::E0010, error.span(at - 3).to(error.span(at - 1)), "a cast comes after its value")
        .help(fmt::format("write `value as {}`", type));
    return true;
}

} // namespace

bool report_misshapen_declaration(const SyntaxError& error) {
    return report_bare_braces(error) || report_missing_let(error) || report_field_with_equals(error) ||
           report_type_before_name(error) || report_cast_in_parentheses(error);
}

} // namespace wye
