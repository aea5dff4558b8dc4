// The types of what items declare: fields, parameters and results. Each is worked out on first use.
#pragma once

#include "sema/items/items.h"

namespace wye {

const Impl& signature_of(Items& items, ImplId id);
const Function& signature_of(Items& items, FunctionId id);
const Constant& signature_of(Items& items, ConstId id);
const Static& signature_of(Items& items, StaticId id);
// With the types of its fields.
const Adt& adt_def(Items& items, AdtId id);
const Alias& alias_def(Items& items, uint32_t id);
TypeScope scope_of(Items& items, const Declaration& declaration, ImplId impl, std::span<const GenericParam> generics);
TypeScope scope_of(Items& items, AdtId id);
// Gives the position in `fields`, or their count.
uint32_t field_index(Items& items, const Variant& variant, NameId name);

} // namespace wye
