// What FILE means when it is a folder, or is left out.
#pragma once

#include "driver/command_line.h"

namespace wye {

// Gives the invocation with `input` naming a source or a manifest. Throws Trouble.
Invocation with_input_located(Invocation invocation);

} // namespace wye
