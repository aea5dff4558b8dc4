// Comments are printed where a line may start: before an item, a statement, an element or an operand, and before a
// closing bracket. One from anywhere else moves on to the next such place.
#include "grammar/print/printer.h"

namespace wye {

using namespace ast;

// Gives whether a blank line follows them.
bool Printer::comment_lines(std::span<const Comment> comments, uint32_t next, Spacing spacing) {
    bool has_room = !out_.empty();
    for (; has_room && !comments.empty() && comments[0].is_trailing && comments[0].span.begin < next;
         comments = comments.subspan(1)) {
        out_.text(" ");
        out_.text(session_.sources.text(comments[0].span));
        has_room = comments[0].is_block;
    }
    const uint32_t first = comments.empty() ? next : std::min(next, comments[0].span.begin);
    bool is_apart =
        spacing == Spacing::Apart || (spacing == Spacing::AsWritten && comments_.has_blank_line_before(first));
    for (const Comment& comment : comments) {
        if (is_apart) out_.hard_break();
        out_.hard_break();
        out_.text(session_.sources.text(comment.span));
        is_apart = comments_.has_blank_line_after(comment.span.end);
    }
    return is_apart;
}

bool Printer::comments_before(uint32_t position, Spacing spacing) {
    const Span head = comments_.head_at(position);
    const std::span<const Comment> comments = comments_.take_before(head.end);
    const bool is_apart = comment_lines(comments, head.begin, spacing);
    if (is_apart) out_.hard_break();
    return is_apart || !comments.empty();
}

bool Printer::comments_until(uint32_t end) {
    const std::span<const Comment> comments = comments_.take_before(end);
    if (!comments.empty()) comment_lines(comments, end, Spacing::AsWritten);
    return !comments.empty();
}

// A block comment straight before the element stays there, as in `f(/* pin */ 3)`.
void Printer::start_element(uint32_t position, ListStyle style, bool is_first) {
    const Span head = comments_.head_at(position);
    std::span<const Comment> comments = comments_.take_before(head.end);
    std::string_view label;
    if (!comments.empty() && comments.back().is_leading && style != ListStyle::Tall) {
        label = session_.sources.text(comments.back().span);
        comments = comments.first(comments.size() - 1);
    }
    const bool keeps_blank_line = !is_first && (style == ListStyle::Tall || !comments.empty());
    if (comment_lines(comments, head.begin, keeps_blank_line ? Spacing::AsWritten : Spacing::Close)) out_.hard_break();
    if (!comments.empty() || style == ListStyle::Tall) {
        out_.hard_break();
    } else if (is_first) {
        out_.soft_break(style == ListStyle::Spaced ? " " : "");
    } else {
        style == ListStyle::Filled ? out_.fill_break() : out_.soft_break();
    }
    if (label.empty()) return;
    out_.text(label);
    out_.text(" ");
}

} // namespace wye
