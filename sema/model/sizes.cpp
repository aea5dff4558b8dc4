#include "sema/model/sizes.h"

#include <algorithm>

namespace wye {

SizeFacts Sizes::of(TypeId type) {
    const auto [known, is_new] = facts_.try_emplace(type.index);
    if (!is_new) return known->second;
    SizeFacts facts = judge(type);
    facts.size = layouts_.of(type).size;
    return facts_[type.index] = facts;
}

SizeFacts Sizes::judge(TypeId id) {
    const Type type = program_.types[id];
    switch (type.kind) {
    case TypeKind::Bool:
    case TypeKind::Char: return {.has_spare_values = true};
    case TypeKind::Isize:
    case TypeKind::Usize:
    case TypeKind::Pointer: return {.is_portable = false};
    case TypeKind::Fn:
    case TypeKind::Ref: return {.is_portable = false, .is_rust_size = !layouts_.is_empty(id), .has_spare_values = true};
    case TypeKind::Never: return {.is_portable = false, .is_rust_size = false};
    case TypeKind::Array: return of(type.element);
    case TypeKind::Tuple: return judge_fields(id, false);
    case TypeKind::Adt: {
        const Adt& adt = program_.on_demand->adt(type.adt());
        if (is_too_heavy(program_.types, type.list)) break;
        if (!adt.is_enum) return judge_fields(id, adt.is_repr_c);
        SizeFacts facts = judge_enum(id, adt);
        facts.has_spare_values = true;
        return facts;
    }
    case TypeKind::Error:
    case TypeKind::I8:
    case TypeKind::I16:
    case TypeKind::I32:
    case TypeKind::I64:
    case TypeKind::U8:
    case TypeKind::U16:
    case TypeKind::U32:
    case TypeKind::U64:
    case TypeKind::F32:
    case TypeKind::F64:
    case TypeKind::Str:
    case TypeKind::Slice:
    case TypeKind::Param:
    case TypeKind::Const:
    case TypeKind::Infer: break;
    }
    return {};
}

SizeFacts Sizes::judge_fields(TypeId type, bool keeps_order) {
    SizeFacts whole;
    uint64_t packed = 0;
    for (uint32_t at = 0; at < program_.field_count(type, 0); ++at) {
        const SizeFacts field = of(program_.field_type(type, 0, at));
        whole.is_portable = whole.is_portable && field.is_portable;
        whole.is_rust_size = whole.is_rust_size && field.is_rust_size;
        whole.has_spare_values = whole.has_spare_values || field.has_spare_values;
        packed += field.size;
    }
    // Padding differs between targets, and rustc orders the fields so that less than one alignment of it is left.
    const Layout layout = layouts_.of(type);
    whole.is_portable = whole.is_portable && layout.size == packed;
    whole.is_rust_size = whole.is_rust_size && (keeps_order || layout.size < packed + layout.alignment);
    return whole;
}

SizeFacts Sizes::judge_enum(TypeId type, const Adt& adt) {
    if (adt.is_fieldless() && adt.repr) return of(adt.repr);
    if (adt.is_fieldless() && adt.is_repr_c) return {.is_portable = false};
    if (layouts_.is_nullable(type)) return of(program_.field_type(type, 1, 0));
    const bool has_byte_tag = adt.variants.size() > 1 && adt.variants.size() <= 256 && !adt.repr && !adt.is_repr_c &&
                              std::ranges::none_of(adt.variants, &Variant::has_written_discriminant);
    SizeFacts whole{.is_portable = has_byte_tag && adt.is_fieldless(), .is_rust_size = has_byte_tag};
    uint32_t payloads = 0;
    for (uint32_t variant = 0; variant < adt.variants.size(); ++variant) {
        if (adt.variants[variant].fields.empty()) continue;
        const SizeFacts payload = of(program_.field_type(type, variant, 0));
        if (payload.size != 0) ++payloads;
        // Two payloads share their bytes in C only if no constant holds both, so there may be just one.
        whole.is_rust_size = whole.is_rust_size && payloads <= 1 && adt.variants[variant].fields.size() == 1 &&
                             payload.is_rust_size && !payload.has_spare_values;
    }
    return whole;
}

} // namespace wye
