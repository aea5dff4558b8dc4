// Turns the syntax of one body into its typed tree. This is all that other folders call; context.h is the way in for
// a reader.
#pragma once

#include "sema/items/items.h"

namespace wye::infer {

void check_function(Items& items, Body& body, FunctionId id);
// Of a constant or a static.
void check_initialiser(Items& items, Body& body, const TypeScope& scope, const Declaration& declaration, TypeId type);
// An array length, a const argument or a discriminant. With no `type`, any integer will do.
const Body& check_constant(Items& items, const TypeScope& scope, ast::ExprId value, TypeId type);
const Body& check_constant_path(Items& items, const TypeScope& scope, ast::PathId path, TypeId type);
// Fills in Adt::checked_shorthand.
void check_shorthand_patterns(Items& items, AdtId id);

} // namespace wye::infer
