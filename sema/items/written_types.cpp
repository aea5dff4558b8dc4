#include "sema/items/written_types.h"

#include "grammar/ast/queries.h"
#include "sema/infer/check_body.h"
#include "sema/items/const_args.h"
#include "sema/items/ffi_types.h"
#include "sema/items/generics.h"
#include "sema/items/signatures.h"
#include "sema/traits/solver.h"
#include "sema/traits/traits.h"

namespace wye {
namespace {

// The next argument of an iterator adapter, if the bounds of the others imply it: `Peekable<Chars>` yields `char`.
TypeId implied_item(Items& items, std::span<const GenericParam> params, std::vector<TypeId> arguments,
                    const TypeScope& scope) {
    const size_t wanted = arguments.size();
    if (wanted == 0 || !params[0].bounds.has(Trait::Iterator)) return {};
    Types& types = items.program.types;
    if (types.has_error(arguments[0])) return error_type;
    Inference own(items.program, scope.generics);
    Inference& inference = scope.inference != nullptr ? *scope.inference : own;
    Solver solver(items, inference);
    solver.add_fresh(params.subspan(wanted), {}, arguments);
    if (!solver.may_satisfy(params, types.list(arguments))) return {};
    const TypeId item = inference.resolve(arguments[wanted]);
    return types.has_infer(item) ? TypeId{} : item;
}

TypeId resolve_type_path(Items& items, ast::TypeExprId id, const TypeScope& scope) {
    const ast::Path& path = items.ast[items.ast[id].as<ast::PathType>().path];
    const ListView<ast::PathSegment> segments = items.ast[path.segments];
    const ast::PathSegment first = segments[0];
    const auto refuse_associated = [&](uint32_t at) {
        items.report(Code::E0103, path.span, "expected a type, found the member `{}` of a type",
                     items.text(segments[at].ident.name));
        return error_type;
    };
    const auto refuse_projection = [&] {
        items.report(Code::E0900, path.span, "Wye has no associated types")
            .help("name the type itself, or take a generic parameter");
        return error_type;
    };
    if (path.qualifier) return refuse_projection();
    if (const TypeId scoped = items.scopes.may_start_locally(path)
                                  ? find_scoped_type(items, first.ident.name, Namespace::Types, scope)
                                  : TypeId{}) {
        if (segments.size() > 1)
            return items.program.types.kind(scoped) == TypeKind::Param ? refuse_projection() : refuse_associated(1);
        if (!first.args.empty())
            items.report(Code::E0307, path.span, "`{}` takes no generic arguments", items.text(first.ident.name));
        const Type parts = items.program.types[scoped];
        if (parts.kind != TypeKind::Param || !scope.generics[parts.index()].const_type) return scoped;
        items.report(Code::E0103, path.span, "expected a type, found the constant `{}`", items.text(first.ident.name));
        return error_type;
    }
    const PathPrefix prefix = items.scopes.follow(scope.module, path, Namespace::Types);
    if (prefix.used < segments.size()) return refuse_associated(prefix.used);
    if (prefix.def.kind == DefKind::Alias)
        items.program.written_aliases[id.index] = items.aliases[prefix.def.id].syntax;
    return type_of_def(items, prefix.def, segments.back(), scope, Omitted::AreDefaults);
}

TypeId resolve_type_kind(Items& items, ast::TypeExprId id, const TypeScope& scope) {
    const ast::TypeExpr& syntax = items.ast[id];
    Types& types = items.program.types;
    const auto resolve_all = [&](std::span<const ast::TypeExprId> parts) {
        std::vector<TypeId> resolved;
        for (const ast::TypeExprId part : parts) resolved.push_back(resolve_sized_type(items, part, scope));
        return resolved;
    };
    switch (syntax.kind) {
    case ast::TypeExprKind::Error:
    case ast::TypeExprKind::Dyn:
    case ast::TypeExprKind::Impl:
    case ast::TypeExprKind::AsTrait: return error_type;
    case ast::TypeExprKind::Never: return never_type;
    case ast::TypeExprKind::Infer:
        if (scope.inference != nullptr) return scope.inference->fresh(syntax.span);
        items.report(Code::E0301, syntax.span, "`_` cannot stand for a type in a signature").help("write the type out");
        return error_type;
    case ast::TypeExprKind::Path: return resolve_type_path(items, id, scope);
    case ast::TypeExprKind::Tuple:
        return types.tuple(resolve_all(items.ast[syntax.as<ast::TupleType>().elements].to_vector()));
    case ast::TypeExprKind::Array: {
        const auto array = syntax.as<ast::ArrayType>();
        const TypeId element = resolve_sized_type(items, array.element, scope);
        return types.array(element, resolve_const_arg(items, array.length, usize_type, scope));
    }
    case ast::TypeExprKind::Slice:
        return types.slice(resolve_sized_type(items, syntax.as<ast::SliceType>().element, scope));
    case ast::TypeExprKind::Ref:
        return types.ref(resolve_type(items, syntax.as<ast::RefType>().target, scope),
                         syntax.as<ast::RefType>().is_mut);
    case ast::TypeExprKind::Pointer: {
        const auto pointer = syntax.as<ast::PointerType>();
        const TypeId target = resolve_type(items, pointer.target, scope);
        if (!is_unsized(types.kind(target))) return types.pointer(target, pointer.is_mut);
        items.report(Code::E0900, syntax.span, "Wye has no raw pointers to slices or strings")
            .help("use a pointer to the first element, with the length beside it");
        return error_type;
    }
    case ast::TypeExprKind::Fn: {
        const ast::FnPointer& written = items.ast[syntax.as<ast::FnType>().parts];
        std::vector<ast::TypeExprId> params;
        for (const ast::Param param : items.ast[written.params]) params.push_back(param.type);
        Type function;
        function.kind = TypeKind::Fn;
        function.list = types.list(resolve_all(params));
        function.element = written.result ? resolve_sized_type(items, written.result, scope) : unit_type;
        function.is_extern = ast::is_foreign_abi(items.program.session.names, written.abi);
        function.is_unsafe = written.is_unsafe;
        return types.intern(function);
    }
    case ast::TypeExprKind::Optional: {
        const ast::TypeExprId parts[] = {syntax.as<ast::OptionalType>().value};
        return types.adt(items.program.option, types.list(resolve_all(parts)));
    }
    case ast::TypeExprKind::Fallible: {
        const ast::TypeExprId parts[] = {syntax.as<ast::FallibleType>().value, syntax.as<ast::FallibleType>().error};
        return types.adt(items.program.result, types.list(resolve_all(parts)));
    }
    }
    return error_type;
}

void check_bounds(Items& items, const GenericParam& param, TypeId argument, ast::Ident user, const TypeScope& scope) {
    for_each_trait(param.bounds, [&](Trait trait) {
        const TypeId culprit =
            is_internal(trait) ? TypeId{} : part_lacking(items.program, argument, trait, scope.generics);
        if (!culprit) return;
        Diagnostic& error = items.report(Code::E0306, user.span, "`{}` is not `{}`, which `{}` requires",
                                         items.program.type_name(argument), trait_name(trait), items.text(user.name));
        explain_missing_trait(items.program, error, culprit, trait);
    });
}

} // namespace

TypeId resolve_type(Items& items, ast::TypeExprId syntax, const TypeScope& scope) {
    if (!syntax) return error_type;
    TypeId type = resolve_type_kind(items, syntax, scope);
    if (items.program.types.weight(type) > max_type_size) {
        items.report(Code::E0805, items.ast[syntax].span, "this type has more than {} parts", max_type_size);
        type = error_type;
    }
    return type;
}

TypeId resolve_sized_type(Items& items, ast::TypeExprId syntax, const TypeScope& scope) {
    const TypeId type = resolve_type(items, syntax, scope);
    if (!is_unsized(items.program.types.kind(type))) return type;
    const std::string name = items.program.type_name(type);
    items.report(Code::E0312, items.ast[syntax].span, "`{}` has no fixed size, so it needs a reference", name)
        .help(fmt::format("write `&{}`", name));
    return error_type;
}

uint8_t wrap_depth_of(const Items& items, ast::TypeExprId syntax) {
    uint8_t layers = 0;
    for (; syntax && layers < UINT8_MAX; ++layers) {
        const ast::TypeExpr& type = items.ast[syntax];
        if (!type.is<ast::OptionalType>() && !type.is<ast::FallibleType>()) break;
        syntax = type.is<ast::OptionalType>() ? type.as<ast::OptionalType>().value : type.as<ast::FallibleType>().value;
    }
    return layers;
}

TypeId find_scoped_type(Items& items, NameId name, Namespace space, const TypeScope& scope) {
    name = items.program.session.names.plain(name);
    if (name == items.scopes.keywords().self_type) return scope.self_type;
    for (uint32_t index = 0; index < scope.generics.size(); ++index) {
        const GenericParam& param = scope.generics[index];
        if (param.name.name != name) continue;
        const bool is_hidden = space == (param.const_type ? Namespace::Values : Namespace::Types)
                                   ? items.scopes.hides(scope.module, scope.blocks, space, name)
                                   : static_cast<bool>(items.scopes.find(scope.module, space, name));
        return is_hidden ? TypeId{} : items.program.types.param(index, name);
    }
    return {};
}

TypeId type_of_def(Items& items, const Def& def, const ast::PathSegment& segment, const TypeScope& scope,
                   Omitted omitted) {
    Types& types = items.program.types;
    std::vector<TypeId> arguments;
    switch (def.kind) {
    case DefKind::Error: return error_type;
    case DefKind::Primitive: resolve_generic_args(items, segment, {}, scope, omitted, arguments); return TypeId{def.id};
    case DefKind::Alias: {
        const Alias& found = alias_def(items, def.id);
        resolve_generic_args(items, segment, found.generics, scope, omitted, arguments);
        const TypeId own = items.program.is_prelude(found) ? target_type(items, found, segment.ident.span) : TypeId{};
        if (own) return own;
        return found.type ? types.substitute(found.type, types.list(arguments)) : error_type;
    }
    case DefKind::Adt: {
        const std::vector<GenericParam>& params = generics_of(items, AdtId{def.id});
        resolve_generic_args(items, segment, params, scope, omitted, arguments);
        for (size_t at = 0; at < params.size(); ++at)
            check_bounds(items, params[at], arguments[at], segment.ident, scope);
        return types.adt(AdtId{def.id}, types.list(arguments));
    }
    case DefKind::None:
    case DefKind::Module:
    case DefKind::Variant:
    case DefKind::Trait:
    case DefKind::Marker:
    case DefKind::Function:
    case DefKind::Constant:
    case DefKind::Static:
        items.report(Code::E0103, segment.ident.span, "expected a type, found {} `{}`", kind_name(def.kind),
                     items.text(segment.ident.name));
        return error_type;
    }
    return error_type;
}

void resolve_generic_args(Items& items, const ast::PathSegment& segment, std::span<const GenericParam> params,
                          const TypeScope& scope, Omitted omitted, std::vector<TypeId>& arguments) {
    size_t given = 0;
    for (const ast::GenericArg& argument : items.ast[segment.args]) {
        if (argument.lifetime.name || argument.constraint) continue;
        if (given < params.size()) arguments.push_back(resolve_generic_arg(items, argument, params[given], scope));
        ++given;
    }
    bool is_wrong = given > params.size();
    for (size_t at = given; at < params.size(); ++at) {
        if (given == 0 && omitted == Omitted::AreInferred) {
            arguments.push_back(scope.inference->fresh(segment.ident.span));
        } else if (params[at].default_value) {
            arguments.push_back(
                items.program.types.substitute(params[at].default_value, items.program.types.list(arguments)));
        } else if (const TypeId item = implied_item(items, params, arguments, scope)) {
            arguments.push_back(item);
        } else {
            arguments.push_back(error_type);
            is_wrong = true;
        }
    }
    if (!is_wrong) return;
    items.report(Code::E0307, segment.ident.span, "`{}` takes {} generic argument{}, and {} given",
                 items.text(segment.ident.name), params.size(), params.size() == 1 ? "" : "s",
                 fmt::format("{} {}", given, given == 1 ? "is" : "are"));
}

TypeId resolve_generic_arg(Items& items, const ast::GenericArg& argument, const GenericParam& param,
                           const TypeScope& scope) {
    if (!param.const_type) {
        if (argument.type)
            return param.may_be_unsized ? resolve_type(items, argument.type, scope)
                                        : resolve_sized_type(items, argument.type, scope);
        items.report(Code::E0307, items.ast[argument.value].span, "expected a type for `{}`, found a constant",
                     items.text(param.name.name));
        return error_type;
    }
    if (argument.value) return resolve_const_arg(items, argument.value, param.const_type, scope);
    const ast::TypeExpr& written = items.ast[argument.type];
    if (written.is<ast::InferType>() || written.is<ast::ErrorType>()) return resolve_type(items, argument.type, scope);
    if (written.is<ast::PathType>()) {
        return evaluate_const_arg(
            items, infer::check_constant_path(items, scope, written.as<ast::PathType>().path, param.const_type),
            scope.generics);
    }
    items.report(Code::E0307, written.span, "expected a constant for `{}`, found a type", items.text(param.name.name));
    return error_type;
}

} // namespace wye
