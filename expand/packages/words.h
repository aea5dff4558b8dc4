// Taking names and lists apart, and putting them together for messages.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace wye::packages {

inline bool is_alphanumeric(char letter) {
    return (letter >= '0' && letter <= '9') || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

// Empty parts are kept.
inline std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    for (size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find_first_of(separators);
        parts.push_back(text.substr(0, end));
    }
    return parts;
}

inline std::string_view trimmed(std::string_view text) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    return text;
}

inline std::string crate_name_of(std::string name) {
    std::ranges::replace(name, '-', '_');
    return name;
}

template <class Texts>
std::string joined(const Texts& texts, std::string_view separator) {
    std::string result;
    bool is_first = true;
    for (const auto& text : texts) {
        result.append(is_first ? "" : separator).append(text);
        is_first = false;
    }
    return result;
}

// "`a`, `b`, `c`"
template <class Texts>
std::string listed(const Texts& texts) {
    return "`" + joined(texts, "`, `") + "`";
}

} // namespace wye::packages
