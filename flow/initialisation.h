// A variable declared with no value gets one on every path before it is read, and only one unless it is `mut`.
#pragma once

#include "flow/flow_graph.h"

namespace wye::flow {

void check_initialisation(Program& program, const Body& body, const FlowGraph& graph);

} // namespace wye::flow
