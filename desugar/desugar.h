// Takes the sugar out of the typed tree.
#pragma once

#include "sema/model/program.h"

namespace wye {

// Rewrites nodes in place. Afterwards there is no Shorthand, Truthy, If::failure or Clause::is_const.
void desugar(Program& program);

} // namespace wye
