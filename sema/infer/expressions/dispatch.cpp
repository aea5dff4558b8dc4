#include "sema/infer/expressions/dispatch.h"

#include "sema/infer/builtin_macros/macros.h"
#include "sema/infer/coercions/coercion.h"
#include "sema/infer/control_flow/blocks.h"
#include "sema/infer/control_flow/for_loops.h"
#include "sema/infer/control_flow/ifs.h"
#include "sema/infer/control_flow/jumps.h"
#include "sema/infer/control_flow/loops.h"
#include "sema/infer/control_flow/matches.h"
#include "sema/infer/control_flow/propagation.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/aggregates.h"
#include "sema/infer/expressions/assignment.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/calls.h"
#include "sema/infer/expressions/casts.h"
#include "sema/infer/expressions/literals.h"
#include "sema/infer/expressions/methods.h"
#include "sema/infer/expressions/operators.h"
#include "sema/infer/expressions/places.h"
#include "sema/infer/expressions/ranges.h"
#include "sema/infer/nodes.h"
#include "sema/infer/paths/path_exprs.h"
#include "sema/infer/paths/paths.h"

namespace wye::infer {
namespace {

ExprId infer_expr_kind(Context& cx, ast::ExprId id, const Expectation& expect) {
    const ast::Expr& syntax = cx.ast[id];
    const Span span = syntax.span;
    using Kind = ast::ExprKind;
    switch (syntax.kind) {
    case Kind::Error:
    case Kind::Closure:
    case Kind::Async:
    case Kind::Await: return error_expr(cx, span);
    case Kind::Int: return check_int_literal(cx, syntax, span, payload_hint(cx, expect), false);
    case Kind::WideInt: return check_wide_literal(cx, span, payload_hint(cx, expect));
    case Kind::Float: return check_float_literal(cx, syntax, span, payload_hint(cx, expect), false);
    case Kind::Bool: return int_expr(cx, span, bool_type, syntax.as<ast::Bool>().value ? 1 : 0);
    case Kind::Char: return int_expr(cx, span, char_type, syntax.as<ast::Char>().value);
    case Kind::String: return check_string_literal(cx, syntax);
    case Kind::Name:
    case Kind::PathExpr: return path_expr(cx, resolve_path_expr(cx, syntax, expect), span);
    case Kind::Underscore:
        cx.report(Code::E0010, span, "`_` is not a value").note("it may stand in a pattern, or on the left of `=`");
        return error_expr(cx, span);
    case Kind::Paren: return infer_expr(cx, syntax.as<ast::Paren>().inner, expect);
    case Kind::Tuple: return check_tuple(cx, syntax, expect);
    case Kind::Array: return check_array(cx, syntax, expect);
    case Kind::Repeat: return check_repeat(cx, syntax, expect);
    case Kind::StructLiteral: return check_struct_literal(cx, syntax, expect);
    case Kind::Unary: return check_unary(cx, syntax, expect);
    case Kind::Deref: return check_deref(cx, syntax);
    case Kind::Borrow: return check_borrow(cx, syntax.as<ast::Borrow>(), span, expect);
    case Kind::Binary: return check_binary(cx, id);
    case Kind::And:
    case Kind::Or: return check_logical(cx, syntax);
    // The parser has reported these, which stand outside a condition.
    case Kind::Let:
    case Kind::Shorthand: return error_expr(cx, span);
    case Kind::Assign: return check_assignment(cx, syntax);
    case Kind::CompoundAssign: return check_compound_assignment(cx, syntax);
    case Kind::Range: return check_range(cx, syntax, expect);
    case Kind::Cast: return check_cast(cx, syntax, expect);
    case Kind::Try: return check_try(cx, syntax.as<ast::Try>().value, span);
    case Kind::Call: return check_call(cx, syntax, expect);
    case Kind::MethodCall: return check_method_call(cx, syntax, expect);
    case Kind::Field: return check_field(cx, syntax);
    case Kind::Index: return check_index(cx, syntax);
    case Kind::Macro: return check_macro(cx, syntax, expect);
    case Kind::Matches: return check_matches_macro(cx, syntax);
    case Kind::Block: {
        const NameId label = cx.ast[syntax.as<ast::Block>().block].label;
        return label ? check_labelled(cx, id, label, expect) : check_block(cx, id, expect);
    }
    case Kind::If: {
        const NameId label = cx.ast[syntax.as<ast::If>().ladder].label;
        return label ? check_labelled(cx, id, label, expect) : check_if(cx, id, expect);
    }
    case Kind::Match: return check_match(cx, syntax, expect);
    case Kind::Loop: return check_loop(cx, syntax, expect);
    case Kind::While: return check_while(cx, syntax);
    case Kind::For: return check_for(cx, syntax);
    case Kind::ForYield: return check_for_yield(cx, syntax, expect);
    case Kind::Break:
    case Kind::Continue: return check_break_or_continue(cx, id);
    case Kind::Return: return check_return(cx, id);
    }
    return error_expr(cx, span);
}

} // namespace

ExprId infer_expr(Context& cx, ast::ExprId syntax, const Expectation& expect) {
    const ExprId value = infer_expr_kind(cx, syntax, expect);
    if (!cx.flow.diverging && cx.type_of(value) == never_type) cx.flow.diverging = value;
    return value;
}

ExprId check_expr(Context& cx, ast::ExprId syntax, const Expectation& expect) {
    return coerce(cx, infer_expr(cx, syntax, expect), expect, syntax);
}

} // namespace wye::infer
