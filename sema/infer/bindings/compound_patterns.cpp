#include "sema/infer/bindings/compound_patterns.h"

#include "sema/infer/deferred.h"
#include "sema/infer/expressions/fields.h"
#include "sema/infer/paths/paths.h"

namespace wye::infer {
namespace {

// The position of `..`, or the number of elements.
uint32_t find_rest(Context& cx, List<ast::PatId> elements, bool may_bind) {
    uint32_t rest = elements.count;
    for (uint32_t at = 0; at < elements.count; ++at) {
        const ast::Pat& element = cx.ast[cx.ast[elements][at]];
        const ast::PatId inner =
            may_bind && element.is<ast::BindingPat>() ? element.as<ast::BindingPat>().inner : ast::PatId{};
        // A second `..` is reported where it is checked as a pattern of its own.
        if (rest == elements.count && (element.is<ast::RestPat>() || cx.ast[inner].is<ast::RestPat>())) rest = at;
    }
    return rest;
}

PatId check_positional_fields(Context& cx, const ast::Pat& syntax, List<ast::PatId> elements, TypeId type,
                              uint32_t variant, PatternState state) {
    const uint32_t count = cx.program.field_count(type, variant);
    const uint32_t rest = find_rest(cx, elements, false);
    const uint32_t named = elements.count - (rest < elements.count ? 1 : 0);
    const bool is_adt = cx.types.kind(type) == TypeKind::Adt;
    if (rest < elements.count ? named > count : named != count) {
        Diagnostic& error = cx.report(
            Code::E0402, syntax.span, "this pattern has {} field{}, but `{}` has {}", named, named == 1 ? "" : "s",
            is_adt ? std::string(cx.text(variant_of(cx, type, variant).name)) : cx.name_of(type), count);
        if (named < count) error.help("write `_` for a field to ignore, or `..` for the rest");
        return abandon_pattern(cx, syntax, state);
    }
    if (is_adt) check_exhaustive(cx, type, variant, syntax.span, Code::E0402);
    std::vector<tree::FieldPat> fields;
    fields.reserve(named);
    for (uint32_t at = 0; at < elements.count; ++at) {
        if (at == rest) continue;
        const uint32_t index = at < rest ? at : count - (elements.count - at);
        if (is_adt) check_field_visible(cx, variant_of(cx, type, variant).fields[index], syntax.span);
        fields.push_back(
            {index, check_pattern(cx, cx.ast[elements][at], cx.program.field_type(type, variant, index), state)});
    }
    return cx.add_pat(syntax.span, type, tree::ConstructPat{variant, cx.tree.field_pats.add(fields)});
}

// Gives nothing after an error.
std::optional<PathValue> resolve_pattern_constructor(Context& cx, ast::PathId path, TypeId type, Namespace space) {
    PathValue found = resolve_path(cx, cx.ast[path], Expectation::hint(type), space);
    if (found.kind == PathValue::Kind::Constructor) {
        found.type = cx.inference.shallow(found.type);
        if (type != error_type && unify_pattern_type(cx, type, found.type, cx.ast[path].span)) return found;
        for (const TypeId argument : cx.types[cx.types[found.type].list]) cx.inference.unify(argument, error_type);
    } else if (found.kind != PathValue::Kind::Error) {
        cx.report(Code::E0103, cx.ast[path].span, "`{}` is not a struct or a variant",
                  cx.text(found.segment.ident.name));
    }
    return std::nullopt;
}

} // namespace

PatId check_tuple_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state) {
    const List<ast::PatId> elements = syntax.as<ast::TuplePat>().elements;
    if (find_rest(cx, elements, false) < elements.count) type = require_known(cx, type, syntax.span);
    if (type == error_type) return abandon_pattern(cx, syntax, state);
    if (cx.types.kind(type) != TypeKind::Tuple) {
        std::vector<TypeId> parts;
        for (const ast::PatId element : cx.ast[elements]) parts.push_back(cx.inference.fresh(cx.ast[element].span));
        if (!unify_pattern_type(cx, type, cx.types.tuple(parts), syntax.span))
            return abandon_pattern(cx, syntax, state);
    }
    return check_positional_fields(cx, syntax, elements, cx.inference.shallow(type), 0, state);
}

PatId check_tuple_struct_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state) {
    const auto written = syntax.as<ast::TupleStructPat>();
    const auto found = resolve_pattern_constructor(cx, written.path, type, Namespace::Values);
    if (!found) return abandon_pattern(cx, syntax, state);
    const Variant& variant = variant_of(cx, found->type, found->id);
    if (variant.shape == ast::Shape::Tuple)
        return check_positional_fields(cx, syntax, written.elements, cx.inference.resolve(found->type), found->id,
                                       state);
    cx.report(Code::E0402, syntax.span, "`{}` has no fields in parentheses", cx.text(variant.name))
        .help(variant.shape == ast::Shape::Unit ? "remove the parentheses" : "name its fields between braces");
    return abandon_pattern(cx, syntax, state);
}

PatId check_struct_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state) {
    const auto written = syntax.as<ast::StructPat>();
    const auto found = resolve_pattern_constructor(cx, written.path, type, Namespace::Types);
    if (!found) return abandon_pattern(cx, syntax, state);
    const Variant& variant = variant_of(cx, found->type, found->id);
    std::vector<bool> is_given(variant.fields.size());
    std::vector<tree::FieldPat> fields;
    bool is_complete = !written.has_rest;
    if (is_complete) check_exhaustive(cx, found->type, found->id, syntax.span, Code::E0402);
    for (const ast::FieldPat& field : cx.ast[written.fields]) {
        const uint32_t index = find_field(cx, found->type, found->id, field.field);
        if (index == is_given.size()) {
            check_pattern(cx, field.pattern, error_type, state);
            is_complete = false;
            continue;
        }
        if (is_given[index])
            cx.report(Code::E0101, field.field.span, "the field `{}` is matched twice", cx.text(field.field.name));
        is_given[index] = true;
        fields.push_back(
            {index, check_pattern(cx, field.pattern, cx.program.field_type(found->type, found->id, index), state)});
    }
    if (is_complete) report_missing_fields(cx, Code::E0402, syntax.span, variant, is_given);
    return cx.add_pat(syntax.span, type, tree::ConstructPat{found->id, cx.tree.field_pats.add(fields)});
}

PatId check_slice_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state) {
    const List<ast::PatId> elements = syntax.as<ast::SlicePat>().elements;
    const uint32_t rest = find_rest(cx, elements, true);
    const bool has_rest = rest < elements.count;
    const uint32_t named = elements.count - (has_rest ? 1 : 0);
    if (!has_rest && cx.is_unknown(type))
        cx.inference.unify(type, cx.types.array(cx.inference.fresh(syntax.span), cx.types.constant(named)));
    type = require_known(cx, type, syntax.span);
    const Type parts = cx.types[type];
    if (parts.kind != TypeKind::Array && parts.kind != TypeKind::Slice) {
        if (type != error_type)
            cx.report(Code::E0300, syntax.span, "this pattern is for an array or a slice, but the value is `{}`",
                      cx.name_of(type));
        return abandon_pattern(cx, syntax, state);
    }
    TypeId rest_type = type;
    if (parts.kind == TypeKind::Array) {
        if (!has_rest) cx.inference.unify(parts.length, cx.types.constant(named));
        const Type length = cx.parts_of(parts.length);
        if (length.kind != TypeKind::Const || (has_rest ? length.value < named : length.value != named)) {
            if (length.kind != TypeKind::Error) {
                cx.report(Code::E0402, syntax.span, "this pattern has {} element{}, which does not fit `{}`", named,
                          named == 1 ? "" : "s", cx.name_of(type));
            }
            return abandon_pattern(cx, syntax, state);
        }
        rest_type = cx.types.array(parts.element, cx.types.constant(length.value - named));
    }
    std::vector<PatId> bound;
    PatId rest_pattern;
    for (uint32_t at = 0; at < elements.count; ++at) {
        const ast::Pat& element = cx.ast[cx.ast[elements][at]];
        if (at != rest) {
            bound.push_back(check_pattern(cx, cx.ast[elements][at], parts.element, state));
        } else {
            rest_pattern = element.is<ast::RestPat>() ? cx.add_pat(element.span, rest_type, tree::WildcardPat{})
                                                      : check_binding(cx, element, rest_type, state);
        }
    }
    return cx.add_pat(syntax.span, type,
                      tree::SlicePat{cx.tree.pat_lists.add(bound), has_rest ? rest : named, rest_pattern});
}

} // namespace wye::infer
