// Text that C compilers misread.
#pragma once

#include <string>
#include <string_view>

#include "support/options.h"

namespace wye::codegen::quirks {

// PCC's preprocessor misplaces a `?` at either of two offsets in a file, so its line is indented a little more.
void move_question_mark(std::string& file, const Options& options);

// PCC takes even an escaped backslash before `u` for a universal character name. If the bytes of a string start so,
// the backslash is written in octal.
inline bool needs_octal_backslash(std::string_view bytes) {
    return bytes.starts_with("\\u") || bytes.starts_with("\\U");
}

// GCC warns of the characters that reorder text, even in a comment: U+202A to U+202E and U+2066 to U+2069. Gives the
// length of the one that `text` starts with, which is left out, or 0.
size_t direction_control_length(std::string_view text);

// A compiler for the x87 may round a float literal to 64 bits first, which can move it onto a tie between two values
// of its type. Says whether digits that read as `written` are so near a tie that `value` must be spelled in full.
bool may_round_twice(long double written, double value, bool is_f32);

} // namespace wye::codegen::quirks
