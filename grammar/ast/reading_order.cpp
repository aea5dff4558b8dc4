#include "grammar/ast/reading_order.h"

#include <algorithm>

#include "grammar/ast/queries.h"

namespace wye {

ReadingOrder::ReadingOrder(const Sources& sources, const ast::Ast& tree) {
    const FileId root = tree[tree.root].file;
    if (!root || root.index == sources.count()) return;
    std::vector<uint32_t> declared_at(sources.count() + 1);
    for (ast::ItemId id = tree.root; id.index < end_of_own_items(tree); ++id.index) {
        declared_at[tree[id].file.index] = tree[id].span.begin;
    }

    // Files were loaded depth first, so they are in reading order already.
    std::vector<Span> unread;
    uint32_t position = sources[root].base;
    const auto read_until = [&](uint32_t offset) {
        segments_.push_back({{unread.back().begin, offset}, position});
        position += offset - unread.back().begin;
        unread.back().begin = offset;
    };
    for (FileId file = root; file.index <= sources.count(); ++file.index) {
        const uint32_t place = declared_at[file.index];
        for (; !unread.empty() && place < unread.back().begin; unread.pop_back()) read_until(unread.back().end);
        if (!unread.empty()) read_until(place);
        unread.push_back(
            {sources[file].base, sources[file].base + static_cast<uint32_t>(sources[file].text.size()) + 1});
    }
    for (; !unread.empty(); unread.pop_back()) read_until(unread.back().end);
    std::sort(segments_.begin(), segments_.end(), [](const Segment& left, const Segment& right) {
        return std::pair(left.span.begin, left.span.end) < std::pair(right.span.begin, right.span.end);
    });
}

uint32_t ReadingOrder::position(uint32_t offset) const {
    const auto found = std::partition_point(segments_.begin(), segments_.end(),
                                            [&](const Segment& segment) { return segment.span.end <= offset; });
    if (found == segments_.end() || offset < found->span.begin) return offset;
    return found->position + (offset - found->span.begin);
}

} // namespace wye
