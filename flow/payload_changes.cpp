#include "flow/references.h"
#include "sema/model/places.h"

namespace wye::flow {
namespace {

using namespace tree;

enum class Effect : uint8_t {
    None,
    Overwrites, // the same memory
    Redirects,  // a reference on the way, so that the name no longer means what was borrowed
};

// From the local outwards.
std::vector<Path> spell_out(const BorrowGraph& graph, PathId id) {
    std::vector<Path> path;
    for (; id; id = path.back().parent) path.push_back(graph.paths[id]);
    std::reverse(path.begin(), path.end());
    return path;
}

Effect effect_on(const std::vector<Path>& borrowed, const std::vector<Path>& changed) {
    const size_t shared = std::min(borrowed.size(), changed.size());
    for (size_t at = 0; at < shared; ++at) {
        if (borrowed[at].kind == changed[at].kind && borrowed[at].index != changed[at].index) return Effect::None;
    }
    const auto goes_through_reference = [&](const std::vector<Path>& path) {
        return std::any_of(path.begin() + static_cast<ptrdiff_t>(shared), path.end(),
                           [](Path part) { return part.kind == Path::Kind::Deref; });
    };
    if (goes_through_reference(borrowed)) return Effect::Redirects;
    return goes_through_reference(changed) ? Effect::None : Effect::Overwrites;
}

class PayloadChanges {
public:
    explicit PayloadChanges(const ReferenceCheck& check)
        : check_(check), program_(check.context.program), tree_(check.body.tree), graph_(check.graph),
          changes_(check.flow.steps().size(), graph_.mutations.size(),
                   [&](uint32_t at) { return graph_.mutations[at].step; }),
          is_changed_(graph_.scopes.size()), leads_to_payload_(graph_.owners.size()) {}

    void run() {
        for (const Mutation& change : graph_.mutations) {
            if (holds_enum(change)) is_changed_[root_of(change.path)] = true;
        }
        mark_routes_to_payloads();
        for (const Loan& loan : graph_.loans) {
            if (errors_ >= ReferenceCheck::max_errors) return;
            if (loan.path && leads_to_payload_[loan.region.index] && is_changed_[root_of(loan.path)]) check_loan(loan);
        }
    }

private:
    bool holds_enum(const Mutation& change) const {
        return check_.context.payloads.has_payload(tree_[change.place].type);
    }

    uint32_t root_of(PathId path) const {
        while (graph_.paths[path].parent) path = graph_.paths[path].parent;
        return graph_.paths[path].index;
    }

    void mark_routes_to_payloads() {
        std::vector<RegionId> pending;
        for (const Edge& edge : graph_.edges) {
            if (edge.kind == EdgeKind::Payload) pending.push_back(edge.from);
        }
        while (!pending.empty()) {
            const RegionId region = pending.back();
            pending.pop_back();
            if (leads_to_payload_[region.index] || graph_.is_lifetime(region)) continue;
            leads_to_payload_[region.index] = true;
            for (const uint32_t edge : check_.index.edges_to(region)) pending.push_back(graph_.edges[edge].from);
        }
    }

    // The references into a payload that come from this loan.
    std::vector<RegionId> references_inside(const Loan& loan) const {
        std::vector<RegionId> inside;
        check_.index.search({loan.region}, [&](RegionId reached, const Edge*) {
            if (!leads_to_payload_[reached.index]) return false;
            for (const uint32_t at : check_.index.edges_from(reached)) {
                if (graph_.edges[at].kind == EdgeKind::Payload) inside.push_back(graph_.edges[at].to);
            }
            return true;
        });
        return inside;
    }

    void check_loan(const Loan& loan) {
        const std::vector<Path> borrowed = spell_out(graph_, loan.path);
        std::vector<const Mutation*> overwrites;
        check_.index.follow(loan, {0, UINT32_MAX}, [&](uint32_t at, bool) {
            const Step step = check_.flow.steps()[at];
            if (step.kind == StepKind::Bind && step.operand == borrowed.front().index) return false;
            for (const uint32_t each : changes_[at]) {
                const Mutation& change = graph_.mutations[each];
                const Effect effect = effect_on(borrowed, spell_out(graph_, change.path));
                if (effect == Effect::Redirects && tree_[change.expr].is<Assign>()) return false;
                if (effect == Effect::Overwrites && change.expr != loan.borrow && holds_enum(change)) {
                    overwrites.push_back(&change);
                }
            }
            return true;
        });
        if (overwrites.empty()) return;
        const std::vector<RegionId> inside = references_inside(loan);
        const Uses uses = check_.index.uses(inside);
        for (const Mutation* change : overwrites) {
            if (errors_ >= ReferenceCheck::max_errors || !uses.contains(change->step)) continue;
            report(loan, *change, check_.index.next_use(inside, change->step));
        }
    }

    void report(const Loan& loan, const Mutation& change, ExprId later) {
        ++errors_;
        const bool is_assignment = tree_[change.expr].is<Assign>();
        const std::string place = quote_place(program_, tree_, change.place);
        Diagnostic& error = program_.session.diagnostics.report(
            Code::E0505, tree_[change.expr].span, "cannot {} while a reference points into {} payload",
            is_assignment ? "assign to " + place : "borrow " + place + " as mutable",
            is_enum(program_, tree_[change.place].type) ? "its" : "an enum's");
        error.label(is_assignment ? "this may replace the variant" : "this could be used to replace the variant")
            .also(loan.span, "the reference is taken here");
        if (later) error.also(tree_[later].span, "and is still used here");
        error.help("copy the value out of the payload first, or make the change after the last use");
    }

    const ReferenceCheck& check_;
    Program& program_;
    const Tree& tree_;
    const BorrowGraph& graph_;
    Groups changes_; // by step
    std::vector<bool> is_changed_;
    std::vector<bool> leads_to_payload_;
    uint32_t errors_ = 0;
};

} // namespace

void check_payload_changes(const ReferenceCheck& check) {
    if (check.graph.has_payload_edges && !check.graph.mutations.empty()) PayloadChanges(check).run();
}

} // namespace wye::flow
