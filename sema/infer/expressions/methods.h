// Finds the method of a receiver as Rust does: at each dereference, by value, then by `&`, then by `&mut`.
#pragma once

#include "sema/infer/context.h"
#include "sema/items/members.h"

namespace wye::infer {

// A method, and how the receiver is adjusted to fit it.
struct MethodPick {
    std::vector<Member> members; // the method, then its overloads
    uint32_t derefs = 0;
    std::optional<bool> borrow; // whether mutably
    TypeId type;                // of the receiver, after all of that
};

std::optional<MethodPick> find_method(Context& cx, TypeId type, NameId name);
ExprId call_method(Context& cx, ExprId receiver, ast::PathSegment method, List<ast::ExprId> args, Span span,
                   const Expectation& expect);
ExprId check_method_call(Context& cx, const ast::Expr& syntax, const Expectation& expect);

} // namespace wye::infer
