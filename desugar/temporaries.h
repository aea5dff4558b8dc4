// Decides how long each temporary lives, by Rust's rule: to the end of its statement, unless a `let` extends it.
#pragma once

#include "sema/model/body.h"

namespace wye {

// Fills in Body::temporaries. The body has no sugar left.
void scope_temporaries(Body& body);

} // namespace wye
