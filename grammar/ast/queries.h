// Small questions about the syntax tree that several passes ask.
#pragma once

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye::ast {

inline ExprId without_parens(const Ast& tree, ExprId id) {
    while (tree[id].is<Paren>()) id = tree[id].as<Paren>().inner;
    return id;
}

// With no label, `unsafe` or `const`.
inline bool is_plain_block(const Ast& tree, ExprId id) {
    if (!tree[id].is<Block>()) return false;
    const BlockBody& body = tree[tree[id].as<Block>().block];
    return !body.label && !body.is_unsafe && !body.is_const;
}

// Whether a function with this `abi` is called otherwise than one with no `extern`.
inline bool is_foreign_abi(const Names& names, NameId abi) { return abi && names[abi] != "Rust"; }

// A block with no tail, an `if` with no `else`, a `while` or a `for`: its value is a `()` that is written nowhere.
bool has_implied_value(const Ast& tree, ExprId id);

// False if `#[test]`, `#[cfg(test)]` or `#[cfg(not(test))]` leaves the item or statement out of this compilation.
// The tree has such things only for `wye desugar`.
bool is_compiled(const Session& session, const Ast& tree, List<Attribute> attributes);

// A `mod name;` of the other build, whose file was not read.
inline bool is_unread_module(const Item& item) { return item.has_own_file && !item.file; }

// The program's own items have the ids from the root's up to this one. The prelude's follow.
inline uint32_t end_of_own_items(const ast::Ast& tree) {
    return tree.prelude.empty() ? tree.items.size() : tree.prelude.front().index;
}

} // namespace wye::ast
