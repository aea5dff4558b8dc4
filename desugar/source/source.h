// `wye desugar`: the user's program as source text, with its sugar spelled out.
#pragma once

#include <optional>
#include <string>

#include "desugar/source/findings.h"

namespace wye {

// The text is valid under the default rules and needs no -D. `other` is of the build with tests if this one has none,
// and the other way round. What neither build checked keeps its sugar.
std::string desugared_source(const Program& program, SyntaxEditor editor, const Findings& own,
                             const std::optional<Findings>& other);

} // namespace wye
