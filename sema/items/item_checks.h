// Checks each of the user's items, whether or not anything uses it.
#pragma once

#include "sema/items/items.h"

namespace wye {

// Those declared inside bodies too.
void check_items(Items& items);

} // namespace wye
