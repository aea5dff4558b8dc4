// Calls: generic arguments, overloads in the prelude, and arguments.
#pragma once

#include "sema/infer/context.h"
#include "sema/infer/paths/paths.h"

namespace wye::infer {

// `inferred` is the argument, if it was checked already to choose an overload. `hint` is what the parameter's type
// would be if the result had the type that is expected of it.
ExprId check_argument(Context& cx, ast::ExprId syntax, ExprId inferred, const Expectation& expect, TypeId hint);
ExprId check_call(Context& cx, const ast::Expr& syntax, const Expectation& expect);
// `receiver` is none, or is already adjusted to the first parameter.
ExprId check_function_call(Context& cx, const PathValue& callee, ExprId receiver, List<ast::ExprId> args, Span span,
                           const Expectation& expect);
// The generic arguments of a use of the function. The impl's come from `receiver` if there is one, and else from the
// type in the path.
TypeListId instantiate(Context& cx, const PathValue& found, FunctionId id, TypeId receiver);
bool check_argument_count(Context& cx, size_t wanted, List<ast::ExprId> args, Span span, std::string_view callee,
                          Span declaration);
// Checks the arguments of a call that has an error, for their own errors, and gives an Error node.
ExprId abandon_call(Context& cx, List<ast::ExprId> args, Span span);

} // namespace wye::infer
