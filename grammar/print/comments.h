// The comments of one file, doc comments too, which the printer takes in order as it passes their places.
#pragma once

#include <span>
#include <vector>

#include "lexer/token.h"
#include "support/session.h"

namespace wye {

struct Comment {
    Span span;
    bool is_block = false;
    bool is_trailing = false; // it starts on the line where the code before it ends
    bool is_leading = false;  // a block comment with code after it on its last line
};

class Comments {
public:
    Comments() = default;
    // The file has parsed before. Comments inside an attribute are left to it.
    Comments(Session& session, FileId file);

    // Those that start before `position` and were not taken yet.
    std::span<const Comment> take_before(uint32_t position);
    size_t taken() const { return taken_; }
    void rewind(size_t taken) { taken_ = taken; }

    // The attributes and the `pub` of what starts at `position`: from the first of them to the token after the last.
    Span head_at(uint32_t position) const;
    // Where the innermost brackets around `position` close.
    uint32_t closer_after(uint32_t position) const;
    bool has_blank_line_before(uint32_t position) const;
    bool has_blank_line_after(uint32_t position) const;
    uint32_t end_of_file() const { return base_ + static_cast<uint32_t>(text_.size()) + 1; }

private:
    void read_gap(size_t begin, size_t end, bool follows_code);
    size_t index_at(uint32_t position) const;
    // The index after the attribute that starts at this one, or the same index if none does.
    size_t after_attribute(size_t index) const;

    std::string_view text_;
    uint32_t base_ = 0;
    std::vector<Token> tokens_;
    std::vector<Comment> comments_;
    size_t taken_ = 0;
};

} // namespace wye
