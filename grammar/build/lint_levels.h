// `#[allow(...)]`, `#[warn(...)]`, `#[deny(...)]` and their like.
#pragma once

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye {

bool is_lint_attribute(std::string_view name);

// Passes over other attributes, and over the lint names that Wye has no warning for.
void set_lint_levels(Session& session, const ast::Ast& tree, List<ast::Attribute> attributes, Span scope);

} // namespace wye
