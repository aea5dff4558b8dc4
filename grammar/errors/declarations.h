// Declarations, lists and fields that are written as in another language.
#pragma once

#include "grammar/errors/syntax_error.h"

namespace wye {

// Returns whether it found and reported one.
bool report_misshapen_declaration(const SyntaxError& error);

} // namespace wye
