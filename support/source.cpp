#include "support/source.h"

#include <algorithm>

#include "support/encoding.h"

namespace wye {
namespace {

constexpr size_t count_step = 512;

const std::vector<uint32_t>& line_starts_of(const SourceFile& file) {
    if (file.line_starts.empty()) {
        const std::string_view text = file.text;
        file.line_starts.push_back(0);
        for (size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
            file.line_starts.push_back(static_cast<uint32_t>(at + 1));
        }
    }
    return file.line_starts;
}

uint32_t count_characters(std::string_view text, size_t begin, size_t end) {
    uint32_t count = 0;
    for (size_t at = begin; at < end; ++at) count += starts_character(text, at) ? 1 : 0;
    return count;
}

uint32_t characters_before(const SourceFile& file, size_t position) {
    std::vector<uint32_t>& counts = file.character_counts;
    if (counts.empty()) counts.push_back(0);
    const size_t step = position / count_step;
    while (counts.size() <= step) {
        const size_t end = counts.size() * count_step;
        counts.push_back(counts.back() + count_characters(file.text, end - count_step, end));
    }
    return counts[step] + count_characters(file.text, step * count_step, position);
}

} // namespace

FileId Sources::add(SourceFile file) {
    // One spare offset after each file is the place of its end.
    file.base = files_.empty() ? 1 : files_.back()->base + static_cast<uint32_t>(files_.back()->text.size()) + 1;
    files_.push_back(std::make_unique<SourceFile>(std::move(file)));
    return FileId{count()};
}

FileId Sources::file_at(uint32_t offset) const {
    const auto after =
        std::partition_point(files_.begin(), files_.end(), [&](const auto& file) { return file->base <= offset; });
    return FileId{static_cast<uint32_t>(after - files_.begin())};
}

Spelling Sources::spelling_of_byte(uint32_t offset) const {
    Spelling found{{offset, offset + 1}, {}};
    for (FileId id = file_at(offset); id && (*this)[id].is_generated(); id = file_at(found.span.begin)) {
        const SourceFile& file = (*this)[id];
        const auto run_at = [&](uint32_t at) -> const Origin& {
            return std::ranges::upper_bound(file.origins, at - file.base, {}, &Origin::begin)[-1];
        };
        const Origin& first = run_at(found.span.begin);
        const Origin& last = run_at(std::max(found.span.begin, found.span.end - 1));
        const uint32_t shift = first.source.begin - first.begin - file.base;
        const uint32_t end = &first == &last ? found.span.end + shift : first.source.end;
        found.span = first.is_copy ? Span{found.span.begin + shift, end} : first.source;
        if (!found.expansion) found.expansion = first.expansion;
    }
    return found;
}

Spelling Sources::spelling(Span span) const {
    const FileId id = file_at(span.begin);
    if (!id || !(*this)[id].is_generated()) return {span, {}};
    const Spelling start = spelling_of_byte(span.begin);
    if (span.end <= span.begin) return {{start.span.begin, start.span.begin}, start.expansion};
    Spelling first = start;
    uint32_t call_end = 0; // of the call that `first` has become
    for (Spelling last = spelling_of_byte(span.end - 1);;
         last = spelling_of_byte(expansions_[last.expansion].call.end - 1)) {
        // A call is older than those in its expansion.
        while (first.expansion.index > last.expansion.index) {
            const Span call = expansions_[first.expansion].call;
            first = spelling_of_byte(call.begin);
            call_end = spelling_of_byte(call.end - 1).span.end;
        }
        if (first.expansion == last.expansion && first.span.begin < last.span.end &&
            file_at(first.span.begin) == file_at(last.span.begin)) {
            // No text runs from a macro's body into its arguments.
            return last.span.end < call_end ? start : Spelling{first.span.to(last.span), last.expansion};
        }
        if (!last.expansion) return start;
    }
}

Spelling Sources::outermost(Span span) const {
    Spelling found = spelling(span);
    ExpansionId call;
    while (found.expansion) {
        call = found.expansion;
        found = spelling(expansions_[call].call);
    }
    return {found.span, call};
}

const SourceFile& Sources::file_of_token(uint32_t offset) const {
    return (*this)[file_at(spelling_of_byte(offset).span.begin)];
}

uint32_t Sources::shown_offset(uint32_t offset) const {
    Spelling found = spelling_of_byte(offset);
    while (found.expansion) found = spelling_of_byte(expansions_[found.expansion].call.begin);
    return found.span.begin;
}

Location Sources::locate_line(uint32_t offset) const {
    offset = shown_offset(offset);
    const FileId id = file_at(offset);
    if (!id) return {};
    const std::vector<uint32_t>& starts = line_starts_of((*this)[id]);
    const auto after = std::upper_bound(starts.begin(), starts.end(), offset - (*this)[id].base);
    return {id, static_cast<uint32_t>(after - starts.begin())};
}

uint32_t Sources::line_count(FileId file) const { return static_cast<uint32_t>(line_starts_of((*this)[file]).size()); }

Location Sources::locate(uint32_t offset) const {
    offset = shown_offset(offset);
    const auto [id, line, no_column] = locate_line(offset);
    if (!id) return {};
    const SourceFile& file = (*this)[id];
    const size_t position = std::min<size_t>(offset - file.base, file.text.size());
    const size_t line_start = file.line_starts[line - 1];
    const uint32_t before = position - line_start <= count_step
                                ? count_characters(file.text, line_start, position)
                                : characters_before(file, position) - characters_before(file, line_start);
    return {id, line, before + 1};
}

char Sources::next_character(Span span) const {
    const SourceFile& file = (*this)[file_at(span.begin)];
    const size_t next = file.text.find_first_not_of(" \t\r\n", span.end - file.base);
    return next == std::string::npos ? '\0' : file.text[next];
}

std::string_view Sources::text(Span span) const {
    const FileId id = file_at(span.begin);
    if (!id || span.end < span.begin) return {};
    const SourceFile& file = (*this)[id];
    return std::string_view(file.text).substr(span.begin - file.base, span.end - span.begin);
}

std::string_view Sources::line_text(FileId file, uint32_t line) const {
    const std::string_view text = (*this)[file].text;
    const std::vector<uint32_t>& starts = line_starts_of((*this)[file]);
    const size_t end = line < starts.size() ? starts[line] - 1 : text.size();
    return text.substr(starts[line - 1], end - starts[line - 1]);
}

} // namespace wye
