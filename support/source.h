// Source files, laid end to end in one 32-bit address space so that a span needs no file id.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "support/edition.h"
#include "support/ids.h"

namespace wye {

using FileId = Id<struct FileTag>;
using ExpansionId = Id<struct ExpansionTag>;

// Byte offsets, end exclusive. Offset 0 is in no file, so a default span means "no place".
struct Span {
    uint32_t begin = 0;
    uint32_t end = 0;

    Span to(Span last) const { return {begin, last.end}; }
    bool operator==(const Span&) const = default;
};

// One call of a macro.
struct Expansion {
    Span call;
    std::string_view macro;
};

// Where a run of generated text comes from. The run lasts until the next one begins.
struct Origin {
    uint32_t begin = 0;    // in the generated text
    Span source;           // may itself be generated
    ExpansionId expansion; // set if the run is from that macro's body, and not from its arguments
    bool is_copy = false;  // byte for byte; otherwise the run as a whole stands for `source`
};

// A file as read, or text that `cfg` and macros have generated from other files.
struct SourceFile {
    std::string path;          // as given: for diagnostics, depfiles and #line
    std::string relative_path; // from the root source's folder: for panics
    std::string text;          // UTF-8 with LF line ends and no byte-order mark
    uint32_t base = 0;         // the offset of text[0]
    uint32_t crate = 0;        // its place in the crate graph
    Edition edition = Edition::Wye;
    bool is_prelude = false;
    bool is_dependency = false;
    std::vector<Origin> origins;                    // of generated text
    mutable std::vector<uint32_t> line_starts;      // filled on first use
    mutable std::vector<uint32_t> character_counts; // at even steps through the text; filled for a very long line

    bool is_generated() const { return !origins.empty(); }
    // With the spare offset that is the place of its end.
    Span span() const { return {base, base + static_cast<uint32_t>(text.size()) + 1}; }
};

// A span in a file that was read, and the macro whose body it is in, if any.
struct Spelling {
    Span span;
    ExpansionId expansion;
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
    // Where a reader would look: text from a macro's body counts as the outermost call.
    Location locate(uint32_t offset) const;
    // The same, less the column.
    Location locate_line(uint32_t offset) const;
    uint32_t line_count(FileId file) const;
    std::string_view text(Span span) const;
    // The first after `span` that is not white space, or NUL.
    char next_character(Span span) const;
    std::string_view line_text(FileId file, uint32_t line) const;

    ExpansionId add(Expansion expansion) { return expansions_.add(expansion); }
    const Expansion& operator[](ExpansionId id) const { return expansions_[id]; }
    // Where the text of `span` was typed. If its ends are from different macros, that is the call that holds both.
    Spelling spelling(Span span) const;
    // The outermost macro call that `span` comes from, or its own spelling if it is from no macro's body.
    Spelling outermost(Span span) const;
    // The file in which the token at `offset` was typed.
    const SourceFile& file_of_token(uint32_t offset) const;
    Edition edition_at(uint32_t offset) const { return offset == 0 ? Edition::Wye : file_of_token(offset).edition; }

private:
    Spelling spelling_of_byte(uint32_t offset) const;
    uint32_t shown_offset(uint32_t offset) const;

    Table<ExpansionId, Expansion> expansions_;
    std::vector<std::unique_ptr<SourceFile>> files_;
};

} // namespace wye
