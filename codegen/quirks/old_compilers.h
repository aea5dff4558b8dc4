// The one setting that the quirks read.
#pragma once

#include "support/options.h"

namespace wye::codegen::quirks {

// Whether the C works round the faults of SDCC, cc65 and PCC, even where that makes it harder to read. Their users ask
// for C89, which is all that those compilers take. A work-round that costs nothing does not ask.
constexpr bool works_round_old_compilers(const Options& options) { return options.dialect == Dialect::C89; }

} // namespace wye::codegen::quirks
