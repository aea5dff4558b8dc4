// The call to the user's C compiler.
#pragma once

#include <string>
#include <string_view>

#include "driver/command_line.h"
#include "driver/output_files.h"

namespace wye {

// Runs `$CC $CFLAGS -o PROGRAM c C_FILES $LDFLAGS $LDLIBS` and returns the path of the program, which is in `scratch`.
// Throws Trouble.
std::string build_program(std::string_view c, const Invocation& invocation, const ScratchFolder& scratch);

} // namespace wye
