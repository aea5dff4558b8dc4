// What names and paths mean inside a body.
#pragma once

#include "sema/infer/context.h"
#include "sema/items/members.h"

namespace wye::infer {

// What a path means as a value.
struct PathValue {
    enum class Kind : uint8_t { Error, Variable, ConstParam, Function, Constant, Static, Constructor };
    Kind kind = Kind::Error;
    uint32_t id = 0; // of a Constructor, the variant
    TypeId type;     // of a Constructor, or the type whose member a Function or a Constant is
    ast::PathSegment segment;
    std::vector<Member> members; // the one that was found, then its overloads
};

// Gives an entry with no local if an item hides the variable.
LocalNames::Entry find_variable(Context& cx, NameId name, uint32_t mark);
PathValue resolve_name(Context& cx, ast::Ident name);
// With Namespace::Types, the path is that of a struct literal or pattern.
PathValue resolve_path(Context& cx, const ast::Path& path, const Expectation& expect, Namespace space);
// Of a Name or a PathExpr.
PathValue resolve_path_expr(Context& cx, const ast::Expr& syntax, const Expectation& expect);
void check_member_visible(Context& cx, const Def& def, ast::Ident use);

} // namespace wye::infer
