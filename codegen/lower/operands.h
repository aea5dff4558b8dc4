// Keeps Rust's left-to-right order of evaluation, where C leaves the order open.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

LoweredOperand lower_operand(Lowering& cx, tree::ExprId id);
c::Effects effects_of(Lowering& cx, const LoweredOperand& one);
// C leaves the order of operands open, so one goes in a temporary if the difference could be seen.
void sequence_operands(Lowering& cx, std::span<LoweredOperand> list);
std::vector<c::ExprId> lower_operands(Lowering& cx, List<tree::ExprId> list, tree::ExprId first = {});
c::ExprId lower_value_after(Lowering& cx, c::ExprId& earlier, tree::ExprId id);
// As operations.h wants it.
c::ExprId as_runtime_operand(Lowering& cx, c::ExprId made);

} // namespace wye::codegen
