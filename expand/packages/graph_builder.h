// From packages and their features to crates.
#pragma once

#include "expand/packages/advice.h"
#include "expand/packages/crate_roots.h"

namespace wye::packages {

// The crates that `root`, of the root package, is built from. What stands in the way is added to `faults`.
CrateGraph build_graph(const Documents& documents, const Activation& activation, const Adviser& adviser,
                       const CrateRoot& root, std::vector<Diagnostic>& faults);

} // namespace wye::packages
