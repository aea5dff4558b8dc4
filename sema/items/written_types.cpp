// From a type as written to the type that it means.
#include "sema/infer/check_body.h"
#include "sema/items/items.h"
#include "sema/model/later_stages.h"
#include "sema/traits/solver.h"
#include "sema/traits/traits.h"

namespace wye {
namespace {

// The next argument of an iterator adapter, if the bounds of the others settle it: `Peekable<Chars>` yields `char`.
TypeId implied_item(Items& items, std::span<const GenericParam> params, std::vector<TypeId> arguments,
                    const TypeScope& scope) {
    const size_t wanted = arguments.size();
    if (wanted == 0 || !params[0].bounds.has(Trait::Iterator)) return {};
    Types& types = items.program().types;
    if (types.has_error(arguments[0])) return error_type;
    Inference own(items.program(), scope.generics);
    Inference& inference = scope.inference != nullptr ? *scope.inference : own;
    Solver solver(items, inference);
    solver.add_fresh(params.subspan(wanted), {}, arguments);
    if (!solver.may_satisfy(params, types.list(arguments))) return {};
    const TypeId item = inference.resolve(arguments[wanted]);
    return types.has_infer(item) ? TypeId{} : item;
}

} // namespace

TypeId Items::lower(ast::TypeExprId syntax, const TypeScope& scope) {
    if (!syntax) return error_type;
    TypeId type = lower_parts(syntax, scope);
    if (program_.types.weight(type) > heaviest_type) {
        report(Code::E0805, ast_[syntax].span, "this type has more than {} parts", heaviest_type);
        type = error_type;
    }
    return type;
}

TypeId Items::lower_sized(ast::TypeExprId syntax, const TypeScope& scope) {
    const TypeId type = lower(syntax, scope);
    if (!is_unsized(program_.types.kind(type))) return type;
    const std::string name = program_.type_name(type);
    report(Code::E0312, ast_[syntax].span, "`{}` has no fixed size, so it needs a reference", name)
        .help(fmt::format("write `&{}`", name));
    return error_type;
}

TypeId Items::lower_parts(ast::TypeExprId id, const TypeScope& scope) {
    const ast::TypeExpr& syntax = ast_[id];
    Types& types = program_.types;
    const auto lower_all = [&](std::span<const ast::TypeExprId> parts) {
        std::vector<TypeId> lowered;
        for (const ast::TypeExprId part : parts) lowered.push_back(lower_sized(part, scope));
        return lowered;
    };
    switch (syntax.kind) {
    case ast::TypeExprKind::Error: return error_type;
    case ast::TypeExprKind::Never: return never_type;
    case ast::TypeExprKind::Infer:
        if (scope.inference != nullptr) return scope.inference->fresh(syntax.span);
        report(Code::E0301, syntax.span, "`_` cannot stand for a type in a signature").help("write the type out");
        return error_type;
    case ast::TypeExprKind::Path: return lower_path(id, scope);
    case ast::TypeExprKind::Tuple:
        return types.tuple(lower_all(ast_[syntax.as<ast::TupleType>().elements].to_vector()));
    case ast::TypeExprKind::Array: {
        const auto array = syntax.as<ast::ArrayType>();
        const TypeId element = lower_sized(array.element, scope);
        return types.array(element, lower_constant(array.length, usize_type, scope));
    }
    case ast::TypeExprKind::Slice: return types.slice(lower_sized(syntax.as<ast::SliceType>().element, scope));
    case ast::TypeExprKind::Ref:
        return types.ref(lower(syntax.as<ast::RefType>().target, scope), syntax.as<ast::RefType>().is_mut);
    case ast::TypeExprKind::Pointer: {
        const auto pointer = syntax.as<ast::PointerType>();
        const TypeId target = lower(pointer.target, scope);
        if (!is_unsized(types.kind(target))) return types.pointer(target, pointer.is_mut);
        report(Code::E0900, syntax.span, "Wye has no raw pointers to slices or strings")
            .help("use a pointer to the first element, with the length beside it");
        return error_type;
    }
    case ast::TypeExprKind::Fn: {
        const auto written = syntax.as<ast::FnType>();
        Type function;
        function.kind = TypeKind::Fn;
        function.list = types.list(lower_all(ast_[written.params].to_vector()));
        function.element = written.result ? lower_sized(written.result, scope) : unit_type;
        function.is_extern = written.is_extern;
        function.is_unsafe = written.is_unsafe;
        return types.intern(function);
    }
    case ast::TypeExprKind::Optional: {
        const ast::TypeExprId parts[] = {syntax.as<ast::OptionalType>().value};
        return types.adt(program_.option, types.list(lower_all(parts)));
    }
    case ast::TypeExprKind::Fallible: {
        const ast::TypeExprId parts[] = {syntax.as<ast::FallibleType>().value, syntax.as<ast::FallibleType>().error};
        return types.adt(program_.result, types.list(lower_all(parts)));
    }
    }
    return error_type;
}

uint8_t Items::short_layers(ast::TypeExprId syntax) const {
    uint8_t layers = 0;
    for (; syntax && layers < UINT8_MAX; ++layers) {
        const ast::TypeExpr& type = ast_[syntax];
        if (!type.is<ast::OptionalType>() && !type.is<ast::FallibleType>()) break;
        syntax = type.is<ast::OptionalType>() ? type.as<ast::OptionalType>().value : type.as<ast::FallibleType>().value;
    }
    return layers;
}

TypeId Items::find_scoped_type(NameId name, Namespace space, const TypeScope& scope) {
    if (name == scopes_.keywords().self_type) return scope.self_type;
    for (uint32_t index = 0; index < scope.generics.size(); ++index) {
        const GenericParam& param = scope.generics[index];
        if (param.name.name != name) continue;
        const bool is_hidden = space == (param.const_type ? Namespace::Values : Namespace::Types)
                                   ? scopes_.hides(scope.module, scope.blocks, space, name)
                                   : static_cast<bool>(scopes_.find(scope.module, space, name));
        return is_hidden ? TypeId{} : program_.types.param(index, name);
    }
    return {};
}

TypeId Items::lower_path(ast::TypeExprId id, const TypeScope& scope) {
    const ast::Path& path = ast_[ast_[id].as<ast::PathType>().path];
    const ListView<ast::PathSegment> segments = ast_[path.segments];
    const ast::PathSegment first = segments[0];
    const auto refuse_associated = [&](uint32_t at) {
        report(Code::E0103, path.span, "expected a type, found the member `{}` of a type",
               text(segments[at].ident.name));
        return error_type;
    };
    if (path.qualifier) return refuse_associated(0);
    if (const TypeId scoped = find_scoped_type(first.ident.name, Namespace::Types, scope)) {
        if (segments.size() > 1) return refuse_associated(1);
        if (!first.args.empty())
            report(Code::E0307, path.span, "`{}` takes no generic arguments", text(first.ident.name));
        const Type parts = program_.types[scoped];
        if (parts.kind != TypeKind::Param || !scope.generics[parts.index()].const_type) return scoped;
        report(Code::E0103, path.span, "expected a type, found the constant `{}`", text(first.ident.name));
        return error_type;
    }
    const PathPrefix prefix = scopes_.follow(scope.module, path, Namespace::Types);
    if (prefix.used < segments.size()) return refuse_associated(prefix.used);
    if (prefix.def.kind == DefKind::Alias) program_.written_aliases[id.index] = aliases_[prefix.def.id].syntax;
    return lower_def(prefix.def, segments.back(), scope, Omitted::AreDefaults);
}

void Items::check_bounds(const GenericParam& param, TypeId argument, ast::Ident user, const TypeScope& scope) {
    for_each_trait(param.bounds, [&](Trait trait) {
        const TypeId culprit = is_internal(trait) ? TypeId{} : part_lacking(program_, argument, trait, scope.generics);
        if (!culprit) return;
        Diagnostic& error = report(Code::E0306, user.span, "`{}` is not `{}`, which `{}` requires",
                                   program_.type_name(argument), trait_name(trait), text(user.name));
        explain_missing_trait(program_, error, culprit, trait);
    });
}

TypeId Items::lower_def(const Def& def, const ast::PathSegment& segment, const TypeScope& scope, Omitted omitted) {
    Types& types = program_.types;
    std::vector<TypeId> arguments;
    switch (def.kind) {
    case DefKind::Error: return error_type;
    case DefKind::Primitive: lower_arguments(segment, {}, scope, omitted, arguments); return TypeId{def.id};
    case DefKind::Alias: {
        const Alias& found = alias(def.id);
        lower_arguments(segment, found.generics, scope, omitted, arguments);
        return found.type ? types.substitute(found.type, types.list(arguments)) : error_type;
    }
    case DefKind::Adt: {
        const std::vector<GenericParam>& params = generics_of(AdtId{def.id});
        lower_arguments(segment, params, scope, omitted, arguments);
        for (size_t at = 0; at < params.size(); ++at) check_bounds(params[at], arguments[at], segment.ident, scope);
        return types.adt(AdtId{def.id}, types.list(arguments));
    }
    default:
        report(Code::E0103, segment.ident.span, "expected a type, found {} `{}`", kind_name(def.kind),
               text(segment.ident.name));
        return error_type;
    }
}

void Items::lower_arguments(const ast::PathSegment& segment, std::span<const GenericParam> params,
                            const TypeScope& scope, Omitted omitted, std::vector<TypeId>& arguments) {
    size_t given = 0;
    for (const ast::GenericArg& argument : ast_[segment.args]) {
        if (argument.lifetime.name) continue;
        if (given < params.size()) arguments.push_back(lower_argument(argument, params[given], scope));
        ++given;
    }
    bool is_wrong = given > params.size();
    for (size_t at = given; at < params.size(); ++at) {
        if (given == 0 && omitted == Omitted::AreInferred) {
            arguments.push_back(scope.inference->fresh(segment.ident.span));
        } else if (params[at].default_value) {
            arguments.push_back(program_.types.substitute(params[at].default_value, program_.types.list(arguments)));
        } else if (const TypeId item = implied_item(*this, params, arguments, scope)) {
            arguments.push_back(item);
        } else {
            arguments.push_back(error_type);
            is_wrong = true;
        }
    }
    if (!is_wrong) return;
    report(Code::E0307, segment.ident.span, "`{}` takes {} generic argument{}, and {} given", text(segment.ident.name),
           params.size(), params.size() == 1 ? "" : "s", fmt::format("{} {}", given, given == 1 ? "is" : "are"));
}

TypeId Items::lower_argument(const ast::GenericArg& argument, const GenericParam& param, const TypeScope& scope) {
    if (!param.const_type) {
        if (argument.type)
            return param.may_be_unsized ? lower(argument.type, scope) : lower_sized(argument.type, scope);
        report(Code::E0307, ast_[argument.value].span, "expected a type for `{}`, found a constant",
               text(param.name.name));
        return error_type;
    }
    if (argument.value) return lower_constant(argument.value, param.const_type, scope);
    const ast::TypeExpr& written = ast_[argument.type];
    if (written.is<ast::InferType>() || written.is<ast::ErrorType>()) return lower(argument.type, scope);
    if (written.is<ast::PathType>()) {
        return evaluate_constant(check_constant_path(*this, scope, written.as<ast::PathType>().path, param.const_type),
                                 scope.generics);
    }
    report(Code::E0307, written.span, "expected a constant for `{}`, found a type", text(param.name.name));
    return error_type;
}

TypeId Items::lower_constant(ast::ExprId syntax, TypeId type, const TypeScope& scope) {
    const ast::Expr& written = ast_[syntax];
    if (written.is<ast::Underscore>() && scope.inference != nullptr) return scope.inference->fresh(written.span);
    if (written.is<ast::Int>() && type == usize_type && !written.as<ast::Int>().suffix) {
        return program_.types.constant(written.as<ast::Int>().value.get());
    }
    return evaluate_constant(check_constant(*this, scope, syntax, type), scope.generics);
}

TypeId Items::evaluate_constant(const Body& body, std::span<const GenericParam> generics) {
    if (body.has_errors) return error_type;
    const tree::Tree& tree = body.tree;
    tree::ExprId value = body.value;
    while (tree[value].is<tree::Block>() && tree[value].as<tree::Block>().statements.empty() &&
           tree[value].as<tree::Block>().tail) {
        value = tree[value].as<tree::Block>().tail;
    }
    if (tree[value].is<tree::ConstParam>()) {
        const uint32_t index = tree[value].as<tree::ConstParam>().index;
        return program_.types.param(index, generics[index].name.name);
    }
    for (uint32_t index = 1; index < tree.exprs.size(); ++index) {
        const tree::Expr& part = tree[tree::ExprId{index}];
        const bool is_generic =
            part.is<tree::ConstParam>() ||
            (part.is<tree::ConstRef>() && program_.types.has_params(part.as<tree::ConstRef>().generics)) ||
            (part.is<tree::Call>() && program_.types.has_params(part.as<tree::Call>().generics));
        if (!is_generic) continue;
        report(Code::E0600, part.span, "a length or a const argument cannot be computed from a generic parameter")
            .help("use the parameter alone, or add a second parameter for this value");
        return error_type;
    }
    const std::optional<uint64_t> number = program_.later_stages->integer(body);
    return number ? program_.types.constant(*number) : error_type;
}

} // namespace wye
