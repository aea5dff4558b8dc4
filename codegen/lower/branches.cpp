#include "codegen/lower/branches.h"

#include <algorithm>

#include "codegen/c/conversions.h"
#include "codegen/lower/conditions.h"
#include "codegen/lower/expressions.h"
#include "codegen/lower/matches.h"
#include "codegen/quirks/choices.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

// Past these, a ladder reads better as statements, and repeating tests costs more than a `goto`.
constexpr size_t most_conditional_branches = 8;

// The value that a block does nothing but deliver.
c::ExprId sole_value(c::Tree& c, c::BlockId body, Destination destination) {
    if (c[body].empty() || c[body].first != c[body].last) return {};
    const c::Stmt& stmt = c[c[body].first];
    const c::Expr store = c[stmt.expr];
    if (destination.kind == Destination::Kind::Return)
        return stmt.kind == c::StmtKind::Return ? stmt.expr : c::ExprId{};
    if (stmt.kind != c::StmtKind::Evaluate || store.kind != c::ExprKind::Assign || store.left != destination.place)
        return {};
    if (store.op == c::Op::Assign) return store.right;
    // A store of `x >> 1` in `x` has become `x >>= 1`.
    return c.typed(c.binary(store.op, store.left, store.right), c[store.left].type);
}

c::ExprId choose(c::Tree& c, c::ExprId test, c::ExprId then, c::ExprId otherwise, TypeId type) {
    if (type != bool_type) return c.conditional(test, then, otherwise);
    const bool negates = c.is_constant(then, 0) || (c.is_constant(otherwise, 1) && !c[then].is_constant);
    if (!c[then].is_constant && !c[otherwise].is_constant) return c.conditional(test, then, otherwise);
    const bool is_first_known = c[then].is_constant;
    const c::ExprId both[] = {negates ? c.negation(test) : test, is_first_known ? otherwise : then};
    return c[is_first_known ? then : otherwise].value != 0 ? c.any_of(both) : c.all_of(both);
}

c::ExprId lower_if(Lowering& cx, tree::If written, TypeId type, Destination destination) {
    std::vector<Branch> branches;
    branches.reserve(written.clauses.count + 1);
    tree::ExprId last = written.otherwise;
    Condition last_condition;
    for (const tree::Clause clause : cx.tree[written.clauses]) {
        const size_t temporaries = cx.builder.live_temporaries.size();
        const uint32_t offset = cx.builder.offset = cx.tree[clause.condition].span.begin;
        if (const std::optional<Decision> decision = cx.evaluator.decide(cx.body, clause.condition, cx.generics)) {
            if (!decision->is_taken) continue;
            last = clause.body;
            last_condition = constant_condition(cx, decision->bindings);
            break;
        }
        branches.push_back(
            lower_branch(cx, lower_condition(cx, clause.condition), clause.body, destination, offset, temporaries));
    }
    if (last)
        branches.push_back(lower_branch(cx, std::move(last_condition), last, destination, cx.tree[last].span.begin,
                                        cx.builder.live_temporaries.size()));
    return finish_ladder(cx, branches, type, destination);
}

} // namespace

c::ExprId lower_if_or_match(Lowering& cx, tree::ExprId id, Destination destination) {
    const uint32_t offset = cx.builder.offset;
    const c::ExprId plain = cx.tree[id].is<tree::If>()
                                ? lower_if(cx, cx.tree[id].as<tree::If>(), cx.type_of(id), destination)
                                : lower_match(cx, id, cx.type_of(id), destination);
    cx.builder.offset = offset;
    return plain;
}

Branch lower_branch(Lowering& cx, Condition chain, tree::ExprId body, Destination destination, uint32_t offset,
                    size_t temporaries) {
    Branch made{std::move(chain), {}, offset, cx.c.exprs.size()};
    cx.builder.offset = cx.tree[body].span.begin;
    made.body = cx.builder.collect([&] { lower_into(cx, body, destination); });
    made.end_node = cx.c.exprs.size();
    // A branch that is one expression may yet become a part of a larger one, which outlasts this call.
    if (destination.kind == Destination::Kind::Discard || is_aggregate(cx.repr(cx.type_of(body))))
        cx.builder.release(temporaries);
    return made;
}

c::ExprId finish_ladder(Lowering& cx, std::span<Branch> branches, TypeId type, Destination destination) {
    const bool may_be_plain = destination.kind != Destination::Kind::Discard && !is_c_struct(cx.repr(type)) &&
                              !branches.empty() && branches.size() <= most_conditional_branches;
    std::vector<c::ExprId> values;
    for (size_t at = 0; may_be_plain && at < branches.size(); ++at) {
        const Branch& one = branches[at];
        const c::ExprId result = sole_value(cx.c, one.body, destination);
        const bool has_setup = at != 0 && !one.condition.steps.empty() && !cx.c[one.condition.steps[0].setup].empty();
        if (!result || !one.condition.is_simple() || has_setup || cx.c[result].depth >= c::statements_depth) break;
        values.push_back(result);
    }
    bool is_plain = may_be_plain && values.size() == branches.size() &&
                    cx.c.is_constant(sole_test(cx.builder, branches.back().condition), 1);
    for (size_t at = 0; is_plain && at < branches.size(); ++at)
        is_plain = cx.c[branches[at].condition.bindings].empty() ||
                   inline_bindings(cx.builder, branches[at].condition.bindings, values[at], branches[at].first_node,
                                   branches[at].end_node);
    for (size_t at = 1; is_plain && at < branches.size(); ++at)
        is_plain = !quirks::loses_test_of_equal_arms(cx.c, sole_test(cx.builder, branches[at - 1].condition),
                                                     values[at - 1], values[at]);
    if (!is_plain || quirks::may_mix_memory_spaces(cx.builder, values, type)) {
        emit_ladder(cx.builder, branches, {});
        return {};
    }
    if (!branches[0].condition.steps.empty()) cx.builder.splice(branches[0].condition.steps[0].setup);
    quirks::cast_enumerators_among_integers(cx.builder, values, type);
    c::ExprId result = values.back();
    for (size_t at = branches.size() - 1; at > 0; --at)
        result = choose(cx.c, sole_test(cx.builder, branches[at - 1].condition), values[at - 1], result, type);
    return cast_choice_if_needed(cx.builder, result, values, type);
}

} // namespace wye::codegen
