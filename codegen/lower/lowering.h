// Lowers one instance of a Wye function to a C tree. The lower_*.cpp files each hold one group of its members.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "codegen/lower/ladder.h"
#include "codegen/quirks/loop_guards.h"
#include "codegen/unit/constants.h"
#include "codegen/unit/signatures.h"

namespace wye::codegen {

struct ValueRange;

// Where the value of an expression goes.
struct Destination {
    enum class Kind : uint8_t { Discard, Return, Store };

    Kind kind = Kind::Discard;
    c::ExprId place = {}; // has no effects that act
    // Nothing can see the place until it is complete, so the value may be built there part by part.
    bool is_fresh = false;

    static Destination fresh(c::ExprId place) { return {place ? Kind::Store : Kind::Discard, place, true}; }
    static Destination existing(c::ExprId place) { return {place ? Kind::Store : Kind::Discard, place, false}; }
};

class Lowering {
public:
    Lowering(Builder& builder, Signatures& signatures, Constants& constants, LoopGuards::Cache& loop_guards,
             const Body& body);

    // Fills in the builder's parameters and result. With `is_c_main`, the function becomes C's `int main(void)`.
    void declare(SymbolId function, bool is_c_main = false);
    // After `declare`, fills in the builder's body.
    void define();

private:
    // What a place is wanted for. A value that is no place is copied to a variable that lasts, unless it is only read.
    enum class Access : uint8_t { Read, Share, Mutate };
    // An operand that is lowered, but not yet in the current block.
    struct Pending {
        c::BlockId setup;
        c::ExprId value;
    };
    // What a `break` or a `continue` leads to.
    struct Exit {
        c::LabelId end;
        c::LabelId next_pass;
        Destination destination;
    };
    // The test for one alternative of a pattern, and the choice among its own ways to match.
    struct Alternative {
        c::ExprId test;
        c::ExprId choice;
    };
    struct Counting;
    struct CaseGroup;
    struct SwitchPlan;

    TypeId substituted(TypeId type) { return types_.substitute(type, generics_); }
    TypeId type_of(tree::ExprId id) { return substituted(tree_[id].type); }
    TypeId type_of(tree::PatId id) { return substituted(tree_[id].type); }
    Repr repr(TypeId type) { return builder_.types.repr(type); }

    // functions.cpp
    void bind_parameter(tree::PatId pattern, c::ExprId received);
    bool needs_own_place(tree::LocalId local);
    c::ExprId own_copy(tree::PatId pattern, c::ExprId given);
    tree::LocalId result_local();
    void clear_small_result();
    void leave(tree::ExprId value);
    void finish_returning();
    c::Variable describe(tree::LocalId id);
    c::ExprId& slot(tree::LocalId id) { return locals_[id.index]; }
    c::ExprId declare_local(tree::LocalId id);
    c::ExprId use_local(tree::LocalId id);
    tree::LocalId simple_binding(tree::PatId pattern) const;

    // expressions.cpp
    c::ExprId value(tree::ExprId id);
    c::ExprId compute(tree::ExprId id, const tree::Expr& expr, TypeId type);
    void lower_into(tree::ExprId id, Destination destination);
    void deliver(c::ExprId result, TypeId type, Destination destination);
    c::ExprId through_temporary(tree::ExprId id, TypeId type);
    c::ExprId folded(tree::ExprId id);
    c::ExprId constant(tree::ExprId id, TypeId type);
    Pending pending(tree::ExprId id);
    c::Effects effects_of(const Pending& one) const;
    void put_in_order(std::span<Pending> list);
    std::vector<c::ExprId> operands(List<tree::ExprId> list, tree::ExprId first = {});
    c::ExprId value_after(c::ExprId& earlier, tree::ExprId id);
    c::ExprId operand(c::ExprId made);
    c::ExprId binary_chain(tree::ExprId id);
    c::ExprId equals_variant(tree::Binary binary, c::ExprId left);
    c::ExprId cast(tree::ExprId from, TypeId to);
    c::ExprId unsize(tree::ExprId reference, TypeId to);

    // places.cpp
    c::ExprId place(tree::ExprId id, Access access);
    c::ExprId lasting(tree::ExprId id, Access access);
    c::ExprId indexed(const tree::Expr& expr, Access access);
    c::ExprId subslice(const tree::Expr& expr, Access access);
    c::ExprId sliced(c::ExprId whole, TypeId type, c::ExprId low, c::ExprId high, TypeId to);
    c::ExprId offset_by(c::ExprId left, c::Op op, c::ExprId right);
    c::ExprId borrowed(tree::ExprId id, TypeId type);
    void assign(tree::Assign assignment);
    void compound_assign(const tree::Expr& expr);

    // aggregates.cpp
    c::ExprId aggregate(tree::ExprId id, TypeId type);
    void aggregate_into(tree::ExprId id, TypeId type, Destination destination);
    c::ExprId constant_array(tree::ExprId id);
    bool is_zero_fill(const tree::Expr& expr, TypeId type);
    bool is_built_whole(TypeId type);
    std::vector<c::ExprId> parts_of(const tree::Expr& expr, TypeId type);
    c::ExprId part(c::ExprId whole, TypeId type, uint32_t variant, uint32_t index);
    c::ExprId compose(TypeId type, uint32_t variant, std::span<const c::ExprId> parts);
    void compose_into(TypeId type, uint32_t variant, std::vector<c::ExprId> parts, Destination destination);
    void build_in_place(const tree::Expr& expr, TypeId type, c::ExprId target);
    void fill(tree::ExprId element, TypeId type, Destination destination);

    // calls.cpp
    c::ExprId call(const tree::Expr& expr, TypeId type, Destination destination);
    c::ExprId call_intrinsic(Instance callee, const tree::Expr& expr, TypeId type);
    c::ExprId finish_call(c::ExprId callee, const Signature& signature, std::span<const c::ExprId> values, Span span,
                          Destination destination);
    bool can_write_directly(Destination destination, c::ExprId callee, std::span<const c::ExprId> args);
    void shorten_lives(size_t kept, const Signature& signature);
    void print_or_panic(const tree::Expr& expr);

    // statements.cpp
    void statement(tree::ExprId id);
    void statements(const tree::Block& block);
    void block_into(const tree::Block& block, Destination destination);
    void declaration(tree::Declare declare);
    bool declare_pairwise(tree::PatId pattern, tree::ExprId tuple);
    c::ExprId try_value(tree::ExprId id);
    Exit open_exit(tree::TargetId target, Destination destination);

    // conditions.cpp
    Condition condition(tree::ExprId id, c::LabelId fail = {});
    void add_operand(Condition& chain, tree::ExprId id);
    void add_test(Condition& chain, c::BlockId setup, c::ExprId tested, uint32_t first_node);
    void add_alternatives(Condition& chain, tree::ExprId id);
    bool holds_let(tree::ExprId id) const;
    void for_each_bound(tree::ExprId id, const std::function<void(tree::LocalId)>& visit) const;
    void declare_bound(tree::ExprId id);
    c::ExprId truth(tree::ExprId id);
    c::ExprId any_true(List<tree::ExprId> list);
    Condition decided(std::span<const BoundValue> bindings);
    Rung rung(Condition chain, tree::ExprId body, Destination destination, uint32_t offset, size_t temporaries);
    c::ExprId branch(tree::ExprId id, Destination destination);
    c::ExprId ladder(tree::If branches, TypeId type, Destination destination);
    c::ExprId finish_ladder(std::span<Rung> rungs, TypeId type, Destination destination);

    // patterns.cpp
    c::ExprId subject(tree::ExprId id, std::span<const tree::PatId> patterns, bool has_guards);
    template <class Visit>
    void for_each_part(tree::PatId id, c::ExprId matched, c::ExprId choice, Visit&& visit);
    c::ExprId slice_element(const tree::Pat& pattern, c::ExprId matched, uint32_t position);
    c::ExprId test(tree::PatId id, c::ExprId matched, c::ExprId choice = {}, bool is_variant_known = false);
    c::ExprId test_constant(BinaryOp op, c::ExprId matched, tree::ExprId constant, TypeId type);
    Alternative test_alternative(tree::PatId id, c::ExprId matched, c::ExprId choice, uint64_t& first);
    void bind(tree::PatId id, c::ExprId matched, c::ExprId choice = {});
    void bind_local(const tree::Pat& pattern, c::ExprId matched);
    bool bind_by_pointer(tree::LocalId local, c::ExprId matched);
    void bind_rest(const tree::Pat& pattern, c::ExprId matched);
    void bind_alternatives(tree::PatId id, c::ExprId matched, c::ExprId choice);
    void declare_bound(tree::PatId pattern);
    bool has_bindings(tree::PatId pattern) const;
    Access access_of(tree::PatId id) const;
    uint64_t ways_to_match(tree::PatId id);

    // matches.cpp
    c::ExprId match(tree::ExprId id, TypeId type, Destination destination);
    std::vector<Rung> arm_rungs(std::span<const tree::Arm> arms, c::ExprId matched, Destination destination,
                                bool is_total, bool is_variant_known);
    bool retries_guard(const tree::Arm& arm);
    Condition retried_condition(const tree::Arm& arm, c::ExprId matched);
    tree::PatId unwrapped(tree::PatId id) const;
    std::optional<uint64_t> key_of(tree::PatId id);
    ValueRange reach_of(tree::PatId id, TypeKind kind);
    bool is_irrefutable(tree::PatId id, bool but_for_key = false);
    void add_alternatives(tree::PatId id, std::vector<tree::PatId>& alternatives) const;
    bool plan_switch(std::span<const tree::Arm> arms, TypeId type, SwitchPlan& plan);
    void emit_switch(const SwitchPlan& plan, c::ExprId matched, TypeId type, Destination destination);
    c::ExprId switchable(c::ExprId key, TypeId type);

    // loops.cpp
    c::BlockId loop_pass(tree::ExprId loop, const Exit& exit, const std::function<void()>& fill);
    void endless_loop(tree::ExprId id, Destination destination);
    void while_loop(tree::ExprId id);
    void for_loop(tree::ExprId id, TypeId type, Destination destination);
    void count_range(const tree::ForLoop& loop, Counting& counting);
    c::ExprId count_elements(const tree::ForLoop& loop, Counting& counting);
    c::ExprId across_surrogates(c::ExprId code, c::Op op, TypeId type);
    c::ExprId counter(std::string_view name, TypeId type);
    c::ExprId counter_for(tree::PatId pattern, std::string_view name, TypeId type);
    void for_each_position(uint64_t first, uint64_t end, const std::function<void(c::ExprId)>& emit);
    c::ExprId held(c::ExprId given);
    void settle(c::ExprId stand_in, c::BlockId pass);
    void bind_item(tree::PatId pattern, c::ExprId item);
    void note_bounds(const Counting& counting);
    c::ExprId wrapping(BinaryOp op, c::ExprId left, c::ExprId right, TypeId type);
    c::ExprId plain_test(const Counting& counting);
    c::ExprId is_last_pass(const Counting& counting, c::ExprId end);
    void emit_careful_counting(const Counting& counting, c::BlockId pass, const Exit& exit, Span span);
    void emit_counting(const Counting& counting, c::BlockId pass, const Exit& exit, Span span);

    Builder& builder_;
    Signatures& signatures_;
    Constants& constants_;
    Program& program_;
    Evaluator& evaluator_;
    const Body& body_;
    const tree::Tree& tree_;
    Types& types_;
    c::Tree& c_;
    const Style style_;
    LoopGuards loop_guards_;

    // Of the function being lowered.
    FunctionId function_;
    TypeListId generics_;
    TypeId result_type_;
    Owner owner_;
    bool is_c_main_ = false;
    Destination result_;
    tree::LocalId result_local_; // the variable that is built behind the out-pointer
    std::vector<c::ExprId> received_;
    std::vector<c::ExprId> locals_;
    std::vector<Exit> exits_; // by TargetId
    // The block around the current statement, and the borrowed temporaries that the statement has put there.
    c::BlockId home_;
    std::vector<c::VariableId> lasting_;
    uint32_t open_temporaries_ = 0; // how many calls of `through_temporary` are running
    // Stacks that nested expressions share.
    std::vector<Pending> pending_;
    std::vector<tree::ExprId> links_;
};

} // namespace wye::codegen
