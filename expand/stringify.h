// Tokens as text, spaced and wrapped as `stringify!` does it in Rust.
#pragma once

#include "expand/token_trees.h"

namespace wye {

std::string stringified(const Sources& sources, const TokenTrees& trees, TokenRange range);

} // namespace wye
