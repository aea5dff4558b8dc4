#include "driver/diff.h"

#include <fmt/core.h>

#include <algorithm>
#include <dtl/dtl.hpp>
#include <unordered_map>
#include <vector>

namespace wye {
namespace {

constexpr size_t context_lines = 3;

struct Edit {
    char sign; // ' ', '-' or '+'
    std::string_view line;
};

std::string without_carriage_returns(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    for (size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\r' || text.substr(at + 1, 1) != "\n") result += text[at];
    }
    return result;
}

// Numbers the distinct lines, so that the search compares integers.
class LineTable {
public:
    std::vector<size_t> split(std::string_view text) {
        std::vector<size_t> numbers;
        while (!text.empty()) {
            const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
            const auto [entry, is_new] = numbers_.try_emplace(line, lines_.size());
            if (is_new) lines_.push_back(line);
            numbers.push_back(entry->second);
            text.remove_prefix(line.size());
        }
        return numbers;
    }
    std::string_view operator[](size_t number) const { return lines_[number]; }

private:
    std::unordered_map<std::string_view, size_t> numbers_;
    std::vector<std::string_view> lines_;
};

std::vector<Edit> edit_script(std::string_view before, std::string_view after) {
    LineTable lines;
    dtl::Diff<size_t> diff(lines.split(before), lines.split(after));
    diff.compose();
    std::vector<Edit> edits;
    for (const auto& [number, info] : diff.getSes().getSequence()) {
        const char sign = info.type == dtl::SES_COMMON ? ' ' : info.type == dtl::SES_ADD ? '+' : '-';
        edits.push_back({sign, lines[number]});
    }
    // Within one change, the old lines come before the new.
    const auto is_common = [](const Edit& edit) { return edit.sign == ' '; };
    for (auto change = edits.begin(); (change = std::find_if_not(change, edits.end(), is_common)) != edits.end();) {
        const auto end = std::find_if(change, edits.end(), is_common);
        std::stable_partition(change, end, [](const Edit& edit) { return edit.sign == '-'; });
        change = end;
    }
    return edits;
}

// One past the last change of the hunk whose first change is at `first`.
size_t end_of_changes(const std::vector<Edit>& edits, size_t first) {
    size_t end = first + 1;
    for (size_t at = end; at < edits.size() && at <= end + 2 * context_lines; ++at) {
        if (edits[at].sign != ' ') end = at + 1;
    }
    return end;
}

std::string hunk_range(size_t lines_before, size_t count) {
    return fmt::format("{},{}", count == 0 ? lines_before : lines_before + 1, count);
}

std::string hunks(const std::vector<Edit>& edits) {
    std::string out;
    size_t old_lines = 0;
    size_t new_lines = 0;
    size_t done = 0;
    for (size_t first = 0; first < edits.size(); first = std::max(first + 1, done)) {
        if (edits[first].sign == ' ') continue;
        const size_t skipped = first - done - std::min(first - done, context_lines);
        const size_t end = std::min(end_of_changes(edits, first) + context_lines, edits.size());
        const size_t old_start = old_lines += skipped;
        const size_t new_start = new_lines += skipped;
        std::string body;
        for (done += skipped; done < end; ++done) {
            const Edit& edit = edits[done];
            if (edit.sign != '+') ++old_lines;
            if (edit.sign != '-') ++new_lines;
            body += edit.sign;
            body += edit.line;
            if (!edit.line.ends_with('\n')) body += "\n\\ No newline at end of file\n";
        }
        out += fmt::format("@@ -{} +{} @@\n{}", hunk_range(old_start, old_lines - old_start),
                           hunk_range(new_start, new_lines - new_start), body);
    }
    return out;
}

} // namespace

std::string unified_diff(std::string_view path, std::string_view stored, std::string_view fresh) {
    const std::string before = without_carriage_returns(stored);
    const std::string after = without_carriage_returns(fresh);
    if (before == after) return "";
    return fmt::format("--- {0}\t(stored)\n+++ {0}\t(generated)\n{1}", path, hunks(edit_script(before, after)));
}

} // namespace wye
