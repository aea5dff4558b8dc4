// Typed bodies as text, for those who work on the compiler.
#pragma once

#include <string>

#include "sema/model/program.h"

namespace wye {

// One node to a line, children indented and in the order of evaluation: `Kind details: type @line:column`.
// `tree` is the body's own, or the one that it had before desugaring.
std::string dump(const Program& program, const Body& body, const tree::Tree& tree);

// `Kind details` of one expression.
std::string describe(const Program& program, const tree::Tree& tree, tree::ExprId id);
// `name#id`
std::string describe(const Program& program, const tree::Tree& tree, tree::LocalId id);

} // namespace wye
