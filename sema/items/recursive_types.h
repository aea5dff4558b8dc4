// Refuses a struct or an enum that contains itself.
#pragma once

#include "sema/items/items.h"

namespace wye {

// A field that closes a cycle gets the error type.
void check_not_recursive(Items& items, AdtId id);

} // namespace wye
