// What errors mean once it is known which crate they are in.
#pragma once

#include <span>

#include "expand/crate_graph.h"
#include "support/session.h"

namespace wye {

// Leaves one error for each dependency that needs `std`, and notes the build scripts that did not run.
void explain_crate_errors(Session& session, std::span<const CrateSpec> crates);

} // namespace wye
