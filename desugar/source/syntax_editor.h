// A copy of the syntax tree, and the ways to add to it.
#pragma once

#include <initializer_list>
#include <map>
#include <set>

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye {

class SyntaxEditor {
public:
    SyntaxEditor(Session& session, const ast::Ast& original);

    ast::Ast tree;
    std::set<uint32_t> exposed_names;        // where the items and fields that become `pub(crate)` are named
    std::set<uint32_t> types_with_shorthand; // the items whose `#[bind_shorthand]` stays
    std::set<uint32_t> macro_imports;        // where those that name only a macro have their alias
    std::set<std::pair<uint32_t, uint32_t>> named_captures; // each format that was given a renamed variable

    template <class Payload>
    ast::ExprId expr(const Payload& payload) {
        return add(tree.exprs, payload);
    }
    template <class Payload>
    ast::PatId pattern(const Payload& payload) {
        return add(tree.pats, payload);
    }

    // Gives the node a new id, so that something that holds it can take the old one.
    ast::ExprId move_out(ast::ExprId id) { return tree.exprs.add(ast::Expr(tree[id])); }
    ast::ExprId block_around(ast::ExprId value, NameId label = {});
    ast::PathId path(std::span<const ast::PathSegment> segments, bool is_rooted = false);
    // `Option`, `Result` or one of their variants, by its whole path if the program has that name for something else.
    ast::PathId prelude_path(std::string_view name, std::initializer_list<ast::TypeExprId> args = {});
    ast::PatId prelude_variant(std::string_view name, ast::PatId payload);
    ast::PathSegment segment(std::string_view name) { return {{names_.intern(name), {}}, {}}; }
    // A new variable, or `_` for no name.
    ast::PatId binding(ast::BindingPat variable);
    // A spelling for what `offset` binds that is nowhere in the program, and is given once in `function`.
    NameId new_name(uint32_t offset, NameId name, Span function);

    bool is_generic_param(NameId name) const { return generic_names_.contains(name.index); }
    // Whether a glob could hand an item on to another module once it is no longer private.
    bool has_module_glob() const { return has_module_glob_; }

private:
    template <class NodeId, class NodeType, class Payload>
    static NodeId add(Table<NodeId, NodeType>& table, const Payload& payload) {
        NodeType node;
        node.set(payload);
        return table.add(node);
    }

    Names& names_;
    uint32_t written_names_;
    std::map<uint32_t, NameId> new_names_;                      // by offset
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> numbers_; // the latest, by function and name
    std::set<uint32_t> declared_names_; // of the user's items, imports, variants and generic parameters
    std::set<uint32_t> generic_names_;
    std::set<uint32_t> variant_names_;
    bool has_module_glob_ = false;
};

} // namespace wye
