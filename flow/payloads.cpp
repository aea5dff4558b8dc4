#include "flow/payloads.h"

namespace wye::flow {

Payloads::Found Payloads::find(TypeId outer, TypeId inner) {
    const Type type = program_.types[outer];
    const bool is_sequence = type.kind == TypeKind::Array || type.kind == TypeKind::Slice;
    const bool is_its_slice =
        is_sequence && program_.types.kind(inner) == TypeKind::Slice && program_.types[inner].element == type.element;
    if (outer == inner || is_its_slice) return {false, true};
    Found found{false, !inner};
    if (is_sequence) return find(type.element, inner);
    if (type.kind != TypeKind::Adt && type.kind != TypeKind::Tuple) return found;

    const uint64_t key = uint64_t{outer.index} << 32U | inner.index;
    if (const auto [entry, is_new] = known_.try_emplace(key); !is_new) return entry->second;
    const Adt* adt = type.kind == TypeKind::Adt ? &program_.on_demand->adt(type.adt()) : nullptr;
    const bool is_enum = adt != nullptr && adt->is_enum;
    for (uint32_t variant = 0; variant < (is_enum ? adt->variants.size() : 1); ++variant) {
        for (uint32_t field = 0; field < program_.field_count(outer, variant); ++field) {
            const Found part = find(program_.field_type(outer, variant, field), inner);
            found.in_payload |= part.in_payload || (is_enum && part.elsewhere);
            found.elsewhere |= !is_enum && part.elsewhere;
        }
    }
    return known_[key] = found;
}

} // namespace wye::flow
