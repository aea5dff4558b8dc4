// The macros of `core` and `std`.
#pragma once

#include <string_view>
#include <vector>

#include "expand/passages.h"

namespace wye {

namespace expand {
struct Call;
struct Context;
} // namespace expand

struct Builtin {
    std::string_view name;
    std::string_view module = "core"; // the last name of its module
    // Gives nothing after an error. None for a macro that the checker implements, or that Wye leaves out.
    Passage* (*expand)(expand::Context& cx, const expand::Call& call, std::string_view name) = nullptr;
    std::string_view instead = {}; // what to write, for one that is left out

    bool is_checkers() const { return expand == nullptr && instead.empty(); }
};

const Builtin* find_builtin(std::string_view name);
std::vector<std::string_view> builtin_names();

} // namespace wye
