// The graph of instances as text, and the check of its invariants, for those who work on the compiler.
#include "instances/graph.h"

namespace wye {
namespace {

// "#2 Stack<T>::push<u8>". The arguments are the impl's and then the function's own.
std::string describe(const InstanceGraph& graph, const Program& program, InstanceId id) {
    const Instance instance = graph[id].instance;
    const Function& function = program.functions[instance.function];
    std::string text = fmt::format("#{} ", id.index);
    if (function.impl) text += program.type_name(program.impls[function.impl].subject) + "::";
    text += program.session.names[function.name];
    const ListView<TypeId> arguments = program.types[instance.generics];
    for (uint32_t at = 0; at < arguments.size(); ++at)
        text += (at == 0 ? "<" : ", ") + program.type_name(arguments[at]);
    return arguments.empty() ? text : text + '>';
}

std::string describe(InstanceEdge edge) {
    switch (edge.kind) {
    case EdgeKind::Call: return fmt::format("#{}", edge.target.index);
    case EdgeKind::Address: return fmt::format("&#{}", edge.target.index);
    case EdgeKind::Unknown: break;
    }
    return "?";
}

} // namespace

std::string dump(const InstanceGraph& graph, const Program& program) {
    std::vector<bool> is_root(graph.size());
    for (const InstanceId root : graph.roots) is_root[root.index] = true;
    std::string text;
    for (InstanceId id{1}; id.index < graph.size(); ++id.index) {
        text += describe(graph, program, id);
        if (is_root[id.index]) text += " root";
        if (graph[id].is_address_taken) text += " address-taken";
        if (!graph.edges(id).empty()) text += " ->";
        for (const InstanceEdge edge : graph.edges(id)) text.append(" ").append(describe(edge));
        text += '\n';
    }
    return text;
}

std::vector<std::string> verify(const InstanceGraph& graph, const Program& program) {
    std::vector<std::string> faults;
    const auto is_in_range = [&](InstanceId id) { return id && id.index < graph.size(); };
    for (const InstanceId root : graph.roots) {
        if (!is_in_range(root)) faults.emplace_back("a root is out of range");
    }
    for (InstanceId id{1}; id.index < graph.size(); ++id.index) {
        const auto require = [&](bool holds, std::string_view fault) {
            if (!holds) faults.push_back(fmt::format("{}: {}", describe(graph, program, id), fault));
        };
        const Instance instance = graph[id].instance;
        const Function& function = program.functions[instance.function];
        require(program.types[instance.generics].size() == function.generics.size(),
                "the wrong number of generic arguments");
        require(!program.types.has_params(instance.generics) && !program.types.has_infer(instance.generics),
                "a generic parameter is left");
        require(graph.find(instance) == id, "it is there twice");
        require(function.intrinsic != Intrinsic::Dispatch, "a dispatch is not resolved");
        const Body& body = program.bodies[function.body];
        const bool has_code = function.intrinsic == Intrinsic::None && !function.is_foreign;
        require(graph[id].body == function.body, "it does not have its function's body");
        require(!has_code || body.is_sound(), "its body is not checked");
        for (const InstanceEdge edge : graph.edges(id)) {
            require(edge.kind == EdgeKind::Unknown ? !edge.target : is_in_range(edge.target),
                    "an edge is out of range");
            if (edge.kind == EdgeKind::Address && is_in_range(edge.target))
                require(graph[edge.target].is_address_taken, "it takes an address that is not marked as taken");
        }
    }
    return faults;
}

} // namespace wye
