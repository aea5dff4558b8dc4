// Builds the graph, by walking the code of each instance that can run.
// The checks that depend on generic arguments, or on which branches are ruled out, are called from this one walk.
#pragma once

#include <unordered_set>

#include "eval/engine.h"
#include "instances/aliasing.h"
#include "instances/certain_panics.h"
#include "instances/const_items.h"
#include "instances/graph.h"
#include "instances/limit_checks.h"
#include "instances/raw_pointers.h"

namespace wye {

class Collector {
public:
    Collector(Program& program, Evaluator::Engine& engine, InstanceGraph& graph, AliasFinder& aliases,
              RefusedConditions refused)
        : program_(program), types_(program.types), engine_(engine), graph_(graph), aliases_(aliases),
          refused_conditions_(std::move(refused)) {}

    // Each takes an item of the user's that has no generic parameters.
    void add_constant(ConstId id);
    void add_static(StaticId id);
    void add_function(FunctionId id);
    // Visits the instances found so far, and all that they lead to.
    void visit_pending();

private:
    struct Pending {
        InstanceId id;
        Span origin; // the nearest use in the user's source
    };
    struct Marks {
        bool is_queued = false;
        InstanceId last_caller; // these two keep an edge from being added twice
        InstanceId last_address_taker;
    };

    const tree::Tree& nodes() const { return body_->tree; }
    Span blame(Span span) const { return is_prelude_ ? origin_ : span; }

    InstanceId find_or_add(Instance instance);
    InstanceId resolve(Instance callee, Span span);
    InstanceId request(Instance written, Span span);
    void add_edge(EdgeKind kind, InstanceId target);
    void check_type(TypeId written, Span span) {
        if (written.index > str_ref_type.index) limits_.check_type(types_.substitute(written, generics_), blame(span));
    }

    void visit_instance(Pending pending);
    void visit_value(std::optional<Value> value, Span span);
    void visit_bindings(const std::vector<BoundValue>& bindings, Span span);
    void visit_pattern(tree::PatId id);
    // With `lints`, these also look for certain panics.
    void visit(tree::ExprId id, bool lints);
    void visit_ladder(tree::If ladder, bool lints);

    Program& program_;
    Types& types_;
    Evaluator::Engine& engine_;
    InstanceGraph& graph_;
    AliasFinder& aliases_;
    RefusedConditions refused_conditions_;
    RawPointers pointers_{program_, engine_.sizes()};
    LimitChecks limits_{program_, engine_.sizes(), engine_.values()};

    std::vector<Pending> pending_;
    std::vector<Marks> marks_; // by InstanceId; those of "none" serve the Unknown edges
    std::unordered_set<Value, ValueHash> seen_values_;

    // The instance that is being visited.
    InstanceId current_;
    const Body* body_ = nullptr;
    std::optional<CertainPanics> panics_;
    TypeListId generics_;
    Span origin_;
    bool is_prelude_ = false;
};

} // namespace wye
