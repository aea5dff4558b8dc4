// Patterns with parts: tuples, structs, variants and slices.
#include "sema/infer/context.h"

namespace wye {

uint32_t BodyChecker::find_rest(List<ast::PatId> elements, bool may_bind) {
    uint32_t rest = elements.count;
    for (uint32_t at = 0; at < elements.count; ++at) {
        const ast::Pat& element = ast_[ast_[elements][at]];
        const ast::PatId inner =
            may_bind && element.is<ast::BindingPat>() ? element.as<ast::BindingPat>().inner : ast::PatId{};
        // A second `..` is reported where it is checked as a pattern of its own.
        if (rest == elements.count && (element.is<ast::RestPat>() || ast_[inner].is<ast::RestPat>())) rest = at;
    }
    return rest;
}

tree::PatId BodyChecker::positional_fields(const ast::Pat& syntax, List<ast::PatId> elements, TypeId type,
                                           uint32_t variant, PatternState state) {
    const uint32_t count = program_.field_count(type, variant);
    const uint32_t rest = find_rest(elements, false);
    const uint32_t named = elements.count - (rest < elements.count ? 1 : 0);
    const bool is_adt = types_.kind(type) == TypeKind::Adt;
    if (rest < elements.count ? named > count : named != count) {
        Diagnostic& error = report(Code::E0402, syntax.span, "this pattern has {} field{}, but `{}` has {}", named,
                                   named == 1 ? "" : "s",
                                   is_adt ? std::string(text(variant_of(type, variant).name)) : name_of(type), count);
        if (named < count) error.help("write `_` for a field to ignore, or `..` for the rest");
        return abandon(syntax, state);
    }
    std::vector<tree::FieldPat> fields;
    fields.reserve(named);
    for (uint32_t at = 0; at < elements.count; ++at) {
        if (at == rest) continue;
        const uint32_t index = at < rest ? at : count - (elements.count - at);
        if (is_adt) check_visible(variant_of(type, variant).fields[index], syntax.span);
        fields.push_back({index, pattern(ast_[elements][at], program_.field_type(type, variant, index), state)});
    }
    return add_pat(syntax.span, type, tree::ConstructPat{variant, tree_.field_pats.add(fields)});
}

tree::PatId BodyChecker::tuple_pattern(const ast::Pat& syntax, TypeId type, PatternState state) {
    const List<ast::PatId> elements = syntax.as<ast::TuplePat>().elements;
    if (find_rest(elements, false) < elements.count) type = known(type, syntax.span);
    if (type == error_type) return abandon(syntax, state);
    if (types_.kind(type) != TypeKind::Tuple) {
        std::vector<TypeId> parts;
        for (const ast::PatId element : ast_[elements]) parts.push_back(inference_.fresh(ast_[element].span));
        if (!fit_pattern(type, types_.tuple(parts), syntax.span)) return abandon(syntax, state);
    }
    return positional_fields(syntax, elements, inference_.shallow(type), 0, state);
}

// Gives nothing after an error.
std::optional<PathValue> BodyChecker::pattern_constructor(ast::PathId path, TypeId type, Namespace space) {
    PathValue found = find_path(ast_[path], Expect::hint(type), space);
    if (found.kind == PathValue::Kind::Constructor) {
        found.type = inference_.shallow(found.type);
        if (type != error_type && fit_pattern(type, found.type, ast_[path].span)) return found;
        for (const TypeId argument : types_[types_[found.type].list]) inference_.unify(argument, error_type);
    } else if (found.kind != PathValue::Kind::Error) {
        report(Code::E0103, ast_[path].span, "`{}` is not a struct or a variant", text(found.segment.ident.name));
    }
    return std::nullopt;
}

tree::PatId BodyChecker::tuple_struct_pattern(const ast::Pat& syntax, TypeId type, PatternState state) {
    const auto written = syntax.as<ast::TupleStructPat>();
    const auto found = pattern_constructor(written.path, type, Namespace::Values);
    if (!found) return abandon(syntax, state);
    const Variant& variant = variant_of(found->type, found->id);
    if (variant.shape == ast::Shape::Tuple)
        return positional_fields(syntax, written.elements, inference_.resolve(found->type), found->id, state);
    report(Code::E0402, syntax.span, "`{}` has no fields in parentheses", text(variant.name))
        .help(variant.shape == ast::Shape::Unit ? "remove the parentheses" : "name its fields between braces");
    return abandon(syntax, state);
}

tree::PatId BodyChecker::struct_pattern(const ast::Pat& syntax, TypeId type, PatternState state) {
    const auto written = syntax.as<ast::StructPat>();
    const auto found = pattern_constructor(written.path, type, Namespace::Types);
    if (!found) return abandon(syntax, state);
    const Variant& variant = variant_of(found->type, found->id);
    std::vector<bool> is_given(variant.fields.size());
    std::vector<tree::FieldPat> fields;
    bool is_complete = !written.has_rest;
    for (const ast::FieldPat& field : ast_[written.fields]) {
        const uint32_t index = find_field(found->type, found->id, field.field);
        if (index == is_given.size()) {
            pattern(field.pattern, error_type, state);
            is_complete = false;
            continue;
        }
        if (is_given[index])
            report(Code::E0101, field.field.span, "the field `{}` is matched twice", text(field.field.name));
        is_given[index] = true;
        fields.push_back({index, pattern(field.pattern, program_.field_type(found->type, found->id, index), state)});
    }
    if (is_complete) report_missing_fields(Code::E0402, syntax.span, variant, is_given);
    return add_pat(syntax.span, type, tree::ConstructPat{found->id, tree_.field_pats.add(fields)});
}

tree::PatId BodyChecker::slice_pattern(const ast::Pat& syntax, TypeId type, PatternState state) {
    const List<ast::PatId> elements = syntax.as<ast::SlicePat>().elements;
    const uint32_t rest = find_rest(elements, true);
    const bool has_rest = rest < elements.count;
    const uint32_t named = elements.count - (has_rest ? 1 : 0);
    if (!has_rest && is_unknown(type))
        inference_.unify(type, types_.array(inference_.fresh(syntax.span), types_.constant(named)));
    type = known(type, syntax.span);
    const Type parts = types_[type];
    if (parts.kind != TypeKind::Array && parts.kind != TypeKind::Slice) {
        if (type != error_type)
            report(Code::E0300, syntax.span, "this pattern is for an array or a slice, but the value is `{}`",
                   name_of(type));
        return abandon(syntax, state);
    }
    TypeId rest_type = type;
    if (parts.kind == TypeKind::Array) {
        if (!has_rest) inference_.unify(parts.length, types_.constant(named));
        const Type length = parts_of(parts.length);
        if (length.kind != TypeKind::Const || (has_rest ? length.value < named : length.value != named)) {
            if (length.kind != TypeKind::Error) {
                report(Code::E0402, syntax.span, "this pattern has {} element{}, which does not fit `{}`", named,
                       named == 1 ? "" : "s", name_of(type));
            }
            return abandon(syntax, state);
        }
        rest_type = types_.array(parts.element, types_.constant(length.value - named));
    }
    std::vector<PatId> bound;
    PatId rest_pattern;
    for (uint32_t at = 0; at < elements.count; ++at) {
        const ast::Pat& element = ast_[ast_[elements][at]];
        if (at != rest) {
            bound.push_back(pattern(ast_[elements][at], parts.element, state));
        } else {
            rest_pattern = element.is<ast::RestPat>() ? add_pat(element.span, rest_type, tree::WildcardPat{})
                                                      : binding(element, rest_type, state);
        }
    }
    return add_pat(syntax.span, type,
                   tree::SlicePat{tree_.pat_lists.add(bound), has_rest ? rest : named, rest_pattern});
}

} // namespace wye
