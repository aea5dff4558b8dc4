#include "flow/region_index.h"

namespace wye::flow {
namespace {

void merge(std::vector<StepRange>& ranges) {
    std::sort(ranges.begin(), ranges.end(), [](StepRange left, StepRange right) { return left.begin < right.begin; });
    size_t kept = 0;
    for (const StepRange range : ranges) {
        if (kept > 0 && range.begin <= ranges[kept - 1].end) {
            ranges[kept - 1].end = std::max(ranges[kept - 1].end, range.end);
        } else {
            ranges[kept++] = range;
        }
    }
    ranges.resize(kept);
}

bool covers(const std::vector<StepRange>& merged, uint32_t step) {
    const auto found =
        std::partition_point(merged.begin(), merged.end(), [&](StepRange range) { return range.end <= step; });
    return found != merged.end() && found->contains(step);
}

} // namespace

bool Uses::contains(uint32_t step) const {
    return covers(own_, step) ||
           std::any_of(shared_.begin(), shared_.end(), [&](const auto* ranges) { return covers(*ranges, step); });
}

RegionIndex::RegionIndex(const BorrowGraph& graph, const FlowGraph& flow, const Body& body)
    : graph_(graph), flow_(flow), body_(body),
      edges_from_(graph.owners.size(), graph.edges.size(), [&](uint32_t at) { return graph.edges[at].from.index; }),
      edges_to_(graph.owners.size(), graph.edges.size(), [&](uint32_t at) { return graph.edges[at].to.index; }),
      seen_regions_(graph.owners.size()), seen_steps_(0) {}

// Most bodies are cleared by their edges alone, and never get here.
void RegionIndex::index_steps() {
    if (std::exchange(has_step_index_, true)) return;
    const std::vector<Step>& steps = flow_.steps();
    live_ranges_ = Groups(graph_.owners.size(), graph_.live_ranges.size(),
                          [&](uint32_t at) { return graph_.live_ranges[at].region.index; });
    reads_ = Groups(body_.tree.locals.size(), steps.size(),
                    [&](uint32_t at) { return steps[at].kind == StepKind::Read ? steps[at].operand : UINT32_MAX; });
    jumps_ = Groups(flow_.label_count(), steps.size(),
                    [&](uint32_t at) { return steps[at].jumps() ? steps[at].operand : UINT32_MAX; });
    seen_steps_ = Marks(steps.size() * 2);
}

// Back from each read, as far as the steps that give the variable its value.
const std::vector<StepRange>& RegionIndex::live_steps(tree::LocalId local) {
    const auto [entry, is_new] = live_steps_.try_emplace(local.index);
    std::vector<StepRange>& live = entry->second;
    if (!is_new) return live;
    const std::vector<Step>& steps = flow_.steps();
    const auto defines = [&](Step step) {
        const bool is_write =
            step.kind == StepKind::Assign || step.kind == StepKind::Bind || step.kind == StepKind::Declare;
        return is_write && step.local() == local;
    };
    const std::span<const uint32_t> reads = reads_[local.index];
    std::vector<uint32_t> pending(reads.begin(), reads.end());
    seen_steps_.clear();
    while (!pending.empty()) {
        const uint32_t end = pending.back() + 1;
        pending.pop_back();
        uint32_t begin = end;
        while (begin > 0 && (begin == end || steps[begin - 1].goes_on()) && !defines(steps[begin - 1]) &&
               seen_steps_.insert(begin - 1)) {
            const Step step = steps[--begin];
            if (step.kind != StepKind::Land && step.kind != StepKind::Head) continue;
            pending.insert(pending.end(), jumps_[step.operand].begin(), jumps_[step.operand].end());
        }
        if (begin < end) live.push_back({begin, end});
    }
    merge(live);
    return live;
}

void RegionIndex::add_own_uses(RegionId region, std::vector<StepRange>& steps) {
    for (const uint32_t live : live_ranges_[region.index]) steps.push_back(graph_.live_ranges[live].steps);
    if (const tree::LocalId owner = graph_.owners[region]) {
        const std::vector<StepRange>& live = live_steps(owner);
        steps.insert(steps.end(), live.begin(), live.end());
    }
}

// Many loans may flow into one variable, so the uses from there on are worked out once.
const std::vector<StepRange>& RegionIndex::uses_through_variable(RegionId region) {
    const auto [entry, is_new] = variable_uses_.try_emplace(region.index);
    std::vector<StepRange>& steps = entry->second;
    if (!is_new) return steps;
    search({region}, [&](RegionId reached, const Edge*) {
        if (!graph_.is_lifetime(reached)) add_own_uses(reached, steps);
        return true;
    });
    merge(steps);
    return steps;
}

Uses RegionIndex::uses(std::vector<RegionId> regions) {
    index_steps();
    Uses found;
    std::vector<RegionId> variables;
    search(std::move(regions), [&](RegionId reached, const Edge*) {
        if (graph_.is_lifetime(reached)) return false;
        if (graph_.owners[reached]) {
            variables.push_back(reached);
            return false;
        }
        add_own_uses(reached, found.own_);
        return true;
    });
    merge(found.own_);
    for (const RegionId variable : variables) found.shared_.push_back(&uses_through_variable(variable));
    return found;
}

tree::ExprId RegionIndex::next_use(std::vector<RegionId> regions, uint32_t from) {
    std::vector<bool> is_owner(body_.tree.locals.size());
    search(std::move(regions), [&](RegionId reached, const Edge*) {
        const tree::LocalId owner = graph_.owners[reached];
        if (owner && covers(live_steps(owner), from)) is_owner[owner.index] = true;
        return true;
    });
    seen_steps_.clear();
    std::vector<uint32_t> queue{from};
    for (size_t next = 0; next < queue.size(); ++next) {
        const Step step = flow_.steps()[queue[next]];
        if (step.kind == StepKind::Read && is_owner[step.operand]) return step.expr;
        flow_.for_each_successor(queue[next], [&](uint32_t successor) {
            if (seen_steps_.insert(successor)) queue.push_back(successor);
        });
    }
    return {};
}

} // namespace wye::flow
