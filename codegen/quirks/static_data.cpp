#include "codegen/quirks/static_data.h"

#include <algorithm>
#include <cmath>

#include "codegen/quirks/old_compilers.h"

namespace wye::codegen::quirks {

c::ExprId hide_cast_of_string(Builder& builder, c::ExprId pointer) {
    c::Tree& c = builder.c;
    const c::Expr cast = c[pointer];
    if (!works_round_old_compilers(builder.unit.options) || cast.kind != c::ExprKind::Cast ||
        c[cast.left].text.find('"') == std::string_view::npos)
        return pointer;
    return c.call("WYE_TEXT_AS", {c.text(cast.text), cast.left});
}

bool stores_string_as_array(Unit& unit, TypeId pointer) {
    const TypeKind target = unit.program.types.kind(unit.program.types[pointer].element);
    return works_round_old_compilers(unit.options) && unit.types.repr(pointer) != Repr::Fat && target != TypeKind::U8 &&
           target != TypeKind::I8;
}

c::ExprId address_of_first_element(Builder& builder, c::ExprId array, TypeId type) {
    if (builder.c[array].kind != c::ExprKind::Member) return builder.data(array, type);
    return builder.c.address_of(builder.element(array, type, builder.count(0)));
}

bool is_initialised_by_bits(Unit& unit, Value value) {
    if (value.kind == ValueKind::Float) return std::isnan(value.number());
    if (value.kind != ValueKind::Aggregate && value.kind != ValueKind::Repeat) return false;
    const std::span<const Value> parts = unit.evaluator.values().parts(value);
    return unit.types.representation(value.type).holds_float &&
           std::any_of(parts.begin(), parts.end(), [&](Value part) { return is_initialised_by_bits(unit, part); });
}

} // namespace wye::codegen::quirks
