// Nodes whose meaning depends on a type that only later code gives. A placeholder is built, and rewritten then.
#pragma once

#include "sema/infer/context.h"
#include "sema/infer/paths/paths.h"

namespace wye::infer {

struct DeferredNode {
    ExprId node;
    TypeId awaited;
    PathValue callee; // none for an operand
};

// For an operand of unknown type: a cast to the same type, which becomes a dereference if it is a reference.
ExprId defer_operand(Context& cx, ExprId operand);
// For `try_into`, whose overloads take no argument and differ in the payload of their `Ok`.
ExprId defer_call(Context& cx, const PathValue& callee, ExprId receiver, Span span);
// Resolves the nodes whose types are known by now; with `use_defaults`, then all the others too.
void resolve_deferred(Context& cx, bool use_defaults);
// Resolves the top of the type, by all means that are left. Reports it and gives the error type if that fails.
TypeId require_known(Context& cx, TypeId type, Span span);

} // namespace wye::infer
