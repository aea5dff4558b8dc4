// The last stage that judges a program. Once it has passed, code generation meets no error.
#pragma once

#include "eval/evaluator.h"
#include "instances/graph.h"

namespace wye {

// Evaluates the constants, finds the instances, and checks all that depends on their generic arguments.
// The graph is whole only if the program has no errors. Then every enum has its discriminants, too.
InstanceGraph collect_instances(Program& program, Evaluator& evaluator);

} // namespace wye
