// Where the references of one body come from and where they go. Each slot of each value is a region; a borrow starts in
// one region and flows along edges to others. As in Rust, a borrow is in use wherever a region that it reaches is.
#pragma once

#include "flow/flow_graph.h"

namespace wye::flow {

using RegionId = Id<struct RegionTag>;
using PathId = Id<struct PathTag>;

inline constexpr RegionId static_region{1};

enum class EdgeKind : uint8_t {
    Plain,
    Branch,  // from a branch to the value of its `if`, `match`, loop or block
    Return,  // to the function's result
    Payload, // what comes out points into an enum's payload
};

struct Edge {
    RegionId from;
    RegionId to;
    EdgeKind kind = EdgeKind::Plain;
    tree::ExprId expr; // the value that flows, if the user would see it as a step of its own
};

// The steps during which a region is live in an intermediate value, which no variable holds.
struct LiveRange {
    RegionId region;
    StepRange steps;
};

// A place: a local and a chain of projections, stored from the last back to the local.
struct Path {
    enum class Kind : uint8_t { Local, Field, Element, AnyElement, Deref };
    Kind kind = Kind::Local;
    uint32_t index = 0;
    PathId parent;
};

// Storage that ends: a local, or else the temporary that holds an expression.
struct Storage {
    tree::LocalId local;
    tree::ExprId temporary;
    StepRange lifetime;

    explicit operator bool() const { return local || temporary; }
};

struct Loan {
    RegionId region;
    uint32_t step = 0;
    Span span;
    tree::ExprId borrow; // none for a binding
    Storage storage;     // none if the place is behind a reference or is a static
    PathId path;         // none if the place has no name
};

// An assignment to a place with a name, or a mutable borrow of one.
struct Mutation {
    uint32_t step = 0;
    PathId path;
    tree::ExprId place;
    tree::ExprId expr;
};

struct BorrowGraph {
    // The first regions are the lifetimes of the signature, 'static first, which outlive the body.
    uint32_t lifetime_count = 0;
    Table<RegionId, tree::LocalId> owners; // for every region, the variable that it is part of, if any
    std::vector<StepRange> scopes;         // of each local
    std::vector<Edge> edges;
    std::vector<LiveRange> live_ranges;
    std::vector<Loan> loans;
    std::vector<Mutation> mutations;
    Table<PathId, Path> paths;
    bool has_payload_edges = false;
    tree::ExprId too_large; // an expression with more slots than are followed

    bool is_lifetime(RegionId region) const { return region.index <= lifetime_count; }
};

} // namespace wye::flow
