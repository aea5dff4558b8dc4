#include <numeric>

#include "flow/references.h"
#include "sema/model/places.h"

namespace wye::flow {
namespace {

using namespace tree;

constexpr uint32_t never_ends = UINT32_MAX;

class Escapes {
public:
    explicit Escapes(const ReferenceCheck& check)
        : check_(check), program_(check.context.program), tree_(check.body.tree), graph_(check.graph) {}

    void check_loans() {
        const auto has_storage = [](const Loan& loan) { return static_cast<bool>(loan.storage); };
        if (std::none_of(graph_.loans.begin(), graph_.loans.end(), has_storage)) return;
        const std::vector<uint32_t> ends = latest_ends();
        for (const Loan& loan : graph_.loans) {
            if (!loan.storage || ends[loan.region.index] <= loan.storage.lifetime.end) continue;
            if (errors_ == ReferenceCheck::max_errors) return;
            if (ends[loan.region.index] == never_ends) {
                report_escape(loan);
            } else {
                check_uses(loan);
            }
        }
    }

    // A reference from the caller may flow out only into a lifetime that its own outlives.
    void check_lifetimes() {
        for (uint32_t longer = 1; longer < graph_.lifetime_count; ++longer) {
            const std::vector<bool> is_outlived = outlived_by(longer);
            const std::vector<Edge> route =
                find_route({longer + 1}, [&](RegionId end) { return !is_outlived[end.index - 1]; });
            if (!route.empty()) report_mismatch(longer, route);
        }
    }

private:
    // For each region, the last step at which any region that it flows into can be live.
    std::vector<uint32_t> latest_ends() const {
        std::vector<uint32_t> ends(graph_.owners.size());
        for (const LiveRange& live : graph_.live_ranges)
            ends[live.region.index] = std::max(ends[live.region.index], live.steps.end);
        for (RegionId region{1}; region.index < ends.size(); ++region.index) {
            uint32_t& end = ends[region.index];
            if (graph_.is_lifetime(region)) end = never_ends;
            if (const LocalId owner = graph_.owners[region]) {
                end = std::max(end, graph_.scopes[owner.index].end);
            }
        }
        std::vector<uint32_t> order(ends.size());
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(), [&](uint32_t left, uint32_t right) { return ends[left] < ends[right]; });
        while (!order.empty()) {
            const uint32_t region = order.back();
            order.pop_back();
            for (const uint32_t edge : check_.index.edges_to({region})) {
                const uint32_t source = graph_.edges[edge].from.index;
                if (ends[source] >= ends[region]) continue;
                ends[source] = ends[region];
                order.push_back(source);
            }
        }
        return ends;
    }

    std::vector<bool> outlived_by(uint32_t longer) const {
        std::vector<bool> is_outlived(graph_.lifetime_count);
        is_outlived[longer] = true;
        for (bool has_grown = true; has_grown;) {
            has_grown = false;
            for (const Outlives bound : check_.lifetimes.bounds) {
                if (bound.longer.is_generic || !is_outlived[bound.longer.index] || is_outlived[bound.shorter]) continue;
                is_outlived[bound.shorter] = has_grown = true;
            }
        }
        if (is_outlived[0]) is_outlived.assign(is_outlived.size(), true);
        return is_outlived;
    }

    // The edges to the nearest lifetime that `is_goal` accepts, last first.
    template <class IsGoal>
    std::vector<Edge> find_route(RegionId start, IsGoal is_goal) {
        reached_by_.resize(graph_.owners.size());
        RegionId goal;
        check_.index.search({start}, [&](RegionId reached, const Edge* edge) {
            reached_by_[reached.index] = edge;
            if (!goal && edge != nullptr && graph_.is_lifetime(reached) && is_goal(reached)) goal = reached;
            return !goal;
        });
        std::vector<Edge> route;
        for (RegionId at = goal; at && at != start; at = route.back().from) route.push_back(*reached_by_[at.index]);
        return route;
    }

    // The expression that sends the reference out: the last that stores it, or the branch that returns it.
    Span exit_span(const std::vector<Edge>& route, Span fallback) const {
        auto edge =
            std::find_if(route.begin(), route.end(), [](const Edge& each) { return static_cast<bool>(each.expr); });
        if (edge == route.end()) return fallback;
        while (edge->kind != EdgeKind::Plain && edge + 1 != route.end() && (edge + 1)->kind == EdgeKind::Branch) ++edge;
        return tree_[edge->expr].span;
    }

    std::string subject(Storage storage) const {
        return storage.local ? fmt::format("`{}`", name_of(program_, tree_, storage.local)) : "a temporary value";
    }

    std::string lifetime_name(uint32_t lifetime) const {
        if (lifetime == 0) return "`'static`";
        const NameId name = check_.lifetimes.names[lifetime].name;
        return name ? fmt::format("`{}`", program_.session.names[name]) : "another lifetime";
    }

    Diagnostic& report(Span span, std::string message) {
        ++errors_;
        return program_.session.diagnostics.add(Code::E0504, span, std::move(message));
    }

    Diagnostic& report_short_lived(const Loan& loan) {
        if (!loan.storage.local) {
            return report(tree_[loan.storage.temporary].span, "this temporary value does not live long enough")
                .label("it is borrowed, and the reference outlives it")
                .help("keep the value in a variable that lives as long as the reference");
        }
        return report(loan.span, subject(loan.storage) + " does not live long enough")
            .label("borrowed here")
            .also(tree_[loan.storage.local].span, "declared here");
    }

    void report_escape(const Loan& loan) {
        const std::vector<Edge> route = find_route(loan.region, [](RegionId) { return true; });
        const Span exit = exit_span(route, loan.span);
        if (route.front().kind == EdgeKind::Return) {
            Diagnostic& error = report(exit, "cannot return a reference to " + subject(loan.storage));
            error.label(fmt::format("{} is gone once this is returned",
                                    loan.storage.local ? subject(loan.storage) : "the temporary"));
            if (exit != loan.span) error.also(loan.span, "borrowed here");
            error.help("return the value itself, or let the caller pass in the storage");
            return;
        }
        const uint32_t lifetime = route.front().to.index - 1;
        Diagnostic& error = report_short_lived(loan);
        const std::string need = lifetime == 0 ? "this needs a reference that lives for ever (`'static`)"
                                               : "this stores the reference where the caller can use it later";
        if (exit == error.primary.span) {
            error.note(need);
        } else {
            error.also(exit, need);
        }
    }

    void check_uses(const Loan& loan) {
        std::optional<uint32_t> use;
        check_.index.follow(loan, loan.storage.lifetime, [&](uint32_t step, bool has_left) {
            if (!use && has_left && check_.index.takes_time(step)) use = step;
            return !use;
        });
        if (!use) return;
        const ExprId later = check_.index.next_use({loan.region}, *use);
        Diagnostic& error = report_short_lived(loan);
        if (later) error.also(tree_[later].span, "the reference is used here, after the value is gone");
        if (loan.storage.local) {
            error.note(subject(loan.storage) + " lives only to the end of the block or branch that declares it")
                .help("declare it further out, or keep a copy of the value in place of the reference");
        }
    }

    void report_mismatch(uint32_t longer, const std::vector<Edge>& route) {
        const uint32_t shorter = route.front().to.index - 1;
        const std::vector<ast::Ident>& names = check_.lifetimes.names;
        const bool is_returned = route.front().kind == EdgeKind::Return;
        Diagnostic& error = report(exit_span(route, names[longer].span),
                                   is_returned ? "the signature does not let the result borrow from this"
                                               : "this stores a reference that may not live long enough");
        error.label("it must be valid for " + lifetime_name(shorter))
            .also(names[longer].span, "but it is only valid for this lifetime");
        if (shorter != 0) error.also(names[shorter].span, "this is the lifetime that it needs");
        if (shorter == 0) {
            error.help("take a `&'static` reference, or copy the value");
        } else if (names[longer].name && names[shorter].name) {
            error.help(fmt::format("use one lifetime for both, or add the bound `{}: {}`",
                                   program_.session.names[names[longer].name],
                                   program_.session.names[names[shorter].name]));
        } else {
            error.help("give both the same named lifetime, such as `'a`");
        }
    }

    const ReferenceCheck& check_;
    Program& program_;
    const Tree& tree_;
    const BorrowGraph& graph_;
    std::vector<const Edge*> reached_by_;
    uint32_t errors_ = 0;
};

} // namespace

void check_escapes(const ReferenceCheck& check) {
    Escapes escapes(check);
    escapes.check_loans();
    escapes.check_lifetimes();
}

} // namespace wye::flow
