#include "sema/infer/paths/paths.h"

#include "sema/infer/obligations.h"
#include "sema/infer/paths/unresolved.h"
#include "sema/items/shims.h"
#include "sema/items/written_types.h"

namespace wye::infer {
namespace {

PathValue value_of(PathValue::Kind kind, uint32_t id, TypeId type, ast::PathSegment segment) {
    return {kind, id, type, segment, {}};
}

PathValue resolve_struct(Context& cx, TypeId type, ast::PathSegment segment) {
    const Type parts = cx.parts_of(type);
    if (parts.kind == TypeKind::Adt && !cx.program.adts[parts.adt()].is_enum) {
        require_bounds(cx, cx.program.adts[parts.adt()].generics, parts.list, segment.ident);
        return value_of(PathValue::Kind::Constructor, 0, type, segment);
    }
    if (parts.kind != TypeKind::Error) {
        cx.report(Code::E0103, segment.ident.span, "expected a struct or a variant, found the type `{}`",
                  cx.name_of(type));
    }
    return {};
}

// `owner` is the segment that may carry the arguments of a variant's enum.
PathValue resolve_def(Context& cx, const Def& def, ast::PathSegment owner, ast::PathSegment segment) {
    switch (def.kind) {
    case DefKind::Error: return {};
    case DefKind::Function: return value_of(PathValue::Kind::Function, def.id, {}, segment);
    case DefKind::Constant:
    case DefKind::Static:
        if (!segment.args.empty())
            cx.report(Code::E0307, segment.ident.span, "`{}` takes no generic arguments", cx.text(segment.ident.name));
        return value_of(def.kind == DefKind::Static ? PathValue::Kind::Static : PathValue::Kind::Constant, def.id, {},
                        segment);
    case DefKind::Variant: {
        Def type = def;
        type.kind = DefKind::Adt;
        const TypeId adt =
            type_of_def(cx.items, type, segment.args.empty() ? owner : segment, cx.scope, Omitted::AreInferred);
        require_bounds(cx, cx.program.adts[AdtId{def.id}].generics, cx.types[adt].list, segment.ident);
        return value_of(PathValue::Kind::Constructor, def.variant, adt, segment);
    }
    case DefKind::None:
    case DefKind::Module:
    case DefKind::Adt:
    case DefKind::Alias:
    case DefKind::Primitive:
    case DefKind::Trait:
    case DefKind::Marker:
        return resolve_struct(cx, type_of_def(cx.items, def, segment, cx.scope, Omitted::AreInferred), segment);
    }
    return {};
}

// `.Variant`, whose enum is the expected type.
PathValue resolve_inferred_variant(Context& cx, ast::PathSegment segment, const Expectation& expect) {
    const ast::Ident name = segment.ident;
    if (expect.type && cx.is_unknown(expect.type)) select_obligations(cx);
    TypeId type = cx.inference.shallow(expect.type);
    for (uint8_t layer = 0; cx.types.kind(type) == TypeKind::Adt; ++layer) {
        if (const Def variant = cx.scopes.find_variant(cx.types[type].adt(), name.name)) {
            return value_of(PathValue::Kind::Constructor, variant.variant, type, segment);
        }
        if (layer == expect.wrap_depth) break;
        type = cx.inference.shallow(cx.types[cx.types[type].list][0]);
    }
    if (!type || cx.is_unknown(type)) {
        cx.report(Code::E0301, name.span, "cannot tell which enum `.{}` belongs to", cx.text(name.name))
            .help(fmt::format("name the enum: `Enum::{}`", cx.text(name.name)));
    } else if (cx.types.kind(type) == TypeKind::Adt && cx.program.adts[cx.types[type].adt()].is_enum) {
        report_no_member(cx, type, name, "variant");
    } else if (type != error_type) {
        cx.report(expect.cause == Cause::IfBranch ? Code::E0203 : Code::E0300, name.span,
                  "expected `{}`, found the variant `.{}`", cx.name_of(type), cx.text(name.name));
    }
    return {};
}

PathValue resolve_member(Context& cx, TypeId type, ast::PathSegment segment) {
    type = cx.inference.shallow(type);
    if (type == error_type) return {};
    const NameId name = segment.ident.name;
    if (cx.types.kind(type) == TypeKind::Adt) {
        if (const Def variant = cx.scopes.find_variant(cx.types[type].adt(), name)) {
            return value_of(PathValue::Kind::Constructor, variant.variant, type, segment);
        }
    }
    PathValue found = value_of(PathValue::Kind::Error, 0, type, segment);
    for (const TypeId head : {type, TypeId{}}) {
        for (const Member& member : find_members(cx.items, head, name)) {
            if (!member.is_overload && found.id != 0) continue;
            const Inference::Mark before = cx.inference.mark();
            const bool applies = cx.solver.match_impl(member.impl, type, {}).has_value();
            cx.inference.roll_back(before);
            if (!applies) continue;
            if (member.def.kind == DefKind::Error) return {};
            found.members.insert(member.is_overload ? found.members.end() : found.members.begin(), member);
            if (!member.is_overload) found.id = member.def.id;
        }
    }
    if (found.id == 0) {
        const bool is_enum = cx.types.kind(type) == TypeKind::Adt && cx.program.adts[cx.types[type].adt()].is_enum;
        report_no_member(cx, type, segment.ident, is_enum ? "variant or associated item" : "associated item");
        return {};
    }
    check_member_visible(cx, found.members[0].def, segment.ident);
    found.kind = found.members[0].def.kind == DefKind::Function ? PathValue::Kind::Function : PathValue::Kind::Constant;
    if (found.kind == PathValue::Kind::Function && cx.program.functions[FunctionId{found.id}].is_by_ref)
        found.id = by_ref_shim(cx.items, FunctionId{found.id}).index;
    return found;
}

} // namespace

LocalNames::Entry find_variable(Context& cx, NameId name, uint32_t mark) {
    LocalNames::Entry entry = cx.names.resolve(name, mark);
    if (entry.local && cx.scopes.hides(cx.scope.module, cx.names.blocks_since(entry), Namespace::Values, name))
        entry.local = {};
    return entry;
}

PathValue resolve_name(Context& cx, ast::Ident name) {
    const ast::PathSegment segment{name, {}};
    const LocalNames::Entry entry = find_variable(cx, name.name, cx.scope.first_name);
    const bool is_partial = entry.partial.begin != 0;
    if (entry.local) {
        if (is_partial) {
            cx.report(Code::PartialBinding, name.span, "`{}` means the outer variable here", cx.text(name.name))
                .also(entry.partial, "only one side of the `||` binds this, so it stays on that side")
                .also(cx.tree[entry.local].span, "the outer variable")
                .help("bind the name on both sides, or rename one of the two");
        }
        return value_of(PathValue::Kind::Variable, entry.local.index, {}, segment);
    }
    if (!entry.name && find_variable(cx, name.name, cx.outer_names).local) {
        cx.report(Code::E0600, name.span, "`{}` is a variable, and a constant is needed here", cx.text(name.name))
            .help("declare it with `const`");
        return {};
    }
    if (const TypeId scoped = find_scoped_type(cx.items, name.name, Namespace::Values, cx.scope)) {
        const Type parts = cx.types[scoped];
        if (parts.kind != TypeKind::Param || name.name == cx.scopes.keywords().self_type)
            return resolve_struct(cx, scoped, segment);
        if (cx.scope.generics[parts.index()].const_type)
            return value_of(PathValue::Kind::ConstParam, parts.index(), {}, segment);
        cx.report(Code::E0103, name.span, "expected a value, found the type parameter `{}`", cx.text(name.name));
        return {};
    }
    if (const Def def = cx.scopes.find(cx.scope.module, Namespace::Values, name))
        return resolve_def(cx, def, segment, segment);
    if (is_partial) {
        cx.report(Code::E0207, name.span, "`{}` is bound on only one side of `||`", cx.text(name.name))
            .label("it has no value here when the other side is true")
            .also(entry.partial, "bound here")
            .help("bind it on every side, or give that side an `if` of its own");
    } else {
        report_unknown_value(cx, name);
    }
    return {};
}

PathValue resolve_path(Context& cx, const ast::Path& path, const Expectation& expect, Namespace space) {
    const ListView<ast::PathSegment> segments = cx.ast[path.segments];
    const ast::PathSegment last = segments.back();
    if (path.inferred) return resolve_inferred_variant(cx, last, expect);
    const bool may_be_local = cx.scopes.may_start_locally(path);
    if (may_be_local && segments.size() == 1 && !path.qualifier && last.args.empty() && space == Namespace::Values)
        return resolve_name(cx, last.ident);
    uint32_t used = 0;
    TypeId type;
    if (path.qualifier) {
        type = resolve_type(cx.items, path.qualifier, cx.scope);
    } else if (may_be_local && (type = find_scoped_type(cx.items, segments[0].ident.name,
                                                        segments.size() == 1 ? space : Namespace::Types, cx.scope))) {
        if (segments.size() == 1) return resolve_struct(cx, type, last);
        used = 1;
    } else {
        const PathPrefix prefix = cx.scopes.follow(cx.scope.module, path, space);
        used = prefix.used;
        if (used == segments.size()) {
            const ast::PathSegment owner = used > 1 && !segments[used - 2].args.empty() ? segments[used - 2] : last;
            return resolve_def(cx, prefix.def, owner, last);
        }
        const bool is_trait = prefix.def.kind == DefKind::Trait || prefix.def.kind == DefKind::Marker;
        type = is_trait ? cx.inference.fresh(path.span)
                        : type_of_def(cx.items, prefix.def, segments[used - 1], cx.scope, Omitted::AreInferred);
    }
    if (used + 1 == segments.size()) return resolve_member(cx, type, last);
    if (type != error_type) report_no_member(cx, type, segments[used].ident, "type");
    return {};
}

PathValue resolve_path_expr(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    if (syntax.is<ast::Name>()) return resolve_name(cx, {syntax.as<ast::Name>().name, syntax.span});
    return resolve_path(cx, cx.ast[syntax.as<ast::PathExpr>().path], expect, Namespace::Values);
}

void check_member_visible(Context& cx, const Def& def, ast::Ident use) {
    if (!cx.scopes.is_visible(def.visible_in, cx.scope.module))
        cx.scopes.report_private(cx.scope.module, kind_name(def.kind), use, def.visible_in, def.span);
}

} // namespace wye::infer
