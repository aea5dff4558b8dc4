// Macro calls: finding the macro, and putting its expansion in the call's place.
#pragma once

#include "expand/context.h"

namespace wye::expand {

// The call whose path starts at `first`, if there is one.
std::optional<Call> call_at(const Context& cx, Passage& passage, uint32_t first, const Place& place);
// The call that is the whole of `range`, if there is one.
std::optional<Call> call_that_fills(const Context& cx, Passage& passage, TokenRange range, const Place& place);

// Expands a call to a macro that is defined above it, and leaves any other waiting. `scope` gets what it defines.
void begin_call(Context& cx, Call call, MacroScope& scope);
// Expands the calls that wait, until none does. Each may declare what another needs.
void finish_calls(Context& cx);

// The tokens that a call gives, with no calls in them expanded. Nothing after an error.
Passage* expand_at_once(Context& cx, const Call& call);
// For a built-in macro that the library defines with `macro_rules!`.
Passage* expand_library_macro(Context& cx, const Call& call, std::string_view name);

} // namespace wye::expand
