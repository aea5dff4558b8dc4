// The budgets of compile-time work. docs/constants.md states them.
#pragma once

#include <cstdint>
#include <string>

#include "sema/model/program.h"

namespace wye {

// For one value that the program needs, and for one condition that could as well be tested at run time.
inline constexpr uint64_t max_required_steps = 60'000'000;
inline constexpr uint64_t max_optional_steps = 1'000'000;
inline constexpr uint64_t steps_per_new_type = 200;
// Counted in expressions, not calls, since it is the compiler's own stack that must last.
inline constexpr uint32_t max_depth = 50'000;
inline constexpr uint64_t max_cells = uint64_t{1} << 23U;

// Runaway generics either grow a type or multiply instances.
inline constexpr uint32_t max_argument_weight = 2048;
inline constexpr uint32_t max_instances = 200'000;
inline constexpr uint64_t max_generic_exprs = 20'000'000;

// The largest object that every C compiler for 32 bits takes.
inline constexpr uint64_t max_object_size = 0x7FFFFFFF;
// The values that one initialiser may list.
inline constexpr uint64_t max_listed_values = uint64_t{1} << 24U;

// Whether any of the arguments is past max_argument_weight.
bool is_too_heavy(const Types& types, TypeListId generics);

std::string too_large_message(const Program& program, TypeId type);
std::string runaway_message(const Program& program, NameId item);

} // namespace wye
