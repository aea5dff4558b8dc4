// The two rules that keep references from dangling.
#pragma once

#include "flow/borrow_tracer.h"
#include "flow/region_index.h"

namespace wye::flow {

// One traced body.
struct ReferenceCheck {
    ReferenceContext& context;
    const Body& body;
    const LifetimeScope& lifetimes;
    const FlowGraph& flow;
    const BorrowGraph& graph;
    RegionIndex& index;

    // Explaining an error takes a search of the whole body.
    static constexpr uint32_t max_errors = 50;
};

// E0504: no reference outlives what it points to.
void check_escapes(const ReferenceCheck& check);
// E0505: no enum changes while a reference into its payload is in use.
void check_payload_changes(const ReferenceCheck& check);

} // namespace wye::flow
