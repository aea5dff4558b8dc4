#include "sema/model/layout.h"

#include <algorithm>

#include "sema/model/limits.h"

namespace wye {
namespace {

constexpr uint64_t oversize = max_object_size + 1;

uint64_t round_up(uint64_t size, uint64_t alignment) {
    return std::min(oversize, (size + alignment - 1) / alignment * alignment);
}

Layout padded(Layout layout) { return {round_up(layout.size, layout.alignment), layout.alignment}; }

Layout followed_by(Layout first, Layout second) {
    return {round_up(first.size, second.alignment) + second.size, std::max(first.alignment, second.alignment)};
}

Layout overlaid(Layout one, Layout other) {
    return {std::max(one.size, other.size), std::max(one.alignment, other.alignment)};
}

} // namespace

TypeId tag_type(const Adt& adt) {
    if (adt.repr) return adt.repr;
    int64_t low = 0;
    int64_t high = 0;
    uint64_t next = 0;
    for (const Variant& variant : adt.variants) {
        const uint64_t value = variant.has_written_discriminant ? variant.discriminant : next;
        next = value + 1;
        low = std::min(low, static_cast<int64_t>(value));
        high = std::max(high, static_cast<int64_t>(value));
    }
    if (adt.is_repr_c && low >= INT32_MIN && high <= INT32_MAX) return i32_type;
    if (low == 0 && high <= UINT32_MAX)
        return primitive(high <= UINT8_MAX ? TypeKind::U8 : high <= UINT16_MAX ? TypeKind::U16 : TypeKind::U32);
    const int64_t reach = std::max(high, -(low + 1));
    if (reach <= INT16_MAX) return primitive(reach <= INT8_MAX ? TypeKind::I8 : TypeKind::I16);
    return primitive(reach <= INT32_MAX ? TypeKind::I32 : TypeKind::I64);
}

Layout Layouts::of(TypeId type) {
    if (type.index <= str_type.index) return measure(type);
    const auto [known, is_new] = layouts_.try_emplace(type.index);
    if (!is_new) return known->second;
    const Layout measured = measure(type);
    return layouts_[type.index] = measured;
}

// This does not ask for a layout, since a reference may lead back to the type that is being measured.
bool Layouts::is_empty(TypeId type) {
    if (type.index <= str_type.index) return type == never_type;
    const auto [known, is_new] = is_empty_.try_emplace(type.index, false);
    if (!is_new) return known->second;
    const bool answer = find_is_empty(type);
    return is_empty_[type.index] = answer;
}

bool Layouts::find_is_empty(TypeId id) {
    const Type type = program_.types[id];
    if (type.kind == TypeKind::Array) return program_.types.array_length(id) == 0 || is_empty(type.element);
    if (type.kind == TypeKind::Ref) return has_no_address(type.element);
    if (type.kind != TypeKind::Tuple && type.kind != TypeKind::Adt) return false;
    if (type.kind == TypeKind::Adt) {
        const Adt& adt = program_.adts[type.adt()];
        if (adt.is_enum) return adt.variants.empty();
        if (is_too_heavy(program_.types, type.list)) return false;
    }
    for (uint32_t field = 0; field < program_.field_count(id, 0); ++field) {
        if (!is_empty(program_.field_type(id, 0, field))) return false;
    }
    return true;
}

bool Layouts::is_nullable(TypeId type) {
    const Types& types = program_.types;
    if (types.kind(type) != TypeKind::Adt || types[type].adt() != program_.option) return false;
    const TypeId payload = types[types[type].list][0];
    if (types.kind(payload) == TypeKind::Fn) return true;
    return types.kind(payload) == TypeKind::Ref && !is_unsized(types.kind(types[payload].element)) &&
           !is_empty(payload);
}

Layout Layouts::scalar(uint64_t size) const { return {size, std::min<uint64_t>(size, target_.max_alignment)}; }

Layout Layouts::measure(TypeId id) {
    const Type type = program_.types[id];
    switch (type.kind) {
    case TypeKind::Bool: return scalar(1);
    case TypeKind::I8:
    case TypeKind::I16:
    case TypeKind::I32:
    case TypeKind::I64:
    case TypeKind::U8:
    case TypeKind::U16:
    case TypeKind::U32:
    case TypeKind::U64: return scalar(bit_width(type.kind) / 8);
    case TypeKind::Char:
    case TypeKind::F32: return scalar(4);
    case TypeKind::F64: return scalar(target_.f64_size);
    case TypeKind::Isize:
    case TypeKind::Usize:
    case TypeKind::Fn: return scalar(target_.pointer_size);
    case TypeKind::Ref:
    case TypeKind::Pointer: {
        if (is_empty(id)) return {};
        const Layout word = scalar(target_.pointer_size);
        return is_unsized(program_.types.kind(type.element)) ? followed_by(word, word) : word;
    }
    case TypeKind::Array: {
        const Layout element = of(type.element);
        const uint64_t length = program_.types.array_length(id);
        return {length >= oversize ? oversize : std::min(oversize, element.size * length), element.alignment};
    }
    case TypeKind::Tuple: return measure_fields(id, 0);
    case TypeKind::Adt: {
        if (is_too_heavy(program_.types, type.list)) return {oversize};
        const Adt& adt = program_.adts[type.adt()];
        return adt.is_enum ? measure_enum(id, adt) : measure_fields(id, 0);
    }
    // No value has these types.
    case TypeKind::Error:
    case TypeKind::Never:
    case TypeKind::Str:
    case TypeKind::Slice:
    case TypeKind::Param:
    case TypeKind::Const:
    case TypeKind::Infer: break;
    }
    return {};
}

Layout Layouts::measure_fields(TypeId type, uint32_t variant) {
    Layout whole;
    for (uint32_t field = 0; field < program_.field_count(type, variant); ++field)
        whole = followed_by(whole, of(program_.field_type(type, variant, field)));
    return padded(whole);
}

Layout Layouts::measure_enum(TypeId type, const Adt& adt) {
    if (is_nullable(type)) return scalar(target_.pointer_size);
    const Layout tag = of(tag_type(adt));
    if (adt.variants.empty()) return {0, tag.alignment};
    const auto combine = separates_payloads_ && separates_payloads_(type) ? followed_by : overlaid;
    Layout payloads;
    for (uint32_t variant = 0; variant < adt.variants.size(); ++variant)
        payloads = combine(payloads, measure_fields(type, variant));
    return padded(followed_by(tag, padded(payloads)));
}

} // namespace wye
