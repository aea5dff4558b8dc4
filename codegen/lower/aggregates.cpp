// Building tuples, structs, enums and arrays.
#include "codegen/lower/lowering.h"

namespace wye::codegen {
namespace {

// A larger value is built where it is going, and not in a compound literal that is then copied.
constexpr uint64_t largest_literal = 128;
// A constant array with more elements than this is copied from data: if it is built by stores, and if by a literal.
constexpr uint64_t most_stored_elements = 4;
constexpr uint64_t most_listed_elements = 16;

uint32_t variant_of(const tree::Expr& expr) {
    return expr.is<tree::Construct>() ? expr.as<tree::Construct>().variant : 0;
}

} // namespace

c::ExprId Lowering::constant_array(tree::ExprId id) {
    const uint64_t most = style_.aggregates_by_value ? most_listed_elements : most_stored_elements;
    if (!tree_[id].is<tree::Array>() || tree_[id].as<tree::Array>().elements.count <= most) return {};
    // Data that holds unions can cost their type its overlap, which is not worth it for a local.
    if (builder_.types.layout(type_of(id)).holds_union) return {};
    const std::optional<Value> known = evaluator_.fold(body_, id, generics_);
    return known ? constants_.expression(*known, owner_.written_as(tree_, id)) : c::ExprId{};
}

// Whether one C expression makes the value.
bool Lowering::is_built_whole(TypeId type) {
    const Layout& layout = builder_.types.layout(type);
    return !is_aggregate(layout.repr) || (style_.aggregates_by_value && layout.size <= largest_literal);
}

// Whether it is `[0; N]`, for which a literal need list only the first element.
bool Lowering::is_zero_fill(const tree::Expr& expr, TypeId type) {
    if (!expr.is<tree::Repeat>() || repr(type) == Repr::Empty || !is_built_whole(type)) return false;
    const std::optional<Value> known = evaluator_.fold(body_, expr.as<tree::Repeat>().value, generics_);
    return known && !is_c_struct(repr(known->type)) && constants_.is_zero(*known);
}

c::ExprId Lowering::aggregate(tree::ExprId id, TypeId type) {
    const tree::Expr expr = tree_[id];
    if (const c::ExprId data = constant_array(id)) return data;
    if (is_zero_fill(expr, type)) {
        const c::ExprId zero = value(expr.as<tree::Repeat>().value);
        return compose(type, 0, {&zero, 1});
    }
    if (!expr.is<tree::Repeat>() && is_built_whole(type)) {
        const std::vector<c::ExprId> parts = parts_of(expr, type);
        return builder_.is_reachable() ? compose(type, variant_of(expr), parts) : c::ExprId{};
    }
    const c::ExprId made = builder_.temporary(type);
    if (expr.is<tree::Repeat>())
        fill(expr.as<tree::Repeat>().value, type, Destination::fresh(made));
    else
        build_in_place(expr, type, made);
    return made;
}

void Lowering::aggregate_into(tree::ExprId id, TypeId type, Destination destination) {
    const tree::Expr expr = tree_[id];
    if (destination.kind != Destination::Kind::Store) return deliver(aggregate(id, type), type, destination);
    if (const c::ExprId data = constant_array(id)) return deliver(data, type, destination);
    if (expr.is<tree::Repeat>() && !is_zero_fill(expr, type))
        return fill(expr.as<tree::Repeat>().value, type, destination);
    if (is_built_whole(type)) return deliver(aggregate(id, type), type, destination);
    if (destination.is_fresh) return build_in_place(expr, type, destination.place);
    std::vector<c::ExprId> parts = parts_of(expr, type);
    if (builder_.is_reachable()) compose_into(type, variant_of(expr), std::move(parts), destination);
}

// Evaluated in the order written, and given in the order declared.
std::vector<c::ExprId> Lowering::parts_of(const tree::Expr& expr, TypeId type) {
    if (expr.is<tree::Array>()) return operands(expr.as<tree::Array>().elements);
    const auto construct = expr.as<tree::Construct>();
    const ListView<tree::FieldInit> fields = tree_[construct.fields];
    std::vector<Pending> written;
    for (const tree::FieldInit field : fields) written.push_back(pending(field.value));
    if (construct.base) written.push_back(pending(construct.base));
    put_in_order(written);
    std::vector<c::ExprId> parts(builder_.types.layout(type).variants[construct.variant].fields.size());
    if (construct.base && written.back().value) {
        const c::ExprId base = builder_.addressable(written.back().value);
        for (uint32_t at = 0; at < parts.size(); ++at) parts[at] = builder_.field(base, type, construct.variant, at);
    }
    for (uint32_t at = 0; at < fields.size(); ++at) parts[fields[at].index] = written[at].value;
    return parts;
}

c::ExprId Lowering::part(c::ExprId whole, TypeId type, uint32_t variant, uint32_t index) {
    if (!whole) return {};
    // A tuple that is made only to be matched is never built.
    if (c_[whole].kind == c::ExprKind::Braces) return c_[c_[whole].list][index];
    if (types_.kind(type) == TypeKind::Array) return builder_.element(whole, type, builder_.count(index));
    return builder_.field(whole, type, variant, index);
}

c::ExprId Lowering::compose(TypeId type, uint32_t variant, std::span<const c::ExprId> parts) {
    const Layout& layout = builder_.types.layout(type);
    if (layout.repr == Repr::Empty) return {};
    if (layout.repr == Repr::Enum) return builder_.tag_constant(type, variant);
    if (layout.repr == Repr::Nullable) return variant == 0 ? c_.text("NULL") : parts[0];
    std::vector<c::ExprId> elements;
    for (uint32_t at = 0; at < parts.size(); ++at) {
        if (!parts[at]) continue;
        const c::ExprId element = builder_.whole(parts[at], c_[parts[at]].type);
        const bool is_named = layout.repr != Repr::Array && !layout.variants[variant].fields[at].starts_with('_');
        elements.push_back(
            is_named ? c_.designated(c_.keep(fmt::format(".{}", layout.variants[variant].fields[at])), element)
                     : element);
    }
    if (layout.repr == Repr::Array) elements = {c_.braces({}, elements)};
    if (layout.repr == Repr::Tagged) {
        const VariantLayout& held = layout.variants[variant];
        const c::ExprId payload = held.member.empty() ? c::ExprId{}
                                  : held.is_bare      ? elements[0]
                                                      : c_.braces({}, elements);
        elements = {c_.designated(".tag", builder_.tag_constant(type, variant))};
        if (payload)
            elements.push_back(
                c_.designated(c_.keep(fmt::format("{}.{}", layout.has_union ? ".as" : "", held.member)), payload));
    }
    return c_.braces(builder_.types.spell(type), elements);
}

// `parts` can be evaluated in any order.
void Lowering::compose_into(TypeId type, uint32_t variant, std::vector<c::ExprId> parts, Destination destination) {
    if (is_built_whole(type)) return deliver(compose(type, variant, parts), type, destination);
    if (destination.kind != Destination::Kind::Store) {
        const c::ExprId made = builder_.temporary(type);
        compose_into(type, variant, std::move(parts), Destination::fresh(made));
        return deliver(made, type, destination);
    }
    c::ExprId target = destination.place;
    if (!destination.is_fresh) {
        // A part may read the old value, which the stores before it would spoil.
        const c::Effects stores = c_.write_effects(target);
        const bool has_union = builder_.types.layout(type).holds_union;
        bool is_first = true;
        for (c::ExprId& one : parts) {
            if (!one) continue;
            const c::Effects effects = c_[one].effects;
            const bool is_read_in_time = is_first && !(has_union && c_.is_lvalue(one) && effects.must_precede(stores));
            if (is_read_in_time ? effects.must_precede(c_.address_effects(target))
                                : effects.acts() || effects.must_precede(stores))
                one = builder_.frozen(one);
            is_first = false;
        }
        target = builder_.pinned(target, c::Effects::ReadsMemory |
                                             (stores.has(c::Effects::WritesLocal) ? c::Effects::ReadsLocal : 0));
    }
    const auto set_tag = [&] {
        if (repr(type) == Repr::Tagged)
            builder_.assign(builder_.tag(target, type), builder_.tag_constant(type, variant));
    };
    if (destination.is_fresh) set_tag();
    for (uint32_t at = 0; at < parts.size(); ++at) builder_.assign(part(target, type, variant, at), parts[at]);
    if (!destination.is_fresh) set_tag();
}

void Lowering::build_in_place(const tree::Expr& expr, TypeId type, c::ExprId target) {
    if (expr.is<tree::Array>()) {
        uint32_t at = 0;
        for (const tree::ExprId element : tree_[expr.as<tree::Array>().elements])
            lower_into(element, Destination::fresh(part(target, type, 0, at++)));
        return;
    }
    const auto construct = expr.as<tree::Construct>();
    if (repr(type) == Repr::Tagged)
        builder_.assign(builder_.tag(target, type), builder_.tag_constant(type, construct.variant));
    std::vector<bool> is_written(construct.base ? builder_.types.layout(type).variants[construct.variant].fields.size()
                                                : 0);
    for (const tree::FieldInit field : tree_[construct.fields]) {
        lower_into(field.value, Destination::fresh(part(target, type, construct.variant, field.index)));
        if (construct.base) is_written[field.index] = true;
    }
    if (!construct.base) return;
    const c::ExprId base = builder_.addressable(value(construct.base));
    for (uint32_t at = 0; at < is_written.size() && base; ++at)
        if (!is_written[at])
            builder_.assign(part(target, type, construct.variant, at), part(base, type, construct.variant, at));
}

void Lowering::fill(tree::ExprId element, TypeId type, Destination destination) {
    if (destination.kind == Destination::Kind::Discard) return lower_into(element, {});
    const TypeId element_type = types_[type].element;
    const uint64_t length = types_.array_length(type);
    c::ExprId target = destination.place;
    c::ExprId each;
    // An aggregate is built once, as the first element, and the others are copies of that.
    const bool builds_first = destination.is_fresh && is_aggregate(repr(element_type));
    if (builds_first) {
        each = part(target, type, 0, 0);
        lower_into(element, Destination::fresh(each));
    } else {
        each = value(element);
        each = destination.is_fresh ? builder_.reusable(each) : builder_.frozen(each);
        if (!destination.is_fresh) target = builder_.pinned(target, c::Effects::ReadsMemory | c::Effects::ReadsLocal);
    }
    if (!builder_.is_reachable()) return;
    if (length <= most_stored_elements / 2) {
        for (uint32_t at = 0; at < length; ++at) builder_.assign(part(target, type, 0, at), each);
        return;
    }
    for_each_position(builds_first ? 1 : 0, length,
                      [&](c::ExprId position) { builder_.assign(builder_.element(target, type, position), each); });
}

} // namespace wye::codegen
