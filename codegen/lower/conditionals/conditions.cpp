#include "codegen/lower/conditionals/conditions.h"

#include <algorithm>

#include "codegen/lower/conditionals/inline_bindings.h"
#include "codegen/lower/locals.h"
#include "codegen/lower/patterns/bindings.h"
#include "codegen/lower/patterns/patterns.h"
#include "codegen/lower/values/operands.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

// How many tests share one `if`.
constexpr uint32_t most_joined_tests = 64;
// Past this, repeating the tests of an `||` costs more than a `goto`.
constexpr size_t most_retested_alternatives = 8;

bool contains_let(Lowering& cx, tree::ExprId id) {
    bool found = cx.tree[id].is<tree::Let>();
    if (cx.tree[id].is<tree::And>() || cx.tree[id].is<tree::Or>())
        tree::for_each_child(cx.tree, id, [&](tree::ExprId one) { found = found || contains_let(cx, one); });
    return found;
}

void for_each_bound_local(Lowering& cx, tree::ExprId id, const std::function<void(tree::LocalId)>& visit) {
    if (cx.tree[id].is<tree::Let>())
        tree::for_each_binding(cx.tree, cx.tree[id].as<tree::Let>().pattern,
                               [&](tree::BindingPat one) { visit(one.local); });
    else if (cx.tree[id].is<tree::And>() || cx.tree[id].is<tree::Or>())
        tree::for_each_child(cx.tree, id, [&](tree::ExprId one) { for_each_bound_local(cx, one, visit); });
}

// Adds a test that runs after `setup`, and whose nodes start at `first_node`. Earlier bindings are put off for as long
// as the tests after them can do without, so that those tests can share one `if`.
void add_test(Lowering& cx, Condition& chain, c::BlockId setup, c::ExprId tested, uint32_t first_node) {
    if (!tested) tested = cx.c.boolean(false);
    bool needs_step = chain.steps.empty() || !cx.c[setup].empty() || chain.joined == most_joined_tests;
    if (chain.bindings && !cx.c[chain.bindings].empty() &&
        (needs_step || !inline_bindings(cx.builder, chain.bindings, tested, first_node, cx.c.exprs.size()))) {
        cx.builder.extend(chain.bindings, [&] { cx.builder.splice(setup); });
        setup = std::exchange(chain.bindings, {});
        needs_step = true;
    } else if (chain.bindings && needs_step) {
        cx.builder.extend(setup, [&] { cx.builder.splice(std::exchange(chain.bindings, {})); });
    }
    if (!needs_step) {
        const c::ExprId both[] = {chain.steps.back().test, tested};
        chain.steps.back().test = cx.c.all_of(both);
        ++chain.joined;
    } else if (!chain.steps.empty() && cx.c.is_constant(chain.steps.back().test, 1)) {
        cx.builder.extend(chain.steps.back().setup, [&] { cx.builder.splice(setup); });
        chain.steps.back().test = tested;
        chain.joined = 1;
    } else {
        chain.steps.push_back({setup, tested});
        chain.joined = 1;
    }
}

// Adds an `||` that has a `let` under it, where the side that holds decides what the names are bound to.
void add_disjunction(Lowering& cx, Condition& chain, tree::ExprId id) {
    const ListView<tree::ExprId> list = cx.tree[cx.tree[id].as<tree::Or>().operands];
    const uint32_t first_node = cx.c.exprs.size();
    const c::BlockId block = cx.builder.collect([&] { declare_condition_bindings(cx, id); });
    std::vector<Branch> branches;
    std::vector<c::ExprId> tests;
    bool can_retest = list.size() <= most_retested_alternatives;
    for (const tree::ExprId one : list) {
        branches.push_back({lower_condition(cx, one), cx.c.blocks.add({}), cx.tree[one].span.begin});
        const Condition& side = branches.back().condition;
        if (!side.is_simple() || !cx.c[side.steps[0].setup].empty()) continue;
        tests.push_back(side.steps[0].test);
        can_retest = can_retest && !cx.c[tests.back()].effects.acts() && cx.c[tests.back()].depth < c::statements_depth;
    }
    bool shares_names = false;
    std::vector<uint32_t> first_names;
    for_each_bound_local(cx, list[0], [&](tree::LocalId local) { first_names.push_back(local.index); });
    for_each_bound_local(cx, list.back(), [&](tree::LocalId local) {
        shares_names =
            shares_names || std::find(first_names.begin(), first_names.end(), local.index) != first_names.end();
    });

    if (tests.size() == branches.size() && !shares_names)
        return add_test(cx, chain, cx.c.blocks.add({}), cx.c.any_of(tests), first_node);
    if (tests.size() == branches.size() && can_retest) {
        // One test finds that some side holds. The bindings then test again, to find which.
        branches.back().condition.steps.clear();
        cx.builder.extend(block, [&] { emit_ladder(cx.builder, branches, {}); });
        // The ladder may read earlier bindings too. They are still made before it, even if add_test inlines them.
        add_test(cx, chain, cx.c.blocks.add({}), cx.c.any_of(tests), first_node);
        if (!chain.bindings) chain.bindings = cx.c.blocks.add({});
        return cx.builder.extend(chain.bindings, [&] { cx.builder.splice(block); });
    }
    if (!chain.fail) chain.fail = cx.builder.label("otherwise");
    cx.builder.extend(
        block, [&] { emit_ladder(cx.builder, branches, cx.builder.collect([&] { cx.builder.jump(chain.fail); })); });
    add_test(cx, chain, block, cx.c.boolean(true), first_node);
}

} // namespace

Condition lower_condition(Lowering& cx, tree::ExprId id, c::LabelId fail) {
    Condition chain;
    chain.fail = fail;
    const uint32_t offset = cx.builder.offset;
    add_conjunct(cx, chain, id);
    cx.builder.offset = offset;
    return chain;
}

void add_conjunct(Lowering& cx, Condition& chain, tree::ExprId id) {
    const tree::Expr& expr = cx.tree[id];
    if (expr.is<tree::And>()) {
        for (const tree::ExprId one : cx.tree[expr.as<tree::And>().operands]) add_conjunct(cx, chain, one);
        return;
    }
    if (expr.is<tree::Or>() && contains_let(cx, id)) return add_disjunction(cx, chain, id);
    const uint32_t first_node = cx.c.exprs.size();
    cx.builder.offset = expr.span.begin;
    if (!expr.is<tree::Let>()) {
        const LoweredOperand tested = lower_operand(cx, id);
        return add_test(cx, chain, tested.setup, tested.value, first_node);
    }
    const auto let = expr.as<tree::Let>();
    c::ExprId matched;
    c::ExprId matches;
    const c::BlockId setup = cx.builder.collect([&] {
        matched = lower_scrutinee(cx, let.value, {&let.pattern, 1}, false);
        if (cx.builder.is_reachable()) matches = test_pattern(cx, let.pattern, matched);
    });
    add_test(cx, chain, setup, matches, first_node);
    if (!chain.bindings) chain.bindings = cx.c.blocks.add({});
    if (matches) cx.builder.extend(chain.bindings, [&] { bind_pattern(cx, let.pattern, matched); });
}

Condition constant_condition(Lowering& cx, std::span<const BoundValue> bindings) {
    Condition chain;
    chain.bindings = cx.builder.collect([&] {
        for (const BoundValue& bound : bindings)
            cx.builder.assign(declare_local(cx, bound.local), cx.constants.expression(bound.value, cx.origin));
    });
    return chain;
}

void declare_condition_bindings(Lowering& cx, tree::ExprId id) {
    for_each_bound_local(cx, id, [&](tree::LocalId local) { declare_local(cx, local); });
}

c::ExprId lower_and(Lowering& cx, tree::ExprId id) {
    Branch branch{lower_condition(cx, id), {}, cx.builder.offset};
    if (branch.condition.is_simple()) {
        cx.builder.splice(branch.condition.steps[0].setup);
        return branch.condition.steps[0].test;
    }
    const c::ExprId outcome = cx.builder.temporary(bool_type);
    cx.builder.assign(outcome, cx.c.boolean(false));
    Step& last = branch.condition.steps.back();
    branch.body = cx.builder.collect([&] { cx.builder.assign(outcome, std::exchange(last.test, cx.c.boolean(true))); });
    emit_ladder(cx.builder, {&branch, 1}, {});
    return outcome;
}

c::ExprId lower_or(Lowering& cx, List<tree::ExprId> list) {
    c::ExprId outcome;
    c::BlockId setup;
    std::vector<c::ExprId> run;
    const auto finish_run = [&] {
        const bool is_first = !outcome;
        if (is_first) outcome = cx.builder.temporary(bool_type);
        cx.builder.extend(setup, [&] { cx.builder.assign(outcome, cx.c.typed(cx.c.any_of(run), bool_type)); });
        cx.builder.emit_if(is_first ? cx.c.boolean(true) : cx.c.negation(outcome), setup);
        run.clear();
    };
    for (const tree::ExprId id : cx.tree[list]) {
        const LoweredOperand next = lower_operand(cx, id);
        if (!run.empty() && !cx.c[next.setup].empty()) finish_run();
        if (run.empty()) setup = next.setup;
        run.push_back(next.value ? next.value : cx.c.boolean(true));
    }
    if (outcome) {
        finish_run();
        return outcome;
    }
    cx.builder.splice(setup);
    return cx.c.any_of(run);
}

} // namespace wye::codegen
