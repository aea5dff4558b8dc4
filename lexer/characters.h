// Characters beyond ASCII: those that may form a name, and what to say of the others.
#pragma once

#include "support/diagnostics.h"
#include "support/encoding.h"

namespace wye {

bool starts_name(Character character);
bool continues_name(Character character);
bool is_capital(Character character);

// In Unicode's form C, so that an accent means the same however an editor stores it.
std::string normalised_name(std::string_view name);

// The ASCII character that this one is easily taken for, or NUL.
char ascii_look_alike(Character character);

// E0001, naming the character.
Diagnostic& report_character(Diagnostics& diagnostics, Character character, Span span);

} // namespace wye
