// What a struct or an enum must get right: its size, its discriminants and its derives.
#include <unordered_map>
#include <utility>

#include "sema/infer/check_body.h"
#include "sema/items/items.h"
#include "sema/traits/solver.h"
#include "sema/traits/traits.h"

namespace wye {

Items::AdtState& Items::state_of(AdtId id) {
    if (adt_states_.size() <= id.index) adt_states_.resize(id.index + 1);
    return adt_states_[id.index];
}

// Gives false if the type holds, by value, a type whose layout is being checked.
bool Items::follow_layout(AdtId owner, TypeId type) {
    const Type parts = program_.types[type];
    if (parts.kind == TypeKind::Param) state_of(owner).holds_param[parts.index()] = true;
    if (parts.kind == TypeKind::Array) return follow_layout(owner, parts.element);
    if (parts.kind == TypeKind::Adt) {
        // A length that is being evaluated may ask for a type whose fields are not all typed yet.
        if (adt(parts.adt()).signature != Progress::Done) return true;
        if (state_of(parts.adt()).layout == Progress::Running) return false;
    } else if (parts.kind != TypeKind::Tuple) {
        return true;
    }
    for (uint32_t at = 0; at < program_.types[parts.list].size(); ++at) {
        const bool is_held = parts.kind == TypeKind::Tuple || state_of(parts.adt()).holds_param[at];
        if (is_held && !follow_layout(owner, program_.types[parts.list][at])) return false;
    }
    return true;
}

void Items::check_layout(AdtId id) {
    Adt& declared = program_.adts[id];
    state_of(id).layout = Progress::Running;
    state_of(id).holds_param.resize(declared.generics.size());
    for (Variant& variant : declared.variants) {
        for (FieldDef& field : variant.fields) {
            if (follow_layout(id, field.type)) continue;
            report(Code::E0310, declared.span, "`{}` contains itself, so it would have no end", text(declared.name))
                .also(ast_[field.syntax].span, "by way of this field")
                .help("hold a reference, or an index into an array");
            field.type = error_type;
        }
    }
    state_of(id).layout = Progress::Done;
}

void Items::number_variants(AdtId id) {
    Adt& declared = program_.adts[id];
    const TypeId self = declared.generics.empty() ? program_.types.adt(id, {}) : TypeId{};
    const TypeId type = declared.repr ? declared.repr : primitive(TypeKind::Isize);
    const TypeKind kind = program_.types.kind(type);
    const uint64_t largest = ~uint64_t{0} >> (64 - bit_width(kind) + (is_signed(kind) ? 1 : 0));
    std::unordered_map<uint64_t, Span> taken;
    size_t index = 0;
    for (const ast::VariantDecl& syntax : ast_[ast_[declared.syntax].variants]) {
        if (!is_enabled(syntax.attributes)) continue;
        declared.numbered_variants = index;
        Variant& variant = declared.variants[index++];
        if (syntax.discriminant) {
            if (!declared.repr && !declared.is_fieldless()) {
                report(Code::E0604, ast_[syntax.discriminant].span,
                       "an enum with fields needs a `repr` to have written discriminants")
                    .help("add `#[repr(u8)]`, or another integer type");
                return;
            }
            const TypeId value = lower_constant(syntax.discriminant, type, {declared.module, {}, self});
            if (value == error_type) return;
            variant.discriminant = program_.types[value].value;
        } else if (index > 1) {
            const uint64_t previous = declared.variants[index - 2].discriminant;
            if (previous == largest) {
                report(Code::E0604, variant.span, "the discriminant of `{}` does not fit `{}`", text(variant.name),
                       primitive_name(kind));
                return;
            }
            variant.discriminant = previous + 1;
        }
        if (const auto [first, is_new] = taken.try_emplace(variant.discriminant, variant.span); !is_new) {
            report(Code::E0604, variant.span, "the discriminant {} is used twice",
                   static_cast<int64_t>(variant.discriminant))
                .also(first->second, "first used here");
        }
    }
}

uint64_t Items::discriminant(AdtId id, uint32_t variant) {
    Adt& declared = program_.adts[id];
    if (declared.discriminants == Progress::Running && variant >= declared.numbered_variants) {
        report(Code::E0602, declared.span, "the discriminants of `{}` depend on themselves", text(declared.name));
    } else if (declared.discriminants == Progress::NotStarted) {
        declared.discriminants = Progress::Running;
        number_variants(id);
        declared.discriminants = Progress::Done;
    }
    return variant < declared.variants.size() ? declared.variants[variant].discriminant : 0;
}

void Items::check_derives(AdtId id) {
    const Adt& declared = program_.adts[id];
    const ast::Item& item = ast_[declared.syntax];
    for_each_trait(declared.derives, [&](Trait trait) {
        const Span attribute = find_attribute(item.attributes, "derive").value_or(ast::Attribute{}).span;
        if (trait == Trait::Default && declared.is_enum) {
            uint32_t marked = 0;
            for (const ast::VariantDecl& variant : ast_[item.variants])
                marked += find_attribute(variant.attributes, "default") ? 1 : 0;
            if (marked != 1 || !declared.variants[declared.default_variant].fields.empty()) {
                report(Code::E0306, attribute,
                       "deriving `Default` needs `#[default]` on one variant that has no fields");
            }
            return;
        }
        for (const Variant& variant : declared.variants) {
            for (const FieldDef& field : variant.fields) {
                const TypeId culprit = part_lacking(program_, field.type, trait, {});
                if (!culprit) continue;
                Diagnostic& error = report(Code::E0306, ast_[field.syntax].span, "`{}` derives `{}`, which `{}` lacks",
                                           text(declared.name), trait_name(trait), program_.type_name(field.type));
                explain_missing_trait(program_, error, culprit, trait);
            }
        }
    });
}

void Items::check_shorthand(AdtId id) {
    if (!std::exchange(state_of(id).is_shorthand_checked, true)) check_shorthand_patterns(*this, id);
}

void Items::check_adt(AdtId id) {
    const Adt& declared = adt(id);
    if (ast_[declared.syntax].has_errors) return;
    if (declared.is_enum) discriminant(id, 0);
    check_derives(id);
    if (declared.success) check_shorthand(id);
    if (declared.generics.empty()) return;
    std::vector<TypeId> fields;
    for (const Variant& variant : declared.variants) {
        for (const FieldDef& field : variant.fields) fields.push_back(field.type);
    }
    check_params_used(declared.generics, fields, false);
}

} // namespace wye
