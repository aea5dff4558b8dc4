#include "grammar/ast/reading_order.h"

#include <algorithm>
#include <map>

#include "grammar/ast/queries.h"

namespace wye {

ReadingOrder::ReadingOrder(const Sources& sources, const ast::Ast& tree) {
    std::map<uint32_t, FileId> module_files; // by the offset of their `mod`
    for (ast::ItemId id{1}; id.index < end_of_own_items(tree); ++id.index) {
        if (tree[id].has_own_file && tree[id].file) module_files[tree[id].span.begin] = tree[id].file;
    }
    if (module_files.empty() && tree.crates.size() <= 1) return;

    uint32_t position = sources[tree[tree.crates[0].root].file].base;
    const auto read = [&](const auto& recurse, FileId file) -> void {
        Span unread = sources[file].span();
        const auto read_until = [&](uint32_t offset) {
            segments_.push_back({{unread.begin, offset}, position});
            position += offset - unread.begin;
            unread.begin = offset;
        };
        for (auto at = module_files.lower_bound(unread.begin); at != module_files.end() && at->first < unread.end;
             ++at) {
            read_until(at->first);
            recurse(recurse, at->second);
        }
        read_until(unread.end);
    };
    for (const ast::Crate& crate : tree.crates) read(read, tree[crate.root].file);
    std::ranges::sort(segments_, {},
                      [](const Segment& segment) { return std::pair(segment.span.begin, segment.span.end); });
}

uint32_t ReadingOrder::position(uint32_t offset) const {
    const auto found = std::partition_point(segments_.begin(), segments_.end(),
                                            [&](const Segment& segment) { return segment.span.end <= offset; });
    if (found == segments_.end() || offset < found->span.begin) return offset;
    return found->position + (offset - found->span.begin);
}

} // namespace wye
