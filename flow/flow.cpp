#include "flow/flow.h"

#include "flow/initialisation.h"
#include "flow/lifetime_names.h"

namespace wye::flow {
namespace {

// Most bodies need no flow graph.
struct Needs {
    bool has_late_variables = false;
    bool has_borrows = false;
};

Needs needs_of(const tree::Tree& tree) {
    Needs needs;
    for (tree::ExprId id{1}; id.index < tree.exprs.size(); ++id.index) {
        const tree::Expr& expr = tree[id];
        if (expr.is<tree::Borrow>() && !expr.as<tree::Borrow>().is_promoted) needs.has_borrows = true;
        if (expr.is<tree::Declare>() && !expr.as<tree::Declare>().value) needs.has_late_variables = true;
    }
    needs.has_borrows = needs.has_borrows || tree::has_ref_binding(tree);
    return needs;
}

} // namespace

void FlowChecks::check_declarations() {
    check_lifetime_names(program_.session, program_.ast);
    references_.lifetimes.check_declarations();
}

void FlowChecks::check(const Body& body, FunctionId function) {
    const Needs needs = needs_of(body.tree);
    bool has_references = needs.has_borrows;
    for (const tree::PatId param : body.tree[body.params]) {
        has_references |= references_.lifetimes.slot_count(body.tree[param].type) != 0;
    }
    if (!has_references && !needs.has_late_variables) return;
    const FlowGraph flow(body);
    if (needs.has_late_variables) check_initialisation(program_, body, flow);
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
