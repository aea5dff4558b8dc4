// A flow graph as text, and its invariants.
#pragma once

#include <string>
#include <vector>

#include "flow/flow_graph.h"

namespace wye::flow {

// One numbered step to a line. A label is `L` and its number.
std::string dump(const Program& program, const Body& body, const FlowGraph& graph);

// One message for each broken invariant:
// - Labels open and land like brackets, and each jump is to an open one. Only Repeat goes backwards.
// - A step is marked reachable exactly when a path from the first leads to it.
// - Locals are in range, and no path runs past the last step.
std::vector<std::string> verify(const Body& body, std::span<const Step> steps);

} // namespace wye::flow
