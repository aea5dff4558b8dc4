// The end of a body: open types take their defaults, final types are written back into the tree, and the checks
// that need them run.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// Integer literals that nothing has typed become `default_integer`.
const Body& finish_body(Context& cx, ExprId value, TypeId default_integer = i32_type);

} // namespace wye::infer
