// The numbers of the variants of an enum.
#pragma once

#include "sema/items/items.h"

namespace wye {

uint64_t discriminant_of(Items& items, AdtId id, uint32_t variant);

} // namespace wye
