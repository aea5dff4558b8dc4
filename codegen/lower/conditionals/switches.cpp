#include "codegen/lower/conditionals/switches.h"

#include <algorithm>
#include <unordered_map>

#include "codegen/lower/conditionals/ladder.h"
#include "codegen/lower/conditionals/matches.h"
#include "codegen/lower/expressions.h"
#include "codegen/lower/patterns/pattern_queries.h"
#include "codegen/quirks/control_flow.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

// Each key is checked against the ranges that come before it, so their number is capped.
constexpr size_t most_ranges = 32;

void flatten_alternatives(Lowering& cx, tree::PatId id, std::vector<tree::PatId>& alternatives) {
    id = peel_pattern(cx, id);
    if (!cx.tree[id].is<tree::OrPat>()) return alternatives.push_back(id);
    tree::for_each_child(cx.tree, id, [&](tree::PatId one) { flatten_alternatives(cx, one, alternatives); });
}

// The keys that a pattern might match.
ValueRange key_range(Lowering& cx, tree::PatId id, TypeKind kind) {
    ValueRange reach{INT64_MIN, UINT64_MAX};
    if (const std::optional<uint64_t> key = case_key(cx, id)) return {widen(kind, *key), widen(kind, *key)};
    if (!cx.tree[id].is<tree::RangePat>()) return reach;
    const auto range = cx.tree[id].as<tree::RangePat>();
    const auto narrow = [&](tree::ExprId end, WideInt& bound, int adjustment) {
        const std::optional<Value> known = end ? cx.fold(end) : std::nullopt;
        if (known && known->kind == ValueKind::Int) bound = widen(kind, known->bits) + adjustment;
    };
    narrow(range.low, reach.low, 0);
    narrow(range.high, reach.high, range.is_inclusive ? 0 : -1);
    return reach;
}

} // namespace

bool plan_switch(Lowering& cx, std::span<const tree::Arm> arms, TypeId type, SwitchPlan& plan) {
    plan.reuses_scrutinee = is_aggregate(cx.repr(type)) || cx.types.kind(type) == TypeKind::Ref;
    while (cx.types.kind(type) == TypeKind::Ref) type = cx.types[type].element;
    plan.type = type;
    const TypeKind kind = cx.types.kind(type);
    if (!is_integer(kind) && kind != TypeKind::Char && cx.repr(type) != Repr::Enum && cx.repr(type) != Repr::Tagged)
        return false;
    std::unordered_map<uint64_t, size_t> group_of;
    std::vector<tree::PatId> alternatives;
    for (const tree::Arm& arm : arms) {
        if (retries_guard(cx, arm)) return false;
        alternatives.clear();
        flatten_alternatives(cx, arm.pattern, alternatives);
        const auto has_key = [&](tree::PatId one) { return case_key(cx, one).has_value(); };
        const bool is_keyed = std::all_of(alternatives.begin(), alternatives.end(), has_key);
        plan.reuses_scrutinee = plan.reuses_scrutinee || has_bindings(cx, arm.pattern) || arm.guard ||
                                !(is_keyed || cx.tree[arm.pattern].is<tree::WildcardPat>());
        if (!is_keyed) {
            plan.rest.push_back(arm);
            for (const tree::PatId one : alternatives) plan.ranges.push_back(key_range(cx, one, kind));
            continue;
        }
        if (plan.ranges.size() > most_ranges) return false;
        CaseGroup added{{}, {arm}, alternatives.size() == 1, !arm.guard};
        for (const tree::PatId one : alternatives) {
            const uint64_t key = *case_key(cx, one);
            const auto holds_key = [&](ValueRange range) { return range.contains(widen(kind, key)); };
            if (std::any_of(plan.ranges.begin(), plan.ranges.end(), holds_key)) return false;
            added.is_total = added.is_total && is_irrefutable(cx, one, true);
            const auto [known, is_new] = group_of.try_emplace(key, plan.groups.size());
            if (is_new) added.keys.push_back(one);
            if (known->second == plan.groups.size() || plan.groups[known->second].is_total) continue;
            CaseGroup& earlier = plan.groups[known->second];
            if (!earlier.has_one_key || !added.has_one_key) return false;
            earlier.arms.push_back(arm);
            earlier.is_total = added.is_total;
        }
        if (!added.keys.empty()) plan.groups.push_back(std::move(added));
    }
    // Every value must meet an arm without a guard: its group's last, or else the last of the rest.
    if (!plan.rest.empty()) return !plan.groups.empty() && !plan.rest.back().guard;
    const auto ends_guarded = [](const CaseGroup& group) { return static_cast<bool>(group.arms.back().guard); };
    return !plan.groups.empty() && std::none_of(plan.groups.begin(), plan.groups.end(), ends_guarded);
}

void emit_switch(Lowering& cx, const SwitchPlan& plan, c::ExprId matched, TypeId type, Destination destination) {
    const uint32_t offset = cx.builder.offset;
    const c::LabelId end = cx.builder.label("done");
    const c::LabelId other = cx.builder.label("otherwise");
    const auto emit_case = [&](std::span<const c::ExprId> values, std::span<const tree::Arm> arms, bool is_total,
                               bool is_keyed) {
        const c::BlockId body = cx.builder.collect([&] {
            if (arms.data() == plan.rest.data()) cx.builder.place_label(other);
            std::vector<Branch> branches = lower_arms(cx, arms, matched, destination, is_total, is_keyed);
            emit_ladder(cx.builder, branches,
                        is_total ? c::BlockId{} : cx.builder.collect([&] { cx.builder.jump(other); }));
        });
        cx.builder.offset = cx.tree[arms[0].pattern].span.begin;
        cx.builder.emit_case(values, body, end);
    };
    const c::BlockId cases = cx.builder.collect([&] {
        std::vector<c::ExprId> values;
        for (const CaseGroup& group : plan.groups) {
            values.clear();
            for (const tree::PatId key : group.keys) {
                const tree::Pat& pattern = cx.tree[key];
                values.push_back(pattern.is<tree::ValuePat>()
                                     ? lower_value(cx, pattern.as<tree::ValuePat>().value)
                                     : cx.builder.tag_constant(plan.type, pattern.as<tree::ConstructPat>().variant));
            }
            // With `default` on the last case, C compilers see that one of the cases always runs.
            if (plan.rest.empty() && &group == &plan.groups.back()) values.emplace_back();
            emit_case(values, group.arms, group.is_total || plan.rest.empty(), group.has_one_key);
        }
        const c::ExprId any;
        if (!plan.rest.empty()) emit_case({&any, 1}, plan.rest, true, false);
    });
    c::ExprId key = matched;
    for (; type != plan.type; type = cx.types[type].element) key = cx.builder.target(key, type);
    cx.builder.offset = offset;
    cx.builder.emit_switch(cx.repr(type) == Repr::Tagged ? cx.builder.tag(key, type)
                                                         : quirks::spill_obvious_switch_key(cx.builder, key, type),
                           cases, end);
}

} // namespace wye::codegen
