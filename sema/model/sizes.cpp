#include "sema/model/sizes.h"

#include <algorithm>

namespace wye::eval {
namespace {

constexpr uint64_t too_large = max_object_size + 1;
constexpr uint64_t pointer_size = 8;

uint64_t align_up(uint64_t size, uint64_t alignment) {
    return std::min(too_large, (size + alignment - 1) / alignment * alignment);
}

SizeFacts scalar(uint64_t size) { return {size, size}; }

} // namespace

SizeFacts Sizes::layout(TypeId type) {
    const auto [known, is_new] = layouts_.try_emplace(type.index);
    if (!is_new) return known->second;
    const SizeFacts measured = measure(type);
    return layouts_[type.index] = measured;
}

// It does not ask for a layout, since a reference may lead back to the type that is being measured.
bool Sizes::is_zero_sized(TypeId id) {
    const Type type = program_.types[id];
    if (type.kind == TypeKind::Array) return program_.types.array_length(id) == 0 || is_zero_sized(type.element);
    if (type.kind != TypeKind::Tuple && type.kind != TypeKind::Adt) return false;
    if (type.kind == TypeKind::Adt && program_.on_demand->adt(type.adt()).is_enum) return false;
    for (uint32_t at = 0; at < program_.field_count(id, 0); ++at) {
        if (!is_zero_sized(program_.field_type(id, 0, at))) return false;
    }
    return true;
}

bool Sizes::has_no_address(TypeId id) { return !program_.marks_a_place(id) && is_zero_sized(id); }

SizeFacts Sizes::measure(TypeId id) {
    const Type type = program_.types[id];
    if (is_pointer_sized(type.kind)) return {pointer_size, pointer_size, false};
    if (is_integer(type.kind)) return scalar(bit_width(type.kind) / 8);
    switch (type.kind) {
    case TypeKind::Bool: return {1, 1, true, true, true};
    case TypeKind::Char: return {4, 4, true, true, true};
    case TypeKind::F32: return scalar(4);
    case TypeKind::F64: return scalar(8);
    case TypeKind::Fn: return {pointer_size, pointer_size, false, true, true};
    case TypeKind::Ref:
    case TypeKind::Pointer:
        return {is_unsized(program_.types.kind(type.element)) ? 2 * pointer_size : pointer_size, pointer_size, false,
                type.kind == TypeKind::Pointer || !has_no_address(type.element), type.kind == TypeKind::Ref};
    case TypeKind::Array: {
        SizeFacts array = layout(type.element);
        const uint64_t length = program_.types.array_length(id);
        array.size = length > max_object_size ? too_large : std::min(too_large, array.size * length);
        return array;
    }
    case TypeKind::Tuple: return measure_fields(id, 0, false);
    case TypeKind::Adt: {
        const Adt& adt = program_.on_demand->adt(type.adt());
        if (is_too_heavy(program_.types, type.list)) return {too_large};
        if (!adt.is_enum) return measure_fields(id, 0, adt.is_repr_c);
        SizeFacts tagged = measure_enum(id);
        tagged.has_spare_values = true;
        return tagged;
    }
    case TypeKind::Never: return {0, 1, false, false};
    default: return {};
    }
}

SizeFacts Sizes::measure_fields(TypeId type, uint32_t variant, bool keeps_order) {
    SizeFacts whole;
    uint64_t packed = 0;
    for (uint32_t at = 0; at < program_.field_count(type, variant); ++at) {
        const SizeFacts field = layout(program_.field_type(type, variant, at));
        whole.size = align_up(whole.size, field.alignment) + field.size;
        whole.alignment = std::max(whole.alignment, field.alignment);
        whole.is_portable = whole.is_portable && field.is_portable;
        whole.is_rust_size = whole.is_rust_size && field.is_rust_size;
        whole.has_spare_values = whole.has_spare_values || field.has_spare_values;
        packed += field.size;
    }
    whole.size = align_up(whole.size, whole.alignment);
    whole.is_portable = whole.is_portable && whole.size == packed;
    whole.is_rust_size = whole.is_rust_size && (keeps_order || whole.size == align_up(packed, whole.alignment));
    return whole;
}

SizeFacts Sizes::measure_enum(TypeId type) {
    const Adt& adt = program_.adts[program_.types[type].adt()];
    const auto count = static_cast<uint32_t>(adt.variants.size());
    if (adt.is_fieldless()) {
        if (adt.repr) return layout(adt.repr);
        if (adt.is_repr_c) return {4, 4, false};
        const auto is_numbered = [](const Variant& variant) { return variant.has_written_discriminant; };
        const bool is_byte =
            count > 1 && count <= 256 && std::none_of(adt.variants.begin(), adt.variants.end(), is_numbered);
        return {1, 1, is_byte, is_byte};
    }
    if (program_.types[type].adt() == program_.option) {
        const TypeId payload = program_.field_type(type, 1, 0);
        const Type parts = program_.types[payload];
        const bool is_thin_ref = parts.kind == TypeKind::Ref && !is_unsized(program_.types.kind(parts.element));
        if (is_thin_ref || parts.kind == TypeKind::Fn) return layout(payload);
    }
    SizeFacts whole{0, 1, false, count > 1 && count <= 256 && !adt.repr && !adt.is_repr_c};
    for (uint32_t variant = 0; variant < count; ++variant) {
        const SizeFacts payload = measure_fields(type, variant, true);
        // Two payloads share their bytes in C only if no constant holds both.
        whole.is_rust_size = whole.is_rust_size && (whole.size == 0 || payload.size == 0);
        whole.is_rust_size = whole.is_rust_size && payload.is_rust_size && !payload.has_spare_values &&
                             adt.variants[variant].fields.size() <= 1 &&
                             !adt.variants[variant].has_written_discriminant;
        whole.size = std::max(whole.size, payload.size);
        whole.alignment = std::max(whole.alignment, payload.alignment);
    }
    whole.size = align_up(whole.size + 1, whole.alignment);
    return whole;
}

} // namespace wye::eval
