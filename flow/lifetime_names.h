// Every lifetime that is written, in a body too, is declared once by an item around it.
#pragma once

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye::flow {

void check_lifetime_names(Session& session, const ast::Ast& ast);
void report_unknown_lifetime(Session& session, ast::Ident lifetime);

} // namespace wye::flow
