#include "flow/flow.h"

#include "flow/initialisation.h"
#include "flow/lifetime_names.h"

namespace wye::flow {

void FlowChecks::check_declarations() {
    check_lifetime_names(program_.session, program_.ast);
    references_.lifetimes.check_declarations();
}

void FlowChecks::check(const Body& body, FunctionId function) {
    bool has_references = body.contents.borrows;
    for (const tree::PatId param : body.tree[body.params]) {
        has_references |= references_.lifetimes.slot_count(body.tree[param].type) != 0;
    }
    if (!has_references && !body.contents.late_variables) return;
    const FlowGraph flow(body);
    if (body.contents.late_variables) check_initialisation(program_, body, flow);
    if (has_references) check_references(body, function, flow);
}

void FlowChecks::check_references(const Body& body, FunctionId function, const FlowGraph& flow) {
    const LifetimeScope only_static;
    const LifetimeScope& lifetimes = function ? references_.lifetimes.signature(function) : only_static;
    if (lifetimes.has_errors) return;
    const BorrowGraph graph = BorrowTracer::trace(references_, body, function, flow);
    if (graph.too_large) {
        program_.session.diagnostics
            .report(Code::E0805, body.tree[graph.too_large].span, "this value holds too many references to check")
            .label(fmt::format("its type mentions {} or more", Lifetimes::max_slots));
        return;
    }
    RegionIndex index(graph, flow, body);
    const ReferenceCheck check{references_, body, lifetimes, flow, graph, index};
    check_escapes(check);
    check_payload_changes(check);
}

} // namespace wye::flow
