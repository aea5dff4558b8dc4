// Refuses what cannot run at compile time in the code that must, even if the program never uses that code.
#pragma once

#include <set>

#include "sema/model/program.h"

namespace wye {

// The conditions of `const if` that were refused, by the indices of their bodies and expressions.
using RefusedConditions = std::set<std::pair<uint32_t, uint32_t>>;

// Checks every body, with the branches that fold away.
RefusedConditions check_const_conditions(Program& program);
// Does nothing unless it is a `const fn`.
void check_const_function(Program& program, const Function& function);
// Any other constant is checked as it is evaluated, but a generic one may have no instance.
void check_generic_constant(Program& program, const Constant& constant);

} // namespace wye
