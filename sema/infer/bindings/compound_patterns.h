// Patterns with parts: tuples, structs, variants and slices.
#pragma once

#include "sema/infer/bindings/patterns.h"
#include "sema/infer/context.h"

namespace wye::infer {

PatId check_tuple_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state);
PatId check_tuple_struct_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state);
PatId check_struct_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state);
PatId check_slice_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state);

} // namespace wye::infer
