// `read_volatile` and `write_volatile`: one access for each number or pointer in the value, at its own width.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen {

// `type` is what `pointer` points to.
c::ExprId read_volatile(Builder& builder, c::ExprId pointer, TypeId type);
void write_volatile(Builder& builder, c::ExprId pointer, c::ExprId value, TypeId type);

} // namespace wye::codegen
