// The symbols that other C files and the C runtime start from. Everything else is written only if these lead to it.
#pragma once

#include <vector>

#include "codegen/unit/constants.h"

namespace wye::codegen {

struct EntryPoints {
    std::vector<SymbolId> exports; // functions, then statics
    SymbolId main;                 // C's; none in a library
};

// Marks each of them as used.
EntryPoints use_entry_points(Unit& unit, Signatures& signatures, Constants& constants);

} // namespace wye::codegen
