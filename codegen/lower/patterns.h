// A pattern is lowered to a test with no effects, and then to the statements that bind its names.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// The value to match, in a form that can be named many times. Guards may write between one test and the next.
c::ExprId lower_scrutinee(Lowering& cx, tree::ExprId id, std::span<const tree::PatId> patterns, bool has_guards);
// A value that `pattern` may point into, which `given` may not be: it can be the caller's, or an array's element.
c::ExprId copy_for_ref_bindings(Lowering& cx, tree::PatId pattern, c::ExprId given);
c::ExprId test_pattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId choice = {},
                       bool is_variant_known = false);
void bind_pattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId choice = {});

} // namespace wye::codegen
