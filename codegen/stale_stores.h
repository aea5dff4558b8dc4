// SDCC hands a value that was stored through a pointer to a later load in the same straight run of code, even past a
// store through another pointer to the same place. A call makes it forget.
#pragma once

#include "codegen/builder.h"

namespace wye::codegen {

// Puts WYE_FORGET_STORES() before each statement of the function where that could happen.
void forget_stale_stores(Builder& builder);

} // namespace wye::codegen
