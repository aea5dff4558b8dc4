// The syntax tree as source text. A program keeps its comments, and its blank lines between statements.
#pragma once

#include <string>

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye {

// The root module, with the modules that have files of their own written inline. `in_tests` is the same program as
// desugared for tests: an item that differs there is printed twice, under `#[cfg(not(test))]` and `#[cfg(test)]`.
std::string print_program(Session& session, const ast::Ast& tree, const ast::Ast* in_tests = nullptr);

std::string print_on_one_line(const Session& session, const ast::Ast& tree, ast::ExprId expr);
// The same, for the message of an `assert!`: a macro call reads as the call, and not as its expansion.
std::string print_as_written(const Session& session, const ast::Ast& tree, ast::ExprId expr);

} // namespace wye
