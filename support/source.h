// Source files, laid end to end in one 32-bit address space so that a span needs no file id.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "support/ids.h"

namespace wye {

using FileId = Id<struct FileTag>;

// Byte offsets, end exclusive. Offset 0 is in no file, so a default span means "no place".
struct Span {
    uint32_t begin = 0;
    uint32_t end = 0;

    Span to(Span last) const { return {begin, last.end}; }
    bool operator==(const Span&) const = default;
};

struct SourceFile {
    std::string path;          // as given: for diagnostics, depfiles and #line
    std::string relative_path; // from the root source's folder: for panics
    std::string text;          // UTF-8 with LF line ends and no byte-order mark
    uint32_t base = 0;         // the offset of text[0]
    bool is_prelude = false;
    mutable std::vector<uint32_t> line_starts;      // filled on first use
    mutable std::vector<uint32_t> character_counts; // at even steps through the text; filled for a very long line
};

// Both count from 1, and a column counts characters.
struct Location {
    FileId file;
    uint32_t line = 0;
    uint32_t column = 0;
};

class Sources {
public:
    // Sets `file.base`. The text must be decoded already.
    FileId add(SourceFile file);

    const SourceFile& operator[](FileId file) const { return *files_[file.index - 1]; }
    // Valid ids are 1 to count().
    uint32_t count() const { return static_cast<uint32_t>(files_.size()); }
    FileId file_at(uint32_t offset) const;
    Location locate(uint32_t offset) const;
    // The same, less the column.
    Location locate_line(uint32_t offset) const;
    uint32_t line_count(FileId file) const;
    std::string_view text(Span span) const;
    // The first after `span` that is not white space, or NUL.
    char next_character(Span span) const;
    std::string_view line_text(FileId file, uint32_t line) const;

private:
    std::vector<std::unique_ptr<SourceFile>> files_;
};

} // namespace wye
