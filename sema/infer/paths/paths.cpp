// What names and paths mean inside a body.
#include "sema/infer/context.h"
#include "sema/items/members.h"
#include "sema/items/shims.h"
#include "sema/items/signatures.h"
#include "sema/items/written_types.h"

namespace wye {
namespace {

// How many variables a spelling suggestion looks at.
constexpr uint32_t nearest_locals = 1000;

PathValue value_of(PathValue::Kind kind, uint32_t id, TypeId type, ast::PathSegment segment) {
    return {kind, id, type, segment, {}};
}

} // namespace

PathValue BodyChecker::find_callee(const ast::Expr& syntax, const Expect& expect) {
    if (syntax.is<ast::Name>()) return find_name({syntax.as<ast::Name>().name, syntax.span});
    return find_path(ast_[syntax.as<ast::PathExpr>().path], expect, Namespace::Values);
}

LocalNames::Entry BodyChecker::find_variable(NameId name, uint32_t mark) {
    LocalNames::Entry entry = names_.find(name, mark);
    if (entry.local && scopes_.hides(scope_.module, names_.blocks_since(entry), Namespace::Values, name))
        entry.local = {};
    return entry;
}

PathValue BodyChecker::find_name(ast::Ident name) {
    const ast::PathSegment segment{name, {}};
    const LocalNames::Entry entry = find_variable(name.name, scope_.first_name);
    const bool is_partial = entry.partial.begin != 0;
    if (entry.local) {
        if (is_partial) {
            report(Code::PartialBinding, name.span, "`{}` means the outer variable here", text(name.name))
                .also(entry.partial, "only one side of the `||` binds this, so it stays on that side")
                .also(tree_[entry.local].span, "the outer variable")
                .help("bind the name on both sides, or rename one of the two");
        }
        return value_of(PathValue::Kind::Variable, entry.local.index, {}, segment);
    }
    if (!entry.name && find_variable(name.name, outer_names_).local) {
        report(Code::E0600, name.span, "`{}` is a variable, and a constant is needed here", text(name.name))
            .help("declare it with `const`");
        return {};
    }
    if (const TypeId scoped = find_scoped_type(items_, name.name, Namespace::Values, scope_)) {
        const Type parts = types_[scoped];
        if (parts.kind != TypeKind::Param || name.name == scopes_.keywords().self_type)
            return find_struct(scoped, segment);
        if (scope_.generics[parts.index()].const_type)
            return value_of(PathValue::Kind::ConstParam, parts.index(), {}, segment);
        report(Code::E0103, name.span, "expected a value, found the type parameter `{}`", text(name.name));
        return {};
    }
    if (const Def def = scopes_.find(scope_.module, Namespace::Values, name.name))
        return find_def(def, segment, segment);
    if (is_partial) {
        report(Code::E0207, name.span, "`{}` is bound on only one side of `||`", text(name.name))
            .label("it has no value here when the other side is true")
            .also(entry.partial, "bound here")
            .help("bind it on every side, or give that side an `if` of its own");
    } else {
        report_unknown_value(name);
    }
    return {};
}

// The help for a member of `Self` that is named on its own, or none.
std::string BodyChecker::help_for_member(NameId name, bool is_called) {
    if (types_.kind(scope_.self_type) != TypeKind::Adt) return "";
    const bool has_self = function_ && program_.functions[function_].has_receiver;
    if (!has_self && name_use_ == NameUse::Field) return "";
    const std::string_view first = has_self ? "" : "take `&self`, and ";
    const auto advice = [&](std::string_view what, std::string_view path) {
        if (name_use_ == NameUse::Placeholder)
            return fmt::format("it is {}: {}write `{{}}`, and pass `{}` after the string", what, first, path);
        return fmt::format("it is {}: {}write `{}{}`", what, first,
                           name_use_ == NameUse::Field ? fmt::format("{}: ", text(name)) : "", path);
    };
    const Adt& adt = program_.adts[types_[scope_.self_type].adt()];
    const bool is_field = !adt.is_enum && field_index(items_, adt.variants[0], name) < adt.variants[0].fields.size();
    const std::span<const Member> members = find_members(items_, scope_.self_type, name);
    if (is_field && (!is_called || members.empty()))
        return advice("a field",
                      is_called ? fmt::format("(self.{})(...)", text(name)) : fmt::format("self.{}", text(name)));
    if (members.empty()) return "";
    const Def def = members[0].def;
    if (def.kind == DefKind::Function && program_.functions[FunctionId{def.id}].has_receiver)
        return advice("a method", fmt::format("self.{}(...)", text(name)));
    return fmt::format("it belongs to the type: {} `Self::{}`",
                       name_use_ == NameUse::Placeholder ? "write `{}`, and pass" : "write", text(name));
}

void BodyChecker::report_unknown_value(ast::Ident name) {
    const char next = program_.session.sources.next_character(name.span);
    const Def type = scopes_.find(scope_.module, Namespace::Types, name.name);
    // `if p == Point { x } { ... }` parses as an `if` and a block.
    if (in_condition_ && type.kind == DefKind::Adt && next == '{') {
        report(Code::E0204, name.span, "a struct literal is not allowed bare in a condition")
            .label("struct literal here")
            .help(fmt::format("wrap it in parentheses: `({} {{ ... }})`", text(name.name)));
        met_bare_struct_ = true;
        return;
    }
    std::vector<NameId> locals;
    for (const LocalNames::Entry& entry :
         names_.since(std::max(scope_.first_name + nearest_locals, names_.mark()) - nearest_locals)) {
        locals.push_back(entry.name);
    }
    std::string help = help_for_member(name.name, next == '(');
    if (help.empty() && next == '(' && is_macro(name.name))
        help = fmt::format("it is a macro: write `{}!(...)`", text(name.name));
    scopes_.report_unknown(scope_.module, Namespace::Values, name, locals, std::move(help));
}

bool BodyChecker::report_dotted_path(ast::ExprId base, ast::Ident member) {
    if (!ast_[base].is<ast::Name>()) return false;
    const NameId name = ast_[base].as<ast::Name>().name;
    if (names_.find(name, outer_names_).name || scopes_.find(scope_.module, Namespace::Values, name) ||
        !scopes_.find(scope_.module, Namespace::Types, name)) {
        return false;
    }
    report(Code::E0012, ast_[base].span.to(member.span), "`{}` is not a value, so `.` does not reach into it",
           text(name))
        .help(fmt::format("write `{}::{}`", text(name), text(member.name)));
    return true;
}

// `owner` is the segment that may carry the arguments of a variant's enum.
PathValue BodyChecker::find_def(const Def& def, ast::PathSegment owner, ast::PathSegment segment) {
    switch (def.kind) {
    case DefKind::Error: return {};
    case DefKind::Function: return value_of(PathValue::Kind::Function, def.id, {}, segment);
    case DefKind::Constant:
    case DefKind::Static:
        if (!segment.args.empty())
            report(Code::E0307, segment.ident.span, "`{}` takes no generic arguments", text(segment.ident.name));
        return value_of(def.kind == DefKind::Static ? PathValue::Kind::Static : PathValue::Kind::Constant, def.id, {},
                        segment);
    case DefKind::Variant: {
        Def type = def;
        type.kind = DefKind::Adt;
        const TypeId adt =
            type_of_def(items_, type, segment.args.empty() ? owner : segment, scope_, Omitted::AreInferred);
        require_bounds(program_.adts[AdtId{def.id}].generics, types_[adt].list, segment.ident);
        return value_of(PathValue::Kind::Constructor, def.variant, adt, segment);
    }
    default: return find_struct(type_of_def(items_, def, segment, scope_, Omitted::AreInferred), segment);
    }
}

PathValue BodyChecker::find_struct(TypeId type, ast::PathSegment segment) {
    const Type parts = parts_of(type);
    if (parts.kind == TypeKind::Adt && !program_.adts[parts.adt()].is_enum) {
        require_bounds(program_.adts[parts.adt()].generics, parts.list, segment.ident);
        return value_of(PathValue::Kind::Constructor, 0, type, segment);
    }
    if (parts.kind != TypeKind::Error) {
        report(Code::E0103, segment.ident.span, "expected a struct or a variant, found the type `{}`", name_of(type));
    }
    return {};
}

PathValue BodyChecker::find_inferred_variant(ast::PathSegment segment, const Expect& expect) {
    const ast::Ident name = segment.ident;
    if (expect.type && is_unknown(expect.type)) settle_obligations();
    TypeId type = inference_.shallow(expect.type);
    for (uint8_t layer = 0; types_.kind(type) == TypeKind::Adt; ++layer) {
        if (const Def variant = scopes_.find_variant(types_[type].adt(), name.name)) {
            return value_of(PathValue::Kind::Constructor, variant.variant, type, segment);
        }
        if (layer == expect.wraps) break;
        type = inference_.shallow(types_[types_[type].list][0]);
    }
    if (!type || is_unknown(type)) {
        report(Code::E0301, name.span, "cannot tell which enum `.{}` belongs to", text(name.name))
            .help(fmt::format("name the enum: `Enum::{}`", text(name.name)));
    } else if (types_.kind(type) == TypeKind::Adt && program_.adts[types_[type].adt()].is_enum) {
        report_no_member(type, name, "variant");
    } else if (type != error_type) {
        report(expect.blame == Blame::IfBranch ? Code::E0203 : Code::E0300, name.span,
               "expected `{}`, found the variant `.{}`", name_of(type), text(name.name));
    }
    return {};
}

void BodyChecker::check_visible(const Def& def, ast::Ident use) {
    if (scopes_.is_visible(def.visible_in, scope_.module)) return;
    report(Code::E0102, use.span, "{} `{}` is private", kind_name(def.kind), text(use.name))
        .also(def.span, "declared here")
        .help("declare it `pub`");
}

PathValue BodyChecker::find_member(TypeId type, ast::PathSegment segment) {
    type = inference_.shallow(type);
    if (type == error_type) return {};
    const NameId name = segment.ident.name;
    if (types_.kind(type) == TypeKind::Adt) {
        if (const Def variant = scopes_.find_variant(types_[type].adt(), name)) {
            return value_of(PathValue::Kind::Constructor, variant.variant, type, segment);
        }
    }
    PathValue found = value_of(PathValue::Kind::Error, 0, type, segment);
    for (const TypeId head : {type, TypeId{}}) {
        for (const Member& member : find_members(items_, head, name)) {
            if (!member.is_overload && found.id != 0) continue;
            const Inference::Mark before = inference_.mark();
            const bool applies = solver_.match_impl(member.impl, type, {}).has_value();
            inference_.roll_back(before);
            if (!applies) continue;
            if (member.def.kind == DefKind::Error) return {};
            found.members.insert(member.is_overload ? found.members.end() : found.members.begin(), member);
            if (!member.is_overload) found.id = member.def.id;
        }
    }
    if (found.id == 0) {
        const bool is_enum = types_.kind(type) == TypeKind::Adt && program_.adts[types_[type].adt()].is_enum;
        report_no_member(type, segment.ident, is_enum ? "variant or associated item" : "associated item");
        return {};
    }
    check_visible(found.members[0].def, segment.ident);
    found.kind = found.members[0].def.kind == DefKind::Function ? PathValue::Kind::Function : PathValue::Kind::Constant;
    if (found.kind == PathValue::Kind::Function && program_.functions[FunctionId{found.id}].is_by_ref)
        found.id = by_ref_shim(items_, FunctionId{found.id}).index;
    return found;
}

// With Namespace::Types, the path is that of a struct literal or pattern.
PathValue BodyChecker::find_path(const ast::Path& path, const Expect& expect, Namespace space) {
    const ListView<ast::PathSegment> segments = ast_[path.segments];
    const ast::PathSegment last = segments.back();
    if (path.inferred) return find_inferred_variant(last, expect);
    if (segments.size() == 1 && !path.qualifier && last.args.empty() && space == Namespace::Values)
        return find_name(last.ident);
    uint32_t used = 0;
    TypeId type;
    if (path.qualifier) {
        type = resolve_type(items_, path.qualifier, scope_);
    } else if ((type = find_scoped_type(items_, segments[0].ident.name, segments.size() == 1 ? space : Namespace::Types,
                                        scope_))) {
        if (segments.size() == 1) return find_struct(type, last);
        used = 1;
    } else {
        const PathPrefix prefix = scopes_.follow(scope_.module, path, space);
        used = prefix.used;
        if (used == segments.size()) {
            const ast::PathSegment owner = used > 1 && !segments[used - 2].args.empty() ? segments[used - 2] : last;
            return find_def(prefix.def, owner, last);
        }
        const bool is_trait = prefix.def.kind == DefKind::Trait || prefix.def.kind == DefKind::Marker;
        type = is_trait ? inference_.fresh(path.span)
                        : type_of_def(items_, prefix.def, segments[used - 1], scope_, Omitted::AreInferred);
    }
    if (used + 1 == segments.size()) return find_member(type, last);
    if (type != error_type) report_no_member(type, segments[used].ident, "type");
    return {};
}

tree::ExprId BodyChecker::constant_value(const PathValue& found, Span span) {
    const ConstId id{found.id};
    const Constant& constant = signature_of(items_, id);
    TypeListId generics;
    if (constant.impl) {
        generics = types_.list(solver_.match_impl(constant.impl, found.type, span).value_or(std::vector<TypeId>{}));
        require_bounds(program_.impls[constant.impl].generics, generics, found.segment.ident);
    }
    return add(span, types_.substitute(constant.type, generics), tree::ConstRef{id, generics});
}

tree::ExprId BodyChecker::function_value(FunctionId id, TypeListId generics, Span span) {
    const Function& function = program_.functions[id];
    Type pointer;
    pointer.kind = TypeKind::Fn;
    pointer.is_extern = function.is_extern;
    pointer.is_unsafe = function.is_unsafe;
    pointer.list = function.params;
    pointer.element = function.result;
    return add(span, types_.substitute(types_.intern(pointer), generics), tree::FunctionRef{id, generics});
}

tree::ExprId BodyChecker::path_value(const PathValue& found, Span span) {
    switch (found.kind) {
    case PathValue::Kind::Error: return failed(span);
    case PathValue::Kind::Variable: return variable(tree::LocalId{found.id}, span);
    case PathValue::Kind::ConstParam:
        return add(span, scope_.generics[found.id].const_type, tree::ConstParam{found.id});
    case PathValue::Kind::Constant: return constant_value(found, span);
    case PathValue::Kind::Static: {
        const Static& declared = signature_of(items_, StaticId{found.id});
        if (declared.is_mut) {
            require_unsafe(span, "using a `static mut`");
        } else if (declared.is_foreign && !ast_[declared.syntax].is_safe) {
            require_unsafe(span, "using a static that C defines");
        }
        return add(span, declared.type, tree::StaticRef{StaticId{found.id}});
    }
    case PathValue::Kind::Function: {
        const FunctionId id{found.id};
        const Function& function = signature_of(items_, id);
        if (function.is_variadic) {
            report(Code::E0900, span, "`{}` can be called, but has no address", text(function.name))
                .help("write a function that calls it, and use that");
            return failed(span);
        }
        const TypeListId generics = instantiate(found, id, {});
        require_bounds(function.generics, generics, found.segment.ident);
        return function_value(function.intrinsic == Intrinsic::None ? id : intrinsic_shim(items_, id), generics, span);
    }
    case PathValue::Kind::Constructor: break;
    }
    const Variant& variant = variant_of(found.type, found.id);
    if (variant.shape == ast::Shape::Unit) return add(span, found.type, tree::Construct{found.id, {}, {}});
    if (variant.shape == ast::Shape::Tuple) {
        for (const FieldDef& field : variant.fields) check_visible(field, span);
        const Type made = parts_of(found.type);
        return function_value(constructor_shim(items_, made.adt(), found.id), made.list, span);
    }
    report(Code::E0103, span, "`{}` has fields, so it is not a value by itself", text(variant.name))
        .help(fmt::format("give them: `{} {{ ... }}`", quote(span)));
    return failed(span);
}

} // namespace wye
