// The names that a program shares with C.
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
// `Type_method`. Where several exports would have one name, those in modules or dependencies get their
// path: `uart_init`.
std::vector<LinkedName> linked_names(const Program& program);

// The names of the modules around an item, each followed by an underscore.
std::string module_prefix(const Program& program, ModuleId module);
// The same for its crate, if that is a dependency.
std::string crate_prefix(const Program& program, const Declaration& item);

} // namespace wye
