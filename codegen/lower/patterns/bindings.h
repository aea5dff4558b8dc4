// Binds the names of a pattern that is known to match.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// `way` is as in patterns.h.
void bind_pattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId way = {});
// Gives `given`, or a copy if `pattern` has `ref` bindings. They must not point into the original, which may be the
// caller's argument or an element of an array.
c::ExprId copy_for_ref_bindings(Lowering& cx, tree::PatId pattern, c::ExprId given);

} // namespace wye::codegen
