// Reads a list of tokens as macros see it: as a sequence of single tokens and bracketed groups.
#pragma once

#include "expand/token_writer.h"
#include "lexer/token_filter.h"

namespace wye {

class TokenTrees {
public:
    TokenTrees(const Session& session, const TokenList& tokens) : list(tokens), file_(session.sources[tokens.file]) {}

    const Token& operator[](uint32_t index) const { return list.tokens[index]; }
    TokenKind kind(uint32_t index) const { return scanned_kind(list.tokens[index].kind); }
    std::string_view text(uint32_t index) const {
        const Span span = list.tokens[index].span;
        return {file_.text.data() + (span.begin - file_.base), span.end - span.begin};
    }
    Span span(TokenRange range) const { return list.tokens[range.first].span.to(list.tokens[range.end - 1].span); }
    // Without End.
    TokenRange all() const { return {0, static_cast<uint32_t>(list.tokens.size() - 1)}; }
    // The tokens in `span`, with any invisible brackets that are needed to balance them.
    TokenRange range_of(Span span) const;
    // A name or a keyword, but not `_`.
    bool is_word(uint32_t index) const;
    bool is_literal(uint32_t index) const;
    bool is_group(uint32_t index) const { return is_opener(kind(index)) && !is_invisible(kind(index)); }

    // The index after the tree that starts at `index`. As in Rust, `>>=`, `<-` and the `0.1` of `a.0.1` are one token.
    uint32_t after_tree(uint32_t index) const;
    TokenRange inside(uint32_t opener) const { return {opener + 1, list.tokens[opener].value}; }
    // Without any invisible brackets around the whole.
    TokenRange peeled(TokenRange range) const;
    // The parts between commas, each peeled. There is none after a last comma.
    std::vector<TokenRange> split_at_commas(TokenRange range) const;

    const TokenList& list;

private:
    const SourceFile& file_;
};

} // namespace wye
