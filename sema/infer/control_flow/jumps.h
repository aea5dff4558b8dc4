// `break`, `continue` and `return`, and what they jump to.
#pragma once

#include "sema/infer/coercions/joins.h"
#include "sema/infer/context.h"

namespace wye::infer {

// A loop or a labelled block around the code being checked.
struct Breakable {
    enum class Kind : uint8_t { Block, Loop, WhileCondition, WhileOrFor, Yield };
    Kind kind;
    NameId label;
    tree::TargetId target;
    Join* join;              // where `break value` goes
    uint32_t first_name = 0; // of the local names that are bound inside it
};

tree::TargetId push_breakable(Context& cx, Breakable::Kind kind, NameId label, Join* join);
// A labelled block or `if`.
ExprId check_labelled(Context& cx, ast::ExprId id, NameId label, const Expectation& expect);
ExprId check_break_or_continue(Context& cx, ast::ExprId id);
ExprId check_return(Context& cx, ast::ExprId id);

} // namespace wye::infer
