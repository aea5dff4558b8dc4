#include "codegen/runtime/volatile_access.h"

#include "codegen/quirks/pointers.h"
#include "codegen/runtime/calls.h"

namespace wye::codegen {
namespace {

// The elements of a longer array are copied in a loop.
constexpr uint64_t most_unrolled = 2;

enum class Direction : uint8_t { Read, Write };

// Both places can be named any number of times.
void copy(Builder& builder, Direction direction, c::ExprId device, c::ExprId ours, TypeId type) {
    c::Tree& c = builder.c;
    const Representation& representation = builder.types.representation(type);
    const Types& types = builder.program.types;
    const auto copy_element = [&](c::ExprId at) {
        copy(builder, direction, builder.element(device, type, at), builder.element(ours, type, at),
             types[type].element);
    };
    switch (representation.repr) {
    case Repr::Empty: return;
    case Repr::Scalar:
    case Repr::Enum:
    case Repr::Nullable:
        if (direction == Direction::Write)
            return builder.discard(quirks::access_volatile_in_function(builder, c.address_of(device), type, ours));
        return builder.assign(ours, quirks::access_volatile_in_function(builder, c.address_of(device), type));
    case Repr::Fat:
        copy(builder, direction, builder.data(device, type), builder.data(ours, type),
             builder.types.data_pointer(type));
        return copy(builder, direction, builder.length(device, type), builder.length(ours, type), usize_type);
    case Repr::Struct:
        for (uint32_t at = 0; at < representation.variants[0].types.size(); ++at)
            copy(builder, direction, builder.field(device, type, 0, at), builder.field(ours, type, 0, at),
                 representation.variants[0].types[at]);
        return;
    case Repr::Array:
        if (types.array_length(type) > most_unrolled) {
            const c::ExprId length = builder.count(types.array_length(type));
            return emit_counting_loop(builder, {&length, 1}, copy_element);
        }
        for (uint64_t at = 0; at < types.array_length(type); ++at) copy_element(builder.count(at));
        return;
    case Repr::Tagged:
        copy(builder, direction, builder.tag(device, type), builder.tag(ours, type), representation.tag);
        return emit_variant_switch(builder, {ours, type}, [&](uint32_t variant) {
            for (uint32_t at = 0; at < representation.variants[variant].types.size(); ++at)
                copy(builder, direction, builder.field(device, type, variant, at),
                     builder.field(ours, type, variant, at), representation.variants[variant].types[at]);
        });
    }
}

c::ExprId device_at(Builder& builder, c::ExprId pointer, TypeId type) {
    return builder.c.typed(builder.c.deref(builder.frozen(pointer)), type);
}

} // namespace

c::ExprId read_volatile(Builder& builder, c::ExprId pointer, TypeId type) {
    if (builder.types.is_empty(type)) {
        builder.discard(pointer);
        return {};
    }
    if (!is_c_struct(builder.types.repr(type))) return quirks::access_volatile_in_function(builder, pointer, type);
    const c::ExprId ours = builder.temporary(type);
    copy(builder, Direction::Read, device_at(builder, pointer, type), ours, type);
    return ours;
}

void write_volatile(Builder& builder, c::ExprId pointer, c::ExprId value, TypeId type) {
    if (builder.types.is_empty(type)) return builder.discard(pointer);
    if (!is_c_struct(builder.types.repr(type)))
        return builder.discard(quirks::access_volatile_in_function(builder, pointer, type, value));
    const c::ExprId device = device_at(builder, pointer, type);
    // The value may lie where it is going.
    copy(builder, Direction::Write, device, builder.addressable(builder.frozen(value)), type);
}

} // namespace wye::codegen
