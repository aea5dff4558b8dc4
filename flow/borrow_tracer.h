// Builds the BorrowGraph of a body. Values are in borrow_tracer.cpp, places and patterns in borrow_places.cpp, and
// calls in borrow_calls.cpp.
#pragma once

#include <utility>

#include "flow/borrow_graph.h"
#include "flow/lifetimes.h"
#include "flow/payloads.h"

namespace wye::flow {

// What the reference checks of all bodies share.
struct ReferenceContext {
    explicit ReferenceContext(Program& checked) : program(checked), lifetimes(checked), payloads(checked) {}

    // The functions that are made into pointers of this type, one for each way of borrowing.
    const std::vector<Instance>& pointees(TypeId pointer);
    // The `next` method of an iterator; no function if it is not known yet.
    Instance next_of(TypeId iterator, TypeId item);

    Program& program;
    Lifetimes lifetimes;
    Payloads payloads;
    std::optional<std::unordered_map<uint32_t, std::vector<Instance>>> pointees_by_type;
    std::unordered_map<uint32_t, Instance> next_by_type;
};

class BorrowTracer {
public:
    // `function` is none for a constant or a static.
    static BorrowGraph trace(ReferenceContext& context, const Body& body, FunctionId function, const FlowGraph& flow);

private:
    // The region for each lifetime in a value's type (see lifetimes.h). A value of type `!` has none.
    using Slots = List<RegionId>;

    struct Place {
        Slots slots;
        RegionId via; // the last reference on the way to it
        Storage storage;
        PathId path; // inside a payload, the enum's
        bool is_in_payload = false;
    };

    // The regions that stand for the lifetimes and generic parameters of a declaration.
    struct Arguments {
        Slots lifetimes; // without 'static
        std::vector<Slots> generics;
    };

    struct Destination {
        Slots slots;
        TypeId type;
    };

    BorrowTracer(ReferenceContext& context, const Body& body, const FlowGraph& flow);

    uint32_t count(TypeId type) { return context_.lifetimes.slot_count(type); }
    RegionId region(Slots slots, uint32_t at) const { return slots_[slots][at]; }
    static Slots part(Slots slots, uint32_t skipped, uint32_t count);
    static Slots target_of(Slots reference) { return part(reference, 1, reference.count - 1); }
    Slots fresh(uint32_t count, tree::LocalId owner = {});
    Slots static_slots(TypeId type);
    Slots prepend(RegionId first, Slots rest);
    Slots expand(const Terms& terms, const Arguments& arguments);
    Arguments split(Slots whole, Type type);
    Slots field_slots(Slots whole, TypeId type, uint32_t variant, uint32_t field);
    void connect(RegionId from, RegionId to, EdgeKind kind = EdgeKind::Plain, tree::ExprId expr = {});
    void assign_slots(Slots from, Destination to, EdgeKind kind = EdgeKind::Plain, tree::ExprId expr = {});
    void keep_live(Slots slots, StepRange steps);
    void keep_live(const Place& place, StepRange steps);
    // From the end of an operand until its parent uses it.
    StepRange until_use(tree::ExprId operand, tree::ExprId parent) const;

    Slots value(tree::ExprId id);
    Slots compute(tree::ExprId id);
    Slots operand(tree::ExprId id, tree::ExprId parent);
    void evaluate_into(tree::ExprId id, Destination to, EdgeKind kind);
    void statement(tree::ExprId id, StepRange block_scope);
    void condition(tree::ExprId id, StepRange scope);
    Slots construct(tree::ExprId id);
    Slots block(tree::ExprId id);
    Slots ladder(tree::ExprId id);
    Slots match(tree::ExprId id);
    Slots loop(tree::ExprId id, tree::TargetId target, tree::ExprId test, tree::ExprId body);
    Slots for_loop(tree::ExprId id);
    Slots propagate(tree::ExprId id);
    Destination destination(tree::ExprId id, tree::TargetId target = {});

    Place place(tree::ExprId id);
    Place locate(tree::ExprId id);
    Storage temporary(tree::ExprId id) const;
    StepRange iteration_of(tree::ExprId loop) const;
    Place element(tree::ExprId id, tree::ExprId base, tree::ExprId index);
    Place project(Place whole, Path::Kind kind, uint32_t index = 0);
    Place dereference(const Place& pointer, TypeId type);
    Slots borrow(const Place& place, Loan loan);
    Slots borrow(tree::ExprId id);
    void assign(tree::ExprId id);
    void note_mutation(const Place& place, tree::ExprId place_expr, tree::ExprId expr);
    void bind(tree::PatId id, const Place& place, StepRange scope);
    Slots variable(tree::LocalId local);
    static Place unnamed(Slots slots) { return {slots, {}, {}, {}, false}; }

    Slots call(tree::ExprId id);
    std::vector<Slots> arguments(tree::ExprId call, List<tree::ExprId> args);
    Slots apply(Instance callee, std::span<const Slots> args, tree::ExprId call);
    void apply_bounds(Instance callee, const Arguments& own, tree::ExprId call);
    bool returns_payload(const Signature& signature, Term reference, TypeListId generics);
    Slots call_pointer(tree::ExprId id);

    ReferenceContext& context_;
    const Types& types_;
    const Body& body_;
    const tree::Tree& tree_;
    const FlowGraph& flow_;
    BorrowGraph graph_;
    Pool<RegionId> slots_;
    std::vector<Slots> variables_;
    std::unordered_map<uint32_t, Destination> breaks_;
    Destination result_;
    bool is_function_ = false;
};

} // namespace wye::flow
