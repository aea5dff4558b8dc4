// Bounds checks, and where a panic says that it happened.
#include "codegen/c/value_range.h"
#include "codegen/runtime/calls.h"

namespace wye::codegen {

c::ExprId location_argument(Builder& builder, Span span) {
    if (builder.unit.options.panic != PanicMode::Location) return {};
    if (builder.caller_location) return builder.caller_location;
    return builder.c.text(builder.c.keep(builder.unit.panic_locations.spell(span.begin)));
}

c::Effects panic_effects(Builder& builder, std::string_view message, Span span) {
    const PanicMode mode = builder.unit.options.panic;
    if (mode == PanicMode::Trap) return {c::Effects::Panics, 1};
    if (message.empty()) return {c::Effects::Panics};
    // The key is the line and the first two letters of the check's name, in which all checks differ.
    const bool has_line = mode == PanicMode::Location && !builder.caller_location;
    const uint32_t line = has_line ? builder.unit.panic_locations.line_of(span.begin).line : 0;
    uint32_t check = 0;
    for (const char letter : message.substr(0, 2)) check = check * 32 + static_cast<uint32_t>(letter) % 32;
    return {c::Effects::Panics, line << 10U | check};
}

c::ExprId checked_index(Builder& builder, c::ExprId index, c::ExprId length, Span span) {
    const c::Tree& c = builder.c;
    const bool counts_to_length = c[index].kind == c::ExprKind::Variable && c[length].effects.bits == 0 &&
                                  c.same(c[c[index].variable()].below, length);
    if (counts_to_length) return index;
    if (range_of(builder.c, index, TypeKind::Usize).high < range_of(builder.c, length, TypeKind::Usize).low)
        return index;
    const TypeId widened =
        c[index].kind == c::ExprKind::Cast && c.is_lvalue(c[index].left) ? c[c[index].left].type : TypeId{};
    if (widened == u8_type || widened == primitive(TypeKind::U16)) index = c[index].left;
    return builder.c.call("wye_index", {index, length, location_argument(builder, span)},
                          panic_effects(builder, "", span));
}

void check_range(Builder& builder, c::ExprId text, c::ExprId low, c::ExprId high, c::ExprId length, bool is_inclusive,
                 Span span) {
    c::Tree& c = builder.c;
    const auto is_at_most = [&](c::ExprId left, c::ExprId right, bool is_strict) {
        return (!is_strict && c.same(left, right)) ||
               range_of(builder.c, left, TypeKind::Usize).high + (is_strict ? 1 : 0) <=
                   range_of(builder.c, right, TypeKind::Usize).low;
    };
    const bool is_whole = c.is_constant(low, 0) && c.same(high, length) && !is_inclusive;
    if (is_whole || (!text && is_at_most(low, high, false) && is_at_most(high, length, is_inclusive))) return;

    const std::string_view name = text ? (is_inclusive ? "wye_check_str_range_inclusive" : "wye_check_str_range")
                                       : (is_inclusive ? "wye_check_range_inclusive" : "wye_check_range");
    builder.discard(
        c.call(name, {text, low, high, length, location_argument(builder, span)}, panic_effects(builder, "", span)));
}

} // namespace wye::codegen
