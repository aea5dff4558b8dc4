// From a type as written to the type that it means.
#pragma once

#include "sema/items/items.h"

namespace wye {

// In an expression, generic arguments may be left out; in a type, only those with defaults.
enum class Omitted : uint8_t { AreInferred, AreDefaults };

TypeId resolve_type(Items& items, ast::TypeExprId syntax, const TypeScope& scope);
TypeId resolve_sized_type(Items& items, ast::TypeExprId syntax, const TypeScope& scope);
// How many of `?T` and `E!T` the type starts with, and so in how many of `Some` and `Ok` a value may be wrapped.
uint8_t wrap_depth_of(const Items& items, ast::TypeExprId syntax);
// `Self`, or a generic parameter that no item hides. One of the wrong kind for `space` comes after any item.
TypeId find_scoped_type(Items& items, NameId name, Namespace space, const TypeScope& scope);
// The type that the first segments of a path name, given what Scopes::follow found for them.
TypeId type_of_def(Items& items, const Def& def, const ast::PathSegment& segment, const TypeScope& scope,
                   Omitted omitted);
// Appends an argument for each of `params`.
void resolve_generic_args(Items& items, const ast::PathSegment& segment, std::span<const GenericParam> params,
                          const TypeScope& scope, Omitted omitted, std::vector<TypeId>& arguments);
TypeId resolve_generic_arg(Items& items, const ast::GenericArg& argument, const GenericParam& param,
                           const TypeScope& scope);

} // namespace wye
