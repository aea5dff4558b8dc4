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

Location Sources::locate_line(uint32_t offset) const {
    const FileId id = file_at(offset);
    if (!id) return {};
    const std::vector<uint32_t>& starts = line_starts_of((*this)[id]);
    const auto after = std::upper_bound(starts.begin(), starts.end(), offset - (*this)[id].base);
    return {id, static_cast<uint32_t>(after - starts.begin())};
}

uint32_t Sources::line_count(FileId file) const { return static_cast<uint32_t>(line_starts_of((*this)[file]).size()); }

Location Sources::locate(uint32_t offset) const {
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
