// A closing `?`, and the #[bind_shorthand] patterns that it stands for.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// A closing `?` that Rust would read as propagating, if its payload turns out to be `bool`.
struct Ambiguity {
    ExprId shorthand;
    ast::ExprId syntax;
};

ExprId check_shorthand(Context& cx, ast::ExprId id, bool has_failure_branch);
// For the name, or the `_`, that the user wrote.
ShorthandBinding shorthand_binding(Context& cx, ast::PatId pattern);
// Checks the type's success or failure pattern against `value`, with `binding` in place of its own.
PatId expand_shorthand_pattern(Context& cx, ExprId value, bool is_failure, ShorthandBinding binding);
// Once the types are final.
void check_ambiguity(Context& cx, const Ambiguity& ambiguity);
// Checks the patterns where the type declares them, and fills in Adt::checked_shorthand.
void check_declared_shorthand(Context& cx, AdtId id);

} // namespace wye::infer
