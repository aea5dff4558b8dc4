// The syntax tree of the expanded program. If anything has changed, each file is parsed again with its edits made,
// so spans nest and rise there as they do in a file that was typed.
#pragma once

#include "expand/context.h"

namespace wye::expand {

ast::ItemId add_nameless_module(ast::Ast& tree);

// `declared_at` is where its `mod name;` is, whose lint levels it inherits.
std::vector<Landmark> parse_module(Session& session, ast::Ast& tree, const TokenList& tokens, ast::ItemId module,
                                   uint32_t declared_at);

// `roots` has the root file of each crate, or nothing for one that could not be read.
ast::Ast final_tree(Context& cx, const std::vector<const Passage*>& roots);

} // namespace wye::expand
