#include "grammar/errors/syntax_error.h"

#include "grammar/errors/declarations.h"
#include "grammar/errors/foreign_syntax.h"
#include "grammar/errors/wye_forms.h"
#include "lexer/characters.h"

namespace wye {
namespace {

using enum TokenKind;

constexpr size_t longest_excerpt = 40;
// The most tokens that a search around an error looks at, so that many errors take linear time.
constexpr uint32_t search_reach = 200;

std::string found_at(const SyntaxError& error, uint32_t index) {
    const TokenKind kind = error.kind(index);
    const std::string_view text = error.text(index);
    if (kind == End && error.session.sources.spelling(error.span(index)).expansion) return "the end of the expansion";
    if (kind == End || is_invisible(kind) || kind == String || kind == Char) return std::string(describe(kind));
    if (kind == Hash && (error.kind(index + 1) == OpenBracket || error.kind(index + 1) == Bang)) return "an attribute";
    return fmt::format("{}`{}`", is_keyword(kind) ? "the keyword " : "", excerpt(text));
}

std::string either(const std::vector<std::string_view>& choices) {
    std::string joined;
    for (size_t index = 0; index < choices.size(); ++index) {
        if (index > 0) joined += index + 1 == choices.size() ? " or " : ", ";
        joined += choices[index];
    }
    return joined;
}

std::string expectation(const SyntaxError& error) {
    if (error.expects(Struct)) {
        return error.list == ListKind::Items ? "an item, such as `fn`, `struct` or `const`" : "a statement";
    }
    if (error.expects_operand()) return "an expression";
    if (error.expects(Ref) && error.expects(Underscore)) return "a pattern";
    if (error.expects(Fn) && error.expects(Underscore)) return "a type";
    if (error.expects(Then)) return error.is_in_wye() ? "`{` or `then`" : "`{`";
    // An operator could follow any expression, and is seldom what was left out.
    constexpr TokenKind endings[] = {Name,      Comma, Semicolon,  Colon,        In,        FatArrow,
                                     OpenBrace, Yield, CloseParen, CloseBracket, CloseBrace};
    constexpr TokenKind others[] = {Equal, OpenParen, Greater,  Fn,   If,    Const,
                                    Mut,   SelfValue, Lifetime, Loop, While, For};
    std::vector<std::string_view> choices;
    for (const TokenKind kind : endings) {
        if (error.expects(kind)) choices.push_back(describe(kind));
    }
    for (const TokenKind kind : others) {
        if (error.expects(kind) && !error.expects(Slash) && choices.size() < 4) choices.push_back(describe(kind));
    }
    if (!choices.empty()) return either(choices);
    for (size_t kind = 0; kind < token_kind_count && choices.size() < 4; ++kind) {
        if (error.expected[kind]) choices.push_back(token_descriptions[kind]);
    }
    return either(choices);
}

Diagnostic& report_expected(const SyntaxError& error, std::string_view expected) {
    return error.report(Code::E0010, error.span(error.at),
                        fmt::format("expected {}, found {}", expected, found_at(error, error.at)));
}

bool report_mixed_forms(const SyntaxError& error, Span place) {
    error.report(Code::E0014, place, "a block-form `if` cannot go on in the `then` form")
        .help("put this branch in braces, or write every branch with `then`");
    return true;
}

// After the `else` of a block form come a block, an `if`, or `(name)` and a block.
bool report_after_else(const SyntaxError& error) {
    uint32_t first = error.at;
    while (first > error.start && error.at - first < 3 && error.kind(first - 1) != Else) --first;
    if (error.kind(first - 1) != Else || error.kind(first - 2) != CloseBrace || error.expects(Slash)) return false;
    if (error.expects_operand() || (first != error.at && error.kind(first) != OpenParen)) return false;
    const std::optional<uint32_t> brace = error.find_after(first - 1, OpenBrace);
    if (brace && !error.token(*brace).starts_line) {
        error.report(Code::E0010, error.span(first).to(error.span(*brace - 1)), "`else` takes no condition")
            .help("write `else if` before it, or `else (name)` to name the failure of a `let` or a shorthand");
        return true;
    }
    if (is_closer(error.kind(first)) || error.kind(first) == Semicolon) {
        report_expected(error, "`{` or `if` after `else`");
        return true;
    }
    return error.is_in_wye() && report_mixed_forms(error, error.span(first));
}

bool report_stray_then(const SyntaxError& error) {
    if (error.kind(error.at) != Then || !error.follows_operand()) return false;
    const std::optional<uint32_t> keyword = error.find_before(error.at, If);
    if (keyword && error.kind(*keyword - 1) == Colon) {
        error.report(Code::E0010, error.span(error.at), "a labelled `if` takes the block form")
            .help("put each branch in braces");
        return true;
    }
    if (keyword && error.expects(OpenBrace)) return report_mixed_forms(error, error.span(error.at));
    if (!error.find_before(error.at, While)) return false;
    report_expected(error, "`{`").note("only `if` has a `then` form");
    return true;
}

bool report_stray_else(const SyntaxError& error) {
    const uint32_t at = error.at;
    if (error.kind(at) != Else || at != error.start) return false;
    Diagnostic& report =
        error.report(Code::E0010, error.span(at), fmt::format("this `{}` has no `if`", error.text(at)));
    if (error.kind(at - 1) == Semicolon) {
        report.also(error.span(at - 1), "this `;` ends the statement before it");
        report.help(error.kind(at - 2) == CloseBrace
                        ? "remove the `;`"
                        : "remove the `;`; for several statements in a branch, write `if condition { ... }`");
    } else if (error.kind(at - 1) == CloseBrace && error.kind(error.token(at - 1).value - 1) == Else) {
        report.also(error.span(error.token(at - 1).value - 1), "the `if` before it has ended with this `else`");
    }
    return true;
}

// `if Point { x } == p` reads as a whole `if` with the block `{ x }`, so the parser stops after it.
bool report_struct_as_block(const SyntaxError& error) {
    if (error.at != error.start || error.kind(error.at - 1) != CloseBrace) return false;
    const uint32_t name = error.token(error.at - 1).value - 1;
    const bool is_type = error.kind(name) == Name && is_capital(first_character(error.text(name)));
    const TokenKind next = error.kind(error.at);
    if (!is_type || (next != Then && next != EqualEqual && next != NotEqual && next != AndAnd && next != OrOr))
        return false;
    report_bare_struct(error.session, error.span(name).to(error.span(error.at - 1)));
    return true;
}

// In `if { body }` the block is taken for the condition.
bool report_missing_condition(const SyntaxError& error) {
    uint32_t after = error.at;
    if (error.kind(error.at - 1) == CloseBrace && error.expects(OpenBrace)) after = error.token(error.at - 1).value;
    const TokenKind keyword = error.kind(after - 1);
    if ((keyword != If && keyword != While) || (after == error.at && error.kind(after) != Then)) return false;
    error.report(Code::E0010, error.span(after - 1), fmt::format("this `{}` has no condition", error.text(after - 1)))
        .help(keyword == While ? "for a loop with no end, write `loop`" : "a last branch is a plain `else`");
    return true;
}

// In `x > 3 && < 9` the `<` is taken to open `<Type>::name`.
bool report_missing_left_side(const SyntaxError& error) {
    const TokenKind joint = error.kind(error.at - 2);
    if (error.kind(error.at - 1) != Less || (joint != AndAnd && joint != OrOr)) return false;
    error.report(Code::E0010, error.span(error.at - 1), "expected an expression, found `<`")
        .help("each comparison names both its sides, as in `x > 3 && x < 9`");
    return true;
}

bool report_missing_separator(const SyntaxError& error) {
    const Token& next = error.token(error.at);
    const bool wants_semicolon = error.expects(Semicolon) && !error.expects(CloseBracket) && !error.expects(OpenBrace);
    if (!wants_semicolon && !error.expects(Comma)) return false;
    if (error.at == error.start || error.expects_operand()) return false;
    if (!next.starts_line && !(wants_semicolon && (next.kind == CloseBrace || next.kind == End))) return false;
    const uint32_t end = error.span(error.at - 1).end;
    const std::string_view separator = describe(wants_semicolon ? Semicolon : Comma);
    error.report(Code::E0010, {end, end}, fmt::format("expected {}, found {}", separator, found_at(error, error.at)))
        .label(fmt::format("add {} here", separator));
    return true;
}

void add_hint(const SyntaxError& error, Diagnostic& report) {
    const uint32_t at = error.at;
    const TokenKind kind = error.kind(at);
    if (kind == Semicolon && error.expects(Then)) {
        report.help("no `;` comes between a condition and its branch");
    } else if (kind == Comma && error.expects(Then)) {
        report.help("join conditions with `&&`");
    } else if (kind == EqualEqual && error.expects(Equal)) {
        report.help("a `let` takes one `=`");
    } else if (kind == Semicolon && error.list == ListKind::Arms) {
        report.help("an arm ends with `,`; several statements need braces");
    } else if (kind == Semicolon && at == error.start) {
        report.help("remove the `;`");
    } else if (kind != Colon && error.expects(Colon) && error.kind(at - 1) == Name && error.list == ListKind::Items) {
        report.help(fmt::format("give it a type: `{}: Type`", error.text(at - 1)));
    } else if (error.kind(at - 1) == CloseParen && error.expects(OpenBrace) && error.find_before(at, Fn)) {
        report.help("a function's result type follows `->`");
    } else if (kind == Let && error.list == ListKind::Items && at == error.start) {
        report.help("outside a function, write `const` or `static`");
    } else if (kind == Dot && error.kind(at + 1) == Name && error.expects(VariantDot)) {
        report.help("a `.Variant` needs its capital letter");
    } else if (kind == Dot && error.kind(at + 1) == Integer && error.expects_operand()) {
        report.help("a float needs a digit before its point, as in `0.5`");
    } else if (kind == Hash && error.kind(at + 1) == Bang) {
        report.help("`#![...]` comes before everything else in its file or block");
    } else if (is_keyword(kind) && error.expects(Name) && !error.expects_operand()) {
        report.help(fmt::format("to use it as a name, write `r#{}`", error.text(at)));
    } else if (const auto cast = error.find_before(at, As);
               cast && (error.kind(*cast + 2) == Less || error.kind(*cast + 2) == ShiftLeft)) {
        report.also(error.span(*cast + 2), "this opens generic arguments")
            .help(error.kind(*cast + 2) == Less ? "to compare, put the cast in parentheses: `(x as usize) < y`"
                                                : "to shift, put the cast in parentheses: `(x as usize) << y`");
    } else if (const auto keyword = error.find_before(at, If); keyword && error.expects(Then)) {
        report.also(error.span(*keyword), "after the condition of this `if`");
    }
}

} // namespace

bool SyntaxError::starts_ori_function(uint32_t index) const {
    const std::optional<uint32_t> params = find_after(index, OpenParen);
    if (kind(index) != At || kind(index + 1) != Name || !params) return false;
    const TokenKind next = kind(token(*params).value + 1);
    return (*params == index + 2 || kind(index + 2) == Less) && (next == Arrow || next == Equal || is_open_brace(next));
}

bool SyntaxError::follows_operand() const {
    const TokenKind last = kind(at - 1);
    return at != start && (last == Name || last == SelfValue || (last >= Integer && last <= String) || last == True ||
                           last == False || last == Question || is_closer(last));
}

std::optional<uint32_t> SyntaxError::find_before(uint32_t from, TokenKind wanted) const {
    for (uint32_t index = from, steps = 0; index-- > start && steps < search_reach; ++steps) {
        if (kind(index) == wanted) return index;
        if (is_opener(kind(index))) break;
        if (is_closer(kind(index))) index = token(index).value;
    }
    return std::nullopt;
}

std::optional<uint32_t> SyntaxError::find_after(uint32_t from, TokenKind wanted) const {
    for (uint32_t index = from + 1, steps = 0; steps < search_reach; ++index, ++steps) {
        if (kind(index) == wanted) return index;
        if (is_closer(kind(index)) || kind(index) == Semicolon || kind(index) == End) break;
        if (is_opener(kind(index))) index = token(index).value;
    }
    return std::nullopt;
}

void report_syntax_error(const SyntaxError& error) {
    // A block is expected here, but the `name:` or `name,` after the brace made it open a struct literal.
    if (error.kind(error.at) == FieldBrace && error.expects(OpenBrace)) {
        const bool holds_items = error.find_before(error.at, Mod) || error.find_before(error.at, Impl);
        SyntaxError inside{error.session,
                           error.tokens,
                           holds_items ? ListKind::Items : ListKind::Statements,
                           error.at + 1,
                           error.at + (holds_items ? 1 : 2),
                           {}};
        inside.expected.set(static_cast<size_t>(holds_items ? Struct : Semicolon)).set(static_cast<size_t>(CloseBrace));
        return report_syntax_error(inside);
    }
    for (const auto report : {report_wye_syntax, report_foreign_syntax, report_misshapen_declaration, report_stray_else,
                              report_stray_then, report_after_else, report_struct_as_block, report_missing_condition,
                              report_missing_left_side, report_missing_separator}) {
        if (report(error)) return;
    }
    add_hint(error, report_expected(error, expectation(error)));
}

void report_bare_struct(Session& session, Span literal) {
    session.diagnostics.report(Code::E0204, literal, "a struct literal is not allowed bare in a condition")
        .label("struct literal here")
        .note("its `{` could also open the body")
        .help(fmt::format("wrap it in parentheses: `({})`", excerpt(session.sources.text(literal))));
}

std::string excerpt(std::string_view text) {
    return std::string(text.size() <= longest_excerpt && text.find('\n') == std::string_view::npos ? text : "...");
}

} // namespace wye
