// E0900 for the syntax of the Rust features that Wye leaves out.
#pragma once

#include "grammar/errors/syntax_error.h"

namespace wye {

// Reports nothing, and gives false, if no such feature is the cause.
bool report_left_out_syntax(const SyntaxError& error);

void report_trait_impl(Diagnostics& diagnostics, std::string_view trait, Span header);

} // namespace wye
