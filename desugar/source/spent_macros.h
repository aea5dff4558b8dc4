// Once every call is expanded, only another crate can need a macro.
#pragma once

#include "desugar/source/syntax_editor.h"

namespace wye {

// Takes out the root crate's definitions that are not exported, and the imports of macros that it does not hand on.
void remove_spent_macros(const Session& session, SyntaxEditor& editor);

} // namespace wye
