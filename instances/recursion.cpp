#include "instances/recursion.h"

#include <algorithm>

namespace wye {

Cycles::Cycles(uint32_t size, Successors successors) : successors_(std::move(successors)), vertices_(size) {
    visit(0);
    reached_from_zero_ = visits_;
}

bool Cycles::is_on_cycle(uint32_t vertex) {
    if (vertices_[vertex].order == 0) visit(vertex);
    return vertices_[vertex].is_on_cycle;
}

void Cycles::visit(uint32_t index) {
    Vertex& vertex = vertices_[index];
    vertex.lowest = vertex.order = ++visits_;
    vertex.is_on_stack = true;
    const size_t depth = stack_.size();
    stack_.push_back(index);
    for (const uint32_t next : successors_(index)) {
        if (vertices_[next].order == 0) visit(next);
        if (!vertices_[next].is_on_stack) continue;
        vertex.lowest = std::min(vertex.lowest, vertices_[next].lowest);
        vertex.is_on_cycle = true;
    }
    if (vertex.lowest != vertex.order) return;
    for (; stack_.size() > depth; stack_.pop_back()) vertices_[stack_.back()].is_on_stack = false;
}

Cycles& Recursion::of_instances() {
    if (!instances_) instances_.emplace(graph_.size(), [this](uint32_t index) { return callees(InstanceId{index}); });
    return *instances_;
}

Cycles& Recursion::of_functions() {
    if (!functions_)
        functions_.emplace(program_.functions.size(),
                           [this](uint32_t index) { return written_callees(FunctionId{index}); });
    return *functions_;
}

std::vector<uint32_t> Recursion::callable_from_c() const {
    std::vector<uint32_t> found;
    for (const FunctionId id : program_.exports) found.push_back(graph_.at({id, {}}).index);
    for (InstanceId id{1}; id.index < graph_.size(); ++id.index) {
        if (graph_[id].is_address_taken) found.push_back(id.index);
    }
    return found;
}

std::vector<uint32_t> Recursion::callees(InstanceId id) const {
    if (!id) return callable_from_c();
    std::vector<uint32_t> found;
    found.reserve(graph_.edges(id).size());
    for (const InstanceEdge edge : graph_.edges(id)) {
        if (edge.kind != EdgeKind::Address) found.push_back(edge.target.index);
    }
    return found;
}

std::vector<uint32_t> Recursion::written_callees(FunctionId id) const {
    std::vector<uint32_t> found;
    const Function& function = program_.functions[id];
    if (!id) {
        for (const uint32_t entry : callable_from_c())
            found.push_back(graph_[InstanceId{entry}].instance.function.index);
    } else if (function.is_foreign) {
        found.push_back(0);
    } else if (function.intrinsic == Intrinsic::Dispatch) {
        for (FunctionId other{1}; other.index < program_.functions.size(); ++other.index) {
            if (program_.functions[other].impl && program_.functions[other].name == function.name)
                found.push_back(other.index);
        }
    } else {
        const tree::Tree& tree = program_.bodies[function.body].tree;
        for (tree::ExprId expr{1}; expr.index < tree.exprs.size(); ++expr.index) {
            if (tree[expr].is<tree::CallPointer>()) found.push_back(0);
            if (tree[expr].is<tree::Call>()) found.push_back(tree[expr].as<tree::Call>().function.index);
        }
    }
    return found;
}

} // namespace wye
