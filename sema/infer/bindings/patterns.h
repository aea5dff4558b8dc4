// Patterns: bindings, alternatives, references and constants, with default binding modes.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// What a pattern hands down to its parts.
struct PatternState {
    uint32_t first_name = 0; // where the names of the whole pattern start in LocalNames
    tree::LocalId owner;     // the variable that `ref` bindings would borrow from
    tree::BindingMode mode = tree::BindingMode::Copy;
    const std::vector<LocalNames::Entry>* shared = nullptr; // what the first alternative bound
};

// Checks a whole pattern, and brings its bindings into scope. `value` is what it is matched against, if that is an
// expression.
PatId bind_pattern(Context& cx, ast::PatId syntax, TypeId type, ExprId value = {});
// Checks a part of a pattern, or one of several that share their names, as parameters do.
PatId check_pattern(Context& cx, ast::PatId id, TypeId type, PatternState state);
PatId check_binding(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state);
bool unify_pattern_type(Context& cx, TypeId type, TypeId pattern_type, Span span);
// Binds the names in a pattern that cannot be checked, so that their uses stay silent.
PatId abandon_pattern(Context& cx, const ast::Pat& syntax, PatternState state);
// Whether the name, alone in a pattern, means a constant, a variant or a static, and so cannot be bound.
bool is_item_in_patterns(Context& cx, NameId name);
void refuse_variable_name(Context& cx, ast::Ident name);

} // namespace wye::infer
