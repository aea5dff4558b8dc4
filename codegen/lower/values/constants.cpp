#include "codegen/lower/values/constants.h"

#include <stdexcept>

#include "codegen/lower/expressions.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

c::ExprId fold_number(Lowering& cx, tree::ExprId id) {
    const std::optional<Value> known = cx.fold(id);
    if (!known || cx.types.kind(known->type) > TypeKind::F64) return {};
    const tree::Expr& expr = cx.tree[id];
    if (expr.is<tree::Cast>() && known->kind == ValueKind::Int && cx.types.kind(known->type) != TypeKind::Char) {
        // A cast that changes no value can keep a constant's name.
        const tree::ExprId inner = expr.as<tree::Cast>().value;
        const bool is_named = cx.tree[inner].is<tree::ConstRef>() && is_integer(cx.types.kind(cx.type_of(inner)));
        if (is_named && known->bits <= INT16_MAX && cx.fold(inner)->bits == known->bits &&
            cx.fold(inner)->kind == ValueKind::Int)
            return cx.c.typed(lower_value(cx, inner), known->type);
    }
    return cx.constants.expression(*known, cx.origin.styled_like(cx.tree, id));
}

c::ExprId lower_constant(Lowering& cx, tree::ExprId id, TypeId type) {
    const tree::Expr& expr = cx.tree[id];
    if (expr.is<tree::String>())
        return cx.constants.expression({ValueKind::String, type, expr.as<tree::String>().bytes.index}, cx.origin);
    if (expr.is<tree::ConstParam>())
        return integer_literal(cx.builder, cx.types.kind(type),
                               cx.types[cx.types[cx.generics][expr.as<tree::ConstParam>().index]].value);
    if (expr.is<tree::FunctionRef>()) {
        const auto function = expr.as<tree::FunctionRef>();
        const Instance instance =
            cx.builder.unit.instances.resolve({function.function, cx.types.substitute(function.generics, cx.generics)});
        return cx.constants.function_pointer(instance, type);
    }
    const auto named = expr.as<tree::ConstRef>();
    const TypeListId generics = cx.types.substitute(named.generics, cx.generics);
    const Constant& declared = cx.program.constants[named.id];
    const std::optional<Value> known =
        cx.program.is_prelude(declared) ? cx.fold(id) : cx.evaluator.constant(named.id, generics);
    if (known) return cx.constants.named(named.id, generics, *known);
    if (declared.intrinsic == Intrinsic::None) throw std::logic_error("a constant that the C needs has no value");
    // The value depends on the target, so the C must work it out.
    return intrinsic_call(cx.builder, declared.intrinsic, generics, {}, type, expr.span);
}

} // namespace wye::codegen
