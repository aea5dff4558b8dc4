// Types, generics and bounds.
#include "grammar/print/printer.h"

namespace wye {

using namespace ast;

namespace {

bool is_sum(const TypeExpr& node) {
    return (node.is<DynType>() && node.as<DynType>().bounds.count > 1) ||
           (node.is<ImplType>() && node.as<ImplType>().bounds.count > 1);
}

} // namespace

void Printer::reference(NameId lifetime, bool is_mut) {
    out_.text("&");
    if (lifetime) around("", lifetime, " ");
    if (is_mut) out_.text("mut ");
}

// `?`, `&` and `*` bind tighter than `!`, and a function's result reaches as far right as it can.
void Printer::tight_type(TypeExprId id, bool precedes_bang) {
    const bool is_loose =
        tree_[id].is<FallibleType>() || is_sum(tree_[id]) || (precedes_bang && tree_[id].is<FnType>());
    around(is_loose ? "(" : "", id, is_loose ? ")" : "");
}

void Printer::print(TypeExprId id) {
    const TypeExpr& node = tree_[id];
    switch (node.kind) {
    case TypeExprKind::Error:
    case TypeExprKind::Infer: return out_.text("_");
    case TypeExprKind::Never: return out_.text("!");
    case TypeExprKind::Path: return path(node.as<PathType>().path, true);
    case TypeExprKind::Tuple: return tuple(node.as<TupleType>().elements);
    case TypeExprKind::Array:
        around("[", node.as<ArrayType>().element);
        return around("; ", node.as<ArrayType>().length, "]");
    case TypeExprKind::Slice: return around("[", node.as<SliceType>().element, "]");
    case TypeExprKind::Ref:
        reference(node.as<RefType>().lifetime, node.as<RefType>().is_mut);
        return tight_type(node.as<RefType>().target, false);
    case TypeExprKind::Pointer:
        out_.text(node.as<PointerType>().is_mut ? "*mut " : "*const ");
        return tight_type(node.as<PointerType>().target, false);
    case TypeExprKind::Fn: return fn_pointer(tree_[node.as<FnType>().parts]);
    case TypeExprKind::Dyn: return bounds("dyn ", node.as<DynType>().bounds);
    case TypeExprKind::Impl: return bounds("impl ", node.as<ImplType>().bounds);
    case TypeExprKind::AsTrait:
        around("<", node.as<AsTraitType>().subject, " as ");
        path(node.as<AsTraitType>().trait, true);
        return out_.text(">");
    case TypeExprKind::Optional: out_.text("?"); return tight_type(node.as<OptionalType>().value, false);
    case TypeExprKind::Fallible:
        tight_type(node.as<FallibleType>().error, true);
        return around("!", node.as<FallibleType>().value);
    }
}

void Printer::abi(NameId name) { out_.text(fmt::format("extern \"{}\"", session_.names[name])); }

void Printer::fn_pointer(const FnPointer& node) {
    binder(node.binder);
    if (node.is_unsafe) out_.text("unsafe ");
    if (node.abi) abi(node.abi);
    out_.text(node.abi ? " fn(" : "fn(");
    separated(node.params, ", ");
    out_.text(!node.is_variadic ? ")" : node.params.empty() ? "...)" : ", ...)");
    result(node.result);
}

// That of a `fn` pointer or a `Fn` bound, which a `+` would end.
void Printer::result(TypeExprId id) {
    if (!id) return;
    is_sum(tree_[id]) ? around(" -> (", id, ")") : around(" -> ", id);
}

void Printer::segment(const PathSegment& node, bool is_type) {
    print(node.ident);
    if (node.args.empty()) return;
    if (!node.is_parenthesized) {
        out_.text(is_type ? "<" : "::<");
        separated(node.args, ", ");
        return out_.text(">");
    }
    const TypeExpr& inputs = tree_[tree_[node.args][0].type];
    const TypeExprId output = tree_[tree_[node.args][1].constraint].value.type;
    out_.text("(");
    if (inputs.is<TupleType>()) separated(inputs.as<TupleType>().elements, ", ");
    out_.text(")");
    if (tree_[output].span.begin != tree_[output].span.end) result(output);
}

void Printer::print(const GenericArg& arg) {
    if_present("", arg.type);
    if_present("", arg.value);
    if_present("", arg.lifetime.name);
    if (!arg.constraint) return;
    const Constraint& constraint = tree_[arg.constraint];
    segment(constraint.member, true);
    out_.text(constraint.value.type || constraint.value.value ? " = " : ": ");
    print(constraint.value);
    bounds("", constraint.bounds);
}

void Printer::print(const Bound& bound) {
    switch (bound.kind) {
    case BoundKind::Error: return out_.text("_");
    case BoundKind::Trait:
        binder(bound.binder);
        if (bound.is_maybe) out_.text("?");
        return path(bound.trait, true);
    case BoundKind::Lifetime: return print(bound.lifetime);
    case BoundKind::Use:
        out_.text("use<");
        separated(bound.captures, ", ");
        return out_.text(">");
    }
}

void Printer::bounds(std::string_view before, List<Bound> list) {
    if (!list.empty()) out_.text(before);
    separated(list, " + ");
}

void Printer::binder(List<GenericParam> lifetimes) {
    if (lifetimes.empty()) return;
    out_.text("for<");
    separated(lifetimes, ", ");
    out_.text("> ");
}

void Printer::generic_params(const Generics& generics) {
    if (generics.params.empty()) return;
    out_.text("<");
    separated(generics.params, ", ");
    out_.text(">");
}

void Printer::print(const GenericParam& param) {
    around(param.kind == GenericKind::Const ? "const " : "", param.name);
    bounds(": ", param.bounds);
    if_present(": ", param.type);
    if (param.default_value.type || param.default_value.value) around(" = ", param.default_value);
}

void Printer::where_clause(const Generics& generics) {
    if (generics.predicates.empty()) return;
    out_.text(" where ");
    separated(generics.predicates, ", ");
}

void Printer::print(const WherePredicate& predicate) {
    binder(predicate.binder);
    around("", predicate.subject, ": ");
    separated(predicate.bounds, " + ");
}

} // namespace wye
