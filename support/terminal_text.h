// Text on its way to a terminal: colours, and characters that are safe to show.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace wye {

enum class Style : uint8_t { Plain, Bold, Red, Yellow, Green, Blue };

std::string styled(std::string_view text, Style style, bool color);

struct ShownText {
    std::string text;
    size_t width = 0; // in terminal columns
};

// Widens tabs, and replaces stray bytes and whatever a terminal would obey instead of showing.
ShownText show(std::string_view text);

} // namespace wye
