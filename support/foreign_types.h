// The names that C, Aria, Ori and Luau give to the types that Wye has.
#pragma once

#include <string_view>

namespace wye {

// "i32" for "int", "int32_t" or "i32" itself. Empty for any other word.
std::string_view wye_type_for(std::string_view name);

} // namespace wye
