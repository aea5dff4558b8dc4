#include "grammar/token_cursor.h"

namespace wye {

uint32_t TokenCursor::index_at(uint32_t offset) const {
    const auto found = std::partition_point(tokens_.begin(), tokens_.end() - 1,
                                            [&](const Token& token) { return token.span.begin < offset; });
    return static_cast<uint32_t>(found - tokens_.begin());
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
ast::Visibility TokenCursor::join_visibility(Span& span) {
    const uint32_t opener = next_;
    if (tokens_[opener].kind != TokenKind::OpenParen) return ast::Visibility::Public;
    const Token& scope = tokens_[opener + 1];
    const bool is_one_keyword = tokens_[opener].value == opener + 2 &&
                                (scope.kind == TokenKind::PathKeyword || scope.kind == TokenKind::SelfValue);
    const std::string_view word = is_one_keyword ? names_[scope.name()] : "";
    if (scope.kind != TokenKind::In && (!is_one_keyword || word == "Self")) return ast::Visibility::Public;
    take_group(opener, span);
    if (word == "self") return ast::Visibility::Private;
    return word == "super" ? ast::Visibility::Super : ast::Visibility::Crate;
}

} // namespace wye
