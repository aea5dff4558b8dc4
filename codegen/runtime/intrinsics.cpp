// The functions and constants of sema/model/intrinsics.def.
#include <cassert>

#include "codegen/c/value_range.h"
#include "codegen/runtime/calls.h"
#include "codegen/runtime/pieces.h"
#include "codegen/runtime/volatile_access.h"

namespace wye::codegen {
namespace {

c::ExprId size_of(Builder& builder, TypeId type) {
    if (builder.types.is_empty(type)) return builder.c.number(0);
    return builder.c.call("sizeof", {builder.c.text(builder.types.spell(type))});
}

c::ExprId size_of_value(Builder& builder, c::ExprId reference, TypeId type) {
    const TypeId element = sized_part(builder.program.types, type);
    if (element == type || builder.types.is_empty(element)) {
        builder.discard(reference);
        return size_of(builder, element);
    }
    const c::ExprId length = builder.length(reference, builder.c[reference].type);
    if (element == u8_type) return length;
    return builder.c.binary(c::Op::Mul, length, builder.c.typed(size_of(builder, element), usize_type));
}

// C89 has no `alignof`, but a type's alignment is its offset after one byte.
c::ExprId alignment_of(Builder& builder, TypeId type) {
    const Representation& shape = builder.types.representation(type);
    if (!shape.aligned_as) return builder.c.number(1);
    const TypeId members[] = {u8_type, shape.repr == Repr::Empty ? shape.aligned_as : type};
    const TypeId pair = builder.program.types.tuple(members);
    const std::string_view second = builder.types.representation(pair).variants[0].fields[1];
    return builder.c.call("offsetof", {builder.c.text(builder.types.spell(pair)), builder.c.text(second)});
}

c::ExprId limit(Builder& builder, TypeKind kind, bool is_max) {
    if (is_pointer_sized(kind) && (is_max || is_signed(kind)))
        return builder.c.text(builder.c.keep(c_limit_name(kind, is_max)));
    const ValueRange range = possible_range(kind);
    return integer_literal(builder, kind, static_cast<uint64_t>(is_max ? range.high : range.low));
}

c::ExprId pointer_as(Builder& builder, c::ExprId pointer, TypeId from, TypeId to) {
    const std::string_view wanted = builder.types.spell(to);
    const std::string_view given = builder.types.spell(from);
    return wanted == given ? pointer : builder.c.cast(wanted, pointer);
}

c::ExprId data_as(Builder& builder, c::ExprId fat, TypeId to) {
    const TypeId type = builder.c[fat].type;
    return pointer_as(builder, builder.data(fat, type), builder.types.data_pointer(type), to);
}

// The length of an array is its last generic argument.
c::ExprId length_of(Builder& builder, c::ExprId reference, TypeListId generics) {
    const Types& types = builder.program.types;
    if (reference && builder.types.repr(builder.c[reference].type) == Repr::Fat) {
        return builder.length(reference, builder.c[reference].type);
    }
    builder.discard(reference);
    return integer_literal(builder, TypeKind::Usize, types[types[generics].back()].value);
}

c::ExprId offset(Builder& builder, c::ExprId pointer, c::ExprId count, TypeId type) {
    if (builder.types.is_c_void(builder.program.types[type].element)) {
        const c::ExprId bytes = builder.c.cast(builder.program.types[type].is_mut ? "char *" : "const char *", pointer);
        return builder.c.cast(builder.types.spell(type), builder.c.binary(c::Op::Add, bytes, count));
    }
    if (!builder.types.is_empty(builder.program.types[type].element))
        return builder.c.binary(c::Op::Add, pointer, count);
    builder.discard(count);
    return pointer;
}

c::ExprId clone(Builder& builder, c::ExprId reference, TypeId type) {
    if (!reference) return {};
    const c::ExprId value = builder.target(reference, builder.c[reference].type);
    return is_c_struct(builder.types.repr(type)) ? builder.reusable(value) : value;
}

void exit_program(Builder& builder, c::ExprId status) {
    c::Tree& c = builder.c;
    const bool is_small = ValueRange{-INT16_MAX, INT16_MAX}.contains(range_of(builder.c, status, TypeKind::I32));
    builder.discard(c.call("wye_exit", {is_small && c[status].is_constant ? status : c.cast("int", status)},
                           {c::Effects::Unknown}));
    builder.diverge();
}

} // namespace

c::ExprId intrinsic_call(Builder& builder, Intrinsic intrinsic, TypeListId generics, std::span<const c::ExprId> args,
                         TypeId result, Span) {
    c::Tree& c = builder.c;
    const Types& types = builder.program.types;
    const TypeId subject = types[generics].empty() ? result : types[generics][0];
    const TypeId first = !args.empty() && args[0] ? c[args[0]].type : subject;
    const TypeKind kind = types.kind(first);
    const auto wrapping = [&](BinaryOp op) { return wrapping_operation(builder, op, args[0], args[1], kind); };
    const auto overflows = [&](std::string_view stem) {
        return c.call(runtime_name(builder, stem, kind), {args[0], args[1]});
    };

    switch (intrinsic) {
    case Intrinsic::Min: return limit(builder, kind, false);
    case Intrinsic::Max: return limit(builder, kind, true);
    case Intrinsic::Bits: return width_in_bits(builder, kind);
    case Intrinsic::WrappingAdd: return wrapping(BinaryOp::Add);
    case Intrinsic::WrappingSub: return wrapping(BinaryOp::Sub);
    case Intrinsic::WrappingMul: return wrapping(BinaryOp::Mul);
    case Intrinsic::WrappingShl: return wrapping(BinaryOp::Shl);
    case Intrinsic::WrappingShr: return wrapping(BinaryOp::Shr);
    case Intrinsic::AddOverflows: return overflows("add_overflows");
    case Intrinsic::SubOverflows: return overflows("sub_overflows");
    case Intrinsic::MulOverflows: return overflows("mul_overflows");
    case Intrinsic::Convert: return conversion(builder, args[0], first, result);
    case Intrinsic::FloatBits: return c.call(runtime_name(builder, "to_bits", kind), {args[0]});
    case Intrinsic::BitsFloat: return c.call(runtime_name(builder, "from_bits", types.kind(result)), {args[0]});
    case Intrinsic::Length: return length_of(builder, args[0], generics);
    case Intrinsic::Reinterpret:
        return builder.slice(data_as(builder, args[0], builder.types.data_pointer(result)),
                             builder.length(args[0], first), result);
    case Intrinsic::DataPointer: return data_as(builder, args[0], result);
    case Intrinsic::FromRawParts:
        return builder.reusable(
            builder.slice(pointer_as(builder, args[0], first, builder.types.data_pointer(result)), args[1], result));
    case Intrinsic::Offset: return offset(builder, args[0], args[1], result);
    case Intrinsic::ReadVolatile: return read_volatile(builder, args[0], result);
    case Intrinsic::WriteVolatile: write_volatile(builder, args[0], args[1], types[first].element); return {};
    case Intrinsic::SizeOf: return size_of(builder, subject);
    case Intrinsic::SizeOfValue: return size_of_value(builder, args[0], subject);
    case Intrinsic::AlignOf: return alignment_of(builder, sized_part(types, subject));
    case Intrinsic::IsLittleEndian: return c.call("wye_is_little_endian", {});
    case Intrinsic::Clone: return clone(builder, args[0], result);
    case Intrinsic::Exit: exit_program(builder, args[0]); return {};
    case Intrinsic::None:
    case Intrinsic::Dispatch:
    case Intrinsic::Default: break;
    }
    assert(false && "resolved before lowering");
    return {};
}

} // namespace wye::codegen
