// Types, generics and bounds.
#include "grammar/build/builder.h"

namespace wye {

using namespace ast;

TypeExprId Builder::path_type(OpenPath path, Span span) { return type(span, PathType{close_path(path, span)}); }

PathId Builder::take_path(TypeExprId id) {
    const PathId path = tree[id].as<PathType>().path;
    tree.types[id].set(ErrorType{});
    return path;
}

OpenPath Builder::reopen_path(PathId id) {
    OpenPath path{{}, tree[id].qualifier, tree[id].inferred, tree[id].is_rooted};
    for (const PathSegment& next : tree[tree[id].segments]) path.segments = lists.append(path.segments, next);
    return path;
}

TypeExprId Builder::self_type(Span span) { return path_type(segment({}, {session_.names.intern("Self"), span}), span); }

TypeExprId Builder::group_type(OpenList elements, Span span) {
    const List<TypeExprId> closed = lists.close(elements, tree.type_lists);
    return closed.count == 1 ? tree[closed][0] : type(span, TupleType{closed});
}

TypeExprId Builder::fn_type(FnQualifiers qualifiers, OpenList parameters, TypeExprId result, Span span) {
    const Params closed = close_params(parameters);
    const FnPointer parts{{}, closed.list, result, qualifiers.abi, qualifiers.is_unsafe, closed.is_variadic};
    return type(span, FnType{tree.fn_pointers.add(parts)});
}

TypeExprId Builder::bound_fn_type(Binder binder, TypeExprId pointer, Span span) {
    if (tree[pointer].is<FnType>()) tree.fn_pointers[tree[pointer].as<FnType>().parts].binder = binder;
    tree.types[pointer].span = span;
    return pointer;
}

TypeExprId Builder::object_type(OpenList bound, bool has_keyword, Span span) {
    return type(span, DynType{lists.close(bound, tree.bounds), has_keyword});
}

List<Bound> Builder::close_bounds(const Bound& first, OpenList rest) {
    List<Bound> all = tree.bounds.add_one(first);
    all.count += lists.close(rest, tree.bounds).count;
    return all;
}

TypeExprId Builder::sum_type(Ident lifetime, OpenList rest, Span span) {
    const Bound first{.kind = BoundKind::Lifetime, .span = lifetime.span, .lifetime = lifetime};
    return type(span, DynType{close_bounds(first, rest), false});
}

// What stands before the first `+` was read as a whole type, and now gives the first bound.
TypeExprId Builder::sum_type(TypeExprId first, OpenList rest, Span span) {
    const TypeExpr start = tree[first];
    tree.types[first].set(ErrorType{});
    if (start.is<PathType>()) {
        const Bound bound{.kind = BoundKind::Trait, .span = start.span, .trait = start.as<PathType>().path};
        return type(span, DynType{close_bounds(bound, rest), false});
    }
    if (start.is<DynType>() && start.as<DynType>().bounds.count == 1) {
        const auto object = start.as<DynType>();
        return type(span, DynType{close_bounds(tree[object.bounds][0], rest), object.has_keyword});
    }
    if (start.is<ImplType>() && start.as<ImplType>().bounds.count == 1) {
        return type(span, ImplType{close_bounds(tree[start.as<ImplType>().bounds][0], rest)});
    }
    lists.drop<Bound>(rest);
    if (!start.is<ErrorType>()) {
        refuse(Code::E0010, span, "a `+` joins bounds, and cannot follow this type")
            .help("behind `&`, `*` or `->`, several bounds need parentheses: `&(dyn Trait + Send)`");
    }
    return type(span, ErrorType{});
}

OpenPath Builder::with_inputs(OpenPath path, OpenList inputs, Span inputs_span, TypeExprId result) {
    // Rust 2015 has no keyword in `dyn ::Trait`, so that is written `dyn (::Trait)`, and means what the path alone
    // does.
    const Span name = lists.view<PathSegment>(path.segments)[0].ident.span;
    if (is_plain_name(path) && text(name) == "dyn" && inputs.count == 1 && !result) {
        if (const TypeExprId inner = lists.view<TypeExprId>(inputs)[0]; tree[inner].is<PathType>()) {
            lists.drop<TypeExprId>(inputs);
            lists.drop<PathSegment>(path.segments);
            return reopen_path(take_path(inner));
        }
    }
    const TypeExprId output = result ? result : type({inputs_span.end, inputs_span.end}, TupleType{});
    const Span output_span = tree[output].span;
    const PathSegment member{{session_.names.intern("Output"), output_span}, {}};
    const GenericArg args[] = {{.type = type(inputs_span, TupleType{lists.close(inputs, tree.type_lists)})},
                               {.constraint = tree.constraints.add({output_span, member, {.type = output}, {}})}};
    lists.view<PathSegment>(path.segments).back().is_parenthesized = true;
    return with_args(path, tree.generic_args.add(args), inputs_span);
}

OpenList Builder::trait_bound(Binder binder, bool is_maybe, OpenPath path, Span path_span, Span span) {
    const PathId named = close_path(path, path_span);
    if (!fits(depth_.add(span.begin, true), span)) return one(Bound{.span = span});
    return one(Bound{BoundKind::Trait, is_maybe, span, named, binder});
}

OpenList Builder::lifetime_bound(Ident lifetime) {
    return one(Bound{.kind = BoundKind::Lifetime, .span = lifetime.span, .lifetime = lifetime});
}

OpenList Builder::use_bound(Args captures, Span span) {
    return one(Bound{.kind = BoundKind::Use, .span = span, .captures = captures});
}

OpenList Builder::constraint(OpenPath member, GenericArg value, List<Bound> bounds, Span span) {
    const PathSegment name = lists.view<PathSegment>(member.segments)[0];
    lists.drop<PathSegment>(member.segments);
    if (member.segments.count > 1 || member.qualifier || name.is_parenthesized) {
        refuse(Code::E0010, span, "an associated type is named here without a path, as in `Item = u8`");
    } else if (fits(depth_.add(span.begin, true), span)) {
        return one(GenericArg{.constraint = tree.constraints.add({span, name, value, bounds})});
    }
    return one(GenericArg{.type = type(span, ErrorType{})});
}

OpenList Builder::generic_param(GenericKind kind, Ident name, List<Bound> bounds, TypeExprId declared,
                                OpenList fallback) {
    return one(GenericParam{kind, name, bounds, declared, fallback.count == 0 ? GenericArg{} : take_arg(fallback)});
}

GenericArg Builder::take_arg(OpenList list) {
    const GenericArg arg = lists.view<GenericArg>(list)[0];
    lists.drop<GenericArg>(list);
    return arg;
}

} // namespace wye
