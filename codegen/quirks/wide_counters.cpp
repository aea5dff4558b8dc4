#include "codegen/quirks/wide_counters.h"

#include "codegen/quirks/old_compilers.h"

namespace wye::codegen::quirks {
namespace {

// One whose address is taken is never narrowed.
bool may_be_narrowed(const c::Variable& variable) {
    const bool is_wide = variable.type == primitive(TypeKind::U32) || variable.type == primitive(TypeKind::U64);
    return is_wide && !variable.is_borrowed;
}

c::VariableId wide_variable(const c::Tree& c, c::ExprId id) {
    while (c[id].kind == c::ExprKind::Cast) id = c[id].left;
    if (c[id].kind != c::ExprKind::Variable) return {};
    return may_be_narrowed(c[c[id].variable()]) ? c[id].variable() : c::VariableId{};
}

bool is_step(const c::Tree& c, const c::Expr& expr) {
    if (expr.kind != c::ExprKind::Assign) return expr.is(c::Op::Increment);
    const c::Expr& sum = expr.op == c::Op::Assign ? c[expr.right] : expr;
    return sum.op == c::Op::Add && c.same(sum.left, expr.left) && c[sum.right].depth <= 1 &&
           c.contains(sum.right, [](const c::Expr& part) { return part.is_constant; });
}

} // namespace

void mark_wide_counters(Builder& builder) {
    if (!works_round_old_compilers(builder.unit.options)) return;
    c::Tree& c = builder.c;
    c::VariableId first_wide{1};
    while (first_wide.index < c.variables.size() && !may_be_narrowed(c[first_wide])) ++first_wide.index;
    if (first_wide.index == c.variables.size()) return;
    std::vector<bool> is_stepped;
    for (c::ExprId id{1}; id.index < c.exprs.size(); ++id.index) {
        if (!is_step(c, c[id])) continue;
        is_stepped.resize(c.variables.size());
        is_stepped[wide_variable(c, c[id].left).index] = true;
    }
    for (c::ExprId id{1}; !is_stepped.empty() && id.index < c.exprs.size(); ++id.index) {
        if (c[id].kind != c::ExprKind::Assign || c[id].op != c::Op::Assign) continue;
        const c::VariableId copied = wide_variable(c, c[id].right);
        if (copied && is_stepped[copied.index]) c[copied].is_wide_counter = true;
    }
}

} // namespace wye::codegen::quirks
