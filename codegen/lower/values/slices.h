// Makes slices: from a range of an array or a slice, and from a reference to an array.
#pragma once

#include "codegen/lower/lowering.h"
#include "codegen/lower/values/places.h"

namespace wye::codegen {

c::ExprId lower_subslice(Lowering& cx, const tree::Expr& expr, Access access);
c::ExprId lower_unsize(Lowering& cx, tree::ExprId reference, TypeId to);
// `whole[low..high]` with no check, as a Pair of type `to`. `whole` is an array or a Pair. Each end is reusable, or
// none.
c::ExprId slice_of(Lowering& cx, c::ExprId whole, TypeId type, c::ExprId low, c::ExprId high, TypeId to);
// Adds or subtracts two `usize` values that are known not to overflow.
c::ExprId offset_by(Lowering& cx, c::ExprId left, c::Op op, c::ExprId right);

} // namespace wye::codegen
