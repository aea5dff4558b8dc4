// `wye desugar`: the user's program as source text, with none of the sugar left.
#pragma once

#include <string>

#include "sema/evaluator.h"
#include "sema/program.h"

namespace wye {

// For a program that checked with no errors, before desugar() has run. The text is valid under the default rules and
// needs no -D. Items that this compilation leaves out, such as tests, were never checked and are not printed.
std::string desugared_source(Program& program, Evaluator& evaluator);

} // namespace wye
