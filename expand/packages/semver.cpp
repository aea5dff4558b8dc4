#include "expand/packages/semver.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "expand/packages/words.h"

namespace wye::packages {
namespace {

using Numbers = std::array<uint64_t, 3>;

Numbers numbers_of(const Version& version) { return {version.major, version.minor, version.patch}; }

bool is_numeric(std::string_view text) { return text.find_first_not_of("0123456789") == std::string_view::npos; }
bool has_leading_zero(std::string_view text) { return text.size() > 1 && text[0] == '0' && is_numeric(text); }
bool is_wildcard(std::string_view text) { return text == "*" || text == "x" || text == "X"; }

// Moves what follows `mark` from `text` to `suffix`, and says whether that is well formed.
bool take_suffix(std::string_view& text, char mark, std::string& suffix) {
    const size_t at = text.find(mark);
    if (at == std::string_view::npos) return true;
    suffix = text.substr(at + 1);
    text = text.substr(0, at);
    return std::ranges::all_of(split(suffix, "."), [mark](std::string_view word) {
        return !word.empty() && (mark == '+' || !has_leading_zero(word)) &&
               std::ranges::all_of(word, [](char letter) { return is_alphanumeric(letter) || letter == '-'; });
    });
}

struct PartialVersion {
    Version version;
    size_t parts = 0;
    bool has_wildcard = false;
};

std::optional<PartialVersion> parse_partial(std::string_view text) {
    PartialVersion result;
    Version& version = result.version;
    if (!take_suffix(text, '+', version.build) || !take_suffix(text, '-', version.pre)) return std::nullopt;
    const std::array numbers{&version.major, &version.minor, &version.patch};
    const std::vector<std::string_view> words = split(text, ".");
    if (words.size() > numbers.size()) return std::nullopt;
    for (const std::string_view word : words) {
        if (is_wildcard(word)) {
            result.has_wildcard = true;
        } else if (result.has_wildcard || !is_numeric(word) || has_leading_zero(word) ||
                   std::from_chars(word.data(), word.data() + word.size(), *numbers[result.parts++]).ec !=
                       std::errc{}) {
            return std::nullopt;
        }
    }
    if (result.parts == 0 || (result.parts < 3 && !(version.pre.empty() && version.build.empty()))) return std::nullopt;
    return result;
}

std::strong_ordering compare_pre(std::string_view left, std::string_view right) {
    if (left.empty() || right.empty()) return left.empty() <=> right.empty();
    const auto keys = [](std::string_view text) {
        std::vector<std::pair<size_t, std::string_view>> result; // numbers come first, and the shorter is the less
        for (const std::string_view word : split(text, ".")) {
            result.emplace_back(is_numeric(word) ? word.size() : std::string_view::npos, word);
        }
        return result;
    };
    return keys(left) <=> keys(right);
}

} // namespace

std::optional<Version> Version::parse(std::string_view text) {
    const std::optional<PartialVersion> partial = parse_partial(text);
    return partial && partial->parts == 3 ? std::optional(partial->version) : std::nullopt;
}

std::string Version::text() const {
    return fmt::format("{}.{}.{}{}{}{}{}", major, minor, patch, pre.empty() ? "" : "-", pre, build.empty() ? "" : "+",
                       build);
}

std::string Version::series() const {
    return major != 0   ? fmt::format("{}", major)
           : minor != 0 ? fmt::format("0.{}", minor)
                        : fmt::format("0.0.{}", patch);
}

std::strong_ordering Version::operator<=>(const Version& other) const {
    const std::strong_ordering order = numbers_of(*this) <=> numbers_of(other);
    return std::is_neq(order) ? order : compare_pre(pre, other.pre);
}

std::optional<Requirement::Comparator> Requirement::parse_comparator(std::string_view text) {
    constexpr std::pair<std::string_view, Operator> spellings[] = {{">=", Operator::GreaterOrEqual},
                                                                   {"<=", Operator::LessOrEqual},
                                                                   {">", Operator::Greater},
                                                                   {"<", Operator::Less},
                                                                   {"=", Operator::Exact},
                                                                   {"~", Operator::Tilde},
                                                                   {"^", Operator::Caret}};
    std::optional<Operator> written;
    for (const auto& [spelling, op] : spellings) {
        if (written || !text.starts_with(spelling)) continue;
        written = op;
        text.remove_prefix(spelling.size());
    }
    const std::optional<PartialVersion> partial = parse_partial(trimmed(text));
    if (!partial) return std::nullopt;
    return Comparator{written.value_or(partial->has_wildcard ? Operator::Exact : Operator::Caret), partial->version,
                      partial->parts};
}

std::optional<Requirement> Requirement::parse(std::string_view text) {
    Requirement requirement;
    requirement.text_ = trimmed(text);
    if (is_wildcard(requirement.text_)) return requirement;
    for (const std::string_view part : split(text, ",")) {
        const std::optional<Comparator> comparator = parse_comparator(trimmed(part));
        if (!comparator) return std::nullopt;
        requirement.comparators_.push_back(*comparator);
    }
    return requirement;
}

bool Requirement::Comparator::matches(const Version& version) const {
    const Numbers have = numbers_of(version);
    const Numbers want = numbers_of(bound);
    const auto shared = static_cast<size_t>(std::ranges::mismatch(have, want).in1 - have.begin());
    const std::strong_ordering order = parts == 3       ? version <=> bound
                                       : shared < parts ? have <=> want
                                                        : std::strong_ordering::equal;
    const bool is_exact = std::is_eq(order) && version.pre == bound.pre;
    switch (op) {
    case Operator::Exact: return is_exact;
    case Operator::Greater: return std::is_gt(order);
    case Operator::GreaterOrEqual: return is_exact || std::is_gt(order);
    case Operator::Less: return std::is_lt(order);
    case Operator::LessOrEqual: return is_exact || std::is_lt(order);
    case Operator::Tilde: return shared >= std::min<size_t>(parts, 2) && (is_exact || std::is_gt(order));
    case Operator::Caret: break;
    }
    const size_t fixed = bound.major != 0 ? 1 : bound.minor != 0 ? 2 : 3;
    return shared >= std::min(parts, fixed) && std::is_gteq(order);
}

bool Requirement::matches(const Version& version) const {
    const auto holds = [&](const Comparator& comparator) { return comparator.matches(version); };
    const auto invites_pre_release = [&](const Comparator& comparator) {
        return !comparator.bound.pre.empty() && numbers_of(comparator.bound) == numbers_of(version);
    };
    return text_.empty() || (std::ranges::all_of(comparators_, holds) &&
                             (version.pre.empty() || std::ranges::any_of(comparators_, invites_pre_release)));
}

} // namespace wye::packages
