// Questions about a finished BorrowGraph: what reaches what, and where a region is in use.
#pragma once

#include <algorithm>
#include <utility>

#include "flow/borrow_graph.h"

namespace wye::flow {

// Numbers sorted by a key, so that those of one key can be listed.
class Groups {
public:
    Groups() = default;
    // Groups the numbers below `count`. One whose key is not below `keys` is left out.
    template <class KeyOf>
    Groups(size_t keys, size_t count, KeyOf key_of) : starts_(keys + 2), members_(count) {
        for (uint32_t at = 0; at < count; ++at) {
            if (key_of(at) < keys) ++starts_[key_of(at) + 2];
        }
        for (size_t key = 2; key < starts_.size(); ++key) starts_[key] += starts_[key - 1];
        for (uint32_t at = 0; at < count; ++at) {
            if (key_of(at) < keys) members_[starts_[key_of(at) + 1]++] = at;
        }
    }

    std::span<const uint32_t> operator[](uint32_t key) const {
        return std::span(members_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
    }

private:
    std::vector<uint32_t> starts_;
    std::vector<uint32_t> members_;
};

// A set of small numbers that is emptied in constant time.
class Marks {
public:
    explicit Marks(size_t size) : rounds_(size) {}

    void clear() { ++round_; }
    // Whether it is new.
    bool insert(uint32_t number) { return std::exchange(rounds_[number], round_) != round_; }

private:
    std::vector<uint32_t> rounds_;
    uint32_t round_ = 1;
};

// The steps at which some regions, or any that they reach, are in use.
class Uses {
public:
    bool contains(uint32_t step) const;

private:
    friend class RegionIndex;

    std::vector<StepRange> own_;
    std::vector<const std::vector<StepRange>*> shared_;
};

class RegionIndex {
public:
    RegionIndex(const BorrowGraph& graph, const FlowGraph& flow, const Body& body);

    std::span<const uint32_t> edges_from(RegionId region) const { return edges_from_[region.index]; }
    std::span<const uint32_t> edges_to(RegionId region) const { return edges_to_[region.index]; }

    // Visits `starts` and what they reach, nearest first, with the edge that led there. It goes on from a region if
    // `visit` says so, but never from a lifetime of the signature other than a start.
    template <class Visit>
    void search(std::vector<RegionId> starts, Visit visit) {
        seen_regions_.clear();
        std::erase_if(starts,
                      [&](RegionId start) { return !seen_regions_.insert(start.index) || !visit(start, nullptr); });
        for (size_t next = 0; next < starts.size(); ++next) {
            for (const uint32_t at : edges_from(starts[next])) {
                const Edge& edge = graph_.edges[at];
                if (!seen_regions_.insert(edge.to.index)) continue;
                if (visit(edge.to, &edge) && !graph_.is_lifetime(edge.to)) starts.push_back(edge.to);
            }
        }
    }

    Uses uses(std::vector<RegionId> regions);
    // The first read, from this step on, of a variable that the regions reach.
    tree::ExprId next_use(std::vector<RegionId> regions, uint32_t step);

    // Follows every path from a loan for as long as it is in use. `visit(step, has_left)` hears whether the path has
    // been outside `scope`, and says whether to go on.
    template <class Visit>
    void follow(const Loan& loan, StepRange scope, Visit visit) {
        const Uses used = uses({loan.region});
        seen_steps_.clear();
        std::vector<std::pair<uint32_t, bool>> pending{{loan.step, false}};
        while (!pending.empty()) {
            const auto [step, has_left] = pending.back();
            pending.pop_back();
            if (takes_time(step) && !used.contains(step)) continue;
            if (!visit(step, has_left)) continue;
            flow_.for_each_successor(step, [&, was_outside = has_left](uint32_t next) {
                const bool is_outside = was_outside || !scope.contains(next);
                if (seen_steps_.insert(next * 2 + (is_outside ? 1 : 0))) pending.emplace_back(next, is_outside);
            });
        }
    }

    // At any other step, values only move from one expression to the next.
    bool takes_time(uint32_t step) const {
        const StepKind kind = flow_.steps()[step].kind;
        return kind == StepKind::Value || kind == StepKind::Read || kind == StepKind::Fork;
    }

private:
    void index_steps();
    void add_own_uses(RegionId region, std::vector<StepRange>& steps);
    const std::vector<StepRange>& uses_through_variable(RegionId region);
    const std::vector<StepRange>& live_steps(tree::LocalId local);

    const BorrowGraph& graph_;
    const FlowGraph& flow_;
    const Body& body_;
    Groups edges_from_;
    Groups edges_to_;
    bool has_step_index_ = false;
    Groups live_ranges_;
    Groups reads_;
    Groups jumps_;
    Marks seen_regions_;
    Marks seen_steps_;
    std::unordered_map<uint32_t, std::vector<StepRange>> live_steps_;
    std::unordered_map<uint32_t, std::vector<StepRange>> variable_uses_;
};

} // namespace wye::flow
