#include "sema/items/item_checks.h"

#include "sema/items/attributes.h"
#include "sema/items/bodies.h"
#include "sema/items/discriminants.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"
#include "sema/traits/traits.h"

namespace wye {
namespace {

void mark_params(const Types& types, TypeId type, std::vector<bool>& used) {
    if (types.has_error(type)) used.assign(used.size(), true);
    if (!types.has_params(type)) return;
    const Type parts = types[type];
    if (parts.kind == TypeKind::Param) used[parts.index()] = true;
    mark_params(types, parts.element, used);
    mark_params(types, parts.length, used);
    for (const TypeId part : types[parts.list]) mark_params(types, part, used);
}

void check_params_used(Items& items, std::span<const GenericParam> generics, std::span<const TypeId> uses,
                       bool consts_too) {
    std::vector<bool> used(generics.size());
    for (const TypeId type : uses) mark_params(items.program.types, type, used);
    for (size_t at = 0; at < generics.size(); ++at) {
        if (used[at] || (generics[at].const_type && !consts_too)) continue;
        items
            .report(Code::E0307, generics[at].name.span, "the parameter `{}` is never used",
                    items.text(generics[at].name.name))
            .help(consts_too ? "remove it, or move it to the functions that need it"
                             : "remove it, or use it in a field");
    }
}

void check_derives(Items& items, AdtId id) {
    const Adt& declared = items.program.adts[id];
    const ast::Item& item = items.ast[declared.syntax];
    for_each_trait(declared.derives, [&](Trait trait) {
        const Span attribute = find_attribute(items, item.attributes, "derive").value_or(ast::Attribute{}).span;
        if (trait == Trait::Default && declared.is_enum) {
            uint32_t marked = 0;
            for (const ast::VariantDecl& variant : items.ast[item.variants])
                marked += find_attribute(items, variant.attributes, "default") ? 1 : 0;
            if (marked != 1 || !declared.variants[declared.default_variant].fields.empty()) {
                items.report(Code::E0306, attribute,
                             "deriving `Default` needs `#[default]` on one variant that has no fields");
            }
            return;
        }
        for (const Variant& variant : declared.variants) {
            for (const FieldDef& field : variant.fields) {
                const TypeId culprit = part_lacking(items.program, field.type, trait, {});
                if (!culprit) continue;
                Diagnostic& error =
                    items.report(Code::E0306, items.ast[field.syntax].span, "`{}` derives `{}`, which `{}` lacks",
                                 items.text(declared.name), trait_name(trait), items.program.type_name(field.type));
                explain_missing_trait(items.program, error, culprit, trait);
            }
        }
    });
}

void check_adt(Items& items, AdtId id) {
    const Adt& declared = adt_def(items, id);
    if (items.ast[declared.syntax].has_errors) return;
    if (declared.is_enum) discriminant_of(items, id, 0);
    check_derives(items, id);
    if (declared.success) check_shorthand_once(items, id);
    if (declared.generics.empty()) return;
    std::vector<TypeId> fields;
    for (const Variant& variant : declared.variants) {
        for (const FieldDef& field : variant.fields) fields.push_back(field.type);
    }
    check_params_used(items, declared.generics, fields, false);
}

} // namespace

void check_items(Items& items) {
    // Each gives whether it found anything new, since a body may declare more items.
    const auto sweep = [&](const auto& table, auto& next, const auto& check) {
        const uint32_t first = next.index;
        for (; next.index < table.size(); ++next.index) {
            if (!items.program.is_prelude(table[next])) check(next);
        }
        return next.index != first;
    };
    const auto check_body = [&](auto id) { body_of(items, id); };
    const auto check_impl = [&](ImplId id) {
        check_params_used(items, signature_of(items, id).generics, {&items.program.impls[id].subject, 1}, true);
    };
    AdtId next_adt{1};
    ImplId next_impl{1};
    ConstId next_constant{1};
    StaticId next_static{1};
    FunctionId next_function{1};
    uint32_t next_alias = 0;
    for (bool found = true; found;) {
        index_impls(items);
        found = sweep(items.program.adts, next_adt, [&](AdtId id) { check_adt(items, id); });
        found |= sweep(items.program.impls, next_impl, check_impl);
        found |= sweep(items.program.constants, next_constant, check_body);
        found |= sweep(items.program.statics, next_static, check_body);
        found |= sweep(items.program.functions, next_function, check_body);
        for (; next_alias < items.aliases.size(); ++next_alias) {
            if (!items.program.is_prelude(items.aliases[next_alias])) alias_def(items, next_alias);
        }
    }
    for (AdtId id{1}; id.index < items.program.adts.size(); ++id.index) {
        if (adt_def(items, id).is_enum) discriminant_of(items, id, 0);
    }
}

} // namespace wye
