// Where the program is entered: `main`, the tests and the exports.
#pragma once

#include "sema/items/items.h"

namespace wye {

void find_entry_points(Items& items);

} // namespace wye
