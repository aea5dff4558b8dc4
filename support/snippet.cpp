#include "support/snippet.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace wye {
namespace {

// A line longer than this, in bytes, is cut down to the context around each end of each mark.
constexpr size_t longest_whole_line = 160;
constexpr size_t context_bytes = 40;
constexpr std::string_view ellipsis = "...";

struct Position {
    uint32_t line = 0;
    size_t byte = 0; // from the start of the line
};

struct PlacedMark {
    SnippetMark mark;
    Position begin;
    Position end;
    size_t bar_column = 0; // for a mark over several lines: the column of its bar in the margin
    bool is_open = false;  // whether that bar is being drawn

    bool is_multiline() const { return begin.line != end.line; }
};

// A source line as it is shown, and the column of each byte offset that a mark names.
struct QuotedLine {
    std::string text;
    std::map<size_t, size_t> column_of;
};

size_t character_start(std::string_view text, size_t byte) {
    while (byte > 0 && byte < text.size() && (static_cast<unsigned char>(text[byte]) & 0xC0U) == 0x80U) --byte;
    return byte;
}

QuotedLine quote_line(std::string_view line, const std::set<size_t>& marked_bytes) {
    QuotedLine quoted;
    size_t width = 0;
    const auto append = [&](std::string_view text) {
        const ShownText shown = show(text);
        quoted.text += shown.text;
        width += shown.width;
    };
    const auto append_stretch = [&](size_t begin, size_t end, size_t head, size_t tail) {
        const std::string_view stretch = line.substr(begin, end - begin);
        if (line.size() <= longest_whole_line || stretch.size() <= head + tail + ellipsis.size()) {
            append(stretch);
            return;
        }
        append(stretch.substr(0, character_start(stretch, head)));
        append(ellipsis);
        append(stretch.substr(character_start(stretch, stretch.size() - tail)));
    };

    size_t done = 0;
    for (const size_t byte : marked_bytes) {
        const size_t until = std::min(byte, line.size());
        append_stretch(done, until, quoted.column_of.empty() ? 0 : context_bytes, context_bytes);
        quoted.column_of[byte] = width;
        done = until;
    }
    append_stretch(done, line.size(), 2 * context_bytes, 0);
    return quoted;
}

// One row of output: marks drawn cell by cell, then text to their right.
class Row {
public:
    void draw(size_t begin, size_t end, char glyph, Style style) {
        if (cells_.size() < end) cells_.resize(end);
        for (size_t column = begin; column < end; ++column) cells_[column] = {glyph, style};
    }
    void draw(size_t column, char glyph, Style style) { draw(column, column + 1, glyph, style); }
    void write(size_t column, std::string text, Style style) {
        cells_.resize(column);
        text_ = std::move(text);
        text_style_ = style;
    }

    std::string render(bool color) const {
        std::string out;
        for (size_t column = 0; column < cells_.size();) {
            const Style style = cells_[column].style;
            std::string run;
            for (; column < cells_.size() && cells_[column].style == style; ++column) run += cells_[column].glyph;
            out += styled(run, style, color);
        }
        return out + styled(text_, text_style_, color);
    }

private:
    struct Cell {
        char glyph = ' ';
        Style style = Style::Plain;
    };

    std::vector<Cell> cells_;
    std::string text_;
    Style text_style_ = Style::Plain;
};

class SnippetWriter {
public:
    SnippetWriter(const std::vector<SnippetMark>& marks, const Sources& sources, SnippetFormat format)
        : sources_(sources), file_(sources.file_at(marks.front().span.begin)), format_(format) {
        for (const SnippetMark& mark : marks) marks_.push_back(place(mark));
        std::stable_sort(marks_.begin(), marks_.end(), [](const PlacedMark& left, const PlacedMark& right) {
            return left.mark.span.begin < right.mark.span.begin;
        });
        for (PlacedMark& placed : marks_) {
            if (placed.is_multiline()) placed.bar_column = std::exchange(margin_, margin_ + 2);
        }
    }

    std::string write() {
        uint32_t previous = 0;
        for (const uint32_t line : lines_to_show()) {
            if (previous != 0 && line == previous + 2) write_line(previous + 1);
            if (previous != 0 && line > previous + 2) {
                emit(fmt::format("{:<{}}", ellipsis, format_.number_width + 2), row_with_bars());
            }
            write_line(line);
            previous = line;
        }
        return std::move(out_);
    }

private:
    struct Underline {
        const SnippetMark* mark;
        size_t begin;
        size_t end;
    };

    Position position_of(uint32_t offset) const {
        const SourceFile& source = sources_[file_];
        const uint32_t line = sources_.locate(offset).line;
        const auto line_start = static_cast<size_t>(sources_.line_text(file_, line).data() - source.text.data());
        return {line, offset - source.base - line_start};
    }

    PlacedMark place(const SnippetMark& mark) const {
        const SourceFile& source = sources_[file_];
        const uint32_t file_end = source.base + static_cast<uint32_t>(source.text.size());
        uint32_t end = std::max(mark.span.begin, std::min(mark.span.end, file_end));
        while (end > mark.span.begin && source.text[end - source.base - 1] == '\n') --end;
        return {mark, position_of(mark.span.begin), position_of(end)};
    }

    std::set<uint32_t> lines_to_show() const {
        std::set<uint32_t> lines;
        for (const PlacedMark& placed : marks_) {
            lines.insert({placed.begin.line, placed.end.line});
            if (placed.is_multiline()) lines.insert({placed.begin.line + 1, placed.end.line - 1});
        }
        return lines;
    }

    void write_line(uint32_t line) {
        std::set<size_t> marked_bytes;
        for (const PlacedMark& placed : marks_) {
            if (placed.begin.line == line) marked_bytes.insert(placed.begin.byte);
            if (placed.end.line == line) marked_bytes.insert(placed.end.byte);
        }
        const std::string_view text = sources_.line_text(file_, line);
        const QuotedLine quoted = quote_line(text, marked_bytes);

        Row row = row_with_bars();
        for (PlacedMark& placed : marks_) {
            if (starts_bar(placed, line) && placed.begin.byte <= text.find_first_not_of(" \t")) {
                row.draw(placed.bar_column, '/', placed.mark.style);
                placed.is_open = true;
            }
        }
        row.write(margin_, quoted.text, Style::Plain);
        emit(fmt::format("{:>{}} |", line, format_.number_width), row);
        write_underlines(line, quoted);
        write_bar_ends(line, quoted);
    }

    static bool starts_bar(const PlacedMark& placed, uint32_t line) {
        return placed.is_multiline() && placed.begin.line == line && !placed.is_open;
    }

    void write_underlines(uint32_t line, const QuotedLine& quoted) {
        std::vector<Underline> underlines;
        for (const PlacedMark& placed : marks_) {
            if (placed.is_multiline() || placed.begin.line != line) continue;
            const size_t begin = margin_ + quoted.column_of.at(placed.begin.byte);
            const size_t end = margin_ + quoted.column_of.at(placed.end.byte);
            underlines.push_back({&placed.mark, begin, std::max(end, begin + 1)});
        }
        if (underlines.empty()) return;

        // The longest first, so that a mark inside another stays in sight.
        std::vector<Underline> by_length = underlines;
        std::stable_sort(by_length.begin(), by_length.end(), [](const Underline& left, const Underline& right) {
            return left.end - left.begin > right.end - right.begin;
        });
        Row row = row_with_bars();
        size_t right_edge = 0;
        for (const Underline& underline : by_length) {
            row.draw(underline.begin, underline.end, underline.mark->underline, underline.mark->style);
            right_edge = std::max(right_edge, underline.end);
        }

        std::erase_if(underlines, [](const Underline& underline) { return underline.mark->label.empty(); });
        if (!underlines.empty() && underlines.back().end == right_edge) {
            write_label(row, right_edge + 1, *underlines.back().mark);
            underlines.pop_back();
        }
        emit_marks(row);
        write_hanging_labels(std::move(underlines));
    }

    // The labels that do not fit beside the underlines hang below them, the rightmost first.
    void write_hanging_labels(std::vector<Underline> waiting) {
        const auto row_with_stems = [&] {
            Row row = row_with_bars();
            for (const Underline& underline : waiting) row.draw(underline.begin, '|', underline.mark->style);
            return row;
        };
        if (!waiting.empty()) emit_marks(row_with_stems());
        for (; !waiting.empty(); waiting.pop_back()) {
            Row row = row_with_stems();
            write_label(row, waiting.back().begin, *waiting.back().mark);
            emit_marks(row);
        }
    }

    void write_bar_ends(uint32_t line, const QuotedLine& quoted) {
        const auto row_pointing_at = [&](const PlacedMark& placed, size_t column) {
            Row row = row_with_bars();
            row.draw(placed.bar_column + 1, column, '_', placed.mark.style);
            row.draw(column, placed.mark.underline, placed.mark.style);
            return row;
        };
        for (auto placed = marks_.rbegin(); placed != marks_.rend(); ++placed) {
            if (!placed->is_open || placed->end.line != line) continue;
            const size_t column = margin_ + std::max<size_t>(quoted.column_of.at(placed->end.byte), 1) - 1;
            Row row = row_pointing_at(*placed, column);
            write_label(row, column + 2, placed->mark);
            emit_marks(row);
            placed->is_open = false;
        }
        for (PlacedMark& placed : marks_) {
            if (!starts_bar(placed, line)) continue;
            emit_marks(row_pointing_at(placed, margin_ + quoted.column_of.at(placed.begin.byte)));
            placed.is_open = true;
        }
    }

    static void write_label(Row& row, size_t column, const SnippetMark& mark) {
        row.write(column, show(mark.label).text, mark.style);
    }

    Row row_with_bars() const {
        Row row;
        for (const PlacedMark& placed : marks_) {
            if (placed.is_open) row.draw(placed.bar_column, '|', placed.mark.style);
        }
        return row;
    }

    void emit_marks(const Row& row) { emit(fmt::format("{:>{}}", '|', format_.number_width + 2), row); }

    void emit(std::string_view gutter, const Row& row) {
        out_ += styled(gutter, Style::Blue, format_.color) + ' ' + row.render(format_.color);
        out_.erase(out_.find_last_not_of(' ') + 1);
        out_ += '\n';
    }

    const Sources& sources_;
    FileId file_;
    SnippetFormat format_;
    std::vector<PlacedMark> marks_;
    size_t margin_ = 0;
    std::string out_;
};

} // namespace

std::string render_snippet(const std::vector<SnippetMark>& marks, const Sources& sources, SnippetFormat format) {
    return SnippetWriter(marks, sources, format).write();
}

} // namespace wye
