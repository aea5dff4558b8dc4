// Tests whether a value matches a pattern. The test has no side effects; bindings.h then binds the names.
//
// With or-patterns a value can match in several ways, and Rust tries a guard for each. `way` is then a C expression
// that picks one of them, counting from 0 in Rust's order. Where it is none, any way will do.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// The test for one alternative of an or-pattern, and which of its own ways to match is meant.
struct Alternative {
    c::ExprId test;
    c::ExprId way;
};

// The value to match against `patterns`, in a form that can be named many times. With `guards_write`, it stays the same
// whatever is written between one test and the next.
c::ExprId lower_scrutinee(Lowering& cx, tree::ExprId id, std::span<const tree::PatId> patterns, bool guards_write);
// With `is_key_known`, a `case` label has already tested the pattern's case_key.
c::ExprId test_pattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId way = {}, bool is_key_known = false);
// `first` is the number of the alternative's first way to match, and is moved past its last.
Alternative test_alternative(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId way, uint64_t& first);

} // namespace wye::codegen
