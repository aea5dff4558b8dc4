// Small questions about places and their types that several analyses ask.
#pragma once

#include <string>

#include "sema/program.h"

namespace wye::analysis {

// What a Field, Index or Subslice is a part of; none for any other expression.
tree::ExprId whole_of(const tree::Expr& expr);
// "`frame.length`" as the source has it, or "this value" if it has no short name.
std::string quote_place(const Program& program, tree::ExprId place);
bool is_enum(const Program& program, TypeId type);
std::string_view name_of(const Program& program, tree::LocalId local);

} // namespace wye::analysis
