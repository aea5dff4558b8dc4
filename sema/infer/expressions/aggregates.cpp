// Tuples, arrays, structs, variants and ranges.
#include "sema/infer/context.h"
#include "sema/items/const_args.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"
#include "sema/names/spelling.h"

namespace wye {
namespace {

constexpr size_t most_fields_named = 4;

} // namespace

tree::ExprId BodyChecker::tuple(const ast::Expr& syntax, const Expect& expect) {
    const ListView<ast::ExprId> elements = ast_[syntax.as<ast::Tuple>().elements];
    const Type hint = types_[payload_hint(expect)];
    const bool has_hints = hint.kind == TypeKind::Tuple && types_[hint.list].size() == elements.size();
    std::vector<tree::FieldInit> fields;
    std::vector<TypeId> parts;
    for (uint32_t at = 0; at < elements.size(); ++at) {
        const TypeId wanted = has_hints ? types_[hint.list][at] : TypeId{};
        Expect element = Expect::hint(wanted);
        element.is_guess = expect.is_guess;
        ExprId value = require_sized(infer(elements[at], element));
        TypeId type = type_of(value);
        if (type == never_type) {
            type = inference_.fresh(syntax.span);
            inference_.set_fallback(type, never_type);
        } else if (wanted && !expect.is_guess) {
            if (const ExprId fitted = expect.is_firm ? try_coerce(value, wanted) : follow_hint(value, wanted)) {
                value = fitted;
                type = wanted;
            }
        }
        fields.push_back({at, value});
        parts.push_back(type);
    }
    const TypeId type = types_.tuple(parts);
    if (types_.weight(type) > heaviest_type) {
        report(Code::E0805, syntax.span, "the type of this tuple has more than {} parts", heaviest_type);
        return failed(syntax.span);
    }
    return add(syntax.span, type, tree::Construct{0, tree_.field_inits.add(fields), {}});
}

Expect BodyChecker::element_expect(const Expect& expect) {
    const Type hint = types_[payload_hint(expect)];
    if (hint.kind != TypeKind::Array && hint.kind != TypeKind::Slice) return {};
    // A slice is only ever a hint, from `&[...]`, but its elements can be of no other type.
    return expect.is_firm || hint.kind == TypeKind::Slice ? Expect::firm(hint.element) : Expect::hint(hint.element);
}

tree::ExprId BodyChecker::array(const ast::Expr& syntax, const Expect& expect) {
    Join join = start_join(element_expect(expect), Blame::Element);
    for (const ast::ExprId element : ast_[syntax.as<ast::Array>().elements]) add_to(join, element);
    TypeId element = join.type;
    if (element == never_type) {
        element = join.expect.type ? join.expect.type : inference_.fresh(syntax.span);
        if (!join.values.empty() && is_unknown(element)) inference_.set_fallback(element, never_type);
    }
    const TypeId type = types_.array(element, types_.constant(join.values.size()));
    return add(syntax.span, type, tree::Array{tree_.expr_lists.add(join.values)});
}

tree::ExprId BodyChecker::repeat(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::Repeat>();
    Join join = start_join(element_expect(expect), Blame::Element);
    const ExprId value = add_to(join, written.value);
    if (join.type == never_type) return value;
    return add(syntax.span, types_.array(join.type, resolve_const_arg(items_, written.count, usize_type, scope_)),
               tree::Repeat{value});
}

const Variant& BodyChecker::variant_of(TypeId type, uint32_t variant) {
    return adt_def(items_, parts_of(type).adt()).variants[variant];
}

void BodyChecker::check_visible(const FieldDef& field, Span use) {
    if (scopes_.is_visible(field.visible_in, scope_.module)) return;
    report(Code::E0102, use, "the field `{}` is private", text(field.name))
        .also(field.span, "declared here")
        .help("declare it `pub`");
}

uint32_t BodyChecker::find_field(TypeId type, uint32_t variant, ast::Ident name) {
    const Variant& declared = variant_of(type, variant);
    const uint32_t index = field_index(items_, declared, name.name);
    if (index < declared.fields.size()) {
        check_visible(declared.fields[index], name.span);
        return index;
    }
    const bool is_method = find_method(type, name.name).has_value();
    Diagnostic& error = report(Code::E0107, name.span, "`{}` has no field `{}`", text(declared.name), text(name.name));
    if (is_method) {
        error.help(fmt::format("it is a method: call it with `{}()`", text(name.name)));
        return index;
    }
    std::vector<NameId> candidates;
    for (const FieldDef& field : declared.fields) candidates.push_back(field.name);
    suggest_spelling(error, program_.session.names, name.name, candidates);
    return index;
}

void BodyChecker::report_missing_fields(Code code, Span span, const Variant& variant,
                                        const std::vector<bool>& is_given) {
    std::string names;
    size_t missing = 0;
    for (size_t at = 0; at < is_given.size(); ++at) {
        if (is_given[at] || ++missing > most_fields_named) continue;
        names += fmt::format("{}`{}`", missing > 1 ? ", " : "", text(variant.fields[at].name));
    }
    if (missing == 0) return;
    if (missing > most_fields_named) names += fmt::format(" and {} more", missing - most_fields_named);
    Diagnostic& error =
        report(code, span, "missing field{} {} of `{}`", missing > 1 ? "s" : "", names, text(variant.name));
    if (code == Code::E0402) error.help("name every field, or end with `..`");
}

tree::ExprId BodyChecker::struct_literal(const ast::Expr& syntax, const Expect& expect) {
    const auto literal = syntax.as<ast::StructLiteral>();
    const PathValue found = find_path(ast_[literal.path], expect, Namespace::Types);
    if (found.kind != PathValue::Kind::Constructor) {
        if (found.kind != PathValue::Kind::Error)
            report(Code::E0103, ast_[literal.path].span, "expected a struct or a variant");
        for (const ast::FieldInit& field : ast_[literal.fields]) infer(field.value, Expect::hint(error_type));
        return failed(syntax.span);
    }
    const TypeId type = inference_.shallow(found.type);
    if (const TypeId hint = payload_hint(expect);
        hint && (expect.is_firm || types_.kind(hint) == TypeKind::Adt) && !is_unknown(hint)) {
        inference_.unify(type, hint);
    }
    const Variant& variant = variant_of(type, found.id);
    std::vector<bool> is_given(variant.fields.size());
    std::vector<tree::FieldInit> fields;
    bool is_complete = true;
    for (const ast::FieldInit& field : ast_[literal.fields]) {
        const uint32_t index = find_field(type, found.id, field.field);
        if (index == is_given.size()) {
            infer(field.value, Expect::hint(error_type));
            is_complete = false;
            continue;
        }
        if (is_given[index])
            report(Code::E0101, field.field.span, "the field `{}` is given twice", text(field.field.name));
        is_given[index] = true;
        if (ast_[field.value].span == field.field.span) name_use_ = NameUse::Field;
        fields.push_back({index, check(field.value, declared(program_.field_type(type, found.id, index),
                                                             variant.fields[index].syntax))});
        name_use_ = NameUse::Plain;
    }
    ExprId base;
    if (literal.base && program_.adts[types_[type].adt()].is_enum) {
        report(Code::E0303, ast_[literal.base].span, "`..` takes fields from a struct, not from an enum");
    } else if (literal.base) {
        base = check(literal.base, Expect::firm(type));
        for (size_t at = 0; at < is_given.size(); ++at) {
            if (!is_given[at]) check_visible(variant.fields[at], ast_[literal.base].span);
        }
    } else if (is_complete) {
        report_missing_fields(Code::E0303, ast_[literal.path].span, variant, is_given);
    }
    return add(syntax.span, type, tree::Construct{found.id, tree_.field_inits.add(fields), base});
}

tree::ExprId BodyChecker::construct(const PathValue& found, List<ast::ExprId> args, Span span, const Expect& expect) {
    const TypeId type = inference_.shallow(found.type);
    const Variant& variant = variant_of(type, found.id);
    if (variant.shape != ast::Shape::Tuple) {
        report(Code::E0309, span, "`{}` cannot be called", text(variant.name))
            .help(variant.shape == ast::Shape::Unit ? "remove the parentheses" : "name its fields between braces");
        return abandon(args, span);
    }
    if (!check_count(variant.fields.size(), args, span, text(variant.name), variant.span)) return abandon(args, span);
    const TypeId hinted = hinted_type(type, type, expect);
    std::vector<tree::FieldInit> fields;
    for (uint32_t at = 0; at < args.count; ++at) {
        check_visible(variant.fields[at], span);
        const Expect field = declared(program_.field_type(type, found.id, at), variant.fields[at].syntax);
        fields.push_back(
            {at, argument(ast_[args][at], {}, field, hinted ? program_.field_type(hinted, found.id, at) : TypeId{})});
    }
    return add(span, type, tree::Construct{found.id, tree_.field_inits.add(fields), {}});
}

std::pair<tree::ExprId, tree::ExprId> BodyChecker::range_ends(const ast::Range& syntax, TypeId hint) {
    Join join = start_join(Expect::hint(hint), Blame::Element);
    join.may_widen = false;
    const ExprId low = syntax.low ? add_to(join, syntax.low) : ExprId{};
    return {low, syntax.high ? add_to(join, syntax.high) : ExprId{}};
}

tree::ExprId BodyChecker::range_of(const ast::Range& syntax, ExprId low, ExprId high, Span span) {
    const std::string name = fmt::format("Range{}{}", low ? (high ? "" : "From") : (high ? "To" : "Full"),
                                         syntax.is_inclusive ? "Inclusive" : "");
    const AdtId adt = library_type(items_, name);
    if (!adt) return failed(span);
    std::vector<tree::FieldInit> fields;
    std::vector<TypeId> arguments;
    for (const ExprId end : {low, high}) {
        if (!end) continue;
        fields.push_back({static_cast<uint32_t>(fields.size()), end});
        if (arguments.empty() || arguments[0] == never_type) arguments.assign(1, type_of(end));
    }
    if (low && syntax.is_inclusive) fields.push_back({2, number(span, bool_type, 0)});
    return add(span, types_.adt(adt, types_.list(arguments)), tree::Construct{0, tree_.field_inits.add(fields), {}});
}

tree::ExprId BodyChecker::range(const ast::Expr& syntax, const Expect& expect) {
    const Type hint = types_[payload_hint(expect)];
    const bool is_range =
        hint.kind == TypeKind::Adt && hint.list && text(program_.adts[hint.adt()].name).starts_with("Range");
    const auto [low, high] = range_ends(syntax.as<ast::Range>(), is_range ? types_[hint.list][0] : TypeId{});
    return range_of(syntax.as<ast::Range>(), low, high, syntax.span);
}

} // namespace wye
