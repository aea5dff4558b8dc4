#include "sema/infer/expressions/aggregates.h"

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/coercions/joins.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/calls.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/fields.h"
#include "sema/infer/nodes.h"
#include "sema/items/const_args.h"

namespace wye::infer {

ExprId check_tuple(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const ListView<ast::ExprId> elements = cx.ast[syntax.as<ast::Tuple>().elements];
    const Type hint = cx.types[payload_hint(cx, expect)];
    const bool has_hints = hint.kind == TypeKind::Tuple && cx.types[hint.list].size() == elements.size();
    std::vector<tree::FieldInit> fields;
    std::vector<TypeId> parts;
    for (uint32_t at = 0; at < elements.size(); ++at) {
        const TypeId wanted = has_hints ? cx.types[hint.list][at] : TypeId{};
        Expectation element = Expectation::hint(wanted);
        element.is_guess = expect.is_guess;
        ExprId value = require_sized(cx, infer_expr(cx, elements[at], element));
        TypeId type = cx.type_of(value);
        if (type == never_type) {
            type = cx.inference.fresh(syntax.span);
            cx.inference.set_fallback(type, never_type);
        } else if (wanted && !expect.is_guess) {
            if (const ExprId fitted =
                    expect.is_required ? try_coerce(cx, value, wanted) : try_coerce_to_hint(cx, value, wanted)) {
                value = fitted;
                type = wanted;
            }
        }
        fields.push_back({at, value});
        parts.push_back(type);
    }
    const TypeId type = cx.types.tuple(parts);
    if (cx.types.weight(type) > max_type_size) {
        cx.report(Code::E0805, syntax.span, "the type of this tuple has more than {} parts", max_type_size);
        return error_expr(cx, syntax.span);
    }
    return cx.add(syntax.span, type, tree::Construct{0, cx.tree.field_inits.add(fields), {}});
}

ExprId check_array(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    Join join = start_join(cx, element_expectation(cx, expect), Cause::Element);
    for (const ast::ExprId element : cx.ast[syntax.as<ast::Array>().elements]) infer_and_join(cx, join, element);
    TypeId element = join.type;
    if (element == never_type) {
        element = join.expect.type ? join.expect.type : cx.inference.fresh(syntax.span);
        if (!join.values.empty() && cx.is_unknown(element)) cx.inference.set_fallback(element, never_type);
    }
    const TypeId type = cx.types.array(element, cx.types.constant(join.values.size()));
    return cx.add(syntax.span, type, tree::Array{cx.tree.expr_lists.add(join.values)});
}

ExprId check_repeat(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::Repeat>();
    Join join = start_join(cx, element_expectation(cx, expect), Cause::Element);
    const ExprId value = infer_and_join(cx, join, written.value);
    if (join.type == never_type) return value;
    return cx.add(syntax.span,
                  cx.types.array(join.type, resolve_const_arg(cx.items, written.count, usize_type, cx.scope)),
                  tree::Repeat{value});
}

ExprId check_struct_literal(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto literal = syntax.as<ast::StructLiteral>();
    const PathValue found = resolve_path(cx, cx.ast[literal.path], expect, Namespace::Types);
    if (found.kind != PathValue::Kind::Constructor) {
        if (found.kind != PathValue::Kind::Error)
            cx.report(Code::E0103, cx.ast[literal.path].span, "expected a struct or a variant");
        for (const ast::FieldInit& field : cx.ast[literal.fields])
            infer_expr(cx, field.value, Expectation::hint(error_type));
        return error_expr(cx, syntax.span);
    }
    const TypeId type = cx.inference.shallow(found.type);
    if (const TypeId hint = payload_hint(cx, expect);
        hint && (expect.is_required || cx.types.kind(hint) == TypeKind::Adt) && !cx.is_unknown(hint)) {
        cx.inference.unify(type, hint);
    }
    const Variant& variant = variant_of(cx, type, found.id);
    check_exhaustive(cx, type, found.id, cx.ast[literal.path].span, Code::E0303);
    std::vector<bool> is_given(variant.fields.size());
    std::vector<tree::FieldInit> fields;
    bool is_complete = true;
    for (const ast::FieldInit& field : cx.ast[literal.fields]) {
        const uint32_t index = find_field(cx, type, found.id, field.field);
        if (index == is_given.size()) {
            infer_expr(cx, field.value, Expectation::hint(error_type));
            is_complete = false;
            continue;
        }
        if (is_given[index])
            cx.report(Code::E0101, field.field.span, "the field `{}` is given twice", cx.text(field.field.name));
        is_given[index] = true;
        if (cx.ast[field.value].span == field.field.span) cx.name_use = NameUse::Field;
        fields.push_back({index, check_expr(cx, field.value,
                                            expect_declared(cx, cx.program.field_type(type, found.id, index),
                                                            variant.fields[index].syntax))});
        cx.name_use = NameUse::Plain;
    }
    ExprId base;
    if (literal.base && cx.program.adts[cx.types[type].adt()].is_enum) {
        cx.report(Code::E0303, cx.ast[literal.base].span, "`..` takes fields from a struct, not from an enum");
    } else if (literal.base) {
        base = check_expr(cx, literal.base, Expectation::required(type));
        for (size_t at = 0; at < is_given.size(); ++at) {
            if (!is_given[at]) check_field_visible(cx, variant.fields[at], cx.ast[literal.base].span);
        }
    } else if (is_complete) {
        report_missing_fields(cx, Code::E0303, cx.ast[literal.path].span, variant, is_given);
    }
    return cx.add(syntax.span, type, tree::Construct{found.id, cx.tree.field_inits.add(fields), base});
}

ExprId check_constructor_call(Context& cx, const PathValue& found, List<ast::ExprId> args, Span span,
                              const Expectation& expect) {
    const TypeId type = cx.inference.shallow(found.type);
    const Variant& variant = variant_of(cx, type, found.id);
    if (variant.shape != ast::Shape::Tuple) {
        cx.report(Code::E0309, span, "`{}` cannot be called", cx.text(variant.name))
            .help(variant.shape == ast::Shape::Unit ? "remove the parentheses" : "name its fields between braces");
        return abandon_call(cx, args, span);
    }
    if (!check_argument_count(cx, variant.fields.size(), args, span, cx.text(variant.name), variant.span))
        return abandon_call(cx, args, span);
    check_exhaustive(cx, type, found.id, span, Code::E0303);
    const TypeId hinted = hinted_type(cx, type, type, expect);
    std::vector<tree::FieldInit> fields;
    for (uint32_t at = 0; at < args.count; ++at) {
        check_field_visible(cx, variant.fields[at], span);
        const Expectation field =
            expect_declared(cx, cx.program.field_type(type, found.id, at), variant.fields[at].syntax);
        fields.push_back({at, check_argument(cx, cx.ast[args][at], {}, field,
                                             hinted ? cx.program.field_type(hinted, found.id, at) : TypeId{})});
    }
    return cx.add(span, type, tree::Construct{found.id, cx.tree.field_inits.add(fields), {}});
}

} // namespace wye::infer
