#include "codegen/lower/conditionals/matches.h"

#include "codegen/lower/conditionals/branches.h"
#include "codegen/lower/conditionals/conditions.h"
#include "codegen/lower/conditionals/switches.h"
#include "codegen/lower/expressions.h"
#include "codegen/lower/locals.h"
#include "codegen/lower/patterns/bindings.h"
#include "codegen/lower/patterns/pattern_queries.h"
#include "codegen/lower/patterns/patterns.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

// Whether a guard may change a variable or make output.
bool may_write(const tree::Tree& tree, tree::ExprId id) {
    using enum tree::ExprKind;
    switch (tree[id].kind) {
    case Call:
    case CallPointer:
    case Assign:
    case CompoundAssign:
    case Print: return true;
    case Error:
    case Sugar:
    case Int:
    case Float:
    case String:
    case Variable:
    case StaticRef:
    case ConstRef:
    case ConstParam:
    case FunctionRef:
    case Construct:
    case Array:
    case Repeat:
    case Unary:
    case Binary:
    case And:
    case Or:
    case Let:
    case Cast:
    case Unsize:
    case Borrow:
    case Deref:
    case Field:
    case Index:
    case Subslice:
    case Declare:
    case Block:
    case If:
    case Match:
    case Loop:
    case While:
    case For:
    case Break:
    case Continue:
    case Return:
    case Try:
    case Panic: break;
    }
    bool found = false;
    tree::for_each_child(tree, id, [&](tree::ExprId child) { found = found || may_write(tree, child); });
    return found;
}

// A match on these is a question with two answers, which reads better as an `if`.
bool is_option_or_result(const Program& program, TypeId id) {
    const Type type = program.types[id];
    if (type.kind == TypeKind::Ref) return is_option_or_result(program, type.element);
    return type.kind == TypeKind::Adt && (type.adt() == program.option || type.adt() == program.result);
}

// A loop that tries the guard for each way that the pattern matches, so that the guard is written once.
Condition lower_retried_guard(Lowering& cx, const tree::Arm& arm, c::ExprId matched) {
    Condition chain;
    chain.fail = cx.builder.label("otherwise");
    const c::LabelId found = cx.builder.label("found");
    c::ExprId matches;
    const c::BlockId first = cx.builder.collect([&] { matches = test_pattern(cx, arm.pattern, matched); });
    chain.steps.push_back({first, matches});
    const c::BlockId search = cx.builder.collect([&] {
        declare_bindings(cx, arm.pattern);
        declare_condition_bindings(cx, arm.guard);
        const uint64_t ways = ways_to_match(cx, arm.pattern);
        const c::ExprId way = declare_counter(cx, "way", ways <= UINT8_MAX ? u8_type : primitive(TypeKind::U32));
        const c::BlockId iteration = cx.builder.collect([&] {
            Branch attempt{{}, cx.builder.collect([&] { cx.builder.jump(found); }), cx.builder.offset};
            attempt.condition.steps.push_back({cx.c.blocks.add({}), test_pattern(cx, arm.pattern, matched, way)});
            attempt.condition.steps.push_back(
                {cx.builder.collect([&] { bind_pattern(cx, arm.pattern, matched, way); }), cx.c.boolean(true)});
            add_conjunct(cx, attempt.condition, arm.guard);
            emit_ladder(cx.builder, {&attempt, 1}, {});
        });
        cx.builder.emit_for(cx.c.assign(way, cx.c.number(0)), cx.c.binary(c::Op::Lt, way, cx.c.number(ways)),
                            cx.c.unary(c::Op::Increment, way), iteration);
        cx.builder.jump(chain.fail);
        cx.builder.place_label(found);
    });
    chain.steps.push_back({search, cx.c.boolean(true)});
    return chain;
}

} // namespace

c::ExprId lower_match(Lowering& cx, tree::ExprId id, TypeId type, Destination destination) {
    const auto written = cx.tree[id].as<tree::Match>();
    if (const std::optional<ArmChoice> choice = cx.evaluator.choose_arm(cx.body, id, cx.generics)) {
        Branch only =
            lower_branch(cx, constant_condition(cx, choice->bindings), cx.tree[written.arms][choice->arm].body,
                         destination, cx.builder.offset, cx.builder.live_temporaries.size());
        return finish_ladder(cx, {&only, 1}, type, destination);
    }
    // The arms without guards cover every value, so nothing comes past the last of those.
    std::vector<tree::Arm> arms;
    for (const tree::Arm arm : cx.tree[written.arms]) {
        arms.push_back(arm);
        if (!arm.guard && is_irrefutable(cx, arm.pattern)) break;
    }
    while (!arms.empty() && arms.back().guard) arms.pop_back();
    std::vector<tree::PatId> patterns;
    bool guards_write = false;
    for (const tree::Arm& arm : arms) {
        patterns.push_back(arm.pattern);
        guards_write = guards_write || (arm.guard && may_write(cx.tree, arm.guard));
    }

    const TypeId matched_type = cx.type_of(written.scrutinee);
    const auto is_literal = [&](const tree::Arm& arm) { return cx.tree[arm.body].is<tree::Int>(); };
    const bool is_test = type == bool_type && arms.size() == 2 && is_literal(arms[0]) && is_literal(arms[1]);
    SwitchPlan plan;
    const bool switches = !is_test && !(arms.size() == 2 && is_option_or_result(cx.program, matched_type)) &&
                          plan_switch(cx, arms, matched_type, plan);
    const c::ExprId matched = switches && !plan.reuses_scrutinee
                                  ? lower_value(cx, written.scrutinee)
                                  : lower_scrutinee(cx, written.scrutinee, patterns, guards_write);
    if (!cx.builder.is_reachable()) return {};
    cx.builder.offset = cx.tree[id].span.begin;
    if (arms.empty()) cx.builder.emit_unreachable();
    if (switches) {
        emit_switch(cx, plan, matched, matched_type, destination);
        return {};
    }
    std::vector<Branch> branches = lower_arms(cx, arms, matched, destination, true, false);
    return finish_ladder(cx, branches, type, destination);
}

std::vector<Branch> lower_arms(Lowering& cx, std::span<const tree::Arm> arms, c::ExprId matched,
                               Destination destination, bool is_total, bool is_key_known) {
    std::vector<Branch> branches;
    for (const tree::Arm& arm : arms) {
        const size_t temporaries = cx.builder.live_temporaries.size();
        const uint32_t offset = cx.builder.offset = cx.tree[arm.pattern].span.begin;
        Condition chain;
        if (retries_guard(cx, arm)) {
            chain = lower_retried_guard(cx, arm, matched);
        } else {
            c::ExprId matches = cx.c.boolean(true);
            const c::BlockId setup = cx.builder.collect([&] {
                if (!is_total || &arm != &arms.back())
                    matches = test_pattern(cx, arm.pattern, matched, {}, is_key_known);
            });
            chain.steps.push_back({setup, matches});
            chain.bindings = cx.builder.collect([&] { bind_pattern(cx, arm.pattern, matched); });
            if (arm.guard) add_conjunct(cx, chain, arm.guard);
        }
        branches.push_back(lower_branch(cx, std::move(chain), arm.body, destination, offset, temporaries));
    }
    return branches;
}

bool retries_guard(Lowering& cx, const tree::Arm& arm) {
    return arm.guard && (has_bindings(cx, arm.pattern) || may_write(cx.tree, arm.guard)) &&
           ways_to_match(cx, arm.pattern) > 1;
}

} // namespace wye::codegen
