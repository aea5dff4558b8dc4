// Checks the body of an item when it is first asked for.
#pragma once

#include "sema/items/items.h"

namespace wye {

const Body& body_of(Items& items, FunctionId id);
const Body& body_of(Items& items, ConstId id);
const Body& body_of(Items& items, StaticId id);
// Checks the #[bind_shorthand] patterns of the type.
void check_shorthand_once(Items& items, AdtId id);

} // namespace wye
