// The values of literal tokens. Each function reports a malformed literal and then gives nothing.
#pragma once

#include <optional>

#include "support/session.h"

namespace wye {

struct NumberLiteral {
    uint64_t value = 0;
    NameId float_digits; // set for a float: no underscores, no suffix
    NameId wide_digits;  // set for an integer of more than 64 bits, in place of `value`: in decimal
    NameId suffix;
    uint32_t radix = 10;
};

struct CharLiteral {
    uint32_t value = 0;
    bool is_byte = false;
};

enum class TextKind : uint8_t { Unicode, Bytes, C };

struct StringLiteral {
    NameId bytes;
    TextKind kind = TextKind::Unicode;
};

std::optional<NumberLiteral> read_number(Session& session, std::string_view text, Span span);
std::optional<CharLiteral> read_char(Session& session, std::string_view text, Span span);
std::optional<StringLiteral> read_string(Session& session, std::string_view text, Span span);

} // namespace wye
