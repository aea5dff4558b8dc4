// Refuses an operation that panics whenever it runs, as rustc's `arithmetic_overflow` and `unconditional_panic` do.
#pragma once

#include "eval/engine.h"

namespace wye::eval {

// False under an `#[allow]` of either lint, on the function, its `impl` or the root file.
bool refuses_certain_panics(const Program& program, const Function& function);

// Looks at one operator or index of a body with no generic parameters. Says whether its operands still need a look.
bool check_certain_panic(Program& program, Evaluator::Engine& engine, const Body& body, tree::ExprId expr);

} // namespace wye::eval
