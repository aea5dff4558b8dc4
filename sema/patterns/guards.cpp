#include "sema/patterns/guards.h"

#include <algorithm>
#include <set>

#include "sema/model/places.h"
#include "sema/model/tree_walk.h"

namespace wye::patterns {
namespace {

using namespace tree;

// A local, then a field's index for each step from it. Empty for a place with no name.
using Route = std::vector<uint32_t>;
constexpr uint32_t any_element = UINT32_MAX;
constexpr uint32_t through_reference = UINT32_MAX - 1;

Route extended(Route route, uint32_t step) {
    if (!route.empty()) route.push_back(step);
    return route;
}

Route route_to(const Tree& tree, ExprId place) {
    const Expr& expr = tree[place];
    if (expr.is<Variable>()) return {expr.as<Variable>().local.index};
    if (expr.is<Field>()) return extended(route_to(tree, expr.as<Field>().base), expr.as<Field>().index);
    if (expr.is<Index>()) return extended(route_to(tree, expr.as<Index>().base), any_element);
    if (expr.is<Subslice>()) return route_to(tree, expr.as<Subslice>().base);
    if (!expr.is<Deref>()) return {};
    const Expr& pointer = tree[expr.as<Deref>().operand];
    if (pointer.is<Borrow>()) return route_to(tree, pointer.as<Borrow>().operand);
    return extended(route_to(tree, expr.as<Deref>().operand), through_reference);
}

// The places whose values decide which arm is chosen.
class TestedPlaces {
public:
    TestedPlaces(const Program& program, const Tree& tree) : program_(program), tree_(tree) {}

    // Sees through the `&place` and `(&place, &place)` that a scrutinee often is.
    void add(PatId id, ExprId value) {
        const Pat& pattern = tree_[id];
        const Expr& expr = tree_[value];
        if (pattern.is<OrPat>() || pattern.is<BindingPat>()) {
            for_each_child(tree_, id, [&](PatId inner) { add(inner, value); });
        } else if (pattern.is<DerefPat>() && expr.is<Borrow>()) {
            add(pattern.as<DerefPat>().inner, expr.as<Borrow>().operand);
        } else if (pattern.is<ConstructPat>() && expr.is<Construct>() &&
                   program_.types.kind(expr.type) == TypeKind::Tuple) {
            for (const FieldPat field : tree_[pattern.as<ConstructPat>().fields]) {
                const ExprId part = tree_[expr.as<Construct>().fields][field.index].value;
                if (tree_[part].is<Borrow>()) add(field.pattern, part);
            }
        } else if (const Route route = route_to(tree_, value); !route.empty()) {
            add(id, route);
        }
    }

    // Whether it is one of them, or is on the way to one.
    bool is_touched_by(const Route& changed) const {
        const auto next = routes_.lower_bound(changed);
        return !changed.empty() && next != routes_.end() && next->size() >= changed.size() &&
               std::equal(changed.begin(), changed.end(), next->begin());
    }

private:
    void add(PatId id, const Route& route) {
        const Pat& pattern = tree_[id];
        const bool is_variant = pattern.is<ConstructPat>() && is_enum(program_, pattern.type);
        const bool has_length = pattern.is<SlicePat>() && program_.types.kind(pattern.type) == TypeKind::Slice;
        if (is_variant || has_length || pattern.is<ValuePat>() || pattern.is<RangePat>()) routes_.insert(route);
        if (pattern.is<ConstructPat>()) {
            for (const FieldPat field : tree_[pattern.as<ConstructPat>().fields])
                add(field.pattern, extended(route, field.index));
            return;
        }
        const Route inner = pattern.is<DerefPat>()   ? extended(route, through_reference)
                            : pattern.is<SlicePat>() ? extended(route, any_element)
                                                     : route;
        for_each_child(tree_, id, [&](PatId child) { add(child, inner); });
    }

    const Program& program_;
    const Tree& tree_;
    std::set<Route> routes_;
};

} // namespace

void check_guards(Program& program, const Tree& tree, Match match, std::span<const Mutation> in_guards) {
    if (in_guards.empty()) return;
    TestedPlaces tested(program, tree);
    for (const Arm arm : tree[match.arms]) tested.add(arm.pattern, match.scrutinee);
    for (const Mutation mutation : in_guards) {
        if (!tested.is_touched_by(route_to(tree, mutation.place))) continue;
        program.session.diagnostics
            .report(Code::E0505, mutation.span, "a guard cannot change {} while it is being matched",
                    quote_place(program, tree, mutation.place))
            .label("this may change it")
            .also(tree[match.scrutinee].span, "the arms test this in place")
            .help("copy the value into a variable and match on that, or make the change in the arm's body");
    }
}

} // namespace wye::patterns
