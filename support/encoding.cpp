#include "support/encoding.h"

#include <utf8proc.h>

namespace wye {
namespace {

constexpr char stray_byte = '\xFF';

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

std::string from_utf16(std::string_view bytes, bool is_big_endian) {
    const auto unit_at = [&](size_t at) {
        const uint32_t first = static_cast<unsigned char>(bytes[at]);
        const uint32_t second = static_cast<unsigned char>(bytes[at + 1]);
        return is_big_endian ? first << 8U | second : second << 8U | first;
    };
    std::string text;
    text.reserve(bytes.size() / 2);
    for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
        const uint32_t unit = unit_at(at);
        if (!is_surrogate(unit)) {
            append_utf8(text, unit);
        } else if (unit < 0xDC00 && at + 3 < bytes.size() && (unit_at(at + 2) & 0xFC00U) == 0xDC00) {
            at += 2;
            append_utf8(text, 0x10000 + ((unit - 0xD800) << 10U) + (unit_at(at) - 0xDC00));
        } else {
            text += stray_byte;
        }
    }
    if (bytes.size() % 2 != 0) text += stray_byte;
    return text;
}

void normalise_line_ends(std::string& text) {
    size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (size_t at = kept; at < text.size(); ++at) {
        const bool is_return = text[at] == '\r';
        text[kept++] = is_return ? '\n' : text[at];
        if (is_return && text[at + 1] == '\n') ++at;
    }
    text.resize(kept);
}

} // namespace

std::string decode_source(std::string bytes) {
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        bytes.erase(0, 3);
    } else if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        bytes = from_utf16(std::string_view(bytes).substr(2), bytes[0] == '\xFE');
    }
    normalise_line_ends(bytes);
    return bytes;
}

Character first_character(std::string_view text) {
    const auto first = static_cast<unsigned char>(text[0]);
    if (first < 0x80) return {first, 1, false};
    utf8proc_int32_t value = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                                     static_cast<utf8proc_ssize_t>(text.size()), &value);
    if (length <= 0) return {first, 1, true};
    return {static_cast<uint32_t>(value), static_cast<uint32_t>(length), false};
}

bool starts_character(std::string_view text, size_t position) {
    size_t lead = position;
    while (lead > 0 && position - lead < 3 && is_continuation(text[lead])) --lead;
    return lead == position || lead + first_character(text.substr(lead)).length <= position;
}

void append_utf8(std::string& text, uint32_t character) {
    utf8proc_uint8_t bytes[4];
    const utf8proc_ssize_t length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes);
    text.append(reinterpret_cast<const char*>(bytes), static_cast<size_t>(length));
}

} // namespace wye
