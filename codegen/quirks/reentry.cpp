#include "codegen/quirks/reentry.h"

#include <algorithm>

#include "sema/model/tree_walk.h"

namespace wye::codegen {

bool Reentry::is_recursive(FunctionId function) {
    if (vertices_.empty()) index_functions();
    if (function.index >= vertices_.size()) return true;
    if (vertices_[function.index].order == 0) visit(function);
    return vertices_[function.index].is_on_cycle;
}

bool Reentry::is_reached_from_c(FunctionId function) {
    return is_recursive(function) || vertices_[function.index].order <= visits_from_c_;
}

void Reentry::index_functions() {
    vertices_.resize(program_.functions.size());
    entries_ = program_.exports;
    for_each_node<tree::FunctionRef>(program_, [&](const tree::Tree&, const tree::Expr& reference) {
        entries_.push_back(reference.as<tree::FunctionRef>().function);
    });
    for (FunctionId id{1}; id.index < program_.functions.size(); ++id.index) {
        if (program_.functions[id].impl) methods_by_name_[program_.functions[id].name.index].push_back(id);
    }
    visit({});
    visits_from_c_ = visits_;
}

void Reentry::add_callees(const tree::Tree& tree, tree::ExprId id, std::vector<FunctionId>& callees) const {
    const tree::Expr& expr = tree[id];
    if (expr.is<tree::CallPointer>()) callees.emplace_back();
    if (expr.is<tree::Call>()) callees.push_back(expr.as<tree::Call>().function);
    tree::for_each_child(tree, id, [&](tree::ExprId child) { add_callees(tree, child, callees); });
}

void Reentry::visit(FunctionId id) {
    const Function& function = program_.functions[id];
    std::vector<FunctionId> callees;
    if (!id) {
        callees = entries_;
    } else if (function.is_foreign) {
        callees.emplace_back();
    } else if (function.intrinsic == Intrinsic::Dispatch) {
        callees = methods_by_name_[function.name.index];
    } else if (const Body& body = program_.bodies[function.body]; body.value) {
        add_callees(body.tree, body.value, callees);
    }

    Vertex& vertex = vertices_[id.index];
    vertex.lowest = vertex.order = ++visits_;
    vertex.is_open = true;
    const size_t first_open = open_.size();
    open_.push_back(id);
    for (const FunctionId callee : callees) {
        if (callee.index >= vertices_.size()) continue;
        if (vertices_[callee.index].order == 0) visit(callee);
        if (!vertices_[callee.index].is_open) continue;
        vertex.lowest = std::min(vertex.lowest, vertices_[callee.index].lowest);
        vertex.is_on_cycle = true;
    }
    if (vertex.lowest != vertex.order) return;
    for (; open_.size() > first_open; open_.pop_back()) vertices_[open_.back().index].is_open = false;
}

} // namespace wye::codegen
