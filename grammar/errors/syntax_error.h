// Says in plain words why the parser stopped.
#pragma once

#include <bitset>
#include <optional>
#include <span>

#include "lexer/token.h"
#include "support/session.h"

namespace wye {

using TokenSet = std::bitset<token_kind_count>;

// The lists whose elements the parser can skip one at a time after an error.
enum class ListKind : uint8_t { Items, Statements, Arms };

// The context of a syntax error. Positions are token indices, and one outside the file reads as End.
struct SyntaxError {
    Session& session;
    std::span<const Token> tokens;
    ListKind list;
    uint32_t start; // of the item, statement or arm
    uint32_t at;    // the token that does not fit
    TokenSet expected;

    const Token& token(uint32_t index) const { return index < tokens.size() ? tokens[index] : tokens.back(); }
    TokenKind kind(uint32_t index) const { return token(index).kind; }
    Span span(uint32_t index) const { return token(index).span; }
    std::string_view text(uint32_t index) const { return session.sources.text(span(index)); }
    bool is_word(uint32_t index, std::string_view word) const { return text(index) == word; }
    bool touches_next(uint32_t index) const { return span(index).end == span(index + 1).begin; }
    bool expects(TokenKind wanted) const { return expected[static_cast<size_t>(wanted)]; }
    bool is_in_wye() const { return token(at).edition == Edition::Wye; }
    bool expects_operand() const { return expects(TokenKind::Return); }
    // Whether an operand ends just before the error. The parser may have reduced it, so `expected` cannot tell.
    bool follows_operand() const;
    // `@name (params) -> Type = value`
    bool starts_ori_function(uint32_t index) const;

    // The nearest such token before or after `from`, within the same brackets and the same statement.
    std::optional<uint32_t> find_before(uint32_t from, TokenKind wanted) const;
    std::optional<uint32_t> find_after(uint32_t from, TokenKind wanted) const;

    Diagnostic& report(Code code, Span place, std::string message) const {
        return session.diagnostics.add(code, place, std::move(message));
    }
};

void report_syntax_error(const SyntaxError& error);

// E0204.
void report_bare_struct(Session& session, Span literal);

// Source text short enough to quote in a help, or `...`.
std::string excerpt(std::string_view text);

} // namespace wye
