// Writes the body of a rule, with what its variables matched.
#pragma once

#include "expand/macros/matcher.h"

namespace wye::macros {

// `definition` stands for the macro, and `dollar_crate` for its crate. Gives nothing after an error.
Passage* transcribe(Session& session, Passages& passages, const Match& match, const Arguments& arguments,
                    NameId definition, NameId dollar_crate);

} // namespace wye::macros
