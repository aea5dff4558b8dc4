#include "grammar/token_cursor.h"

#include <utility>

namespace wye {
namespace {

uint32_t angles_opened(TokenKind kind) { return kind == TokenKind::ShiftLeft ? 2 : kind == TokenKind::Less ? 1 : 0; }

bool closes_angle(TokenKind kind) { return kind >= TokenKind::Greater && kind <= TokenKind::GreaterBeforeGreaterEqual; }

} // namespace

TokenKind TokenCursor::next_among_fragments(SemanticValue& value, Span& span) {
    using enum TokenKind;
    if (first_ != End) {
        span = {tokens_[next_].span.begin, tokens_[next_].span.begin};
        return std::exchange(first_, End);
    }
    for (;;) {
        const TokenKind kind = next_token(value, span);
        if (kind == Name || kind == PathKeyword || kind == SelfValue || kind == Lifetime) {
            value.name = names_.plain(value.name);
        }
        if (kind == OpenExpr && ends_statement(latest_)) return OpenBlockLike;
        if (kind == CloseHidden && needs_semicolon(latest_)) return Semicolon;
        if (kind != OpenHidden && kind != CloseHidden) return kind;
    }
}

// A statement that a macro puts in is whole without its `;`.
bool TokenCursor::needs_semicolon(uint32_t closer) const {
    using enum TokenKind;
    const Fragment fragment = tokens_[closer].fragment;
    if (fragment != Fragment::Stmt && fragment != Fragment::Statements) return false;
    uint32_t after = closer;
    while (tokens_[after].kind == OpenHidden || tokens_[after].kind == CloseHidden) ++after;
    const TokenKind next = tokens_[after].kind;
    if (next == Semicolon || tokens_[closer - 1].kind == Semicolon) return false;
    uint32_t first = tokens_[closer].value + 1;
    while (tokens_[first].kind == Hash && is_opener(tokens_[first + 1].kind)) first = tokens_[first + 1].value + 1;
    return (fragment == Fragment::Stmt && tokens_[first].kind == Let) || (!is_closer(next) && next != End);
}

// As `if a {} b` is two statements, so is `$first b`.
bool TokenCursor::ends_statement(uint32_t opener) const {
    using enum TokenKind;
    uint32_t last = tokens_[opener].value;
    const TokenKind next = tokens_[last + 1].kind;
    while (last > opener && is_invisible(tokens_[last].kind)) --last;
    return tokens_[last].kind == CloseBrace &&
           ((next > Invalid && next < OpenParen && next != As) || is_open_brace(next) || next == Hash);
}

void TokenCursor::take_group(uint32_t opener, Span& span) {
    const uint32_t closer = tokens_[opener].value;
    span.end = tokens_[closer].span.end;
    next_ = closer + 1;
}

// `{ x: u8 = 1; }` starts like the fields of a struct literal, but is taken for a block with one wrong statement.
bool TokenCursor::may_open_fields() const {
    using enum TokenKind;
    const TokenKind before = latest_ == 0 ? End : tokens_[latest_ - 1].kind;
    if (before != Name && before != PathKeyword && before != Greater) return false;
    for (uint32_t index = latest_ + 1; index < tokens_[latest_].value; ++index) {
        const TokenKind kind = tokens_[index].kind;
        if (kind == Semicolon) return false;
        if (is_opener(kind)) index = tokens_[index].value;
    }
    return true;
}

// Rust takes the `<<` in `x as u32 << 8` to open generic arguments. A .wye file does so only in `<<Type>::name`.
bool TokenCursor::may_open_path() const {
    using enum TokenKind;
    if (tokens_[latest_].edition != Edition::Wye) return true;
    uint32_t depth = 1;
    for (uint32_t index = next_; depth <= max_nesting; ++index) {
        const TokenKind kind = tokens_[index].kind;
        if (is_closer(kind) || kind == Semicolon || kind == End || (kind == Integer && depth == 1)) break;
        if (is_opener(kind)) index = tokens_[index].value;
        depth += angles_opened(kind);
        if (closes_angle(kind) && --depth == 0) return tokens_[index + 1].kind == PathSeparator;
    }
    return false;
}

// Whether the parameter is no receiver, and has no `:` of its own.
bool TokenCursor::is_type_alone(uint32_t first) const {
    using enum TokenKind;
    uint32_t depth = 0;
    uint32_t index = first;
    for (; !is_closer(tokens_[index].kind) && (depth > 0 || tokens_[index].kind != Comma); ++index) {
        const TokenKind kind = tokens_[index].kind;
        if (depth == 0 && (kind == Colon || kind == SelfValue || kind == Ellipsis)) return false;
        if (is_opener(kind)) index = tokens_[index].value;
        depth += angles_opened(kind);
        if (closes_angle(kind) && depth > 0) --depth;
    }
    return index != first;
}

// The arguments of `bind_shorthand` are patterns, so the grammar reads that attribute itself.
TokenKind TokenCursor::join_attribute(SemanticValue& value, Span& span) {
    const bool is_inner = tokens_[next_].kind == TokenKind::Bang;
    const uint32_t opener = next_ + (is_inner ? 1 : 0);
    if (tokens_[opener].kind != TokenKind::OpenBracket) return TokenKind::Hash;
    const Token& first = tokens_[opener + 1];
    if (!is_inner && first.kind == TokenKind::Name && names_[first.name()] == "bind_shorthand" &&
        tokens_[opener + 2].kind == TokenKind::OpenParen) {
        return TokenKind::Hash;
    }
    value.token = latest_;
    take_group(opener, span);
    return is_inner ? TokenKind::InnerAttribute : TokenKind::Attribute;
}

// Any other parenthesis after `pub` opens the type of a tuple field.
TokenKind TokenCursor::join_visibility(SemanticValue& value, Span& span) {
    using enum TokenKind;
    value.visibility = {ast::Visibility::Public};
    const uint32_t opener = next_;
    if (tokens_[opener].kind != OpenParen) return Pub;
    const Token& scope = tokens_[opener + 1];
    if (scope.kind == In) {
        next_ = opener + 2;
        return PubIn;
    }
    if (tokens_[opener].value != opener + 2 || (scope.kind != PathKeyword && scope.kind != SelfValue)) return Pub;
    const std::string_view word = names_[scope.name()];
    if (word == "Self") return Pub;
    take_group(opener, span);
    value.visibility = {word == "self"    ? ast::Visibility::Private
                        : word == "super" ? ast::Visibility::Super
                                          : ast::Visibility::Crate};
    return Pub;
}

} // namespace wye
