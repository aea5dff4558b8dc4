// Tracks the tree's depth while it is built, so that too deep a tree is refused before any pass recurses over it.
#pragma once

#include <algorithm>
#include <cstdint>

#include "support/ids.h"

namespace wye {

// Nodes arrive children first, so a node's children are the latest ones that begin inside it.
class DepthMeter {
public:
    struct Depth {
        uint32_t begin = 0;
        uint32_t height = 0;  // of all nodes, chains included
        uint32_t nesting = 0; // of those that count as nesting
    };

    Depth add(uint32_t begin, bool nests) {
        Depth added{begin, 0, 0};
        uint32_t kept = open_.size();
        for (; kept > 1 && open_[{kept - 1}].begin >= begin; --kept) {
            added.height = std::max(added.height, open_[{kept - 1}].height + 1);
            added.nesting = std::max(added.nesting, open_[{kept - 1}].nesting + (nests ? 1 : 0));
        }
        open_.truncate(kept);
        open_.add(added);
        return added;
    }

    // The latest node now starts at `begin`, and has the nodes from there on as more children.
    Depth widen_latest(uint32_t begin) {
        const Depth before = latest();
        open_.truncate(open_.size() - 1);
        const Depth added = add(begin, true);
        return latest() = {begin, std::max(before.height, added.height), std::max(before.nesting, added.nesting)};
    }

    // The latest node was replaced by an error node, which has no children.
    void cut_latest() { latest().height = latest().nesting = 0; }

private:
    Depth& latest() { return open_[{open_.size() - 1}]; }

    Table<Id<Depth>, Depth> open_;
};

} // namespace wye
