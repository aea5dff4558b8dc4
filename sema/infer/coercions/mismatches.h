// Reports a value of the wrong type, and suggests a cure.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// Of the expression that gives the value, inside any blocks.
Span value_span(const Context& cx, ExprId value);
void report_mismatch(Context& cx, ExprId value, const Expectation& expect);

} // namespace wye::infer
