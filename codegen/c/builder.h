// Builds the C of one function: its variables and statements, and the parts of its values.
#pragma once

#include <utility>

#include "codegen/c/tree.h"
#include "codegen/unit/unit.h"

namespace wye::codegen {

class Builder {
public:
    explicit Builder(Unit& whole) : unit(whole), types(whole.types), program(whole.program) {}

    // Forgets the last function, and keeps its memory.
    void start();

    // Variables. Each gives the variable as an expression, or none if its type is Empty.
    c::ExprId parameter(std::string_view name, TypeId type);
    c::ExprId variable(std::string_view name, TypeId type);
    // One that holds what `callee` gives is named after it.
    c::ExprId temporary(TypeId type, c::ExprId callee = {});
    // A variable that is not yet declared, for the caller to adjust and pass to one of the next two.
    c::Variable describe(NameId name, TypeId type) const;
    c::ExprId parameter(c::Variable variable);
    c::ExprId declare(const c::Variable& variable, c::BlockId scope);
    // Ends the lives of all but the first `kept` of `live_temporaries`.
    void release(size_t kept);

    // Statements go at the end of the current block, and are dropped if control cannot reach it.
    void emit(c::Stmt stmt);
    // Runs `value` for its effects, if it has any.
    void discard(c::ExprId value);
    // Either side may be a Pair, or none.
    void assign(c::ExprId place, c::ExprId value);
    void emit_if(c::ExprId test, c::BlockId then, c::BlockId otherwise = {});
    // Each of the three expressions may be none, and so may the labels.
    void emit_for(c::ExprId init, c::ExprId test, c::ExprId step, c::BlockId pass, c::LabelId end = {},
                  c::LabelId next_pass = {});
    // A Case whose body does not diverge ends in a `break`. None among its values is `default`.
    void emit_case(std::span<const c::ExprId> values, c::BlockId arm, c::LabelId end);
    void emit_switch(c::ExprId value, c::BlockId cases, c::LabelId end);
    void emit_return(c::ExprId value);
    c::LabelId label(std::string_view name) { return c.labels.add({name}); }
    void jump(c::LabelId target);
    void place_label(c::LabelId target);
    // Says that the last statement calls a function that never returns.
    void diverge();
    void emit_unreachable();
    bool is_reachable() const { return !c[current_].diverges; }

    // Runs `fill` with a new block as the current one, and gives that block, which is as yet part of nothing.
    template <class Fill>
    c::BlockId collect(Fill&& fill) {
        const c::BlockId block = c.blocks.add({});
        extend(block, std::forward<Fill>(fill));
        return block;
    }
    template <class Fill>
    void extend(c::BlockId block, Fill&& fill) {
        const c::BlockId outer = std::exchange(current_, block);
        fill();
        current_ = outer;
    }
    // Moves the statements and variables of a block to the end of the current one.
    void splice(c::BlockId id);
    c::BlockId current() const { return current_; }

    // Values. Each of these needs the expression's `type`, and uses a temporary only if it has to.
    // One that can be evaluated any number of times, as long as nothing is written in between.
    c::ExprId reusable(c::ExprId value);
    // One that nothing later can change.
    c::ExprId frozen(c::ExprId value);
    // A place that holds the value, and that can be named any number of times.
    c::ExprId addressable(c::ExprId value);
    // The same place, with those of its pointers and indices that have any of the `effects` put in temporaries.
    c::ExprId pinned(c::ExprId place, unsigned effects);
    // A Pair as a C struct.
    c::ExprId whole(c::ExprId value, TypeId type);
    // These two always use a temporary: of the value's own type, and of `type`.
    c::ExprId spill(c::ExprId value);
    c::ExprId copied(c::ExprId value, TypeId type);

    // Parts of values. The results have their types set.
    c::ExprId field(c::ExprId value, TypeId type, uint32_t variant, uint32_t index);
    // The place of a field of Empty type, which has no member, in the place of a struct or a tuple.
    c::ExprId empty_field(c::ExprId whole, TypeId type, uint32_t index);
    // The integer that tells the variants of an Enum or a Tagged apart, and its value for one variant.
    c::ExprId tag(c::ExprId value, TypeId type);
    c::ExprId tag_constant(TypeId type, uint32_t variant);
    // For any enum.
    c::ExprId is_variant(c::ExprId value, TypeId type, uint32_t variant);
    // Of an array, or of a Fat. Nothing is checked.
    c::ExprId element(c::ExprId value, TypeId type, c::ExprId position);
    c::ExprId data(c::ExprId value, TypeId type);
    c::ExprId length(c::ExprId value, TypeId type);
    c::ExprId count(uint64_t number);
    // A Pair, as a Fat of `type`.
    c::ExprId slice(c::ExprId pointer, c::ExprId size, TypeId type);
    // A pointer that is not null, to nothing.
    c::ExprId dangling(TypeId pointer);
    // What a reference or a pointer of `type` points to. A Fat stands for its own target.
    c::ExprId target(c::ExprId pointer, TypeId type);
    // A reference or a pointer of `type` to `place`.
    c::ExprId borrow(c::ExprId place, TypeId type);

    Unit& unit;
    CTypes& types;
    Program& program;
    c::Tree c;

    // The function being built. A Helper sets `result`, which must be no C struct.
    std::vector<c::VariableId> parameters;
    TypeId result;
    std::string_view spelled_result; // in place of `result`, where C's declaration has another type
    c::BlockId body;
    // In a prelude function that can panic: the parameter that says where it was called from.
    c::ExprId caller_location;
    // The source offsets of new statements, and of the function's opening brace.
    uint32_t offset = 0;
    uint32_t opening_offset = 0;
    std::vector<c::VariableId> live_temporaries;
    // The lowest id of any label jumped to, or 0 after a `return`. It tells whether code jumps out of itself.
    uint32_t oldest_exit = UINT32_MAX;

private:
    void end_reachable_code();
    c::ExprId accessed(c::ExprId place, TypeId type, Route route);
    void assign_fat(c::ExprId place, c::ExprId value);
    template <class Keep>
    c::ExprId keep_parts(c::ExprId pair, Keep&& keep);

    c::BlockId current_;
    uint32_t clock_ = 0; // for c::Variable::born and `dies`
};

} // namespace wye::codegen
