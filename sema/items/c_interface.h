// Checks what a program shares with C.
#pragma once

#include "sema/model/program.h"

namespace wye {

// Reports linked names that C cannot have (E0110), and `extern "C"` signatures that it cannot take (E0314).
// The signatures of the user's items must have been checked.
void check_c_interface(Program& program);

} // namespace wye
