#include "support/spelling.h"

#include <algorithm>
#include <numeric>

namespace wye {
namespace {

constexpr size_t longest_compared = 64;

char folded(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter; }

// Edits, where swapping two neighbours is one and a change of case is none.
size_t distance(std::string_view from, std::string_view to) {
    std::vector<size_t> two_back(to.size() + 1);
    std::vector<size_t> previous(to.size() + 1);
    std::vector<size_t> current(to.size() + 1);
    std::iota(previous.begin(), previous.end(), 0);
    for (size_t row = 1; row <= from.size(); ++row) {
        current[0] = row;
        for (size_t column = 1; column <= to.size(); ++column) {
            const size_t change = folded(from[row - 1]) == folded(to[column - 1]) ? 0 : 1;
            current[column] = std::min({previous[column] + 1, current[column - 1] + 1, previous[column - 1] + change});
            if (row > 1 && column > 1 && from[row - 1] == to[column - 2] && from[row - 2] == to[column - 1]) {
                current[column] = std::min(current[column], two_back[column - 2] + 1);
            }
        }
        std::swap(two_back, previous);
        std::swap(previous, current);
    }
    return previous.back();
}

} // namespace

void suggest_spelling(Diagnostic& diagnostic, const Names& names, NameId written, std::span<const NameId> candidates) {
    const std::string_view text = names[written];
    if (text.size() > longest_compared) return;
    size_t to_beat = text.size() / 3 + 1;
    NameId nearest;
    for (const NameId candidate : candidates) {
        const std::string_view other = names[candidate];
        const size_t gap = std::max(other.size(), text.size()) - std::min(other.size(), text.size());
        if (candidate == written || gap >= to_beat) continue;
        if (const size_t edits = distance(text, other); edits < to_beat) {
            to_beat = edits;
            nearest = candidate;
        }
    }
    if (nearest) diagnostic.help(fmt::format("did you mean `{}`?", names[nearest]));
}

} // namespace wye
