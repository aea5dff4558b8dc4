#include "flow/analysis.h"

#include "flow/initialisation.h"
#include "flow/lifetime_names.h"
#include "flow/references.h"
#include "sema/lints/dangling_else.h"
#include "sema/lints/survey.h"

namespace wye {
namespace analysis {
namespace {

class Analyses {
public:
    explicit Analyses(Program& program) : program_(program), space_(program), references_(program) {}

    void run() {
        check_lifetime_names(program_.session, program_.ast);
        references_.lifetimes.check_declarations();
        for (AdtId id{1}; id.index < program_.adts.size(); ++id.index) {
            const Adt& adt = program_.adts[id];
            PatternChecks(program_, program_.bodies[adt.checked_shorthand], space_).check_shorthand(adt);
        }
        for (FunctionId id{1}; id.index < program_.functions.size(); ++id.index) check(program_.functions[id], id);
        for (ConstId id{1}; id.index < program_.constants.size(); ++id.index) check(program_.constants[id], {});
        for (StaticId id{1}; id.index < program_.statics.size(); ++id.index) check(program_.statics[id], {});
        check_dangling_else(program_.session, program_.ast);
    }

private:
    template <class Item>
    void check(const Item& item, FunctionId function) {
        const Body& body = program_.bodies[item.body];
        if (body.is_sound() && !program_.is_prelude(item)) check_body(body, function);
    }

    void check_body(const Body& body, FunctionId function) {
        const Needs needs = Survey(program_, body, space_).run();
        bool has_references = needs.has_borrows;
        for (const tree::PatId param : body.tree[body.params]) {
            has_references |= references_.lifetimes.slot_count(body.tree[param].type) != 0;
        }
        if (!has_references && !needs.has_late_variables) return;
        const FlowGraph flow(body);
        if (needs.has_late_variables) check_initialisation(program_, body, flow);
        if (has_references) check_references(body, function, flow);
    }

    void check_references(const Body& body, FunctionId function, const FlowGraph& flow) {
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

    Program& program_;
    PatternSpace space_;
    ReferenceContext references_;
};

} // namespace
} // namespace analysis

void analyse(Program& program) { analysis::Analyses(program).run(); }

} // namespace wye
