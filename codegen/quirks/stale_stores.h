// SDCC hands a value that was stored in a member, in an element or through a pointer to a later load in the same
// straight run of code, even past a store that reaches the place by another pointer or index. A call makes it forget.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// Puts WYE_FORGET_STORES() before each statement of the function where that could happen.
void forget_stale_stores(Builder& builder);

} // namespace wye::codegen::quirks
