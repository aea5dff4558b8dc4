#include "sema/model/layout.h"

#include <algorithm>

#include "sema/model/limits.h"

namespace wye {
namespace {

constexpr uint64_t oversize = max_object_size + 1;

uint64_t round_up(uint64_t size, uint64_t alignment) {
    return std::min(oversize, (size + alignment - 1) / alignment * alignment);
}

Layout padded(Layout layout) {
    layout.size = round_up(layout.size, layout.alignment);
    return layout;
}

Layout overlaid(Layout one, Layout other) {
    return {std::max(one.size, other.size), std::max(one.alignment, other.alignment), one.facts | other.facts,
            one.has_payloads || other.has_payloads};
}

Layout followed_by(Layout first, Layout second) {
    second.size += round_up(first.size, second.alignment);
    return overlaid(first, second);
}

struct Discriminants {
    int64_t low = 0;
    int64_t high = 0;
};

// The range includes 0.
Discriminants discriminants_of(const Adt& adt) {
    Discriminants range;
    uint64_t next = 0;
    for (const Variant& variant : adt.variants) {
        const uint64_t value = variant.has_written_discriminant ? variant.discriminant : next;
        next = value + 1;
        range.low = std::min(range.low, static_cast<int64_t>(value));
        range.high = std::max(range.high, static_cast<int64_t>(value));
    }
    return range;
}

TypeId narrowest_type(Discriminants range) {
    const auto [low, high] = range;
    if (low == 0 && high <= UINT32_MAX)
        return primitive(high <= UINT8_MAX ? TypeKind::U8 : high <= UINT16_MAX ? TypeKind::U16 : TypeKind::U32);
    const int64_t reach = std::max(high, -(low + 1));
    if (reach <= INT16_MAX) return primitive(reach <= INT8_MAX ? TypeKind::I8 : TypeKind::I16);
    return primitive(reach <= INT32_MAX ? TypeKind::I32 : TypeKind::I64);
}

} // namespace

TypeId sized_part(const Types& types, TypeId type) {
    return type == str_type ? u8_type : types.kind(type) == TypeKind::Slice ? types[type].element : type;
}

TypeId tag_type(const Adt& adt) {
    if (adt.repr) return adt.repr;
    const Discriminants range = discriminants_of(adt);
    return adt.is_repr_c && range.low >= INT32_MIN && range.high <= INT32_MAX ? i32_type : narrowest_type(range);
}

bool fits_enumerators(const Adt& adt) {
    const auto [low, high] = discriminants_of(adt);
    const bool may_be_negative = adt.repr != primitive(TypeKind::U64) && adt.repr != usize_type;
    return high <= INT16_MAX && low >= (may_be_negative ? -INT16_MAX : 0);
}

bool is_c_enum(const Adt& adt) { return adt.is_repr_c && !adt.repr && adt.generics.empty() && fits_enumerators(adt); }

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

Layout Layouts::scalar(unsigned bits, TargetFacts facts) const {
    facts |= bits == 16   ? TargetInfo::Alignment16
             : bits == 32 ? TargetInfo::Alignment32
             : bits == 64 ? TargetInfo::Alignment64
                          : 0;
    return {bits / 8, target_.alignment_of(bits / 8), facts};
}

Layout Layouts::measure(TypeId id) {
    const Type type = program_.types[id];
    switch (type.kind) {
    case TypeKind::Bool: return scalar(8);
    case TypeKind::I8:
    case TypeKind::I16:
    case TypeKind::I32:
    case TypeKind::I64:
    case TypeKind::U8:
    case TypeKind::U16:
    case TypeKind::U32:
    case TypeKind::U64: return scalar(bit_width(type.kind));
    case TypeKind::Char:
    case TypeKind::F32: return scalar(32);
    case TypeKind::F64: return scalar(64);
    case TypeKind::Isize:
    case TypeKind::Usize: return scalar(target_.usize_bits, TargetInfo::UsizeWidth);
    case TypeKind::Fn: return scalar(target_.function_pointer_bits, TargetInfo::FunctionPointerWidth);
    case TypeKind::Ref:
    case TypeKind::Pointer: {
        if (is_empty(id)) return {};
        const Layout address = scalar(target_.data_pointer_bits, TargetInfo::DataPointerWidth);
        return is_unsized(program_.types.kind(type.element)) ? padded(followed_by(address, of(usize_type))) : address;
    }
    case TypeKind::Array: {
        Layout array = of(type.element);
        const uint64_t length = program_.types.array_length(id);
        array.size = length >= oversize ? oversize : std::min(oversize, array.size * length);
        return array;
    }
    case TypeKind::Tuple: return measure_struct(id);
    case TypeKind::Adt: {
        if (is_too_heavy(program_.types, type.list)) return {oversize};
        const Adt& adt = program_.adts[type.adt()];
        if (adt.signature == Progress::Running) {
            program_.session.diagnostics.report(Code::E0602, adt.span, "the layout of `{}` depends on itself",
                                                program_.type_name(id));
            break;
        }
        return adt.is_enum ? measure_enum(id, adt) : measure_struct(id);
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

Layout Layouts::measure_fields(TypeId type, uint32_t variant, Layout& whole) {
    Layout placed;
    Layout all;
    for (uint32_t at = 0; at < program_.field_count(type, variant); ++at) {
        const Layout field = of(program_.field_type(type, variant, at));
        all = followed_by(all, field);
        if (field.size != 0) placed = all;
    }
    all.size = 0;
    whole = overlaid(whole, all);
    return padded(placed);
}

Layout Layouts::measure_struct(TypeId type) {
    Layout whole;
    const Layout fields = measure_fields(type, 0, whole);
    return padded(overlaid(whole, fields));
}

Layout Layouts::measure_tag(TypeId type, const Adt& adt) {
    if (!adt.repr && adt.discriminants != Progress::Done && !adt.variants.empty())
        program_.on_demand->discriminant(program_.types[type].adt(), static_cast<uint32_t>(adt.variants.size() - 1));
    return of(tag_type(adt));
}

Layout Layouts::measure_enum(TypeId type, const Adt& adt) {
    if (is_nullable(type)) return of(program_.field_type(type, 1, 0));
    const Layout tag = measure_tag(type, adt);
    if (adt.variants.empty()) return {0, tag.alignment, tag.facts};
    Layout whole;
    Layout as_union;
    Layout side_by_side;
    for (uint32_t variant = 0; variant < adt.variants.size(); ++variant) {
        const Layout payload = measure_fields(type, variant, whole);
        as_union = overlaid(as_union, payload);
        side_by_side = followed_by(side_by_side, payload);
    }
    if (as_union.size == 0 && whole.facts == 0 && is_c_enum(adt)) {
        const unsigned least_bits = bit_width(program_.types.kind(narrowest_type(discriminants_of(adt))));
        return scalar(target_.has_short_enums ? least_bits : target_.int_bits, TargetInfo::EnumWidth);
    }
    const bool has_several = side_by_side.size != as_union.size;
    whole.has_payloads = whole.has_payloads || has_several;
    const bool is_separate = has_several && separates_payloads_ && separates_payloads_(type);
    return padded(followed_by(overlaid(tag, whole), padded(is_separate ? side_by_side : as_union)));
}

} // namespace wye
