#include "grammar/errors/foreign_syntax.h"

namespace wye {
namespace {

using enum TokenKind;

std::string use_if(const SyntaxError& error) {
    return error.is_in_wye() ? "write `if condition then a else b`" : "write `if condition { a } else { b }`";
}

struct Spelling {
    Span span;
    std::string message;
    std::string help;
};
using Finding = std::optional<Spelling>;

// Where a word would stand in the language that it comes from.
enum Position : uint8_t { AfterOperand = 1, BeforeOperand = 2, StartsStatement = 4 };

struct ForeignWord {
    std::string_view word;
    uint8_t positions;
    std::string_view help;
};

constexpr ForeignWord foreign_words[] = {
    {"and", AfterOperand, "write `&&`"},
    {"or", AfterOperand, "write `||`"},
    {"not", AfterOperand | BeforeOperand, "write `!`, or `!=` for \"not equal\""},
    {"elif", AfterOperand | BeforeOperand | StartsStatement, "write `else if` or `elseif`"},
    {"elsif", AfterOperand | BeforeOperand | StartsStatement, "write `else if` or `elseif`"},
    {"end", AfterOperand | StartsStatement, "remove it: the `then` form ends with `;`, and a block with `}`"},
    {"endif", AfterOperand | StartsStatement, "remove it: the `then` form ends with `;`, and a block with `}`"},
    {"fi", AfterOperand | StartsStatement, "remove it: the `then` form ends with `;`, and a block with `}`"},
    {"is", AfterOperand, "compare with `==`, or test a pattern with `let pattern = value`"},
    {"unless", AfterOperand | StartsStatement, "write `if !condition { ... }`"},
    {"do", AfterOperand | StartsStatement, "a loop is `while condition { ... }` or `loop { ... }`"},
    {"local", StartsStatement, "write `let`, or `let mut` for a variable that changes"},
    {"var", StartsStatement, "write `let`, or `let mut` for a variable that changes"},
    {"switch", StartsStatement, "write `match value { pattern => result, _ => other }`"},
    {"case", StartsStatement, "a `match` arm is `pattern => result,`"},
    {"goto", StartsStatement, "label a block or a loop, and leave it with `break 'label`"},
    {"function", StartsStatement, "write `fn`"},
    {"func", StartsStatement, "write `fn`"},
    {"def", StartsStatement, "write `fn`"},
};

Finding word_at(const SyntaxError& error, uint32_t index, Position position) {
    if (error.kind(index) != Name) return {};
    for (const ForeignWord& foreign : foreign_words) {
        if ((foreign.positions & position) == 0 || !error.is_word(index, foreign.word)) continue;
        return Spelling{error.span(index), fmt::format("`{}` is not a keyword in Wye", foreign.word),
                        std::string(foreign.help)};
    }
    return {};
}

// Another language's keyword parses as a name, so the error is at the word, after it, or after `word(...)`.
Finding foreign_word(const SyntaxError& error) {
    const uint32_t before = error.kind(error.at - 1) == CloseParen ? error.token(error.at - 1).value - 1 : error.at - 1;
    if (Finding found = word_at(error, before, before == error.start ? StartsStatement : BeforeOperand)) return found;
    if (error.at == error.start) return word_at(error, error.at, StartsStatement);
    if (Finding found = word_at(error, error.at, AfterOperand)) return found;
    // `elif x` then reads on as a struct literal, and `end` as the start of a longer expression.
    const TokenKind second = error.kind(error.start + 1);
    const bool is_variable = second == Equal || second == Dot || second == CompoundAssign || second == OpenBracket;
    return is_variable ? Finding{} : word_at(error, error.start, StartsStatement);
}

// Lua's `if ... then` with whole lines for a branch. Errors in it all report at its `end`, so repeats are dropped.
Finding lua_block(const SyntaxError& error) {
    constexpr uint32_t max_steps = 200;
    const auto ends_line = [&](uint32_t index) { return error.token(index + 1).starts_line; };
    uint32_t then = error.at - 1;
    for (uint32_t steps = 0; error.kind(then) != Then || !ends_line(then); --then, ++steps) {
        if (steps == max_steps || is_opener(error.kind(then)) || error.kind(then) == End) return {};
        if (is_closer(error.kind(then))) then = error.token(then).value;
    }
    for (uint32_t index = then + 1, steps = 0; steps < max_steps && !is_closer(error.kind(index)); ++index, ++steps) {
        if (is_opener(error.kind(index))) index = error.token(index).value;
        if (!error.is_word(index, "end") || !error.token(index).starts_line || !ends_line(index)) continue;
        if (index + 1 < error.at) continue;
        return Spelling{error.span(index), "`end` does not close an `if` in Wye",
                        "`then` takes one expression; for a branch of statements, write `if condition { ... }`"};
    }
    return {};
}

Finding conditional_operator(const SyntaxError& error) {
    const uint32_t at = error.at;
    for (uint32_t index = at; index-- > error.start && at - index < 16;) {
        const bool is_prefix = error.kind(index - 1) != Name && error.kind(index - 1) != Dot;
        if (error.is_word(index, "is") && is_prefix && error.find_after(index, Colon)) {
            return Spelling{error.span(index), "Wye has no `is condition : a : b`", use_if(error)};
        }
    }
    std::optional<uint32_t> question;
    if (error.kind(at) == Colon) question = error.find_before(at, Question);
    if (error.kind(at - 1) == Question && error.find_after(at - 1, Colon)) question = at - 1;
    if (question) return Spelling{error.span(*question), "Wye has no `? :` operator", use_if(error)};
    if (error.kind(at) != If || !error.follows_operand() || error.token(at).starts_line) return {};
    const std::optional<uint32_t> otherwise = error.find_after(at, Else);
    const bool has_own_branch = error.find_after(at, Then) || (otherwise && error.kind(*otherwise - 1) == CloseBrace);
    if (has_own_branch || (!otherwise && error.find_after(at, OpenBrace))) return {};
    if (otherwise) return Spelling{error.span(at), "Wye has no `a if condition else b`", use_if(error)};
    return Spelling{error.span(at), "an `if` cannot follow what it guards", "write `if condition { ... }`"};
}

struct ForeignOperator {
    std::string_view spelling;
    std::string_view help;
};

constexpr ForeignOperator foreign_operators[] = {
    {":=", "declare a variable with `let x = 1;`; in a condition, write `let pattern = value` or `x = value?`"},
    {"===", "write `==`"},
    {"!==", "write `!=`"},
    {"~=", "write `!=`"},
    {"<>", "write `!=`"},
    {"=<", "write `<=`"},
    {"++", "write `+= 1`"},
    {"--", "write `-= 1`; a comment starts with `//`"},
    {"~", "write `!`, which also flips the bits of an integer"},
    {"...", "write `..=` for a range that includes its end"},
};

// Most foreign operators are lexed as two tokens, so the error is at either of them or at the token after.
Finding foreign_operator(const SyntaxError& error) {
    const uint32_t at = error.at;
    const std::pair<uint32_t, uint32_t> candidates[] = {
        {at, at + 1}, {at - 1, at}, {at, at}, {at - 2, at - 1}, {error.start, error.start + 1}};
    for (const auto& [first, last] : candidates) {
        if (first < error.start || first > at || (first != last && !error.touches_next(first))) continue;
        const Span span = error.span(first).to(error.span(last));
        for (const ForeignOperator& foreign : foreign_operators) {
            if (error.session.sources.text(span) != foreign.spelling) continue;
            return Spelling{span, fmt::format("Wye has no `{}` operator", foreign.spelling), std::string(foreign.help)};
        }
    }
    if (error.kind(at) == Arrow && error.follows_operand() && !error.expects(FatArrow)) {
        return Spelling{error.span(at), "Wye has no `->` operator", "write `.`, which also looks through a reference"};
    }
    if (error.kind(at) == FatArrow && error.expects(Then)) {
        return Spelling{error.span(at), "`=>` is not a comparison", "write `>=`"};
    }
    return {};
}

Finding foreign_marker(const SyntaxError& error) {
    const uint32_t at = error.at;
    if (error.kind(at + 1) != Name && !is_keyword(error.kind(at + 1)) && error.kind(at - 1) != Hash) return {};
    if (error.starts_ori_function(at)) {
        return Spelling{error.span(at).to(error.span(at + 1)), "a function starts with `fn`, not with `@`",
                        fmt::format("write `fn {}(name: Type) -> Type = value;`", error.text(at + 1))};
    }
    if (error.kind(at) == At && !error.follows_operand()) {
        return Spelling{
            error.span(at).to(error.span(at + 1)), "an attribute does not start with `@`",
            fmt::format("write `#[{}{}]`", error.text(at + 1), error.kind(at + 2) == OpenParen ? "(...)" : "")};
    }
    const uint32_t hash = error.kind(at) == Hash ? at : at - 1;
    if (error.kind(hash) != Hash) return {};
    const Span span = error.span(hash).to(error.span(hash + 1));
    const std::string_view word = error.text(hash + 1);
    const std::string message = "Wye has no preprocessor";
    if (word == "define") return Spelling{span, message, "write `const NAME: u32 = 1;` or a `const fn`"};
    if (word == "include") return Spelling{span, message, "write `mod name;`, or declare C in an `extern \"C\"` block"};
    if (word.starts_with("if") || word.starts_with("el") || word == "endif") {
        return Spelling{span, message, "write `const if NAME { ... }`, and set the constant with `-D NAME=VALUE`"};
    }
    if (error.touches_next(hash)) return {};
    return Spelling{error.span(hash), "a comment does not start with `#`", "write `//`"};
}

Finding foreign_statement(const SyntaxError& error) {
    const uint32_t at = error.at;
    const uint32_t start = error.start;
    if (error.kind(start) == For && error.kind(start + 1) == OpenParen && error.find_after(start + 2, Semicolon)) {
        return Spelling{error.span(start), "Wye has no three-part `for`", "write `for i in 0..count { ... }`"};
    }
    const bool is_declaration = error.kind(start) == Name && error.kind(start + 1) == Name && at <= start + 1 &&
                                !error.token(start + 1).starts_line && error.list != ListKind::Arms;
    if (is_declaration && error.kind(start + 2) == OpenParen && error.list == ListKind::Items) {
        return Spelling{error.span(start), "a function starts with `fn`, not with its type",
                        fmt::format("write `fn {}(name: Type) -> Type {{ ... }}`", error.text(start + 1))};
    }
    if (is_declaration && (error.kind(start + 2) == Equal || error.kind(start + 2) == Semicolon)) {
        return Spelling{error.span(start), "a variable's type comes after its name",
                        fmt::format("write `{} {}: Type = value;`", error.list == ListKind::Items ? "static" : "let",
                                    error.text(start + 1))};
    }
    if (is_declaration && error.kind(start + 2) == OpenBracket) {
        return Spelling{error.span(start), "an array's type comes after its name",
                        fmt::format("write `{} {}: [Type; length] = [a, b, ...];`",
                                    error.list == ListKind::Items ? "static" : "let", error.text(start + 1))};
    }
    if (error.kind(at) == Colon && (error.expects(Then) || error.kind(at - 1) == Else)) {
        return Spelling{error.span(at), "a `:` does not open a branch", "put the branch in braces: `if x { ... }`"};
    }
    if (error.kind(at) == VariantDot && error.kind(at - 1) == Name) {
        return Spelling{error.span(at - 1).to(error.span(at + 1)), "a variant follows `::`, not `.`",
                        fmt::format("write `{0}::{1}`, or `.{1}` alone", error.text(at - 1), error.text(at + 1))};
    }
    return {};
}

// `if (c) statement;` and `while (c) statement;`. What follows the parentheses may read on as part of the condition.
Finding missing_braces(const SyntaxError& error) {
    if (!error.expects(OpenBrace) || !error.follows_operand()) return {};
    std::optional<uint32_t> keyword = error.find_before(error.at, If);
    if (!keyword) keyword = error.find_before(error.at, While);
    if (!keyword || error.kind(*keyword + 1) != OpenParen) return {};
    const uint32_t after = error.token(*keyword + 1).value + 1;
    if (error.kind(after) == Semicolon || error.kind(after) == Then || is_open_brace(error.kind(after))) return {};
    if (after != error.at && (error.kind(after) != Star || error.kind(error.at) != Semicolon)) return {};
    const bool is_if = error.kind(*keyword) == If;
    return Spelling{error.span(after), fmt::format("the body of this `{}` needs braces", is_if ? "if" : "while"),
                    is_if && error.is_in_wye()
                        ? "write `if condition { statement; }` or `if condition then statement;`"
                        : fmt::format("write `{} condition {{ statement; }}`", error.text(*keyword))};
}

} // namespace

bool report_foreign_syntax(const SyntaxError& error) {
    for (const auto find : {foreign_marker, foreign_operator, conditional_operator, lua_block, foreign_word,
                            foreign_statement, missing_braces}) {
        if (Finding found = find(error)) {
            error.report(Code::E0012, found->span, std::move(found->message)).help(std::move(found->help));
            return true;
        }
    }
    return false;
}

} // namespace wye
