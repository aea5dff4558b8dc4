// Writes a C `for` whose counter never steps past the end of its type.
#pragma once

#include <functional>

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// Counts `variable` from `low` to `high`, or down if it is reversed.
struct CountedLoop {
    TypeId type;
    c::ExprId variable;
    c::ExprId low;
    c::ExprId high;       // none for a range with no end
    c::ExprId step;       // none for 1
    c::ExprId iterations; // a second counter, from 0, for `enumerate` and `yield`; or none
    bool is_inclusive = false;
    bool is_reversed = false;
    bool skips_surrogates = false;

    // The third clause of the C `for`: `advance`, which may be none, and the step of `iterations`.
    c::ExprId with_count(c::Tree& c, c::ExprId advance) const {
        if (!iterations) return advance;
        const c::ExprId count = c.unary(c::Op::Increment, iterations);
        return advance ? c.binary(c::Op::Comma, advance, count) : count;
    }
};

// `iteration` is the lowered body. An overflow is reported at `span`.
void emit_counted_loop(Lowering& cx, const CountedLoop& counted, c::BlockId iteration, const JumpTarget& target,
                       Span span);
// A loop over `first..end`. `emit` is given the index, and emits the body.
void emit_index_loop(Lowering& cx, uint64_t first, uint64_t end, const std::function<void(c::ExprId)>& emit);

} // namespace wye::codegen
