// Checks the invariants of a function's C tree, so that a fault in lowering shows before a C compiler meets it.
#pragma once

#include "codegen/c/tree.h"

namespace wye::codegen::c {

// Tidying moves declarations from Block::declared in among the statements, and brings in `break` and `continue`.
enum class Form : uint8_t { Lowered, Tidied };

// Throws std::logic_error, with the function's `name` and the first fault, unless:
//
// - every id is in range, each node has the operands of its kind and no others, and nothing holds itself;
// - each variable is declared once, and is used only in its scope;
// - what is assigned, stepped or has its address taken is an lvalue;
// - each Goto goes forward to a label that is placed once, and neither enters nor leaves a statement expression;
// - a Case lies directly in a Switch, a Break in a Loop or a Switch, and a Continue in a Loop;
// - until the tree is tidied, Block::diverges agrees with can_finish.
void verify(const Tree& tree, std::string_view name, std::span<const VariableId> parameters, BlockId body, Form form);

} // namespace wye::codegen::c
