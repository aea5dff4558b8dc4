// Versions and requirements on them, as Cargo reads them.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wye::packages {

struct Version {
    uint64_t major = 0;
    uint64_t minor = 0;
    uint64_t patch = 0;
    std::string pre;   // after the `-`
    std::string build; // after the `+`; it takes no part in comparisons

    static std::optional<Version> parse(std::string_view text);
    std::string text() const;
    // The part that compatible versions share: "1", "0.4" or "0.0.3".
    std::string series() const;

    std::strong_ordering operator<=>(const Version& other) const;
    bool operator==(const Version& other) const { return std::is_eq(*this <=> other); }
};

// The default one is that of a dependency with no `version`, which even a pre-release meets.
class Requirement {
public:
    static std::optional<Requirement> parse(std::string_view text);
    bool matches(const Version& version) const;
    const std::string& text() const { return text_; }

private:
    enum class Operator : uint8_t { Exact, Greater, GreaterOrEqual, Less, LessOrEqual, Tilde, Caret };

    struct Comparator {
        Operator op = Operator::Caret;
        Version bound;
        size_t parts = 0; // how many of its three numbers are written

        bool matches(const Version& version) const;
    };

    static std::optional<Comparator> parse_comparator(std::string_view text);

    std::string text_;
    std::vector<Comparator> comparators_;
};

} // namespace wye::packages
