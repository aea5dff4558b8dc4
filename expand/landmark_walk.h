// Goes through a passage in the order of its text: applies `cfg`, declares modules and macros, and begins calls.
#pragma once

#include "expand/context.h"

namespace wye::expand {

// `tree` and `landmarks` are from parsing it as `syntax`. `place` is left as it is after the last token.
void walk(Context& cx, Passage& passage, const ast::Ast& tree, std::vector<Landmark> landmarks, Syntax syntax,
          Place& place);

// Parses the tokens of a file into `module`, and walks them. `declared_at` is where its `mod name;` is.
void walk_file(Context& cx, Passage& passage, ast::ItemId module, uint32_t declared_at, Place& place);

} // namespace wye::expand
