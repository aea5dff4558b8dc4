#include "codegen/quirks/choices.h"

#include <algorithm>

#include "codegen/quirks/old_compilers.h"

namespace wye::codegen::quirks {
namespace {

// Whether constant folding could make the two the same.
bool may_fold_alike(const c::Tree& c, c::ExprId one, c::ExprId other) {
    if (c[one].is_constant && c[other].is_constant) return c[one].value == c[other].value;
    const auto is_unknown = [](const c::Expr& part) {
        return part.kind == c::ExprKind::Variable || part.effects.bits != 0;
    };
    const bool are_known = !c.contains(one, is_unknown) && !c.contains(other, is_unknown);
    return c.same(one, other) || (are_known && (c[one].depth != 0 || c[other].depth != 0));
}

bool is_enumerator(const c::Tree& c, c::ExprId value) {
    return c[value].is_constant || (c[value].kind == c::ExprKind::Conditional && is_enumerator(c, c[value].left));
}

template <class Predicate>
bool any_node_between(const c::Tree& c, uint32_t first_node, uint32_t end_node, const Predicate& matches) {
    for (c::ExprId node{first_node}; node.index < end_node; ++node.index)
        if (matches(c[node])) return true;
    return false;
}

} // namespace

bool loses_test_of_equal_arms(const c::Tree& c, c::ExprId test, c::ExprId then, c::ExprId otherwise) {
    return c[test].effects.acts() && may_fold_alike(c, then, otherwise);
}

bool may_mix_memory_spaces(Builder& builder, std::span<const c::ExprId> arms, TypeId type) {
    const auto is_derived = [&](c::ExprId arm) { return builder.c.is_derived_pointer(arm); };
    return arms.size() > 1 && works_round_old_compilers(builder.unit.options) &&
           builder.types.representation(type).holds_pointer && !std::all_of(arms.begin(), arms.end(), is_derived);
}

void cast_enumerators_among_integers(Builder& builder, std::span<c::ExprId> arms, TypeId type) {
    const auto is_name = [&](c::ExprId arm) { return is_enumerator(builder.c, arm); };
    if (builder.types.repr(type) != Repr::Enum || std::all_of(arms.begin(), arms.end(), is_name)) return;
    for (c::ExprId& arm : arms)
        if (is_name(arm)) arm = builder.c.cast(builder.types.spell(type), arm);
}

bool may_compare_address_with_null(const c::Tree& c, c::ExprId value, uint32_t first_node, uint32_t end_node) {
    const auto is_null = [](const c::Expr& node) { return node.kind == c::ExprKind::Text && node.text == "NULL"; };
    return c[value].is(c::Op::AddressOf) && any_node_between(c, first_node, end_node, is_null);
}

bool may_choose_between_addresses(Builder& builder, c::ExprId value, TypeId type, uint32_t first_node,
                                  uint32_t end_node) {
    const auto is_choice = [](const c::Expr& node) { return node.kind == c::ExprKind::Conditional; };
    return builder.types.representation(type).holds_pointer && !builder.c.is_derived_pointer(value) &&
           any_node_between(builder.c, first_node, end_node, is_choice);
}

} // namespace wye::codegen::quirks
