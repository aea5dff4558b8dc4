// The syntax of a whole program: the prelude, and each crate with its modules. Frozen after parsing.
#pragma once

#include "grammar/ast/expr.h"
#include "grammar/ast/item.h"
#include "grammar/ast/pattern.h"
#include "grammar/ast/type.h"

namespace wye::ast {

struct CrateDependency {
    NameId name;
    uint32_t crate = 0;
};

struct Crate {
    NameId name;
    NameId dollar_crate; // what `$crate` becomes in this crate's macros: a path keyword that equals no written name
    ItemId root;         // a Mod with no name
    Edition edition = Edition::Rust2024;
    std::vector<CrateDependency> dependencies;
};

struct Ast {
    Table<ExprId, Expr> exprs;
    Table<PatId, Pat> pats;
    Table<TypeExprId, TypeExpr> types;
    Table<PathId, Path> paths;
    Table<ItemId, Item> items;
    Table<BlockId, BlockBody> blocks;
    Table<LadderId, Ladder> ladders;
    Table<ClosureId, ClosureParts> closures;
    Table<FnPointerId, FnPointer> fn_pointers;
    Table<ConstraintId, Constraint> constraints;

    Pool<ExprId> expr_lists;
    Pool<PatId> pat_lists;
    Pool<TypeExprId> type_lists;
    Pool<ItemId> item_lists;
    Pool<Ident> idents;
    Pool<GenericArg> generic_args;
    Pool<PathSegment> segments;
    Pool<Attribute> attributes;
    Pool<FieldInit> field_inits;
    Pool<FieldPat> field_pats;
    Pool<Arm> arms;
    Pool<Clause> clauses;
    Pool<Stmt> statements;
    Pool<GenericParam> generic_params;
    Pool<Bound> bounds;
    Pool<WherePredicate> predicates;
    Pool<Param> params;
    Pool<FieldDecl> fields;
    Pool<VariantDecl> variants;
    Pool<Import> imports;

    std::vector<Crate> crates;   // each after its dependencies
    ItemId root;                 // that of the last crate
    std::vector<ItemId> prelude; // one such Mod for each prelude file
    bool is_incomplete = false;  // an error has left out items whose names are unknown, so checking would mislead

    const Expr& operator[](ExprId id) const { return exprs[id]; }
    const Pat& operator[](PatId id) const { return pats[id]; }
    const TypeExpr& operator[](TypeExprId id) const { return types[id]; }
    const Path& operator[](PathId id) const { return paths[id]; }
    const Item& operator[](ItemId id) const { return items[id]; }
    const BlockBody& operator[](BlockId id) const { return blocks[id]; }
    const Ladder& operator[](LadderId id) const { return ladders[id]; }
    const ClosureParts& operator[](ClosureId id) const { return closures[id]; }
    const FnPointer& operator[](FnPointerId id) const { return fn_pointers[id]; }
    const Constraint& operator[](ConstraintId id) const { return constraints[id]; }
    ListView<ExprId> operator[](List<ExprId> list) const { return expr_lists[list]; }
    ListView<PatId> operator[](List<PatId> list) const { return pat_lists[list]; }
    ListView<TypeExprId> operator[](List<TypeExprId> list) const { return type_lists[list]; }
    ListView<ItemId> operator[](List<ItemId> list) const { return item_lists[list]; }
    ListView<Ident> operator[](List<Ident> list) const { return idents[list]; }
    ListView<GenericArg> operator[](List<GenericArg> list) const { return generic_args[list]; }
    ListView<PathSegment> operator[](List<PathSegment> list) const { return segments[list]; }
    ListView<Attribute> operator[](List<Attribute> list) const { return attributes[list]; }
    ListView<FieldInit> operator[](List<FieldInit> list) const { return field_inits[list]; }
    ListView<FieldPat> operator[](List<FieldPat> list) const { return field_pats[list]; }
    ListView<Arm> operator[](List<Arm> list) const { return arms[list]; }
    ListView<Clause> operator[](List<Clause> list) const { return clauses[list]; }
    ListView<Stmt> operator[](List<Stmt> list) const { return statements[list]; }
    ListView<GenericParam> operator[](List<GenericParam> list) const { return generic_params[list]; }
    ListView<Bound> operator[](List<Bound> list) const { return bounds[list]; }
    ListView<WherePredicate> operator[](List<WherePredicate> list) const { return predicates[list]; }
    ListView<Param> operator[](List<Param> list) const { return params[list]; }
    ListView<FieldDecl> operator[](List<FieldDecl> list) const { return fields[list]; }
    ListView<VariantDecl> operator[](List<VariantDecl> list) const { return variants[list]; }
    ListView<Import> operator[](List<Import> list) const { return imports[list]; }
};

} // namespace wye::ast
