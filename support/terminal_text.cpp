#include "support/terminal_text.h"

#include <fmt/core.h>
#include <utf8proc.h>

namespace wye {
namespace {

constexpr size_t tab_width = 4;
constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

std::string_view escape_parameters(Style style) {
    switch (style) {
    case Style::Plain: return "0";
    case Style::Bold: return "1";
    case Style::Red: return "1;31";
    case Style::Yellow: return "1;33";
    case Style::Green: return "1;32";
    case Style::Blue: return "1;34";
    }
    return "0";
}

bool steers_the_terminal(utf8proc_int32_t character) {
    const bool changes_direction =
        (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
    const utf8proc_category_t category = utf8proc_category(character);
    return changes_direction || category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP;
}

} // namespace

std::string styled(std::string_view text, Style style, bool color) {
    if (!color || style == Style::Plain || text.empty()) return std::string(text);
    return fmt::format("\x1b[{}m{}\x1b[0m", escape_parameters(style), text);
}

ShownText show(std::string_view text) {
    ShownText shown;
    while (!text.empty()) {
        utf8proc_int32_t character = 0;
        const utf8proc_ssize_t decoded = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                                          static_cast<utf8proc_ssize_t>(text.size()), &character);
        const size_t length = decoded > 0 ? static_cast<size_t>(decoded) : 1;
        if (character == '\t') {
            shown.text.append(tab_width, ' ');
            shown.width += tab_width;
        } else if (decoded <= 0 || steers_the_terminal(character)) {
            shown.text += replacement_character;
            shown.width += 1;
        } else {
            shown.text += text.substr(0, length);
            shown.width += static_cast<size_t>(utf8proc_charwidth(character));
        }
        text.remove_prefix(length);
    }
    return shown;
}

} // namespace wye
