// Refuses what cannot run at compile time, on every path and without running it.
#pragma once

#include "sema/model/program.h"

namespace wye::eval {

enum class ConstContext : uint8_t {
    Value,     // a constant, a static, an array length, a const argument or a discriminant
    Function,  // the body of a `const fn`
    Condition, // of a `const if`
};

// Reports each part that cannot run at compile time, and says whether there was none.
bool check_constness(Program& program, const tree::Tree& tree, tree::ExprId expr, ConstContext context);

} // namespace wye::eval
