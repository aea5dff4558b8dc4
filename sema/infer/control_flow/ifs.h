// `if` in all its forms.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_if(Context& cx, ast::ExprId id, const Expectation& expect);

} // namespace wye::infer
