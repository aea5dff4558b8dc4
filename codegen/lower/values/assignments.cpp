#include "codegen/lower/values/assignments.h"

#include "codegen/lower/expressions.h"
#include "codegen/lower/values/operands.h"
#include "codegen/lower/values/places.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

void lower_assign(Lowering& cx, tree::Assign assignment) {
    c::ExprId target;
    const c::BlockId setup = cx.builder.collect([&] { target = lower_place(cx, assignment.place, Access::Mutate); });
    const tree::Expr& written = cx.tree[assignment.place];
    if (cx.c[setup].empty() && !cx.c.address_effects(target).acts() &&
        cx.repr(cx.substituted(written.type)) != Repr::Empty) {
        cx.builder.splice(setup);
        const bool is_first = written.is<tree::Variable>() && !cx.tree[written.as<tree::Variable>().local].is_mut;
        return lower_into(cx, assignment.value, is_first ? Destination::fresh(target) : Destination::existing(target));
    }
    c::ExprId made = lower_value(cx, assignment.value);
    c::Effects later = cx.c[setup].effects;
    later |= cx.c.address_effects(target);
    if (cx.c[made].effects.must_precede(later)) made = cx.builder.frozen(made);
    cx.builder.splice(setup);
    if (cx.builder.is_reachable()) cx.builder.assign(target, made);
}

void lower_compound_assign(Lowering& cx, const tree::Expr& expr) {
    const auto assignment = expr.as<tree::CompoundAssign>();
    const TypeId type = cx.type_of(assignment.place);
    LoweredOperand parts[2] = {lower_operand(cx, assignment.value), {}};
    parts[1].setup = cx.builder.collect([&] {
        parts[1].value = cx.builder.pinned(lower_place(cx, assignment.place, Access::Mutate), c::Effects::Acts);
    });
    sequence_operands(cx, parts);
    if (!cx.builder.is_reachable()) return;
    const c::ExprId target = parts[1].value;
    cx.builder.assign(
        target, cx.c.typed(binary_operation(cx.builder, assignment.op, target, parts[0].value, type, expr.span), type));
}

} // namespace wye::codegen
