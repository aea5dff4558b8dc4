// Small questions about places and their types that several analyses ask.
#pragma once

#include <string>

#include "sema/model/program.h"

namespace wye {

// "`frame.length`" as the source has it, or "this value" if it has no short name.
std::string quote_place(const Program& program, const tree::Tree& tree, tree::ExprId place);
bool is_enum(const Program& program, TypeId type);
std::string_view name_of(const Program& program, const tree::Tree& tree, tree::LocalId local);

} // namespace wye
