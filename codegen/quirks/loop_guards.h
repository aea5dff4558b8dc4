// Which loops a C optimiser must be kept from changing. It can go wrong on two kinds:
//
// - C11 and C++ let it assume that a loop with no input or output ends.
// - GCC can vectorise a loop that chooses a variable's next value, and keep the greatest choice in place of the last.
#pragma once

#include <unordered_map>

#include "instances/graph.h"

namespace wye::codegen {

class LoopGuards {
public:
    // For GCC's fault: how a loop's body, or a function that it calls, stores to places that outlast one pass.
    struct Choices {
        bool stores = false;
        bool stores_sometimes = false; // under a condition
        bool may_keep = false;         // a branch gives a value that existed before, as in `x = if c { 1 } else { x }`

        bool are_risky() const { return stores_sometimes || (stores && may_keep); }
    };
    using Cache = std::unordered_map<uint64_t, Choices>; // by the instance that is called

    LoopGuards(Program& program, const InstanceGraph& instances, const tree::Tree& tree, Cache& callees)
        : program_(program), instances_(instances), tree_(tree), callees_(callees) {}

    // `loop` is a Loop, a While or a For in `instance`.
    bool is_needed(tree::ExprId loop, Instance instance);

private:
    struct Search {
        Span region; // variables declared here do not outlast it
        TypeListId generics;
        tree::PatId item; // the pattern of a `for`. A store through it reaches another place on each pass.
        Choices found;
        bool may_have_left = false; // a jump has been seen, so what follows does not always run
    };

    // For the first kind.
    bool always_acts(tree::ExprId id) const;
    bool may_never_end(tree::ExprId loop, Instance instance);
    bool is_finite(TypeId iterator);
    bool are_finite(const std::vector<GenericParam>& params, TypeListId arguments);
    bool counts_to_an_end(tree::ExprId loop, tree::ExprId body, tree::ExprId condition) const;
    bool is_bounded_by(tree::ExprId condition, tree::LocalId counter, BinaryOp step) const;

    // For the second.
    void find_choices(tree::ExprId id, bool is_conditional, Search& search);
    void note_store(tree::ExprId place, bool is_conditional, Search& search) const;
    bool may_be_old_value(tree::ExprId branch) const;
    Choices choices_of(Instance written);

    Program& program_;
    const InstanceGraph& instances_;
    const tree::Tree& tree_;
    Cache& callees_;
};

} // namespace wye::codegen
