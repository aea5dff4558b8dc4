#include "sema/infer/expressions/fields.h"

#include "sema/infer/expressions/methods.h"
#include "sema/items/signatures.h"
#include "support/spelling.h"

namespace wye::infer {
namespace {

constexpr size_t most_fields_named = 4;

} // namespace

const Variant& variant_of(Context& cx, TypeId type, uint32_t variant) {
    return adt_def(cx.items, cx.parts_of(type).adt()).variants[variant];
}

void check_field_visible(Context& cx, const FieldDef& field, Span use) {
    if (!cx.scopes.is_visible(field.visible_in, cx.scope.module))
        cx.scopes.report_private(cx.scope.module, "the field", {field.name, use}, field.visible_in, field.span);
}

void check_exhaustive(Context& cx, TypeId type, uint32_t variant, Span use, Code code) {
    const Adt& adt = cx.program.adts[cx.parts_of(type).adt()];
    const Variant& declared = adt.variants[variant];
    if (!declared.is_non_exhaustive || !cx.program.is_outside_of(cx.program.modules[cx.scope.module].crate, adt))
        return;
    cx.report(code, use, "`{}` is `#[non_exhaustive]`, so its crate may give it more fields", cx.text(declared.name))
        .also(declared.span, "declared here")
        .help(code == Code::E0402
                  ? fmt::format("match it with braces that end in `..`: `{} {{ .. }}`", cx.text(declared.name))
                  : "get the value from a function of that crate");
}

uint32_t find_field(Context& cx, TypeId type, uint32_t variant, ast::Ident name) {
    const Variant& declared = variant_of(cx, type, variant);
    const uint32_t index = field_index(cx.items, declared, name.name);
    if (index < declared.fields.size()) {
        check_field_visible(cx, declared.fields[index], name.span);
        return index;
    }
    const bool is_method = find_method(cx, type, name.name).has_value();
    Diagnostic& error =
        cx.report(Code::E0107, name.span, "`{}` has no field `{}`", cx.text(declared.name), cx.text(name.name));
    if (is_method) {
        error.help(fmt::format("it is a method: call it with `{}()`", cx.text(name.name)));
        return index;
    }
    std::vector<NameId> candidates;
    for (const FieldDef& field : declared.fields) candidates.push_back(field.name);
    suggest_spelling(error, cx.program.session.names, name.name, candidates);
    return index;
}

void report_missing_fields(Context& cx, Code code, Span span, const Variant& variant,
                           const std::vector<bool>& is_given) {
    std::string names;
    size_t missing = 0;
    for (size_t at = 0; at < is_given.size(); ++at) {
        if (is_given[at] || ++missing > most_fields_named) continue;
        names += fmt::format("{}`{}`", missing > 1 ? ", " : "", cx.text(variant.fields[at].name));
    }
    if (missing == 0) return;
    if (missing > most_fields_named) names += fmt::format(" and {} more", missing - most_fields_named);
    Diagnostic& error =
        cx.report(code, span, "missing field{} {} of `{}`", missing > 1 ? "s" : "", names, cx.text(variant.name));
    if (code == Code::E0402) error.help("name every field, or end with `..`");
}

} // namespace wye::infer
