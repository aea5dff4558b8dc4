// The one compile-time evaluator. It reads desugared bodies, and asks for bodies on demand.
#pragma once

#include <memory>
#include <optional>

#include "sema/model/values.h"

namespace wye {

struct BoundValue {
    tree::LocalId local;
    Value value;
};

struct Decision {
    bool is_taken = false;
    std::vector<BoundValue> bindings; // of a condition that is true
};

struct ArmChoice {
    uint32_t arm = 0;
    std::vector<BoundValue> bindings; // of its pattern and its guard
};

// `generics` are always the arguments of an instance of `body`, with no parameters left in them.
class Evaluator {
public:
    explicit Evaluator(Program& program);
    ~Evaluator();

    const Values& values() const;

    // These report why there is no value, once. After collect_instances has passed, all that the program reaches has
    // one.
    std::optional<Value> constant(ConstId constant, TypeListId generics);
    std::optional<Value> initial_value(StaticId variable);
    // A checked, non-generic array length, const argument or discriminant, sign-extended.
    std::optional<uint64_t> integer(const Body& body);

    // The rest are silent, and give nothing for what has an effect, reads a variable, panics or depends on the target.

    // Literals and constants, and what operators, casts, fields, indices, constructors, borrows, lengths and
    // intrinsics make of them; also any promoted Borrow. It calls no function. Saying no takes constant time.
    std::optional<Value> fold(const Body& body, tree::ExprId expr, TypeListId generics);
    // Any `bool` expression or condition. It may call a `const fn`, and decides `false && x` and `true || x`.
    // collect_instances does not look into a clause or an arm that these two rule out, so later passes must not.
    std::optional<Decision> decide(const Body& body, tree::ExprId condition, TypeListId generics);
    std::optional<ArmChoice> choose_arm(const Body& body, tree::ExprId match, TypeListId generics);

    // Of a type that is Default.
    Value default_value(TypeId type);
    // What `-D` gives this constant, if anything.
    std::optional<Value> defined_value(ConstId constant);

    class Engine;
    Engine& engine() { return *engine_; }

private:
    std::unique_ptr<Engine> engine_;
};

} // namespace wye
