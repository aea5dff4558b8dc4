// Takes the sugar out of a typed body.
#pragma once

#include "sema/model/program.h"

namespace wye {

// Rewrites nodes in place, so that the body reaches no tree::Sugar, and gives its temporaries their scopes.
// It may have errors.
void desugar(const Program& program, Body& body);

} // namespace wye
