// `match`: a `switch` where the arms go by a tag or an integer, and otherwise a ladder.
#include <algorithm>
#include <unordered_map>

#include "codegen/c/value_range.h"
#include "codegen/lower/lowering.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

// Each key is checked against the ranges that come before it.
constexpr size_t most_ranges = 32;

bool may_act(const tree::Tree& tree, tree::ExprId id) {
    const tree::Expr& expr = tree[id];
    bool found = expr.is<tree::Call>() || expr.is<tree::CallPointer>() || expr.is<tree::Assign>() ||
                 expr.is<tree::CompoundAssign>() || expr.is<tree::Print>();
    tree::for_each_child(tree, id, [&](tree::ExprId child) { found = found || may_act(tree, child); });
    return found;
}

// A match on these is a question with two answers, which reads better as an `if`.
bool is_option_or_result(const Program& program, TypeId id) {
    const Type type = program.types[id];
    if (type.kind == TypeKind::Ref) return is_option_or_result(program, type.element);
    return type.kind == TypeKind::Adt && (type.adt() == program.option || type.adt() == program.result);
}

} // namespace

// The arms that share their `case` labels.
struct Lowering::CaseGroup {
    std::vector<tree::PatId> keys;
    std::vector<tree::Arm> arms;
    bool has_one_key = true; // in each arm
    bool is_total = false;   // its last arm takes every value that has one of its keys
};

struct Lowering::SwitchPlan {
    TypeId type; // of the value, behind any references
    std::vector<CaseGroup> groups;
    std::vector<tree::Arm> rest;    // under `default`
    std::vector<ValueRange> ranges; // what `rest` can match so far
    bool needs_subject = false;     // again, after the `switch` has read it
};

c::ExprId Lowering::match(tree::ExprId id, TypeId type, Destination destination) {
    const auto written = tree_[id].as<tree::Match>();
    if (const std::optional<ArmChoice> choice = evaluator_.choose_arm(body_, id, generics_)) {
        Rung only = rung(decided(choice->bindings), tree_[written.arms][choice->arm].body, destination, builder_.offset,
                         builder_.live_temporaries.size());
        return finish_ladder({&only, 1}, type, destination);
    }
    // The arms without guards cover every value, so nothing comes past the last of those.
    std::vector<tree::Arm> arms;
    for (const tree::Arm arm : tree_[written.arms]) {
        arms.push_back(arm);
        if (!arm.guard && is_irrefutable(arm.pattern)) break;
    }
    while (!arms.empty() && arms.back().guard) arms.pop_back();
    std::vector<tree::PatId> patterns;
    bool guards_act = false;
    for (const tree::Arm& arm : arms) {
        patterns.push_back(arm.pattern);
        guards_act = guards_act || (arm.guard && may_act(tree_, arm.guard));
    }

    const TypeId matched_type = type_of(written.scrutinee);
    const auto is_literal = [&](const tree::Arm& arm) { return tree_[arm.body].is<tree::Int>(); };
    const bool is_test = type == bool_type && arms.size() == 2 && is_literal(arms[0]) && is_literal(arms[1]);
    SwitchPlan plan;
    const bool switches = !is_test && !(arms.size() == 2 && is_option_or_result(program_, matched_type)) &&
                          plan_switch(arms, matched_type, plan);
    const c::ExprId matched =
        switches && !plan.needs_subject ? value(written.scrutinee) : subject(written.scrutinee, patterns, guards_act);
    if (!builder_.is_reachable()) return {};
    builder_.offset = tree_[id].span.begin;
    if (arms.empty()) builder_.emit_unreachable();
    if (switches) {
        emit_switch(plan, matched, matched_type, destination);
        return {};
    }
    std::vector<Rung> rungs = arm_rungs(arms, matched, destination, true, false);
    return finish_ladder(rungs, type, destination);
}

std::vector<Rung> Lowering::arm_rungs(std::span<const tree::Arm> arms, c::ExprId matched, Destination destination,
                                      bool is_total, bool is_variant_known) {
    std::vector<Rung> rungs;
    for (const tree::Arm& arm : arms) {
        const size_t temporaries = builder_.live_temporaries.size();
        const uint32_t offset = builder_.offset = tree_[arm.pattern].span.begin;
        Condition chain;
        if (retries_guard(arm)) {
            chain = retried_condition(arm, matched);
        } else {
            c::ExprId matches = c_.boolean(true);
            const c::BlockId setup = builder_.collect([&] {
                if (!is_total || &arm != &arms.back()) matches = test(arm.pattern, matched, {}, is_variant_known);
            });
            chain.steps.push_back({setup, matches});
            chain.bindings = builder_.collect([&] { bind(arm.pattern, matched); });
            if (arm.guard) add_operand(chain, arm.guard);
        }
        rungs.push_back(rung(std::move(chain), arm.body, destination, offset, temporaries));
    }
    return rungs;
}

bool Lowering::retries_guard(const tree::Arm& arm) {
    return arm.guard && (has_bindings(arm.pattern) || may_act(tree_, arm.guard)) && ways_to_match(arm.pattern) > 1;
}

// A loop over the ways to match, so that the guard is written once.
Condition Lowering::retried_condition(const tree::Arm& arm, c::ExprId matched) {
    Condition chain;
    chain.fail = builder_.label("otherwise");
    const c::LabelId found = builder_.label("found");
    c::ExprId matches;
    const c::BlockId first = builder_.collect([&] { matches = test(arm.pattern, matched); });
    chain.steps.push_back({first, matches});
    const c::BlockId search = builder_.collect([&] {
        declare_bound(arm.pattern);
        declare_bound(arm.guard);
        const uint64_t ways = ways_to_match(arm.pattern);
        const c::ExprId choice = counter("way", ways <= UINT8_MAX ? u8_type : primitive(TypeKind::U32));
        const c::BlockId pass = builder_.collect([&] {
            Rung attempt{{}, builder_.collect([&] { builder_.jump(found); }), builder_.offset};
            attempt.condition.steps.push_back({c_.blocks.add({}), test(arm.pattern, matched, choice)});
            attempt.condition.steps.push_back(
                {builder_.collect([&] { bind(arm.pattern, matched, choice); }), c_.boolean(true)});
            add_operand(attempt.condition, arm.guard);
            emit_ladder(builder_, {&attempt, 1}, {});
        });
        builder_.emit_for(c_.assign(choice, c_.number(0)), c_.binary(c::Op::Lt, choice, c_.number(ways)),
                          c_.unary(c::Op::Increment, choice), pass);
        builder_.jump(chain.fail);
        builder_.place_label(found);
    });
    chain.steps.push_back({search, c_.boolean(true)});
    return chain;
}

// Without the `&` and `name @` around it.
tree::PatId Lowering::unwrapped(tree::PatId id) const {
    for (;;) {
        const tree::Pat& pattern = tree_[id];
        const tree::PatId inner = pattern.is<tree::DerefPat>()     ? pattern.as<tree::DerefPat>().inner
                                  : pattern.is<tree::BindingPat>() ? pattern.as<tree::BindingPat>().inner
                                                                   : tree::PatId{};
        if (!inner) return id;
        id = inner;
    }
}

// The integer or the variant that a pattern asks for, before anything else.
std::optional<uint64_t> Lowering::key_of(tree::PatId id) {
    const tree::Pat pattern = tree_[id];
    const Layout& layout = builder_.types.layout(substituted(pattern.type));
    if (pattern.is<tree::ConstructPat>() && layout.tag) return pattern.as<tree::ConstructPat>().variant;
    if (!pattern.is<tree::ValuePat>()) return std::nullopt;
    const std::optional<Value> known = evaluator_.fold(body_, pattern.as<tree::ValuePat>().value, generics_);
    if (known && known->kind == ValueKind::Int) return known->bits;
    if (known && layout.repr == Repr::Enum) return evaluator_.values().variant(*known);
    return std::nullopt;
}

// With `but_for_key`, whether it matches every value that has its key.
bool Lowering::is_irrefutable(tree::PatId id, bool but_for_key) {
    const tree::Pat pattern = tree_[id];
    bool is = !pattern.is<tree::RangePat>() && !pattern.is<tree::OrPat>();
    if (pattern.is<tree::ValuePat>()) is = but_for_key;
    if (pattern.is<tree::ConstructPat>()) is = but_for_key || builder_.types.layout(type_of(id)).variants.size() == 1;
    if (pattern.is<tree::SlicePat>())
        is = types_.kind(type_of(id)) == TypeKind::Array ||
             (pattern.as<tree::SlicePat>().rest && pattern.as<tree::SlicePat>().elements.empty());
    if (is) tree::for_each_child(tree_, id, [&](tree::PatId inner) { is = is && is_irrefutable(inner); });
    return is;
}

void Lowering::add_alternatives(tree::PatId id, std::vector<tree::PatId>& alternatives) const {
    id = unwrapped(id);
    if (!tree_[id].is<tree::OrPat>()) return alternatives.push_back(id);
    tree::for_each_child(tree_, id, [&](tree::PatId one) { add_alternatives(one, alternatives); });
}

bool Lowering::plan_switch(std::span<const tree::Arm> arms, TypeId type, SwitchPlan& plan) {
    plan.needs_subject = is_aggregate(repr(type)) || types_.kind(type) == TypeKind::Ref;
    while (types_.kind(type) == TypeKind::Ref) type = types_[type].element;
    plan.type = type;
    const TypeKind kind = types_.kind(type);
    if (!is_integer(kind) && kind != TypeKind::Char && repr(type) != Repr::Enum && repr(type) != Repr::Tagged)
        return false;
    std::unordered_map<uint64_t, size_t> group_of;
    std::vector<tree::PatId> alternatives;
    for (const tree::Arm& arm : arms) {
        if (retries_guard(arm)) return false;
        alternatives.clear();
        add_alternatives(arm.pattern, alternatives);
        const auto has_key = [&](tree::PatId one) { return key_of(one).has_value(); };
        const bool is_keyed = std::all_of(alternatives.begin(), alternatives.end(), has_key);
        plan.needs_subject = plan.needs_subject || has_bindings(arm.pattern) || arm.guard ||
                             !(is_keyed || tree_[arm.pattern].is<tree::WildcardPat>());
        if (!is_keyed) {
            plan.rest.push_back(arm);
            for (const tree::PatId one : alternatives) plan.ranges.push_back(reach_of(one, kind));
            continue;
        }
        if (plan.ranges.size() > most_ranges) return false;
        CaseGroup added{{}, {arm}, alternatives.size() == 1, !arm.guard};
        for (const tree::PatId one : alternatives) {
            const uint64_t key = *key_of(one);
            const auto holds_key = [&](ValueRange range) { return range.holds(widen(kind, key)); };
            if (std::any_of(plan.ranges.begin(), plan.ranges.end(), holds_key)) return false;
            added.is_total = added.is_total && is_irrefutable(one, true);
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

// The keys that a pattern might match.
ValueRange Lowering::reach_of(tree::PatId id, TypeKind kind) {
    ValueRange reach{INT64_MIN, UINT64_MAX};
    if (const std::optional<uint64_t> key = key_of(id)) return {widen(kind, *key), widen(kind, *key)};
    if (!tree_[id].is<tree::RangePat>()) return reach;
    const auto range = tree_[id].as<tree::RangePat>();
    const auto narrow = [&](tree::ExprId end, WideInt& bound, int adjustment) {
        const std::optional<Value> known = end ? evaluator_.fold(body_, end, generics_) : std::nullopt;
        if (known && known->kind == ValueKind::Int) bound = widen(kind, known->bits) + adjustment;
    };
    narrow(range.low, reach.low, 0);
    narrow(range.high, reach.high, range.is_inclusive ? 0 : -1);
    return reach;
}

void Lowering::emit_switch(const SwitchPlan& plan, c::ExprId matched, TypeId type, Destination destination) {
    const uint32_t offset = builder_.offset;
    const c::LabelId end = builder_.label("done");
    const c::LabelId other = builder_.label("otherwise");
    const auto emit_case = [&](std::span<const c::ExprId> values, std::span<const tree::Arm> arms, bool is_total,
                               bool is_keyed) {
        const c::BlockId body = builder_.collect([&] {
            if (arms.data() == plan.rest.data()) builder_.place_label(other);
            std::vector<Rung> rungs = arm_rungs(arms, matched, destination, is_total, is_keyed);
            emit_ladder(builder_, rungs, is_total ? c::BlockId{} : builder_.collect([&] { builder_.jump(other); }));
        });
        builder_.offset = tree_[arms[0].pattern].span.begin;
        builder_.emit_case(values, body, end);
    };
    const c::BlockId cases = builder_.collect([&] {
        std::vector<c::ExprId> values;
        for (const CaseGroup& group : plan.groups) {
            values.clear();
            for (const tree::PatId key : group.keys) {
                const tree::Pat pattern = tree_[key];
                values.push_back(pattern.is<tree::ValuePat>()
                                     ? value(pattern.as<tree::ValuePat>().value)
                                     : builder_.tag_constant(plan.type, pattern.as<tree::ConstructPat>().variant));
            }
            // With `default` on the last case, C compilers see that one of the cases always runs.
            if (plan.rest.empty() && &group == &plan.groups.back()) values.emplace_back();
            emit_case(values, group.arms, group.is_total || plan.rest.empty(), group.has_one_key);
        }
        const c::ExprId any;
        if (!plan.rest.empty()) emit_case({&any, 1}, plan.rest, true, false);
    });
    c::ExprId key = matched;
    for (; type != plan.type; type = types_[type].element) key = builder_.target(key, type);
    builder_.offset = offset;
    builder_.emit_switch(repr(type) == Repr::Tagged ? builder_.tag(key, type) : switchable(key, type), cases, end);
}

// Compilers warn of a `switch` on what they can see is a constant or a truth value, cast or not.
c::ExprId Lowering::switchable(c::ExprId key, TypeId type) {
    c::ExprId inner = key;
    while (c_[inner].kind == c::ExprKind::Cast) inner = c_[inner].left;
    if (inner == key && !c_[key].is_constant) return key;
    const bool is_narrower = c_[inner].type && types_.kind(c_[inner].type) < TypeKind::F32 && c_[inner].type != type;
    if (!is_narrower && !c_[key].is_constant) return key;
    const c::ExprId copy = builder_.temporary(type);
    builder_.assign(copy, key);
    return copy;
}

} // namespace wye::codegen
