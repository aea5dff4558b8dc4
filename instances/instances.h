// The last pass of sema/: constants, generic instances and sizes. Once it has passed, code generation meets no error.
#pragma once

#include "eval/evaluator.h"

namespace wye {

void check_instances(Program& program, Evaluator& evaluator);

} // namespace wye
