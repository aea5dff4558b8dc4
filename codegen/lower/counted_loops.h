// Writes a C `for` whose counter never steps past the end of its type.
#pragma once

#include <functional>

#include "codegen/lower/lowering.h"

namespace wye::codegen {

struct CountedLoop {
    TypeId type;
    c::ExprId variable;
    c::ExprId low;
    c::ExprId high;   // none for a range with no end
    c::ExprId step;   // none for 1
    c::ExprId passes; // counts them, for `enumerate` and `yield`
    bool is_inclusive = false;
    bool is_reversed = false;
    bool skips_surrogates = false;

    // The last part of the `for`.
    c::ExprId with_count(c::Tree& c, c::ExprId advance) const {
        if (!passes) return advance;
        const c::ExprId count = c.unary(c::Op::Increment, passes);
        return advance ? c.binary(c::Op::Comma, advance, count) : count;
    }
};

void emit_counted_loop(Lowering& cx, const CountedLoop& counted, c::BlockId pass, const JumpTarget& exit, Span span);
void emit_index_loop(Lowering& cx, uint64_t first, uint64_t end, const std::function<void(c::ExprId)>& emit);

} // namespace wye::codegen
