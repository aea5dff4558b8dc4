#include "instances/instances.h"

#include "eval/defines.h"
#include "instances/collector.h"

namespace wye {
namespace {

void collect_from_globals(Program& program, Collector& collector) {
    for (ConstId id{1}; id.index < program.constants.size(); ++id.index) {
        const Constant& constant = program.constants[id];
        if (program.is_prelude(constant)) continue;
        if (program.impls[constant.impl].generics.empty())
            collector.add_constant(id);
        else
            check_generic_constant(program, constant);
    }
    for (StaticId id{1}; id.index < program.statics.size(); ++id.index) collector.add_static(id);
}

void collect_from_functions(Program& program, Collector& collector) {
    for (FunctionId id{1}; id.index < program.functions.size(); ++id.index) {
        const Function& function = program.functions[id];
        if (program.is_prelude(function)) continue;
        check_const_function(program, function);
        if (function.generics.empty()) collector.add_function(id);
        collector.visit_pending();
    }
    collector.visit_pending();
}

void add_roots(const Program& program, InstanceGraph& graph) {
    if (program.main) graph.roots.push_back(graph.at({program.main, {}}));
    for (const FunctionId id : program.exports) graph.roots.push_back(graph.at({id, {}}));
    for (const FunctionId id : program.tests) graph.roots.push_back(graph.at({id, {}}));
}

// The prelude's enums are numbered only on demand, and code generation cannot ask the checker.
void number_enums(Program& program) {
    for (AdtId id{1}; id.index < program.adts.size(); ++id.index) {
        if (program.adts[id].is_enum) program.on_demand->discriminant(id, 0);
    }
}

} // namespace

InstanceGraph collect_instances(Program& program, Evaluator& evaluator) {
    eval::report_unknown_defines(program);
    InstanceGraph graph;
    AliasFinder aliases(program);
    Collector collector(program, evaluator.engine(), graph, aliases, check_const_conditions(program));
    collect_from_globals(program, collector);
    collect_from_functions(program, collector);
    if (program.session.diagnostics.error_count() != 0) return graph;
    aliases.finish();
    add_roots(program, graph);
    number_enums(program);
    return graph;
}

} // namespace wye
