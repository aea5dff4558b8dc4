// A shim is a generated function that only calls something else. A `fn` pointer needs one for a tuple constructor or
// an intrinsic, which have no code of their own, and for a method that takes by value what Rust's takes by reference.
#pragma once

#include "sema/items/items.h"

namespace wye {

FunctionId intrinsic_shim(Items& items, FunctionId intrinsic);
FunctionId by_ref_shim(Items& items, FunctionId method);
FunctionId constructor_shim(Items& items, AdtId id, uint32_t variant);

} // namespace wye
