// Whether C code can finish: whether control can pass its end and go on to what follows.
#pragma once

#include "codegen/c/tree.h"

namespace wye::codegen::c {

// For a tree that is not yet tidied, in which the only way out of a loop or a case is a Goto to a label after it.
// Builder::emit asks this of each statement, and keeps the answer for a block's last one in Block::diverges.
bool can_finish(const Tree& c, const Stmt& stmt);

} // namespace wye::codegen::c
