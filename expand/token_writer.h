// Makes new text and its tokens from runs of other tokens, and records where each run comes from.
#pragma once

#include <optional>

#include "lexer/token.h"
#include "support/session.h"

namespace wye {

// Indices of tokens, end exclusive.
struct TokenRange {
    uint32_t first = 0;
    uint32_t end = 0;

    bool empty() const { return first == end; }
    uint32_t size() const { return end - first; }
};

// What one expansion does to the tokens that it takes from the macro's body.
struct Hygiene {
    ExpansionId expansion;
    MarkId mark;
    NameId definition;
};

class TokenWriter {
public:
    // The text belongs to the same crate and module file as `like`.
    TokenWriter(Session& session, FileId like);

    void copy(const TokenList& from, TokenRange range, const Hygiene& hygiene = {});
    // The white space and comments before token `index`. Without `keeps_docs`, outer doc comments document nothing.
    void copy_gap(const TokenList& from, uint32_t index, bool keeps_docs);
    // A token that was typed nowhere, and stands for `source`.
    Token& write(TokenKind kind, std::string_view text, Spelling source);
    void open(Fragment fragment, Spelling source) { write(TokenKind::OpenHidden, " ", source).fragment = fragment; }
    void close(Spelling source) { write(TokenKind::CloseHidden, " ", source); }

    // The tokens and text so far, in the units of the budget for expansion.
    size_t cost() const { return tokens_.size() + marks_ * 4 + file_.origins.size() + file_.text.size() / 8; }
    size_t token_count() const { return tokens_.size(); }
    // Where the latest token begins in the new text.
    uint32_t latest_position() const { return tokens_.back().span.begin; }

    // Adds the text to the sources. `source` is what its end stands for. Gives nothing, after an error, if brackets
    // nest too deep.
    std::optional<TokenList> finish(Spelling source);

private:
    // Gives what to add to an offset in `span` for its position in the new text.
    uint32_t copy_text(const TokenList& from, Span span, ExpansionId expansion, bool keeps_docs);
    void separate();

    Session& session_;
    SourceFile file_;
    std::vector<Token> tokens_; // until the end, spans count from the start of the text
    std::vector<DocComment> docs_;
    uint32_t copied_until_ = 0; // the offset after the latest run, if that was copied
    size_t marks_ = 0;
};

// A string literal, or a byte string literal, with these contents.
std::string quoted_literal(std::string_view contents, bool is_bytes = false);

} // namespace wye
