#include "expand/token_trees.h"

namespace wye {

TokenRange TokenTrees::range_of(Span span) const {
    const std::vector<Token>& tokens = list.tokens;
    TokenRange range{index_at(tokens, span.begin), index_at(tokens, span.end)};
    for (;;) {
        if (is_invisible(kind(range.end)) && is_closer(kind(range.end)) && tokens[range.end].value >= range.first) {
            ++range.end;
        } else if (range.first > 0 && is_invisible(kind(range.first - 1)) && is_opener(kind(range.first - 1)) &&
                   tokens[range.first - 1].value < range.end) {
            --range.first;
        } else {
            return range;
        }
    }
}

bool TokenTrees::is_word(uint32_t index) const {
    using enum TokenKind;
    const TokenKind found = kind(index);
    return found == Name || found == PathKeyword || found == SelfValue || is_keyword(found);
}

bool TokenTrees::is_literal(uint32_t index) const {
    using enum TokenKind;
    return (kind(index) >= Integer && kind(index) <= String) || kind(index) == True || kind(index) == False;
}

uint32_t TokenTrees::after_tree(uint32_t index) const {
    using enum TokenKind;
    const Token& token = list.tokens[index];
    if (is_opener(token.kind)) return token.value + 1;
    if (token.kind == GreaterBeforeGreaterEqual) return index + 3;
    if (token.kind == GreaterBeforeEqual || token.kind == GreaterBeforeGreater) return index + 2;
    const auto is_joined = [&](uint32_t at, TokenKind next) {
        return kind(at) == next && list.tokens[at - 1].span.end == list.tokens[at].span.begin;
    };
    if (token.kind == Less && is_joined(index + 1, Minus)) return index + 2;
    if (token.kind == Integer && is_joined(index + 1, Dot) && is_joined(index + 2, Integer)) return index + 3;
    return index + (token.kind == Else && list.tokens[index + 1].span == token.span ? 2 : 1);
}

TokenRange TokenTrees::peeled(TokenRange range) const {
    while (range.size() >= 2 && is_invisible(kind(range.first)) && list.tokens[range.first].value == range.end - 1) {
        range = inside(range.first);
    }
    return range;
}

std::vector<TokenRange> TokenTrees::split_at_commas(TokenRange range) const {
    std::vector<TokenRange> parts;
    while (range.first < range.end) {
        uint32_t end = range.first;
        while (end < range.end && kind(end) != TokenKind::Comma) end = after_tree(end);
        parts.push_back(peeled({range.first, end}));
        range.first = end + 1;
    }
    return parts;
}

} // namespace wye
