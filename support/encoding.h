// Text encodings: source files as editors save them, and UTF-8 one character at a time.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace wye {

// To UTF-8 with LF line ends and no byte-order mark. What is not valid stays as stray bytes, for the lexer to judge.
std::string decode_source(std::string bytes);

struct Character {
    uint32_t value = 0; // for a stray byte, that byte
    uint32_t length = 1;
    bool is_stray = false;
};

// `text` must not be empty.
Character first_character(std::string_view text);
// A stray byte counts as a character.
bool starts_character(std::string_view text, size_t position);
void append_utf8(std::string& text, uint32_t character);

constexpr bool is_surrogate(uint32_t value) { return value >= 0xD800 && value <= 0xDFFF; }

} // namespace wye
