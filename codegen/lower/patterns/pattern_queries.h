// Questions about a pattern. None of them emits any C.
#pragma once

#include <optional>

#include "codegen/lower/lowering.h"
#include "codegen/lower/values/places.h"

namespace wye::codegen {

bool has_bindings(Lowering& cx, tree::PatId pattern);
// How the `ref` and `ref mut` bindings of a pattern use the matched place. Those behind a `&` pattern do not use it.
Access access_needed(Lowering& cx, tree::PatId id);
// In how many ways one value might match: `(a, _) | (_, a)` has two. Alternatives that exclude each other count as one.
uint64_t ways_to_match(Lowering& cx, tree::PatId id);
// The pattern inside any `&` and `name @`.
tree::PatId peel_pattern(Lowering& cx, tree::PatId id);
// The integer or the variant that a pattern tests for first, if there is one. A `case` label can make that test.
std::optional<uint64_t> case_key(Lowering& cx, tree::PatId id);
// Whether it matches every value or, with `is_key_known`, every value that has its case_key.
bool is_irrefutable(Lowering& cx, tree::PatId id, bool is_key_known = false);

} // namespace wye::codegen
