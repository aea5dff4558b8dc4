#include "sema/items/discriminants.h"

#include <unordered_map>

#include "grammar/ast/queries.h"
#include "sema/items/attributes.h"
#include "sema/items/const_args.h"

namespace wye {
namespace {

void number_variants(Items& items, AdtId id) {
    Adt& declared = items.program.adts[id];
    const TypeId self = declared.generics.empty() ? items.program.types.adt(id, {}) : TypeId{};
    const TypeId type = declared.repr ? declared.repr : primitive(TypeKind::Isize);
    const TypeKind kind = items.program.types.kind(type);
    const uint64_t largest = items.program.largest_value(kind);
    std::unordered_map<uint64_t, Span> taken;
    size_t index = 0;
    for (const ast::VariantDecl& syntax : items.ast[items.ast[declared.syntax].variants]) {
        if (!ast::is_compiled(items.program.session, items.ast, syntax.attributes)) continue;
        declared.numbered_variants = index;
        Variant& variant = declared.variants[index++];
        if (syntax.discriminant) {
            if (!declared.repr && !declared.is_fieldless()) {
                items
                    .report(Code::E0604, items.ast[syntax.discriminant].span,
                            "an enum with fields needs a `repr` to have written discriminants")
                    .help("add `#[repr(u8)]`, or another integer type");
                return;
            }
            const TypeId value = resolve_const_arg(items, syntax.discriminant, type, {declared.module, {}, self});
            if (value == error_type) return;
            variant.discriminant = items.program.types[value].value;
        } else if (index > 1) {
            const uint64_t previous = declared.variants[index - 2].discriminant;
            if (previous == largest) {
                items.report(Code::E0604, variant.span, "the discriminant of `{}` does not fit `{}`",
                             items.text(variant.name), primitive_name(kind));
                return;
            }
            variant.discriminant = previous + 1;
        }
        if (const auto [first, is_new] = taken.try_emplace(variant.discriminant, variant.span); !is_new) {
            items
                .report(Code::E0604, variant.span, "the discriminant {} is used twice",
                        static_cast<int64_t>(variant.discriminant))
                .also(first->second, "first used here");
        }
    }
}

} // namespace

uint64_t discriminant_of(Items& items, AdtId id, uint32_t variant) {
    Adt& declared = items.program.adts[id];
    if (declared.discriminants == Progress::Running && variant >= declared.numbered_variants) {
        items.report(Code::E0602, declared.span, "the discriminants of `{}` depend on themselves",
                     items.text(declared.name));
    } else if (declared.discriminants == Progress::NotStarted) {
        declared.discriminants = Progress::Running;
        number_variants(items, id);
        declared.discriminants = Progress::Done;
    }
    return variant < declared.variants.size() ? declared.variants[variant].discriminant : 0;
}

} // namespace wye
