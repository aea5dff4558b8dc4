// Questions about a pattern. None of them emits any C.
#pragma once

#include <optional>

#include "codegen/lower/lowering.h"
#include "codegen/lower/places.h"

namespace wye::codegen {

bool has_bindings(Lowering& cx, tree::PatId pattern);
// What its `ref` bindings need of the matched value itself. Those behind a reference in it need nothing.
Access access_needed(Lowering& cx, tree::PatId id);
// Alternatives that no value can match two of count as one way.
uint64_t ways_to_match(Lowering& cx, tree::PatId id);
// Without the `&` and `name @` around it.
tree::PatId peel_pattern(Lowering& cx, tree::PatId id);
// The integer or the variant that a pattern asks for, before anything else.
std::optional<uint64_t> case_key(Lowering& cx, tree::PatId id);
// With `but_for_key`, whether it matches every value that has its key.
bool is_irrefutable(Lowering& cx, tree::PatId id, bool but_for_key = false);

} // namespace wye::codegen
