// Tokens as text, spaced as `stringify!` spaces them in Rust.
#pragma once

#include "expand/token_trees.h"

namespace wye {

std::string stringified(const TokenTrees& trees, TokenRange range);

} // namespace wye
