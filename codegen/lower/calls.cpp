// Calls, and the macros that print.
#include <algorithm>

#include "codegen/lower/lowering.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

// Gives none if the result went straight to `destination`.
c::ExprId Lowering::call(const tree::Expr& expr, TypeId type, Destination destination) {
    const size_t lasting_before = lasting_.size();
    Signature signature;
    c::ExprId callee;
    std::vector<c::ExprId> values;
    if (expr.is<tree::CallPointer>()) {
        const auto written = expr.as<tree::CallPointer>();
        values = operands(written.args, written.callee);
        if (!builder_.is_reachable()) return {};
        signature = signatures_.of_pointer(type_of(written.callee));
        callee = values[0];
        values.erase(values.begin());
    } else {
        const auto written = expr.as<tree::Call>();
        const Instance instance = program_.resolve({written.function, types_.substitute(written.generics, generics_)});
        if (program_.functions[instance.function].intrinsic != Intrinsic::None)
            return call_intrinsic(instance, expr, type);
        values = operands(written.args);
        if (!builder_.is_reachable()) return {};
        signature = signatures_.of(instance);
        callee = c_.symbol(builder_.unit.function(instance));
    }
    const c::ExprId result = finish_call(callee, signature, values, expr.span, destination);
    // Only a function that is declared so tells C that it does not return.
    if (signature.result == never_type && expr.is<tree::Call>()) builder_.diverge();
    shorten_lives(lasting_before, signature);
    return result;
}

c::ExprId Lowering::call_intrinsic(Instance callee, const tree::Expr& expr, TypeId type) {
    const Intrinsic intrinsic = program_.functions[callee.function].intrinsic;
    if (intrinsic == Intrinsic::Default) return constants_.expression(evaluator_.default_value(type), owner_);
    const List<tree::ExprId> args = expr.as<tree::Call>().args;
    std::vector<c::ExprId> values = operands(args);
    if (!builder_.is_reachable()) return {};
    if (intrinsic == Intrinsic::Length && !values[0])
        return builder_.count(types_.array_length(types_[type_of(tree_[args][0])].element));
    for (c::ExprId& one : values) one = operand(one);
    return intrinsic_call(builder_, intrinsic, callee.generics, values, type, expr.span);
}

c::ExprId Lowering::finish_call(c::ExprId callee, const Signature& signature, std::span<const c::ExprId> values,
                                Span span, Destination destination) {
    const ListView<TypeId> params = types_[signature.params];
    std::vector<c::ExprId> args;
    args.reserve(values.size() + 2);
    c::Effects effects = signature.effects;
    for (uint32_t at = 0; at < values.size(); ++at) {
        c::ExprId one = values[at];
        if (!one) continue;
        const TypeId type = at < params.size() ? params[at] : c_[one].type;
        if (at >= params.size()) {
            // Nothing converts a variadic argument to its own type.
            args.push_back(repr(type) == Repr::Scalar ? c_.cast(builder_.types.spell(type), one)
                                                      : builder_.whole(one, type));
            continue;
        }
        if (builder_.types.passing(type, signature.convention) == Passing::Pointer) {
            // The callee reads it in place, and must not see it change.
            if (c_[one].effects.has(c::Effects::ReadsMemory) && signatures_.may_write_arguments(signature))
                one = builder_.frozen(one);
            one = builder_.addressable(one);
            effects |= c_[one].effects;
        }
        pass(builder_, as_declared(builder_, signature, at, one), type, signature.convention, args);
    }
    c::ExprId out;
    const bool has_out = builder_.types.has_out_pointer(signature.result, signature.convention);
    const bool is_direct = has_out && can_write_directly(destination, callee, args);
    if (has_out) {
        out = is_direct ? destination.place : builder_.temporary(signature.result, callee);
        args.push_back(c_.address_of(out));
        effects |= c_.write_effects(out);
    }
    if (signature.takes_place) args.push_back(place_argument(builder_, span));
    const c::ExprId made = c_.call(callee, args, effects);
    if (!has_out && repr(signature.result) != Repr::Empty) return from_declared(builder_, signature, made);
    builder_.emit({.expr = made});
    return is_direct ? c::ExprId{} : out;
}

// A callee builds its result part by part, so it must have no other way to the place.
bool Lowering::can_write_directly(Destination destination, c::ExprId callee, std::span<const c::ExprId> args) {
    if (destination.kind != Destination::Kind::Store || c_[destination.place].kind == c::ExprKind::Pair) return false;
    if (destination.is_fresh) return true;
    const c::Expr& root = c_[c_.root_of(destination.place)];
    if (root.kind != c::ExprKind::Variable || c_[root.variable()].is_borrowed) return false;
    const auto interferes = [&](c::ExprId arg) {
        return c_.mentions(arg, root.variable()) || c_[arg].effects.must_precede(c_.address_effects(destination.place));
    };
    return !interferes(callee) && std::none_of(args.begin(), args.end(), interferes) &&
           !c_.address_effects(destination.place).has(c::Effects::ReadsMemory);
}

// A temporary that was borrowed for a call which cannot keep the reference is done with at the end of the statement.
void Lowering::shorten_lives(size_t kept, const Signature& signature) {
    if (lasting_.size() == kept || builder_.types.layout(signature.result).holds_pointer) return;
    for (const TypeId param : types_[signature.params]) {
        if (!builder_.types.layout(param).holds_mut_pointer) continue;
        TypeId target = types_[param].element;
        if (types_.kind(target) == TypeKind::Slice) target = types_[target].element;
        if (types_.kind(param) != TypeKind::Ref || builder_.types.layout(target).holds_pointer) return;
    }
    for (; lasting_.size() > kept; lasting_.pop_back()) builder_.live_temporaries.push_back(lasting_.back());
}

void Lowering::print_or_panic(const tree::Expr& expr) {
    const bool is_print = expr.is<tree::Print>();
    const tree::Format format = tree_[is_print ? expr.as<tree::Print>().format : expr.as<tree::Panic>().format];
    std::vector<c::ExprId> values = operands(format.args);
    if (!builder_.is_reachable()) return;
    const ListView<tree::FormatPiece> pieces = tree_[format.pieces];
    std::vector<TypeId> types;
    for (const tree::ExprId arg : tree_[format.args]) types.push_back(type_of(arg));

    bool is_used_at_once = is_print && values.size() == 1 && !pieces.empty() && !expr.as<tree::Print>().to_stderr &&
                           types_.kind(types[0]) <= TypeKind::F64;
    for (uint32_t at = 0; at < pieces.size(); ++at)
        is_used_at_once = is_used_at_once && (pieces[at].style == tree::FormatStyle::Text) == (at != 0);
    if (!is_used_at_once)
        for (c::ExprId& one : values) one = builder_.reusable(one);
    if (is_print)
        emit_print(builder_, pieces, values, types, expr.as<tree::Print>().to_stderr);
    else
        emit_panic(builder_, pieces, values, types, expr.span);
}

} // namespace wye::codegen
