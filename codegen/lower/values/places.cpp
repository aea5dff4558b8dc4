#include "codegen/lower/values/places.h"

#include "codegen/lower/expressions.h"
#include "codegen/lower/locals.h"
#include "codegen/lower/values/operands.h"
#include "codegen/lower/values/slices.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

// Gives a value a place: static data for a constant, and otherwise a temporary that lives to the end of the block.
c::ExprId materialise(Lowering& cx, tree::ExprId id, Access access) {
    const TypeId type = cx.type_of(id);
    if (access != Access::Mutate && is_aggregate(cx.repr(type))) {
        if (cx.tree[id].is<tree::ConstRef>()) return lower_value(cx, id);
        if (cx.repr(type) == Repr::Array &&
            (access == Access::Share || !cx.builder.types.representation(type).holds_union))
            if (const auto known = cx.fold(id))
                return cx.constants.expression(*known, cx.origin.styled_like(cx.tree, id));
    }
    if (access == Access::Read || cx.repr(type) == Repr::Empty) return lower_value(cx, id);
    c::Variable variable = cx.builder.describe({}, type);
    if (access == Access::Mutate) {
        variable.read = {c::Effects::ReadsMemory};
        variable.write = {c::Effects::WritesMemory};
    }
    const c::ExprId made = cx.builder.declare(variable, cx.temporary_scope);
    cx.borrowed_temporaries.push_back(cx.c[made].variable());
    lower_into(cx, id, Destination::fresh(made));
    return made;
}

c::ExprId lower_index(Lowering& cx, const tree::Expr& expr, Access access) {
    const auto index = expr.as<tree::Index>();
    TypeId type = cx.type_of(index.base);
    const bool is_array = cx.types.kind(type) == TypeKind::Array;
    c::ExprId base = lower_place(cx, index.base, access);
    if (is_array && !cx.c.is_lvalue(base)) base = cx.builder.addressable(base);
    LoweredOperand position = lower_operand(cx, index.index);
    c::Effects later = effects_of(cx, position);
    if (!cx.c[position.value].is_constant || !is_array) later |= {c::Effects::Panics};
    const c::Effects finding_base = is_array ? cx.c.address_effects(base) : cx.c[base].effects;
    if (tree::is_path(cx.tree, index.base)) {
        if (cx.c[position.value].effects.must_precede(finding_base))
            cx.builder.extend(position.setup, [&] { position.value = cx.builder.frozen(position.value); });
    } else if (finding_base.must_precede(later)) {
        const bool writes = later.has(c::Effects::WritesLocal | c::Effects::WritesMemory);
        base = is_array ? cx.builder.pinned(base, writes ? ~0U : unsigned{c::Effects::Acts}) : cx.builder.frozen(base);
    }
    cx.builder.splice(position.setup);
    if (!cx.builder.is_reachable()) return {};
    if (!is_array) type = cx.c[base].type;
    const c::ExprId checked =
        cx.c.typed(checked_index(cx.builder, position.value, cx.builder.length(base, type), expr.span), usize_type);
    if (cx.c.address_effects(base).must_precede(cx.c[checked].effects))
        base = cx.builder.pinned(base, c::Effects::Acts);
    if (cx.repr(cx.substituted(expr.type)) == Repr::Empty) cx.builder.discard(base);
    const c::ExprId element = cx.builder.element(base, type, checked);
    // Every index into an array of no elements panics, so there is no value to go on with.
    if (is_array && cx.repr(type) == Repr::Empty && cx.repr(cx.substituted(expr.type)) != Repr::Empty)
        cx.builder.emit_unreachable();
    return element;
}

} // namespace

c::ExprId lower_place(Lowering& cx, tree::ExprId id, Access access) {
    if (!cx.builder.is_reachable()) return {};
    const tree::Expr& expr = cx.tree[id];
    // Only dead code meets a local that is not declared yet: the `let` that binds it can never match.
    if (expr.is<tree::Variable>()) return declare_local(cx, expr.as<tree::Variable>().local);
    if (expr.is<tree::StaticRef>()) return cx.constants.place_of(expr.as<tree::StaticRef>().id);
    if (expr.is<tree::Index>()) return lower_index(cx, expr, access);
    if (expr.is<tree::Subslice>()) return lower_subslice(cx, expr, access);
    if (expr.is<tree::Deref>()) {
        const tree::ExprId pointer = expr.as<tree::Deref>().operand;
        return cx.builder.target(lower_value(cx, pointer), cx.type_of(pointer));
    }
    if (!expr.is<tree::Field>()) return materialise(cx, id, access);
    const auto field = expr.as<tree::Field>();
    const c::ExprId base = lower_place(cx, field.base, access);
    const c::ExprId found = base ? cx.builder.field(base, cx.type_of(field.base), 0, field.index) : base;
    if (!found && access != Access::Read && cx.c.is_lvalue(base) && cx.program.marks_a_place(cx.substituted(expr.type)))
        return cx.builder.empty_field(base, cx.type_of(field.base), field.index);
    if (!found) cx.builder.discard(cx.c[base].is(c::Op::Deref) ? cx.c[base].left : base);
    return found;
}

c::ExprId lower_borrow(Lowering& cx, tree::ExprId id, TypeId type) {
    const auto borrow = cx.tree[id].as<tree::Borrow>();
    const bool has_own_datum =
        cx.tree[borrow.operand].is<tree::ConstRef>() && is_aggregate(cx.repr(cx.type_of(borrow.operand)));
    if (borrow.is_promoted && !has_own_datum)
        if (const auto known = cx.fold(id)) return cx.constants.expression(*known, cx.origin.styled_like(cx.tree, id));
    const TypeId referent = cx.type_of(borrow.operand);
    if (borrow.is_promoted && !has_own_datum && cx.repr(referent) != Repr::Empty &&
        !is_unsized(cx.types.kind(referent)) && !tree::is_place(cx.tree, borrow.operand)) {
        const c::ExprId datum = cx.constants.late_constant(referent, cx.origin);
        lower_into(cx, borrow.operand, Destination::existing(datum));
        return cx.builder.borrow(datum, type);
    }
    const c::ExprId target = lower_place(cx, borrow.operand, borrow.is_mut ? Access::Mutate : Access::Share);
    return cx.builder.is_reachable() ? cx.builder.borrow(target, type) : c::ExprId{};
}

} // namespace wye::codegen
