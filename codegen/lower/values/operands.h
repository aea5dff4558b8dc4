// Keeps Rust's left-to-right order of evaluation, where C leaves the order open.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

LoweredOperand lower_operand(Lowering& cx, tree::ExprId id);
c::Effects effects_of(Lowering& cx, const LoweredOperand& one);
// Emits the setups in order. A value goes in a temporary if a later operand could change it or be seen to run first.
void sequence_operands(Lowering& cx, std::span<LoweredOperand> list);
// Gives values that C may evaluate in any order. `first`, if given, comes before the list.
std::vector<c::ExprId> lower_operands(Lowering& cx, List<tree::ExprId> list, tree::ExprId first = {});
// Lowers `id`, and puts `earlier` in a temporary if it must be evaluated first.
c::ExprId lower_value_after(Lowering& cx, c::ExprId& earlier, tree::ExprId id);
// Makes a C struct reusable, as runtime/operations.h requires.
c::ExprId as_runtime_operand(Lowering& cx, c::ExprId made);

} // namespace wye::codegen
