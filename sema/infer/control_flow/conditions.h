// The operands of a condition.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// Where an operand stands in its condition: by itself, in a chain of `&&`, or under `||` or parentheses.
enum class OperandPosition : uint8_t { Alone, InChain, Nested };

// Leaves its bindings in scope. `has_failure_branch` is for the last condition of a result `if`.
ExprId check_condition(Context& cx, ast::ExprId id, OperandPosition position = OperandPosition::Alone,
                       bool has_failure_branch = false);
// For an operand that is neither a `let` nor a shorthand.
ExprId coerce_to_condition(Context& cx, ExprId value, ast::ExprId syntax);
// Once the types are final.
void validate_truthy(Context& cx, const tree::Expr& node);

} // namespace wye::infer
