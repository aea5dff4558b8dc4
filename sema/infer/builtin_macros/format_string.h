// Reads a format string. It knows nothing of the arguments.
#pragma once

#include <string>
#include <vector>

#include "sema/model/tree.h"

namespace wye::infer {

// How a placeholder names an argument, or gives a count.
struct FormatReference {
    enum class Kind : uint8_t { None, Literal, Position, Name };
    Kind kind = Kind::None;
    uint32_t number = 0;
    std::string_view name;
};

struct FormatPart {
    std::string text;        // before the placeholder
    tree::FormatPiece piece; // its style is Text if there is no placeholder
    FormatReference argument;
    FormatReference width;
    FormatReference precision;
};

struct FormatString {
    std::vector<FormatPart> parts;
    std::string error; // empty if it is well formed
};

FormatString parse_format_string(std::string_view text);

} // namespace wye::infer
