#include "codegen/lower/values/operands.h"

#include "codegen/lower/expressions.h"

namespace wye::codegen {

LoweredOperand lower_operand(Lowering& cx, tree::ExprId id) {
    LoweredOperand made;
    made.setup = cx.builder.collect([&] { made.value = lower_value(cx, id); });
    return made;
}

c::Effects effects_of(Lowering& cx, const LoweredOperand& one) {
    c::Effects effects = cx.c[one.setup].effects;
    return effects |= cx.c[one.value].effects;
}

void sequence_operands(Lowering& cx, std::span<LoweredOperand> list) {
    c::Effects later;
    for (size_t left = list.size(); left > 0; --left) {
        LoweredOperand& one = list[left - 1];
        if (cx.c[one.value].effects.must_precede(later))
            cx.builder.extend(one.setup, [&] { one.value = cx.builder.frozen(one.value); });
        later |= effects_of(cx, one);
    }
    for (const LoweredOperand& one : list) cx.builder.splice(one.setup);
}

std::vector<c::ExprId> lower_operands(Lowering& cx, List<tree::ExprId> list, tree::ExprId first) {
    const size_t base = cx.operand_stack.size();
    if (first) cx.operand_stack.push_back(lower_operand(cx, first));
    for (const tree::ExprId id : cx.tree[list]) cx.operand_stack.push_back(lower_operand(cx, id));
    const std::span<LoweredOperand> ours = std::span(cx.operand_stack).subspan(base);
    sequence_operands(cx, ours);
    std::vector<c::ExprId> values;
    values.reserve(ours.size());
    for (const LoweredOperand& one : ours) values.push_back(one.value);
    cx.operand_stack.resize(base);
    return values;
}

c::ExprId lower_value_after(Lowering& cx, c::ExprId& earlier, tree::ExprId id) {
    if (cx.c[earlier].effects.bits == 0) return lower_value(cx, id);
    const LoweredOperand later = lower_operand(cx, id);
    if (cx.c[earlier].effects.must_precede(effects_of(cx, later))) earlier = cx.builder.frozen(earlier);
    cx.builder.splice(later.setup);
    return later.value;
}

c::ExprId as_runtime_operand(Lowering& cx, c::ExprId made) {
    return made && is_c_struct(cx.repr(cx.c[made].type)) ? cx.builder.reusable(made) : made;
}

} // namespace wye::codegen
