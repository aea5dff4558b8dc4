// The kinds of `$name:kind`: where each may start, where it ends, and what may follow it in a matcher.
#pragma once

#include "expand/macros/rules.h"

namespace wye::macros {

std::optional<Variable> variable_of_kind(std::string_view kind, Edition edition);

// "an expression"
std::string_view describe(Fragment fragment);

// Once this holds, a rule is bound to the fragment, so it decides between rules exactly as in Rust.
bool may_start(const Variable& variable, const TokenTrees& input, uint32_t at);

// The index after the fragment that starts at `at`, or nothing after an error.
std::optional<uint32_t> end_of_fragment(Session& session, const Variable& variable, const TokenTrees& input,
                                        uint32_t at);

// Reports a fragment that is followed by a token with which it might go on.
bool check_followers(Session& session, const TokenTrees& definition, const Rule& rule);

} // namespace wye::macros
