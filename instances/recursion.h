// Which instances can be called again while they run, and which of them C can reach.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "instances/graph.h"

namespace wye {

// The cycles of a directed graph, by Tarjan's method. It looks only as far as it is asked, starting from vertex 0.
class Cycles {
public:
    using Successors = std::function<std::vector<uint32_t>(uint32_t)>;

    Cycles(uint32_t size, Successors successors);

    bool is_on_cycle(uint32_t vertex);
    bool is_reached_from_zero(uint32_t vertex) const {
        return vertices_[vertex].order != 0 && vertices_[vertex].order <= reached_from_zero_;
    }

private:
    struct Vertex {
        uint32_t order = 0; // of its visit, from 1
        uint32_t lowest = 0;
        bool is_on_stack = false;
        bool is_on_cycle = false;
    };

    void visit(uint32_t index);

    Successors successors_;
    std::vector<Vertex> vertices_;
    std::vector<uint32_t> stack_;
    uint32_t visits_ = 0;
    uint32_t reached_from_zero_ = 0;
};

// C can call the exports and every instance whose address is taken. A call through a pointer or into C is taken to
// lead to all of those.
class Recursion {
public:
    Recursion(const InstanceGraph& graph, const Program& program) : graph_(graph), program_(program) {}

    bool is_recursive(InstanceId id) { return of_instances().is_on_cycle(id.index); }
    bool is_reached_from_c(InstanceId id) { return of_instances().is_reached_from_zero(id.index); }
    // A looser question, about the source as it is written: branches that are ruled out count, all the instances of a
    // function are one, and a dispatch leads to every method of its name.
    bool looks_recursive(InstanceId id) { return of_functions().is_on_cycle(graph_[id].instance.function.index); }

private:
    Cycles& of_instances();
    Cycles& of_functions();
    std::vector<uint32_t> callable_from_c() const;
    std::vector<uint32_t> callees(InstanceId id) const;
    std::vector<uint32_t> written_callees(FunctionId id) const;

    const InstanceGraph& graph_;
    const Program& program_;
    // In both, vertex 0 stands for the unknown callee.
    std::optional<Cycles> instances_;
    std::optional<Cycles> functions_;
};

} // namespace wye
