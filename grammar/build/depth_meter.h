// Tracks the tree's depth while it is built, so that too deep a tree is refused before any pass recurses over it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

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
        uint32_t height = 0;
        uint32_t nesting = 0;
        for (; !open_.empty() && open_.back().begin >= begin; open_.pop_back()) {
            height = std::max(height, open_.back().height + 1);
            nesting = std::max(nesting, open_.back().nesting + (nests ? 1 : 0));
        }
        open_.emplace_back() = {begin, height, nesting};
        return {begin, height, nesting};
    }

    // The latest node now starts at `begin`, and has the nodes from there on as more children.
    Depth widen_latest(uint32_t begin) {
        const Depth latest = open_.back();
        open_.pop_back();
        const Depth added = add(begin, true);
        return open_.back() = {begin, std::max(latest.height, added.height), std::max(latest.nesting, added.nesting)};
    }

    // The latest node was replaced by an error node, which has no children.
    void cut_latest() { open_.back().height = open_.back().nesting = 0; }

private:
    std::vector<Depth> open_;
};

} // namespace wye
