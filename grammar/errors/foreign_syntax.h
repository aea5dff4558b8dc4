// E0012: spellings from C, Lua, Python and their like, each with the way to write it in Wye.
#pragma once

#include "grammar/errors/syntax_error.h"

namespace wye {

// Reports nothing, and gives false, if no such spelling is the cause.
bool report_foreign_syntax(const SyntaxError& error);

} // namespace wye
