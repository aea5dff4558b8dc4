#include "instances/graph.h"

#include <stdexcept>

namespace wye {

InstanceId InstanceGraph::at(Instance written) const {
    const InstanceId id = find(written);
    if (!id) throw std::logic_error("code that can run uses an instance that is not in the graph");
    return id;
}

bool InstanceGraph::is_used(InstanceId id) const {
    for (const InstanceEdge edge : edges_[{0, edges_.size()}]) {
        if (edge.target == id) return true;
    }
    return nodes_[id].is_address_taken;
}

InstanceId InstanceGraph::add(Instance instance) {
    const InstanceId id = nodes_.add({instance, {}});
    add_name(instance, id);
    return id;
}

void InstanceGraph::add_name(Instance written, InstanceId id) {
    if (written.generics) {
        generic_[key(written)] = id;
        return;
    }
    if (written.function.index >= plain_.size()) plain_.resize(2 * size_t{written.function.index});
    plain_[written.function.index] = id;
}

void InstanceGraph::add_edge(InstanceId from, InstanceEdge edge) {
    List<InstanceEdge>& list = nodes_[from].edges;
    if (list.empty()) list.start = edges_.size();
    edges_.add_one(edge);
    ++list.count;
}

} // namespace wye
