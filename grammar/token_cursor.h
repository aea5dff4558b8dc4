// Hands the tokens of one file to the parser. An attribute and a `pub(...)` are each joined into one token.
#pragma once

#include "grammar/semantic_value.h"
#include "lexer/token.h"

namespace wye {

class TokenCursor {
public:
    TokenCursor(const TokenList& list, const Names& names)
        : tokens_(list.tokens), names_(names), is_careful_(list.is_generated) {}

    // Gives `first` before the token at `index`.
    void start(TokenKind first, uint32_t index) {
        first_ = first;
        latest_ = next_ = index;
        is_careful_ = true;
    }

    // A name comes without its marks.
    TokenKind next(SemanticValue& value, Span& span) {
        return is_careful_ ? next_among_fragments(value, span) : next_token(value, span);
    }

    // Call it just after an opening bracket, to make the next token its partner.
    void skip_group() { next_ = tokens_[latest_].value; }

    // Call it just after the `(` or a `,` of a function's parameters.
    bool is_before_unnamed_param() const {
        return tokens_[latest_].edition == Edition::Rust2015 && is_type_alone(next_);
    }
    // From an opening bracket to its partner.
    Span group_at(Span opener) const { return opener.to(tokens_[tokens_[index_at(opener.begin)].value].span); }

    std::span<const Token> tokens() const { return tokens_; }
    // The index of the token that `next` gave last.
    uint32_t latest() const { return latest_; }
    void resume_at(uint32_t index) { next_ = index; }
    // The first token that begins at or after `offset`.
    uint32_t index_at(uint32_t offset) const { return wye::index_at(tokens_, offset); }

private:
    TokenKind next_token(SemanticValue& value, Span& span) {
        latest_ = next_++;
        const Token& token = tokens_[latest_];
        value.name = token.name();
        span = token.span;
        if (token.kind == TokenKind::Hash) return join_attribute(value, span);
        if (token.kind == TokenKind::FieldBrace && !may_open_fields()) return TokenKind::OpenBrace;
        if (token.kind == TokenKind::Pub) return join_visibility(value, span);
        if (token.kind == TokenKind::ShiftLeft && !may_open_path()) return TokenKind::ShiftOnly;
        return token.kind;
    }
    TokenKind next_among_fragments(SemanticValue& value, Span& span);
    bool needs_semicolon(uint32_t closer) const;
    bool ends_statement(uint32_t opener) const;
    bool may_open_fields() const;
    bool may_open_path() const;
    bool is_type_alone(uint32_t first) const;
    TokenKind join_attribute(SemanticValue& value, Span& span);
    TokenKind join_visibility(SemanticValue& value, Span& span);
    void take_group(uint32_t opener, Span& span);

    std::span<const Token> tokens_;
    const Names& names_;
    bool is_careful_; // there may be marks, invisible brackets or a first token
    TokenKind first_ = TokenKind::End;
    uint32_t next_ = 0;
    uint32_t latest_ = 0;
};

} // namespace wye
