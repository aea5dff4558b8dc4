#include "grammar/print/line_breaker.h"

#include <algorithm>

namespace wye {
namespace {

constexpr size_t indent_step = 4;
// Past this, more indentation would only make the text grow faster than the program.
constexpr size_t deepest_indent = 200;
constexpr size_t lookahead_pieces = 16;

} // namespace

void LineBreaker::add(Kind kind, std::string_view flat) {
    pieces_.push_back({kind, false, 0, text_.size()});
    text_ += flat;
}

void LineBreaker::text(std::string_view words) {
    if (pieces_.empty() || pieces_.back().kind != Kind::Text) add(Kind::Text);
    text_ += words;
}

void LineBreaker::hard_break() {
    if (empty()) return;
    add(Kind::HardBreak, " ");
    if (!open_groups_.empty()) pieces_[open_groups_.back()].must_break = true;
}

void LineBreaker::begin_group() {
    open_groups_.push_back(static_cast<uint32_t>(pieces_.size()));
    add(Kind::Begin);
}

void LineBreaker::end_group() {
    Piece& begin = pieces_[open_groups_.back()];
    open_groups_.pop_back();
    begin.end_index = static_cast<uint32_t>(pieces_.size());
    if (begin.must_break && !open_groups_.empty()) pieces_[open_groups_.back()].must_break = true;
    add(Kind::End);
}

std::string_view LineBreaker::text_of(size_t index) const {
    const size_t end = index + 1 < pieces_.size() ? pieces_[index + 1].start : text_.size();
    return std::string_view(text_).substr(pieces_[index].start, end - pieces_[index].start);
}

size_t LineBreaker::width_to_break(size_t index) const {
    size_t width = 0;
    for (const size_t end = std::min(index + lookahead_pieces, pieces_.size()); index < end; ++index) {
        const Kind kind = pieces_[index].kind;
        if (kind == Kind::SoftBreak || kind == Kind::FillBreak || kind == Kind::HardBreak) break;
        width += text_of(index).size();
    }
    return width;
}

std::string LineBreaker::render(size_t width) const {
    std::string out;
    std::vector<bool> is_broken{true};
    size_t line_start = 0;
    size_t depth = 0;
    const auto new_line = [&] {
        out.erase(out.find_last_not_of(' ') + 1);
        out += '\n';
        line_start = out.size();
        out.append(std::min(depth * indent_step, deepest_indent), ' ');
    };
    const auto fits = [&](size_t more) { return out.size() - line_start + more <= width; };
    for (size_t index = 0; index < pieces_.size(); ++index) {
        const Piece& piece = pieces_[index];
        const bool breaks = is_broken.back();
        switch (piece.kind) {
        case Kind::Text: out += text_of(index); break;
        case Kind::TrailingComma: out += breaks ? "," : ""; break;
        case Kind::SoftBreak:
        case Kind::FillBreak:
            if (breaks && (piece.kind == Kind::SoftBreak || !fits(1 + width_to_break(index + 1)))) {
                new_line();
            } else {
                out += text_of(index);
            }
            break;
        case Kind::HardBreak: new_line(); break;
        case Kind::Begin:
            is_broken.push_back(breaks && (piece.must_break || !fits(pieces_[piece.end_index].start - piece.start +
                                                                     width_to_break(piece.end_index))));
            break;
        case Kind::End: is_broken.pop_back(); break;
        case Kind::Indent: depth += breaks ? 1 : 0; break;
        case Kind::Dedent: depth -= breaks ? 1 : 0; break;
        }
    }
    return out;
}

std::string LineBreaker::render_on_one_line() const {
    std::string out;
    for (size_t index = 0; index < pieces_.size(); ++index) {
        const Kind kind = pieces_[index].kind;
        if (kind != Kind::TrailingComma && (kind != Kind::HardBreak || !out.ends_with(' '))) out += text_of(index);
    }
    return out;
}

} // namespace wye
