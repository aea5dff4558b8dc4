// Pairs each bracket with its partner.
#pragma once

#include "lexer/token.h"
#include "support/session.h"

namespace wye {

// Reports unmatched brackets, and repairs the list so that parsing can go on. False if they nest too deep.
bool balance_brackets(Session& session, TokenList& list);

// E0801.
void report_nesting(Diagnostics& diagnostics, Span span);

} // namespace wye
