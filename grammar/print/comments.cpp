#include "grammar/print/comments.h"

#include <algorithm>

#include "lexer/tokenize.h"

namespace wye {
namespace {

constexpr std::string_view white_space = " \t\v\f\n";

size_t end_of_block_comment(std::string_view text, size_t at) {
    size_t depth = 0;
    do {
        const std::string_view pair = text.substr(at, 2);
        if (pair == "/*") ++depth;
        if (pair == "*/") --depth;
        at += pair == "/*" || pair == "*/" ? 2 : 1;
    } while (depth > 0 && at < text.size());
    return at;
}

bool is_blank_line(std::string_view space) { return std::count(space.begin(), space.end(), '\n') > 1; }

} // namespace

Comments::Comments(Session& session, FileId file)
    : text_(session.sources[file].text), base_(session.sources[file].base),
      tokens_(tokenize(session, file).value_or(TokenList{}).tokens) {
    size_t begin = 0;
    for (size_t index = 0; index < tokens_.size();) {
        read_gap(begin, tokens_[index].span.begin - base_, index > 0);
        index = std::max(index + 1, after_attribute(index));
        begin = tokens_[index - 1].span.end - base_;
    }
}

// Between two tokens there are only comments and white space, and before the first there may be a `#!` line.
void Comments::read_gap(size_t begin, size_t end, bool follows_code) {
    for (size_t at = 0; (at = text_.find_first_not_of(white_space, begin)) < end;) {
        follows_code = follows_code && text_.substr(begin, at - begin).find('\n') == std::string_view::npos;
        const bool is_block = text_.substr(at).starts_with("/*");
        begin = is_block ? end_of_block_comment(text_, at) : std::min(text_.find('\n', at), text_.size());
        if (text_[at] == '#') continue;
        const size_t last = text_.find_last_not_of(white_space, begin - 1);
        const Span span{base_ + static_cast<uint32_t>(at), base_ + static_cast<uint32_t>(last + 1)};
        comments_.push_back({span, is_block, follows_code, is_block && text_.find_first_not_of(" \t", begin) == end});
    }
}

std::span<const Comment> Comments::take_before(uint32_t position) {
    const size_t first = taken_;
    while (taken_ < comments_.size() && comments_[taken_].span.begin < position) ++taken_;
    return std::span(comments_).subspan(first, taken_ - first);
}

size_t Comments::index_at(uint32_t position) const {
    const auto is_before = [&](const Token& token) { return token.span.begin < position; };
    return static_cast<size_t>(std::partition_point(tokens_.begin(), tokens_.end() - 1, is_before) - tokens_.begin());
}

size_t Comments::after_attribute(size_t index) const {
    if (tokens_[index].kind != TokenKind::Hash) return index;
    const Token& opener = tokens_[index + (tokens_[index + 1].kind == TokenKind::Bang ? 2 : 1)];
    return opener.kind == TokenKind::OpenBracket ? opener.value + 1 : index;
}

Span Comments::head_at(uint32_t position) const {
    if (tokens_.empty() || position == 0) return {};
    size_t first = index_at(position);
    size_t last = first;
    while (after_attribute(last) != last) last = after_attribute(last);
    while (first > 0) {
        const Token& before = tokens_[first - 1];
        const size_t word = is_closer(before.kind) && before.value > 0 ? before.value - 1 : first - 1;
        if (tokens_[word].kind != TokenKind::Pub && tokens_[word].kind != TokenKind::Hash) break;
        first = word;
    }
    return {tokens_[first].span.begin, tokens_[last].span.begin};
}

uint32_t Comments::closer_after(uint32_t position) const {
    if (tokens_.empty() || position == 0) return 0;
    size_t index = index_at(position);
    for (; index + 1 < tokens_.size() && !is_closer(tokens_[index].kind); ++index) {
        if (is_opener(tokens_[index].kind)) index = tokens_[index].value;
    }
    return tokens_[index].span.begin;
}

bool Comments::has_blank_line_before(uint32_t position) const {
    if (tokens_.empty() || position == 0) return false;
    const std::string_view before = text_.substr(0, position - base_);
    return is_blank_line(before.substr(before.find_last_not_of(white_space) + 1));
}

bool Comments::has_blank_line_after(uint32_t position) const {
    const std::string_view after = text_.substr(position - base_);
    return is_blank_line(after.substr(0, after.find_first_not_of(white_space)));
}

} // namespace wye
