// Text as C spells it. operations.h declares the literals that are expressions.
#pragma once

#include <string>
#include <string_view>

namespace wye::codegen {

// A C string literal in plain ASCII, with no trigraph in it.
std::string quoted_string(std::string_view bytes);

} // namespace wye::codegen
