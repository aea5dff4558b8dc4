// Diagnostics as text, for people and for tools. Each result ends in a line break.
#pragma once

#include <string>

#include "support/diagnostics.h"
#include "support/source.h"

namespace wye {

inline std::string_view severity_name(Severity severity) { return severity == Severity::Error ? "error" : "warning"; }

// The message, the source lines with their labels, then the notes and help.
std::string render_human(const Diagnostic& diagnostic, const Sources& sources, bool color);
// One line: `file:line:column: error[E0201]: message`.
std::string render_short(const Diagnostic& diagnostic, const Sources& sources);
// One JSON object on one line.
std::string render_json(const Diagnostic& diagnostic, const Sources& sources);

} // namespace wye
