#include "codegen/lower/expressions.h"

#include <algorithm>
#include <stdexcept>

#include "codegen/c/conversions.h"
#include "codegen/lower/conditionals/branches.h"
#include "codegen/lower/conditionals/conditions.h"
#include "codegen/lower/loops/for_loops.h"
#include "codegen/lower/loops/jumps.h"
#include "codegen/lower/loops/loops.h"
#include "codegen/lower/statements.h"
#include "codegen/lower/values/aggregates.h"
#include "codegen/lower/values/assignments.h"
#include "codegen/lower/values/calls.h"
#include "codegen/lower/values/constants.h"
#include "codegen/lower/values/formatting.h"
#include "codegen/lower/values/operators.h"
#include "codegen/lower/values/places.h"
#include "codegen/lower/values/slices.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

constexpr uint32_t most_nested_statement_expressions = 8;

// Control flow that is used as a value. It becomes a `?:` or a statement expression if it can.
c::ExprId lower_via_temporary(Lowering& cx, tree::ExprId id, TypeId type) {
    const bool is_branch = cx.tree[id].is<tree::If>() || cx.tree[id].is<tree::Match>();
    const uint32_t first_label = cx.c.labels.size();
    const uint32_t outer_exit = std::exchange(cx.builder.oldest_exit, UINT32_MAX);
    c::ExprId result;
    c::ExprId choice;
    const bool is_shallow = ++cx.value_nesting <= most_nested_statement_expressions;
    const c::BlockId block = cx.builder.collect([&] {
        result = cx.builder.temporary(type);
        if (is_branch)
            choice = lower_if_or_match(cx, id, Destination::fresh(result));
        else
            lower_into(cx, id, Destination::fresh(result));
    });
    --cx.value_nesting;
    // Not every compiler that has statement expressions can jump out of one.
    const bool stays_inside = cx.builder.oldest_exit >= first_label && !cx.c[block].diverges;
    cx.builder.oldest_exit = std::min(cx.builder.oldest_exit, outer_exit);
    if (choice) result = choice;
    if (cx.style.statement_expressions && is_branch && is_shallow && stays_inside && !cx.c[block].empty())
        return cx.c.statements(
            block, cx.builder.whole(choice ? cast_if_needed(cx.builder, choice, type, Use::Exact) : result, type));
    cx.builder.splice(block);
    return result;
}

// This and lower_into each handle the kinds that suit them, and pass the rest to the other.
c::ExprId compute_value(Lowering& cx, tree::ExprId id, const tree::Expr& expr, TypeId type) {
    using enum tree::ExprKind;
    switch (expr.kind) {
    case Int:
    case Float: return cx.constants.literal(expr, type);
    case String:
    case ConstRef:
    case ConstParam:
    case FunctionRef: return lower_constant(cx, id, type);
    case Variable:
    case StaticRef:
    case Deref:
    case Field:
    case Subslice: return lower_place(cx, id, Access::Read);
    case Index:
        if (const c::ExprId known = fold_number(cx, id)) return known;
        return lower_place(cx, id, Access::Read);
    case Call:
        if (const c::ExprId known = fold_number(cx, id)) return known;
        return lower_call(cx, expr, type, {});
    case CallPointer: return lower_call(cx, expr, type, {});
    case Construct:
    case Array:
    case Repeat: return lower_aggregate(cx, id, type);
    case Unary: {
        if (const c::ExprId known = fold_number(cx, id)) return known;
        const c::ExprId inner = lower_value(cx, expr.as<tree::Unary>().operand);
        return inner ? unary_operation(cx.builder, expr.as<tree::Unary>().op, inner, type, expr.span) : inner;
    }
    case Binary: return lower_binary_chain(cx, id);
    case And: return lower_and(cx, id);
    case Or: return lower_or(cx, expr.as<tree::Or>().operands);
    case Cast:
        if (const c::ExprId known = fold_number(cx, id)) return known;
        return lower_cast(cx, expr.as<tree::Cast>().value, type);
    case Unsize: return lower_unsize(cx, expr.as<tree::Unsize>().value, type);
    case Borrow: return lower_borrow(cx, id, type);
    case Try: return lower_try(cx, expr.as<tree::Try>().value);
    case Block: {
        const auto block = expr.as<tree::Block>();
        if (cx.tree[block.target].has_break) return lower_via_temporary(cx, id, type);
        lower_statements(cx, block);
        if (!block.tail && cx.repr(type) != Repr::Empty) cx.builder.emit_unreachable();
        return block.tail ? lower_value(cx, block.tail) : c::ExprId{};
    }
    case If:
    case Match:
    case Loop:
    case For: return lower_via_temporary(cx, id, type);
    case Assign:
    case CompoundAssign:
    case Declare:
    case While:
    case Break:
    case Continue:
    case Return:
    case Print:
    case Panic: lower_into(cx, id, {}); return {};
    case Error:
    case Let:
    case Sugar: break;
    }
    throw std::logic_error("lowering met a node that checking or desugaring should have removed");
}

} // namespace

c::ExprId lower_value(Lowering& cx, tree::ExprId id) {
    if (!cx.builder.is_reachable()) return {};
    const tree::Expr& expr = cx.tree[id];
    const TypeId type = cx.substituted(expr.type);
    if (cx.repr(type) == Repr::Empty) {
        lower_into(cx, id, {});
        return {};
    }
    const c::ExprId made = cx.c.typed(compute_value(cx, id, expr, type), type);
    if (!cx.builder.is_reachable()) return {};
    return cx.c[made].depth > deepest_expression ? cx.builder.frozen(made) : made;
}

void lower_into(Lowering& cx, tree::ExprId id, Destination destination) {
    if (!cx.builder.is_reachable()) return;
    const tree::Expr& expr = cx.tree[id];
    const TypeId type = cx.substituted(expr.type);
    if (cx.repr(type) == Repr::Empty) destination = {};
    using enum tree::ExprKind;
    switch (expr.kind) {
    case Call:
    case CallPointer:
        if (const c::ExprId known = fold_number(cx, id))
            deliver(cx, known, type, destination);
        else
            deliver(cx, lower_call(cx, expr, type, destination), type, destination);
        break;
    case Construct:
    case Array:
    case Repeat: lower_aggregate_into(cx, id, type, destination); break;
    case Block: lower_block(cx, expr.as<tree::Block>(), destination); break;
    case If:
    case Match: deliver(cx, lower_if_or_match(cx, id, destination), type, destination); break;
    case Loop: lower_loop(cx, id, destination); break;
    case While: lower_while(cx, id); break;
    case For: lower_for(cx, id, type, destination); break;
    case Assign: lower_assign(cx, expr.as<tree::Assign>()); break;
    case CompoundAssign: lower_compound_assign(cx, expr); break;
    case Declare: lower_let(cx, expr.as<tree::Declare>()); break;
    case Break: lower_break(cx, expr.as<tree::Break>()); break;
    case Continue: cx.builder.jump(cx.jump_targets[expr.as<tree::Continue>().target.index].next_iteration); break;
    case Return: lower_return(cx, expr.as<tree::Return>().value); break;
    case Print:
    case Panic: lower_print_or_panic(cx, expr); break;
    case Error:
    case Int:
    case Float:
    case String:
    case Variable:
    case StaticRef:
    case ConstRef:
    case ConstParam:
    case FunctionRef:
    case Unary:
    case Binary:
    case And:
    case Or:
    case Let:
    case Sugar:
    case Cast:
    case Unsize:
    case Borrow:
    case Deref:
    case Field:
    case Index:
    case Subslice:
    case Try: deliver(cx, cx.c.typed(compute_value(cx, id, expr, type), type), type, destination); break;
    }
    if (type == never_type) cx.builder.emit_unreachable();
}

void deliver(Lowering& cx, c::ExprId result, TypeId type, Destination destination) {
    if (!result || !cx.builder.is_reachable()) return;
    result = cx.c.typed(result, type);
    switch (destination.kind) {
    case Destination::Kind::Discard: return cx.builder.discard(result);
    case Destination::Kind::Return: return cx.builder.emit_return(cx.builder.whole(result, type));
    case Destination::Kind::Store: return cx.builder.assign(destination.place, result);
    }
}

} // namespace wye::codegen
