#include "codegen/lower/conditionals/choices.h"

#include "codegen/c/conversions.h"
#include "codegen/lower/conditionals/inline_bindings.h"
#include "codegen/quirks/choices.h"

namespace wye::codegen {
namespace {

// A longer ladder reads better as statements.
constexpr size_t most_arms = 8;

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

// The value of each branch, or an empty list if the ladder needs statements after the first condition's setup.
std::vector<c::ExprId> arms_of(Lowering& cx, std::span<const Branch> branches, Destination destination) {
    std::vector<c::ExprId> arms;
    for (const Branch& branch : branches) {
        const Condition& condition = branch.condition;
        const c::ExprId arm = sole_value(cx.c, branch.body, destination);
        const bool has_setup = !arms.empty() && !condition.steps.empty() && !cx.c[condition.steps[0].setup].empty();
        if (!arm || !condition.is_simple() || has_setup || cx.c[arm].depth >= c::statements_depth) return {};
        arms.push_back(arm);
    }
    return arms;
}

// `test ? then : otherwise`, as `&&` or `||` if one arm is `true` or `false`.
c::ExprId choose(c::Tree& c, c::ExprId test, c::ExprId then, c::ExprId otherwise, TypeId type) {
    if (type != bool_type) return c.conditional(test, then, otherwise);
    const bool negates = c.is_constant(then, 0) || (c.is_constant(otherwise, 1) && !c[then].is_constant);
    if (!c[then].is_constant && !c[otherwise].is_constant) return c.conditional(test, then, otherwise);
    const bool is_first_known = c[then].is_constant;
    const c::ExprId both[] = {negates ? c.negation(test) : test, is_first_known ? otherwise : then};
    return c[is_first_known ? then : otherwise].value != 0 ? c.any_of(both) : c.all_of(both);
}

} // namespace

c::ExprId write_as_choice(Lowering& cx, std::span<Branch> branches, TypeId type, Destination destination) {
    if (destination.kind == Destination::Kind::Discard || is_c_struct(cx.repr(type)) || branches.size() > most_arms)
        return {};
    const auto test_of = [&](size_t at) { return sole_test(cx.builder, branches[at].condition); };
    std::vector<c::ExprId> arms = arms_of(cx, branches, destination);
    if (arms.empty() || !cx.c.is_constant(test_of(arms.size() - 1), 1)) return {};
    for (size_t at = 0; at < arms.size(); ++at) {
        const Branch& branch = branches[at];
        const c::BlockId bindings = branch.condition.bindings;
        if (!cx.c[bindings].empty() &&
            !inline_bindings(cx.builder, bindings, arms[at], branch.first_node, branch.end_node))
            return {};
    }
    for (size_t at = 1; at < arms.size(); ++at)
        if (quirks::loses_test_of_equal_arms(cx.c, test_of(at - 1), arms[at - 1], arms[at])) return {};
    if (quirks::may_mix_memory_spaces(cx.builder, arms, type)) return {};

    if (!branches[0].condition.steps.empty()) cx.builder.splice(branches[0].condition.steps[0].setup);
    quirks::cast_enumerators_among_integers(cx.builder, arms, type);
    c::ExprId choice = arms.back();
    for (size_t at = arms.size() - 1; at > 0; --at) choice = choose(cx.c, test_of(at - 1), arms[at - 1], choice, type);
    return cast_choice_if_needed(cx.builder, choice, arms, type);
}

} // namespace wye::codegen
