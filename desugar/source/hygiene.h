// The printed program has its macros expanded, and no marks to keep their names apart.
#pragma once

#include "desugar/source/syntax_editor.h"
#include "sema/model/program.h"

namespace wye {

// Renames each variable and label that would capture a name that means something else.
void rename_captors(Program& program, SyntaxEditor& editor);

} // namespace wye
