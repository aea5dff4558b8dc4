#include "codegen/lower/values/slices.h"

#include <algorithm>

#include "codegen/lower/expressions.h"
#include "codegen/lower/values/operands.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

c::ExprId lower_subslice(Lowering& cx, const tree::Expr& expr, Access access) {
    const auto range = expr.as<tree::Subslice>();
    const TypeId type = cx.type_of(range.base);
    const TypeId result = cx.types.ref(cx.substituted(expr.type), access == Access::Mutate);
    LoweredOperand parts[3];
    parts[0].setup = cx.builder.collect([&] {
        const c::ExprId base = lower_place(cx, range.base, access == Access::Read ? Access::Share : access);
        if (cx.builder.is_reachable()) parts[0].value = slice_of(cx, base, type, {}, {}, result);
    });
    if (range.low) parts[1] = lower_operand(cx, range.low);
    if (range.high) parts[2] = lower_operand(cx, range.high);
    sequence_operands(cx, parts);
    if (!cx.builder.is_reachable()) return {};
    const c::ExprId whole = cx.builder.reusable(parts[0].value);
    const c::ExprId low = range.low ? cx.builder.reusable(parts[1].value) : cx.builder.count(0);
    const c::ExprId length = cx.builder.length(whole, result);
    c::ExprId high = range.high ? cx.builder.reusable(parts[2].value) : length;
    check_range(cx.builder, type == str_type ? cx.builder.data(whole, result) : c::ExprId{}, low, high, length,
                range.is_inclusive, expr.span);
    if (range.is_inclusive) high = offset_by(cx, high, c::Op::Add, cx.builder.count(1));
    return slice_of(cx, whole, result, low, high, result);
}

c::ExprId lower_unsize(Lowering& cx, tree::ExprId reference, TypeId to) {
    if (cx.tree[reference].is<tree::String>())
        return cx.constants.expression({ValueKind::String, to, cx.tree[reference].as<tree::String>().bytes.index},
                                       cx.origin);
    const TypeId type = cx.type_of(reference);
    const c::ExprId array = cx.builder.target(lower_value(cx, reference), type);
    if (!cx.builder.is_reachable()) return {};
    return slice_of(cx, array, cx.types[type].element, {}, {}, to);
}

c::ExprId slice_of(Lowering& cx, c::ExprId whole, TypeId type, c::ExprId low, c::ExprId high, TypeId to) {
    const TypeId pointer_type = cx.builder.types.data_pointer(to);
    const bool has_elements = pointer_type == str_type || cx.repr(cx.types[pointer_type].element) != Repr::Empty;
    if (!high) high = cx.builder.length(whole, type);
    c::ExprId pointer;
    if (cx.types.kind(type) == TypeKind::Array && cx.repr(type) == Repr::Empty) {
        c::ExprId address = whole ? cx.c.address_of(whole) : whole;
        if (cx.c[address].kind == c::ExprKind::Cast) address = cx.c[address].left;
        pointer =
            address ? cx.c.cast(cx.builder.types.spell(pointer_type), address) : cx.builder.dangling(pointer_type);
    } else {
        pointer = cx.builder.data(whole, type);
    }
    if (!low || cx.c.is_constant(low, 0)) return cx.builder.slice(pointer, high, to);
    if (has_elements) pointer = cx.c.binary(c::Op::Add, pointer, low);
    return cx.builder.slice(pointer, offset_by(cx, high, c::Op::Sub, low), to);
}

c::ExprId offset_by(Lowering& cx, c::ExprId left, c::Op op, c::ExprId right) {
    if (cx.c.is_constant(right, 0)) return left;
    if (!cx.c[left].is_constant || !cx.c[right].is_constant)
        return cx.c.typed(cx.c.binary(op, left, right), usize_type);
    // A difference is negative only in code that a failed range check never reaches.
    const uint64_t first = cx.c[left].value;
    const uint64_t second = cx.c[right].value;
    return cx.builder.count(op == c::Op::Add ? first + second : first - std::min(first, second));
}

} // namespace wye::codegen
