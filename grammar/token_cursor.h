// Hands the tokens of one file to the parser. An attribute and a `pub(...)` are each joined into one token.
#pragma once

#include "grammar/semantic_value.h"
#include "lexer/token.h"

namespace wye {

class TokenCursor {
public:
    TokenCursor(const std::vector<Token>& tokens, const Names& names) : tokens_(tokens), names_(names) {}

    TokenKind next(SemanticValue& value, Span& span) {
        latest_ = next_++;
        const Token& token = tokens_[latest_];
        value.name = token.name();
        span = token.span;
        if (token.kind == TokenKind::Hash) return join_attribute(value, span);
        if (token.kind == TokenKind::FieldBrace && !may_open_fields()) return TokenKind::OpenBrace;
        if (token.kind == TokenKind::Pub) value.visibility = join_visibility(span);
        return token.kind;
    }

    std::span<const Token> tokens() const { return tokens_; }
    // The index of the token that `next` gave last.
    uint32_t latest() const { return latest_; }
    void resume_at(uint32_t index) { next_ = index; }
    // The first token that begins at or after `offset`.
    uint32_t index_at(uint32_t offset) const;

private:
    bool may_open_fields() const;
    TokenKind join_attribute(SemanticValue& value, Span& span);
    ast::Visibility join_visibility(Span& span);
    void take_group(uint32_t opener, Span& span);

    std::span<const Token> tokens_;
    const Names& names_;
    uint32_t next_ = 0;
    uint32_t latest_ = 0;
};

} // namespace wye
