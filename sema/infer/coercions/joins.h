// Gives several values one type.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// Values that must end up with one type: branches, arms, elements or breaks.
struct Join {
    Expectation expect;
    Cause cause = Cause::Context;
    TypeId type = never_type;
    Span first; // the first value that is not `!`
    std::vector<ExprId> values;
    bool may_widen = true; // earlier values may still be coerced to the type of a later one
};

Join start_join(Context& cx, const Expectation& expect, Cause cause);
// For the next value of the join.
Expectation next_expectation(Context& cx, const Join& join);
// Gives the value, coerced. A later value may coerce it again, in `join.values`.
ExprId join_value(Context& cx, Join& join, ExprId value, ast::ExprId syntax);
ExprId infer_and_join(Context& cx, Join& join, ast::ExprId syntax);

} // namespace wye::infer
