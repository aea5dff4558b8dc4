// All that checking may ask of the stages after it. A type or a pattern can hold a constant, whose value takes
// desugaring and evaluation.
#pragma once

#include <optional>

#include "sema/model/values.h"

namespace wye {

class LaterStages {
public:
    virtual ~LaterStages() = default;

    // Called on each body as soon as it is typed.
    virtual void desugar(Body& body) = 0;

    virtual const Values& values() const = 0;

    // These two report why there is no value, once.
    virtual std::optional<Value> constant(ConstId constant, TypeListId generics) = 0;
    // A checked, non-generic array length, const argument or discriminant, sign-extended.
    virtual std::optional<uint64_t> integer(const Body& body) = 0;

    // The rest are silent. eval/evaluator.h says what `fold` covers.
    virtual std::optional<Value> fold(const Body& body, tree::ExprId expr, TypeListId generics) = 0;
    // Of a condition outside generic code.
    virtual std::optional<bool> outcome(const Body& body, tree::ExprId condition) = 0;
    // What `-D` gives this constant, if anything.
    virtual std::optional<Value> defined_value(ConstId constant) = 0;
};

} // namespace wye
