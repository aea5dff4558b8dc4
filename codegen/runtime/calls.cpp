#include "codegen/runtime/calls.h"

#include <algorithm>

#include <fmt/core.h>

namespace wye::codegen {

std::string_view runtime_name(Builder& builder, std::string_view stem, TypeKind kind) {
    std::string name = "wye_";
    name.append(stem).append("_").append(primitive_name(kind));
    return builder.c.keep(name);
}

Operand seen_through_references(Builder& builder, Operand operand) {
    Types& types = builder.program.types;
    while (types.kind(operand.type) == TypeKind::Ref && !is_unsized(types.kind(types[operand.type].element))) {
        operand = {operand.value ? builder.target(operand.value, operand.type) : c::ExprId{},
                   types[operand.type].element};
    }
    const Type type = types[operand.type];
    if (type.kind == TypeKind::Ref) return {operand.value, types.ref(type.element, false)};
    if (type.kind != TypeKind::Array) return operand;

    const TypeId slice = types.ref(types.slice(type.element), false);
    const c::ExprId data = operand.value ? builder.data(operand.value, operand.type) : builder.c.text("NULL");
    const c::ExprId length = integer_literal(builder, TypeKind::Usize, types.array_length(operand.type));
    return {builder.c.typed(builder.c.pair(data, length), slice), slice};
}

Operand field_of(Builder& builder, Operand whole, uint32_t variant, uint32_t index) {
    const TypeId type = builder.program.field_type(whole.type, variant, index);
    return {builder.types.is_empty(type) ? c::ExprId{} : builder.field(whole.value, whole.type, variant, index), type};
}

Operand element_of(Builder& builder, Operand slice, c::ExprId position) {
    const Types& types = builder.program.types;
    const TypeId type = types[types[slice.type].element].element;
    return {builder.types.is_empty(type) ? c::ExprId{} : builder.element(slice.value, slice.type, position), type};
}

namespace {

bool has_empty_elements(Builder& builder, TypeId fat) {
    const Type target = builder.program.types[builder.program.types[fat].element];
    return target.kind == TypeKind::Slice && builder.types.is_empty(target.element);
}

} // namespace

void append_arguments(Builder& builder, Operand operand, std::vector<c::ExprId>& args) {
    const Repr repr = builder.types.repr(operand.type);
    if (repr == Repr::Fat) {
        if (!has_empty_elements(builder, operand.type)) args.push_back(builder.data(operand.value, operand.type));
        args.push_back(builder.length(operand.value, operand.type));
    } else if (is_aggregate(repr)) {
        args.push_back(builder.borrow(operand.value, builder.program.types.ref(operand.type, false)));
    } else {
        args.push_back(operand.value);
    }
}

Operand receive_parameter(Builder& builder, std::string_view name, TypeId type) {
    const Repr repr = builder.types.repr(type);
    if (repr == Repr::Fat) {
        const c::ExprId data = has_empty_elements(builder, type)
                                   ? builder.c.text("NULL")
                                   : builder.parameter(name, builder.types.data_pointer(type));
        const c::ExprId length = builder.parameter(builder.c.keep(fmt::format("{}_len", name)), usize_type);
        return {builder.c.typed(builder.c.pair(data, length), type), type};
    }
    if (!is_aggregate(repr)) return {builder.parameter(name, type), type};
    const TypeId pointer = builder.program.types.ref(type, false);
    return {builder.target(builder.parameter(name, pointer), pointer), type};
}

void emit_counting_loop(Builder& builder, std::span<const c::ExprId> lengths,
                        const std::function<void(c::ExprId)>& fill) {
    c::Tree& c = builder.c;
    const c::ExprId position = builder.variable("i", usize_type);
    std::vector<c::ExprId> tests;
    for (const c::ExprId length : lengths) tests.push_back(c.binary(c::Op::Lt, position, length));
    const c::BlockId body = builder.collect([&] { fill(position); });
    builder.emit_for(c.assign(position, c.number(0)), c.all_of(tests), c.unary(c::Op::Increment, position), body);
}

void emit_variant_switch(Builder& builder, Operand value, const std::function<void(uint32_t)>& fill) {
    Program& program = builder.program;
    const Type type = program.types[value.type];
    const auto count = static_cast<uint32_t>(type.kind == TypeKind::Adt ? program.adts[type.adt()].variants.size() : 1);
    if (count == 1) return fill(0);

    const Repr repr = builder.types.repr(value.type);
    if (repr != Repr::Enum && repr != Repr::Tagged) {
        for (uint32_t variant = 0; variant < count; ++variant) {
            const c::BlockId body = builder.collect([&] { fill(variant); });
            if (!builder.c[body].empty()) builder.emit_if(builder.is_variant(value.value, value.type, variant), body);
        }
        return;
    }
    const c::LabelId end = builder.label("done");
    const c::BlockId cases = builder.collect([&] {
        for (uint32_t variant = 0; variant < count; ++variant) {
            const c::BlockId body = builder.collect([&] { fill(variant); });
            if (builder.c[body].empty()) continue;
            const c::ExprId tag = builder.tag_constant(value.type, variant);
            builder.emit_case({&tag, 1}, body, end);
        }
    });
    builder.emit_switch(builder.tag(value.value, value.type), cases, end);
}

} // namespace wye::codegen
