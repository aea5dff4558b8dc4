// Works out the Expectation for an expression, and reads hints from it.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// The expectation for a value whose type is written as `syntax`, if it is written.
Expectation expect_declared(Context& cx, TypeId type, ast::TypeExprId syntax);
// The hint for an expression that cannot itself be an Option or a Result.
TypeId payload_hint(Context& cx, const Expectation& expect);
// What `type` would be if `result` were the expected type, or none if that tells nothing.
TypeId hinted_type(Context& cx, TypeId type, TypeId result, const Expectation& expect);
// For each element of an array.
Expectation element_expectation(Context& cx, const Expectation& expect);
// Remembers a variable declared with `?T` or `E!T`, since a value assigned to it later may be wrapped too.
void note_written_type(Context& cx, PatId pattern, ast::TypeExprId type);

} // namespace wye::infer
