// Finds the name that a user most likely meant.
#pragma once

#include <span>

#include "support/diagnostics.h"
#include "support/names.h"

namespace wye {

// Adds a help that names the nearest candidate, if one is near enough.
void suggest_spelling(Diagnostic& diagnostic, const Names& names, NameId written, std::span<const NameId> candidates);

} // namespace wye
