// The state of lowering one function. The logic is in free functions, by topic; functions.h is the way in.
#pragma once

#include <optional>
#include <vector>

#include "codegen/quirks/loop_guards.h"
#include "codegen/unit/constants.h"
#include "codegen/unit/signatures.h"

namespace wye::codegen {

// Where the value of an expression goes.
struct Destination {
    enum class Kind : uint8_t { Discard, Return, Store };

    Kind kind = Kind::Discard;
    c::ExprId place = {}; // finding it has no side effects
    // Nothing can see the place until it is complete, so the value may be built there part by part.
    bool is_fresh = false;

    static Destination fresh(c::ExprId place) { return {place ? Kind::Store : Kind::Discard, place, true}; }
    static Destination existing(c::ExprId place) { return {place ? Kind::Store : Kind::Discard, place, false}; }
};

// A lowered value, and the statements that must run before it. They are not yet in the current block.
struct LoweredOperand {
    c::BlockId setup;
    c::ExprId value;
};

// A loop or a labelled block, as `break` and `continue` see it.
struct JumpTarget {
    c::LabelId end;
    c::LabelId next_iteration;
    Destination destination; // of the value of a `break`
};

struct Lowering {
    Lowering(Builder& output, Signatures& all_signatures, Constants& all_constants, LoopGuards::Cache& loop_cache,
             const Body& input)
        : builder(output), signatures(all_signatures), constants(all_constants), body(input),
          loop_guards(program, output.unit.instances, tree, loop_cache), locals(tree.locals.size()),
          jump_targets(tree.targets.size()) {}

    // These give types with the instance's generic arguments filled in.
    TypeId substituted(TypeId type) { return types.substitute(type, generics); }
    TypeId type_of(tree::ExprId id) { return substituted(tree[id].type); }
    TypeId type_of(tree::PatId id) { return substituted(tree[id].type); }

    Repr repr(TypeId type) { return builder.types.repr(type); }
    std::optional<Value> fold(tree::ExprId id) { return evaluator.fold(body, id, generics); }
    // None until the local is declared.
    c::ExprId& local_place(tree::LocalId id) { return locals[id.index]; }

    Builder& builder;
    Signatures& signatures;
    Constants& constants;
    const Body& body;
    Program& program = builder.program;
    Evaluator& evaluator = builder.unit.evaluator;
    Types& types = program.types;
    const tree::Tree& tree = body.tree;
    c::Tree& c = builder.c;
    const Style style = builder.unit.style;
    LoopGuards loop_guards;

    // The instance being lowered.
    FunctionId function;
    TypeListId generics;
    DataOrigin origin; // of the static data that it needs
    bool is_c_main = false;
    TypeId result_type;
    Destination result;
    tree::LocalId result_local; // a variable that lives in the caller's place for the result

    std::vector<c::ExprId> locals;        // by LocalId
    std::vector<JumpTarget> jump_targets; // by TargetId
    // The block around the current statement, and the temporaries that the statement has borrowed, which live there.
    c::BlockId temporary_scope;
    std::vector<c::VariableId> borrowed_temporaries;

    // Each of these serves one topic, whose calls nest through the others.
    uint32_t value_nesting = 0;                // expressions.cpp: the depth of control flow used as a value
    std::vector<LoweredOperand> operand_stack; // operands.cpp
    std::vector<tree::ExprId> binary_stack;    // operators.cpp
};

} // namespace wye::codegen
