// Constant values as the initialisers of data, in the form that C89 takes: every member in order, fully braced.
#include <algorithm>

#include "codegen/quirks/static_data.h"
#include "codegen/runtime/operations.h"
#include "codegen/unit/constants.h"

namespace wye::codegen {

c::ExprId Constants::initialiser(const Datum& datum) {
    const Body& body = program_.bodies[datum.written];
    if (const tree::Expr& written = body.tree[body.value]; written.is<tree::Int>() || written.is<tree::Float>())
        return literal(written, datum.type);
    writes_bits_ = datum.holds_nan;
    is_initialising_ = true;
    const c::ExprId value = part_initialiser(datum.value, datum.type, datum.origin);
    is_initialising_ = false;
    return datum.holds_nan ? braces({value}) : value;
}

bool Constants::is_zero(Value value) {
    const Representation& representation = unit_.types.representation(value.type);
    if (representation.repr == Repr::Empty) return true;
    if (value.kind == ValueKind::Int || value.kind == ValueKind::Float) return value.bits == 0;
    if (value.kind != ValueKind::Aggregate && value.kind != ValueKind::Repeat) return false;
    if (representation.tag && unit_.types.discriminant(program_.types[value.type].adt(), values_.variant(value)) != 0)
        return false;
    const std::span<const Value> parts = values_.parts(value);
    return std::all_of(parts.begin(), parts.end(), [&](Value part) { return is_zero(part); });
}

// `type` differs from the value's own only for the bytes of a string.
c::ExprId Constants::part_initialiser(Value value, TypeId type, DataOrigin origin) {
    if (writes_bits_ && value.kind == ValueKind::Float)
        return float_bits_literal(builder_, program_.types.kind(type), value.number());
    switch (unit_.types.repr(type)) {
    case Repr::Empty:
    case Repr::Scalar:
    case Repr::Enum:
    case Repr::Nullable: break;
    case Repr::Fat: {
        const c::Expr pair = c_[expression(value, origin)];
        return braces({quirks::hide_cast_of_string(builder_, pair.left), pair.right});
    }
    case Repr::Struct: return fields_initialiser(&value, type, 0, origin);
    case Repr::Array: return array_initialiser(value, type, origin);
    case Repr::Tagged: return tagged_initialiser(&value, type, origin);
    }
    return quirks::hide_cast_of_string(builder_, expression(value, origin));
}

c::ExprId Constants::array_initialiser(Value value, TypeId type, DataOrigin origin) {
    const TypeId element = program_.types[type].element;
    uint64_t length = program_.types.array_length(type);
    std::vector<c::ExprId> elements;
    if (value.kind == ValueKind::String) {
        for (const unsigned char byte : unit_.names.text(value.text()))
            elements.push_back(integer_literal(builder_, TypeKind::U8, byte, Radix::Decimal, true));
    } else if (value.kind == ValueKind::Repeat) {
        const Value only = values_.part(value, 0);
        elements.assign(is_zero(only) ? 1 : length, part_initialiser(only, element, origin));
    } else {
        // C fills in the zeros at the end.
        constexpr uint64_t always_listed = 16;
        while (length > always_listed && is_zero(values_.part(value, length - 1))) --length;
        for (uint64_t at = 0; at < length; ++at)
            elements.push_back(part_initialiser(values_.part(value, at), element, origin));
    }
    return braces({c_.braces({}, elements)});
}

// With no `value`, every field is zero.
c::ExprId Constants::fields_initialiser(const Value* value, TypeId type, uint32_t variant, DataOrigin origin) {
    const VariantMembers& representation = unit_.types.representation(type).variants[variant];
    std::vector<c::ExprId> fields;
    for (uint32_t at = 0; at < representation.fields.size(); ++at) {
        if (representation.fields[at].empty()) continue;
        const TypeId field = representation.types[at];
        fields.push_back(value != nullptr ? part_initialiser(values_.part(*value, at), field, origin) : zero(field));
    }
    return representation.is_bare ? fields[0] : c_.braces({}, fields);
}

c::ExprId Constants::tagged_initialiser(const Value* value, TypeId type, DataOrigin origin) {
    const bool has_union = unit_.types.representation(type).has_union;
    const uint32_t held = value != nullptr ? values_.variant(*value) : UINT32_MAX;
    if (value != nullptr) unit_.types.note_constant_variant(type, held);
    has_seen_union_ = has_seen_union_ || has_union;
    std::vector<c::ExprId> payloads;
    for (const uint32_t variant : unit_.types.initialised_variants(type))
        payloads.push_back(fields_initialiser(variant == held ? value : nullptr, type, variant, origin));
    const c::ExprId tag = value != nullptr ? builder_.tag_constant(type, held) : c_.number(0);
    return payloads.empty() ? braces({tag}) : braces({tag, has_union ? c_.braces({}, payloads) : payloads[0]});
}

c::ExprId Constants::zero(TypeId type) {
    switch (unit_.types.repr(type)) {
    case Repr::Empty:
    case Repr::Scalar:
    case Repr::Nullable: break;
    case Repr::Enum: return builder_.tag_constant(type, 0);
    case Repr::Fat: return braces({c_.number(0), c_.number(0)});
    case Repr::Struct: return fields_initialiser(nullptr, type, 0, {});
    case Repr::Array: return braces({braces({zero(program_.types[type].element)})});
    case Repr::Tagged: return tagged_initialiser(nullptr, type, {});
    }
    return c_.number(0);
}

} // namespace wye::codegen
