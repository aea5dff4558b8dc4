// The types of `core::ffi` that are the target's own.
#pragma once

#include "sema/items/items.h"

namespace wye {

// What this `type` item of the library means for the target, or none if its definition holds.
TypeId target_type(Items& items, const Alias& alias, Span use);

} // namespace wye
