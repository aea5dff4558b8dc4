#include "codegen/lower/values/operators.h"

#include "codegen/lower/expressions.h"
#include "codegen/lower/values/constants.h"
#include "codegen/lower/values/operands.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

// `x == None` and `x != Some(5)` need neither a second enum nor the function that compares two. Else gives none.
c::ExprId compare_with_variant(Lowering& cx, tree::Binary binary, c::ExprId left) {
    const TypeId type = cx.type_of(binary.left);
    if ((binary.op != BinaryOp::Eq && binary.op != BinaryOp::Ne) || !cx.tree[binary.right].is<tree::Construct>() ||
        (cx.repr(type) != Repr::Tagged && cx.repr(type) != Repr::Nullable) || !cx.builder.is_reachable())
        return {};
    const auto variant = cx.tree[binary.right].as<tree::Construct>();
    const tree::ExprId payload = variant.fields.empty() ? tree::ExprId{} : cx.tree[variant.fields][0].value;
    if (variant.fields.count > 1 || (payload && is_c_struct(cx.repr(cx.type_of(payload))))) return {};
    c::ExprId wanted;
    if (payload) {
        wanted = lower_value_after(cx, left, payload);
        left = cx.builder.reusable(left);
        wanted = cx.builder.reusable(wanted);
        if (!cx.builder.is_reachable()) return cx.c.boolean(false);
    }
    std::vector<c::ExprId> tests{cx.builder.is_variant(left, type, variant.variant)};
    if (wanted)
        tests.push_back(comparison(cx.builder, BinaryOp::Eq, cx.builder.field(left, type, variant.variant, 0), wanted,
                                   cx.type_of(payload)));
    return binary.op == BinaryOp::Eq ? cx.c.all_of(tests) : cx.c.negation(cx.c.all_of(tests));
}

} // namespace

c::ExprId lower_binary_chain(Lowering& cx, tree::ExprId id) {
    const size_t base = cx.binary_stack.size();
    c::ExprId left;
    for (; cx.tree[id].is<tree::Binary>() && !(left = fold_number(cx, id)); id = cx.tree[id].as<tree::Binary>().left)
        cx.binary_stack.push_back(id);
    if (!left) left = lower_value(cx, id);
    for (; cx.binary_stack.size() > base; cx.binary_stack.pop_back()) {
        const tree::Expr& link = cx.tree[cx.binary_stack.back()];
        const auto binary = link.as<tree::Binary>();
        const TypeId type = cx.type_of(binary.left);
        if (const c::ExprId by_tag = compare_with_variant(cx, binary, left)) {
            left = cx.c.typed(by_tag, bool_type);
            continue;
        }
        c::ExprId right = lower_value_after(cx, left, binary.right);
        if (!cx.builder.is_reachable()) continue;
        if (is_comparison(binary.op)) {
            left = as_runtime_operand(cx, left);
            right = as_runtime_operand(cx, right);
            left = comparison(cx.builder, binary.op, left, right, type);
        } else {
            left = binary_operation(cx.builder, binary.op, left, right, type, link.span);
        }
        left = cx.c.typed(left, cx.substituted(link.type));
        if (cx.c[left].depth > deepest_expression) left = cx.builder.frozen(left);
    }
    return left;
}

c::ExprId lower_cast(Lowering& cx, tree::ExprId from, TypeId to) {
    TypeId type = cx.type_of(from);
    c::ExprId made = lower_value(cx, from);
    if (!cx.builder.is_reachable() || type == to) return made;
    const Type source = cx.types[type];
    const Type target = cx.types[to];
    if (cx.repr(type) == Repr::Fat) {
        const c::ExprId whole = cx.builder.reusable(made);
        const TypeId wanted = cx.repr(to) == Repr::Fat ? cx.builder.types.data_pointer(to) : to;
        made = cx.builder.data(whole, type);
        if (source.element != target.element || (target.is_mut && !source.is_mut))
            made = cx.c.cast(cx.builder.types.spell(wanted), made);
        return cx.repr(to) == Repr::Fat ? cx.builder.slice(made, cx.builder.length(whole, type), to) : made;
    }
    const bool is_address = target.kind == TypeKind::Ref || target.kind == TypeKind::Pointer;
    const bool keeps_target = source.kind != TypeKind::Fn && source.element == target.element &&
                              (source.is_mut || !target.is_mut) &&
                              cx.builder.types.is_respelled(type) == cx.builder.types.is_respelled(to);
    if (made && is_address && keeps_target && cx.repr(to) != Repr::Empty) return made;
    return conversion(cx.builder, made, type, to);
}

} // namespace wye::codegen
