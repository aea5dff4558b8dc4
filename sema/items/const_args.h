// Array lengths and const generic arguments, whose values are part of a type.
#pragma once

#include "sema/items/items.h"

namespace wye {

// With no `type`, any integer will do.
TypeId resolve_const_arg(Items& items, ast::ExprId syntax, TypeId type, const TypeScope& scope);
// The value of a checked body, as a type: a number, or a const parameter that stands alone.
TypeId evaluate_const_arg(Items& items, const Body& body, std::span<const GenericParam> generics);

} // namespace wye
