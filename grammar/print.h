// The syntax tree as source text. Doc comments and blank lines between statements are kept; other comments are not.
#pragma once

#include <string>

#include "grammar/ast.h"
#include "support/session.h"

namespace wye {

// The root module, with the modules that have files of their own written inline.
std::string print_program(const Session& session, const ast::Ast& tree);

std::string print_on_one_line(const Session& session, const ast::Ast& tree, ast::ExprId expr);

} // namespace wye
