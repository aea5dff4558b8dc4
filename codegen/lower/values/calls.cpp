#include "codegen/lower/values/calls.h"

#include <algorithm>

#include "codegen/lower/values/operands.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

c::ExprId lower_intrinsic_call(Lowering& cx, Instance callee, const tree::Expr& expr, TypeId type) {
    const Intrinsic intrinsic = cx.program.functions[callee.function].intrinsic;
    if (intrinsic == Intrinsic::Default) return cx.constants.expression(cx.evaluator.default_value(type), cx.origin);
    const List<tree::ExprId> args = expr.as<tree::Call>().args;
    std::vector<c::ExprId> values = lower_operands(cx, args);
    if (!cx.builder.is_reachable()) return {};
    if (intrinsic == Intrinsic::Length && !values[0])
        return cx.builder.count(cx.types.array_length(cx.types[cx.type_of(cx.tree[args][0])].element));
    for (c::ExprId& one : values) one = as_runtime_operand(cx, one);
    return intrinsic_call(cx.builder, intrinsic, callee.generics, values, type, expr.span);
}

// Whether `destination` can be the out-pointer. A callee builds its result part by part, so it must have no other way
// to that place.
bool can_write_directly(Lowering& cx, Destination destination, c::ExprId callee, std::span<const c::ExprId> args) {
    if (destination.kind != Destination::Kind::Store || cx.c[destination.place].kind == c::ExprKind::Pair) return false;
    if (destination.is_fresh) return true;
    const c::Expr& root = cx.c[cx.c.root_of(destination.place)];
    if (root.kind != c::ExprKind::Variable || cx.c[root.variable()].is_borrowed) return false;
    const auto interferes = [&](c::ExprId arg) {
        return cx.c.mentions(arg, root.variable()) ||
               cx.c[arg].effects.must_precede(cx.c.address_effects(destination.place));
    };
    return !interferes(callee) && std::none_of(args.begin(), args.end(), interferes) &&
           !cx.c.address_effects(destination.place).has(c::Effects::ReadsMemory);
}

// Passes the lowered arguments, and the place for the result, as the signature wants them.
c::ExprId finish_call(Lowering& cx, c::ExprId callee, const Signature& signature, std::span<const c::ExprId> values,
                      Span span, Destination destination) {
    const ListView<TypeId> params = cx.types[signature.params];
    std::vector<c::ExprId> args;
    args.reserve(values.size() + 2);
    c::Effects effects = signature.effects;
    for (uint32_t at = 0; at < values.size(); ++at) {
        c::ExprId one = values[at];
        if (!one) continue;
        const TypeId type = at < params.size() ? params[at] : cx.c[one].type;
        if (at >= params.size()) {
            // C has no prototype by which to convert a variadic argument, so it is cast to its own type.
            args.push_back(cx.repr(type) == Repr::Scalar ? cx.c.cast(cx.builder.types.spell(type), one)
                                                         : cx.builder.whole(one, type));
            continue;
        }
        if (cx.builder.types.passing(type, signature.convention) == Passing::Pointer) {
            // The callee reads it in place, and must not see it change.
            if (cx.c[one].effects.has(c::Effects::ReadsMemory) && cx.signatures.may_write_arguments(signature))
                one = cx.builder.frozen(one);
            one = cx.builder.addressable(one);
            effects |= cx.c[one].effects;
        }
        pass(cx.builder, as_declared(cx.builder, signature, at, one), type, signature.convention, args);
    }
    c::ExprId out;
    const bool has_out = cx.builder.types.has_out_pointer(signature.result, signature.convention);
    const bool is_direct = has_out && can_write_directly(cx, destination, callee, args);
    if (has_out) {
        out = is_direct ? destination.place : cx.builder.temporary(signature.result, callee);
        args.push_back(cx.c.address_of(out));
        effects |= cx.c.write_effects(out);
    }
    if (signature.takes_location) args.push_back(location_argument(cx.builder, span));
    const c::ExprId made = cx.c.call(callee, args, effects);
    if (!has_out && cx.repr(signature.result) != Repr::Empty) return from_declared(cx.builder, signature, made);
    cx.builder.emit({.expr = made});
    return is_direct ? c::ExprId{} : out;
}

// A borrowed temporary lives to the end of its block. If the callee has nowhere to keep the reference, it can die with
// the statement instead, and its variable be used again. The first `kept` are not arguments of this call.
void release_borrowed_arguments(Lowering& cx, size_t kept, const Signature& signature) {
    if (cx.borrowed_temporaries.size() == kept || cx.builder.types.representation(signature.result).holds_pointer)
        return;
    for (const TypeId param : cx.types[signature.params]) {
        if (!cx.builder.types.representation(param).holds_mut_pointer) continue;
        TypeId target = cx.types[param].element;
        if (cx.types.kind(target) == TypeKind::Slice) target = cx.types[target].element;
        if (cx.types.kind(param) != TypeKind::Ref || cx.builder.types.representation(target).holds_pointer) return;
    }
    for (; cx.borrowed_temporaries.size() > kept; cx.borrowed_temporaries.pop_back())
        cx.builder.live_temporaries.push_back(cx.borrowed_temporaries.back());
}

} // namespace

c::ExprId lower_call(Lowering& cx, const tree::Expr& expr, TypeId type, Destination destination) {
    const size_t borrowed_before = cx.borrowed_temporaries.size();
    Signature signature;
    c::ExprId callee;
    std::vector<c::ExprId> values;
    if (expr.is<tree::CallPointer>()) {
        const auto written = expr.as<tree::CallPointer>();
        values = lower_operands(cx, written.args, written.callee);
        if (!cx.builder.is_reachable()) return {};
        signature = cx.signatures.of_pointer(cx.type_of(written.callee));
        callee = values[0];
        values.erase(values.begin());
    } else {
        const auto written = expr.as<tree::Call>();
        const Instance instance =
            cx.builder.unit.instances.resolve({written.function, cx.types.substitute(written.generics, cx.generics)});
        if (cx.program.functions[instance.function].intrinsic != Intrinsic::None)
            return lower_intrinsic_call(cx, instance, expr, type);
        values = lower_operands(cx, written.args);
        if (!cx.builder.is_reachable()) return {};
        signature = cx.signatures.of(instance);
        callee = cx.c.symbol(cx.builder.unit.function(instance));
    }
    const c::ExprId result = finish_call(cx, callee, signature, values, expr.span, destination);
    // C knows that a call does not return only from the declaration of a function, and a pointer has none.
    if (signature.result == never_type && expr.is<tree::Call>()) cx.builder.diverge();
    release_borrowed_arguments(cx, borrowed_before, signature);
    return result;
}

} // namespace wye::codegen
