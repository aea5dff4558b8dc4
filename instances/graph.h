// Every instance that the program can run, and which uses which. Later stages read this and look for none themselves.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "sema/model/program.h"

namespace wye {

using InstanceId = Id<struct InstanceTag>;

enum class EdgeKind : uint8_t {
    Call,
    Address, // the function is used as a value
    Unknown, // a call through a pointer or into C, which has no target
};

struct InstanceEdge {
    EdgeKind kind = EdgeKind::Call;
    InstanceId target;
};

struct InstanceNode {
    Instance instance; // never an Intrinsic::Dispatch
    BodyId body;       // which all the instances of one function share
    List<InstanceEdge> edges = {};
    bool is_address_taken = false; // by an Address edge, or in a constant or a static
};

// It holds each of the user's functions that has no generic parameters, used or not, and all that those and the
// constants lead to. A branch that a constant condition rules out leads nowhere.
class InstanceGraph {
public:
    const InstanceNode& operator[](InstanceId id) const { return nodes_[id]; }
    InstanceNode& operator[](InstanceId id) { return nodes_[id]; }
    // Valid ids are 1 to size() - 1.
    uint32_t size() const { return nodes_.size(); }
    ListView<InstanceEdge> edges(InstanceId id) const { return edges_[nodes_[id].edges]; }

    // The instance that a call or a function value names, following an Intrinsic::Dispatch to its method.
    // May give none for one in a branch that is ruled out.
    InstanceId find(Instance written) const {
        if (!written.generics)
            return written.function.index < plain_.size() ? plain_[written.function.index] : InstanceId{};
        const auto found = generic_.find(key(written));
        return found == generic_.end() ? InstanceId{} : found->second;
    }
    // The same for code that can run, where a miss is an internal error.
    InstanceId at(Instance written) const;
    Instance resolve(Instance written) const { return nodes_[at(written)].instance; }

    // Whether any instance calls it, or its address is taken.
    bool is_used(InstanceId id) const;

    InstanceId add(Instance instance);
    // From now on `find(written)` gives `id`.
    void add_name(Instance written, InstanceId id);
    // All the edges of one instance must be added before any of the next.
    void add_edge(InstanceId from, InstanceEdge edge);

    std::vector<InstanceId> roots; // `main`, the exports and the tests

private:
    static uint64_t key(Instance instance) {
        return uint64_t{instance.function.index} << 32U | instance.generics.index;
    }

    Table<InstanceId, InstanceNode> nodes_;
    Pool<InstanceEdge> edges_;
    std::vector<InstanceId> plain_; // those with no generic arguments, by FunctionId
    std::unordered_map<uint64_t, InstanceId> generic_;
};

// One instance to a line: `#2 largest<u8> address-taken -> #3 &#4 ?`, for a call, an address and an unknown callee.
std::string dump(const InstanceGraph& graph, const Program& program);

// One message for each broken invariant of the graph of a program with no errors:
// - An instance has an argument for each generic parameter, and no parameter is left in them.
// - No instance is there twice, and none is a dispatch.
// - Each has its function's body, which is checked.
// - Edges and roots are in range, and the target of an Address edge is marked so.
std::vector<std::string> verify(const InstanceGraph& graph, const Program& program);

} // namespace wye
