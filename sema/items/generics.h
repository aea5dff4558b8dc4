// Generic parameters and their bounds.
#pragma once

#include "sema/items/items.h"

namespace wye {

void resolve_generics(Items& items, const ast::Generics& syntax, TypeScope scope, std::vector<GenericParam>& generics);
const std::vector<GenericParam>& generics_of(Items& items, AdtId id);
// The parameters themselves, as arguments.
TypeListId identity_args(Items& items, std::span<const GenericParam> generics);

} // namespace wye
