// Correct C that GCC or Clang takes for a slip. conversion_warnings.h has those about narrowing.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// GCC warns of `x == 1 && x == 2` and of `x != 1 || x != 2`, and no pragma turns that off. Says whether joining two
// tests by `op` would put such a pair side by side, in which case the later is written as its outcome.
bool are_contradictory_tests(const c::Tree& c, c::Op op, c::ExprId earlier, c::ExprId later);

// GCC takes `(uint8_t)~x == y` for the mistake `~x == y`, and sees `x ^ 0xff` and `255 - x` as complements too. Such an
// operand of a comparison goes in a temporary.
c::ExprId spill_compared_complement(Builder& builder, c::ExprId operand, TypeId type);

// GCC warns of comparing an address with NULL, so it goes in a temporary.
c::ExprId spill_address_before_null_test(Builder& builder, c::ExprId pointer);

// Clang takes `&` or `|` between a `bool` and a call for a mistyped `&&` or `||`. Gives `left`, cast to `int` if so.
c::ExprId cast_bool_before_call(c::Tree& c, BinaryOp op, c::ExprId left, c::ExprId right);

// Clang takes `"text" + n` for an attempt to append, so it is printed as `&"text"[n]`.
inline bool is_offset_into_string(c::Op op, const c::Expr& left) {
    return op == c::Op::Add && left.kind == c::ExprKind::Text && left.text.starts_with('"');
}

// Clang doubts the grouping of `a & b ? x : y`, so such a test is printed in parentheses.
inline bool test_needs_parentheses(const c::Expr& test) {
    return test.kind == c::ExprKind::Binary && c::works_on_bits(test.op);
}

} // namespace wye::codegen::quirks
