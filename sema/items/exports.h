// The names that a program shares with C, and the checks on them.
#pragma once

#include <string>
#include <vector>

#include "sema/model/program.h"

namespace wye {

// One of `function` and `variable` is set.
struct LinkedName {
    std::string name;
    FunctionId function;
    StaticId variable;
};

// Exports and `#[no_mangle]` statics first, then foreign items. A function keeps its own name, and a method is
// `Type_method`. Where several exports would have one name, those in modules get their path: `uart_init`.
std::vector<LinkedName> linked_names(const Program& program);

// The names of the modules around an item, each followed by an underscore.
std::string module_prefix(const Program& program, ModuleId module);

// Reports linked names that C cannot have (E0110), and `extern "C"` signatures that it cannot take (E0314).
// The signatures of the user's items must have been checked.
void check_c_interface(Program& program);

} // namespace wye
