#include "codegen/lower/values/aggregates.h"

#include "codegen/lower/expressions.h"
#include "codegen/lower/loops/counted_loops.h"
#include "codegen/lower/values/operands.h"

namespace wye::codegen {
namespace {

// A larger value is built where it is going, and not in a compound literal that is then copied.
constexpr uint64_t largest_literal = 128;
// A longer constant array is copied from static data. The limits are for dialects without and with compound literals.
constexpr uint64_t most_stored_elements = 4;
constexpr uint64_t most_listed_elements = 16;

uint32_t variant_of(const tree::Expr& expr) {
    return expr.is<tree::Construct>() ? expr.as<tree::Construct>().variant : 0;
}

// The static data for a long array of constants, or none for any other expression.
c::ExprId constant_array(Lowering& cx, tree::ExprId id) {
    const uint64_t most = cx.style.aggregates_by_value ? most_listed_elements : most_stored_elements;
    if (!cx.tree[id].is<tree::Array>() || cx.tree[id].as<tree::Array>().elements.count <= most) return {};
    // C89 initialises only the first member of a union, so static data can force the variants of an enum into a struct.
    // That makes the type larger everywhere, which is not worth it for a local.
    if (cx.builder.types.representation(cx.type_of(id)).holds_union) return {};
    const std::optional<Value> known = cx.fold(id);
    return known ? cx.constants.expression(*known, cx.origin.styled_like(cx.tree, id)) : c::ExprId{};
}

// Whether one C expression makes the value.
bool is_built_whole(Lowering& cx, TypeId type) {
    const Representation& representation = cx.builder.types.representation(type);
    return !is_aggregate(representation.repr) ||
           (cx.style.aggregates_by_value && representation.typical_size <= largest_literal);
}

// Whether it is `[0; N]`, for which a literal need list only the first element.
bool is_zero_fill(Lowering& cx, const tree::Expr& expr, TypeId type) {
    if (!expr.is<tree::Repeat>() || cx.repr(type) == Repr::Empty || !is_built_whole(cx, type)) return false;
    const std::optional<Value> known = cx.fold(expr.as<tree::Repeat>().value);
    return known && !is_c_struct(cx.repr(known->type)) && cx.constants.is_zero(*known);
}

// One C expression for a value, from its lowered parts.
c::ExprId compose(Lowering& cx, TypeId type, uint32_t variant, std::span<const c::ExprId> parts) {
    const Representation& representation = cx.builder.types.representation(type);
    if (representation.repr == Repr::Empty) return {};
    if (representation.repr == Repr::Enum) return cx.builder.tag_constant(type, variant);
    if (representation.repr == Repr::Nullable) return variant == 0 ? cx.c.text("NULL") : parts[0];
    std::vector<c::ExprId> elements;
    for (uint32_t at = 0; at < parts.size(); ++at) {
        if (!parts[at]) continue;
        const c::ExprId element = cx.builder.whole(parts[at], cx.c[parts[at]].type);
        const bool is_named =
            representation.repr != Repr::Array && !representation.variants[variant].fields[at].starts_with('_');
        elements.push_back(
            is_named
                ? cx.c.designated(cx.c.keep(fmt::format(".{}", representation.variants[variant].fields[at])), element)
                : element);
    }
    if (representation.repr == Repr::Array) elements = {cx.c.braces({}, elements)};
    if (representation.repr == Repr::Tagged) {
        const VariantMembers& members = representation.variants[variant];
        const c::ExprId payload = members.member.empty() ? c::ExprId{}
                                  : members.is_bare      ? elements[0]
                                                         : cx.c.braces({}, elements);
        elements = {cx.c.designated(".tag", cx.builder.tag_constant(type, variant))};
        if (payload)
            elements.push_back(cx.c.designated(
                cx.c.keep(fmt::format("{}.{}", representation.has_union ? ".as" : "", members.member)), payload));
    }
    return cx.c.braces(cx.builder.types.spell(type), elements);
}

// Lowers each part straight into its place in `target`, which nothing can see yet.
void build_in_place(Lowering& cx, const tree::Expr& expr, TypeId type, c::ExprId target) {
    if (expr.is<tree::Array>()) {
        uint32_t at = 0;
        for (const tree::ExprId element : cx.tree[expr.as<tree::Array>().elements])
            lower_into(cx, element, Destination::fresh(part_of(cx, target, type, 0, at++)));
        return;
    }
    const auto construct = expr.as<tree::Construct>();
    if (cx.repr(type) == Repr::Tagged)
        cx.builder.assign(cx.builder.tag(target, type), cx.builder.tag_constant(type, construct.variant));
    std::vector<bool> is_written(
        construct.base ? cx.builder.types.representation(type).variants[construct.variant].fields.size() : 0);
    for (const tree::FieldInit field : cx.tree[construct.fields]) {
        lower_into(cx, field.value, Destination::fresh(part_of(cx, target, type, construct.variant, field.index)));
        if (construct.base) is_written[field.index] = true;
    }
    if (!construct.base) return;
    const c::ExprId base = cx.builder.addressable(lower_value(cx, construct.base));
    for (uint32_t at = 0; at < is_written.size() && base; ++at)
        if (!is_written[at])
            cx.builder.assign(part_of(cx, target, type, construct.variant, at),
                              part_of(cx, base, type, construct.variant, at));
}

// `[element; N]`
void lower_repeat(Lowering& cx, tree::ExprId element, TypeId type, Destination destination) {
    if (destination.kind == Destination::Kind::Discard) return lower_into(cx, element, {});
    const TypeId element_type = cx.types[type].element;
    const uint64_t length = cx.types.array_length(type);
    c::ExprId target = destination.place;
    c::ExprId each;
    // An aggregate is built once, as the first element, and the others are copies of that.
    const bool builds_first = destination.is_fresh && is_aggregate(cx.repr(element_type));
    if (builds_first) {
        each = part_of(cx, target, type, 0, 0);
        lower_into(cx, element, Destination::fresh(each));
    } else {
        each = lower_value(cx, element);
        each = destination.is_fresh ? cx.builder.reusable(each) : cx.builder.frozen(each);
        if (!destination.is_fresh) target = cx.builder.pinned(target, c::Effects::ReadsMemory | c::Effects::ReadsLocal);
    }
    if (!cx.builder.is_reachable()) return;
    if (length <= most_stored_elements / 2) {
        for (uint32_t at = 0; at < length; ++at) cx.builder.assign(part_of(cx, target, type, 0, at), each);
        return;
    }
    emit_index_loop(cx, builds_first ? 1 : 0, length,
                    [&](c::ExprId position) { cx.builder.assign(cx.builder.element(target, type, position), each); });
}

} // namespace

c::ExprId lower_aggregate(Lowering& cx, tree::ExprId id, TypeId type) {
    const tree::Expr& expr = cx.tree[id];
    if (const c::ExprId data = constant_array(cx, id)) return data;
    if (is_zero_fill(cx, expr, type)) {
        const c::ExprId zero = lower_value(cx, expr.as<tree::Repeat>().value);
        return compose(cx, type, 0, {&zero, 1});
    }
    if (!expr.is<tree::Repeat>() && is_built_whole(cx, type)) {
        const std::vector<c::ExprId> parts = lower_parts(cx, expr, type);
        return cx.builder.is_reachable() ? compose(cx, type, variant_of(expr), parts) : c::ExprId{};
    }
    const c::ExprId made = cx.builder.temporary(type);
    if (expr.is<tree::Repeat>())
        lower_repeat(cx, expr.as<tree::Repeat>().value, type, Destination::fresh(made));
    else
        build_in_place(cx, expr, type, made);
    return made;
}

void lower_aggregate_into(Lowering& cx, tree::ExprId id, TypeId type, Destination destination) {
    const tree::Expr& expr = cx.tree[id];
    if (destination.kind != Destination::Kind::Store)
        return deliver(cx, lower_aggregate(cx, id, type), type, destination);
    if (const c::ExprId data = constant_array(cx, id)) return deliver(cx, data, type, destination);
    if (expr.is<tree::Repeat>() && !is_zero_fill(cx, expr, type))
        return lower_repeat(cx, expr.as<tree::Repeat>().value, type, destination);
    if (is_built_whole(cx, type)) return deliver(cx, lower_aggregate(cx, id, type), type, destination);
    if (destination.is_fresh) return build_in_place(cx, expr, type, destination.place);
    std::vector<c::ExprId> parts = lower_parts(cx, expr, type);
    if (cx.builder.is_reachable()) compose_into(cx, type, variant_of(expr), std::move(parts), destination);
}

std::vector<c::ExprId> lower_parts(Lowering& cx, const tree::Expr& expr, TypeId type) {
    if (expr.is<tree::Array>()) return lower_operands(cx, expr.as<tree::Array>().elements);
    const auto construct = expr.as<tree::Construct>();
    const ListView<tree::FieldInit> fields = cx.tree[construct.fields];
    std::vector<LoweredOperand> written;
    for (const tree::FieldInit field : fields) written.push_back(lower_operand(cx, field.value));
    if (construct.base) written.push_back(lower_operand(cx, construct.base));
    sequence_operands(cx, written);
    std::vector<c::ExprId> parts(cx.builder.types.representation(type).variants[construct.variant].fields.size());
    if (construct.base && written.back().value) {
        const c::ExprId base = cx.builder.addressable(written.back().value);
        for (uint32_t at = 0; at < parts.size(); ++at) parts[at] = cx.builder.field(base, type, construct.variant, at);
    }
    for (uint32_t at = 0; at < fields.size(); ++at) parts[fields[at].index] = written[at].value;
    return parts;
}

c::ExprId part_of(Lowering& cx, c::ExprId whole, TypeId type, uint32_t variant, uint32_t index) {
    if (!whole) return {};
    // A tuple that is made only to be matched is never built.
    if (cx.c[whole].kind == c::ExprKind::Braces) return cx.c[cx.c[whole].list][index];
    if (cx.types.kind(type) == TypeKind::Array) return cx.builder.element(whole, type, cx.builder.count(index));
    return cx.builder.field(whole, type, variant, index);
}

void compose_into(Lowering& cx, TypeId type, uint32_t variant, std::vector<c::ExprId> parts, Destination destination) {
    if (is_built_whole(cx, type)) return deliver(cx, compose(cx, type, variant, parts), type, destination);
    if (destination.kind != Destination::Kind::Store) {
        const c::ExprId made = cx.builder.temporary(type);
        compose_into(cx, type, variant, std::move(parts), Destination::fresh(made));
        return deliver(cx, made, type, destination);
    }
    c::ExprId target = destination.place;
    if (!destination.is_fresh) {
        // A part may read the old value, which the stores before it would spoil.
        const c::Effects stores = cx.c.write_effects(target);
        const bool has_union = cx.builder.types.representation(type).holds_union;
        bool is_first = true;
        for (c::ExprId& one : parts) {
            if (!one) continue;
            const c::Effects effects = cx.c[one].effects;
            const bool is_read_in_time =
                is_first && !(has_union && cx.c.is_lvalue(one) && effects.must_precede(stores));
            if (is_read_in_time ? effects.must_precede(cx.c.address_effects(target))
                                : effects.acts() || effects.must_precede(stores))
                one = cx.builder.frozen(one);
            is_first = false;
        }
        target = cx.builder.pinned(target, c::Effects::ReadsMemory |
                                               (stores.has(c::Effects::WritesLocal) ? c::Effects::ReadsLocal : 0));
    }
    const auto set_tag = [&] {
        if (cx.repr(type) == Repr::Tagged)
            cx.builder.assign(cx.builder.tag(target, type), cx.builder.tag_constant(type, variant));
    };
    if (destination.is_fresh) set_tag();
    for (uint32_t at = 0; at < parts.size(); ++at) cx.builder.assign(part_of(cx, target, type, variant, at), parts[at]);
    if (!destination.is_fresh) set_tag();
}

} // namespace wye::codegen
