#include "codegen/lower/patterns.h"

#include <algorithm>

#include "codegen/lower/aggregates.h"
#include "codegen/lower/counted_loops.h"
#include "codegen/lower/expressions.h"
#include "codegen/lower/ladder.h"
#include "codegen/lower/locals.h"
#include "codegen/lower/pattern_queries.h"
#include "codegen/lower/places.h"
#include "codegen/lower/slices.h"
#include "codegen/runtime/operations.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

constexpr uint64_t largest_copied = 8;

// The test for one alternative of an or-pattern, and the choice among its own ways to match.
struct Alternative {
    c::ExprId test;
    c::ExprId choice;
};

bool takes_tuple_apart(const tree::Tree& tree, tree::PatId id) {
    bool does = tree[id].is<tree::OrPat>();
    if (does) tree::for_each_child(tree, id, [&](tree::PatId one) { does = does && takes_tuple_apart(tree, one); });
    return does || tree[id].is<tree::ConstructPat>() || tree[id].is<tree::WildcardPat>();
}

c::ExprId slice_element(Lowering& cx, const tree::Pat& pattern, c::ExprId matched, uint32_t position) {
    const auto slice = pattern.as<tree::SlicePat>();
    const TypeId type = cx.c[matched].kind == c::ExprKind::Pair ? cx.c[matched].type : cx.substituted(pattern.type);
    if (!slice.rest || position < slice.rest_position)
        return cx.builder.element(matched, type, cx.builder.count(position));
    const c::ExprId from_end = cx.builder.count(slice.elements.count - position);
    return cx.builder.element(matched, type, offset_by(cx, cx.builder.length(matched, type), c::Op::Sub, from_end));
}

// Calls `visit(pattern, subject, choice)` for the patterns directly inside one that is not an OrPat.
template <class Visit>
void for_each_subpattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId choice, Visit&& visit) {
    const tree::Pat pattern = cx.tree[id];
    const TypeId type = cx.substituted(pattern.type);
    uint64_t later_ways = choice ? ways_to_match(cx, id) : 1;
    const auto visit_part = [&](tree::PatId inner, const auto& find) {
        if (cx.tree[inner].is<tree::WildcardPat>()) return;
        const uint64_t ways = choice ? ways_to_match(cx, inner) : 1;
        c::ExprId own;
        if (ways > 1) {
            const bool is_first = later_ways == ways_to_match(cx, id);
            later_ways = std::max<uint64_t>(later_ways / ways, 1);
            own = later_ways == 1 ? choice : cx.c.binary(c::Op::Div, choice, cx.c.number(later_ways));
            if (!is_first) own = cx.c.binary(c::Op::Rem, own, cx.c.number(ways));
        }
        visit(inner, find(), own);
    };
    if (pattern.is<tree::BindingPat>() && pattern.as<tree::BindingPat>().inner) {
        visit_part(pattern.as<tree::BindingPat>().inner, [&] { return matched; });
    } else if (pattern.is<tree::DerefPat>()) {
        visit_part(pattern.as<tree::DerefPat>().inner, [&] { return cx.builder.target(matched, type); });
    } else if (pattern.is<tree::ConstructPat>()) {
        const auto construct = pattern.as<tree::ConstructPat>();
        for (const tree::FieldPat field : cx.tree[construct.fields])
            visit_part(field.pattern, [&] { return part_of(cx, matched, type, construct.variant, field.index); });
    } else if (pattern.is<tree::SlicePat>()) {
        const auto slice = pattern.as<tree::SlicePat>();
        for (uint32_t at = 0; at < slice.elements.count; ++at)
            visit_part(cx.tree[slice.elements][at], [&] { return slice_element(cx, pattern, matched, at); });
    }
}

c::ExprId test_constant(Lowering& cx, BinaryOp op, c::ExprId matched, tree::ExprId constant, TypeId type) {
    if (!matched) return cx.c.boolean(true);
    if (cx.c[matched].kind == c::ExprKind::Pair) type = cx.c[matched].type;
    const bool is_unsized_bytes = cx.repr(type) == Repr::Fat && cx.repr(cx.type_of(constant)) != Repr::Fat;
    const c::ExprId known = is_unsized_bytes ? lower_unsize(cx, constant, type) : lower_value(cx, constant);
    if (type == bool_type && op == BinaryOp::Eq) return cx.c.is_constant(known, 0) ? cx.c.negation(matched) : matched;
    return comparison(cx.builder, op, matched, known, type);
}

// `first` numbers the alternative's first way to match, and is moved past its last.
Alternative test_alternative(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId choice, uint64_t& first) {
    if (!choice) return {test_pattern(cx, id, matched), {}};
    const uint64_t ways = ways_to_match(cx, id);
    const c::ExprId start = cx.c.number(first);
    const c::ExprId own = ways == 1 ? c::ExprId{} : first == 0 ? choice : cx.c.binary(c::Op::Sub, choice, start);
    const c::ExprId tests[] = {
        ways == 1    ? cx.c.binary(c::Op::Eq, choice, start)
        : first == 0 ? cx.c.boolean(true)
                     : cx.c.binary(c::Op::Ge, choice, start),
        ways == 1 ? cx.c.boolean(true) : cx.c.binary(c::Op::Lt, choice, cx.c.number(first + ways)),
        test_pattern(cx, id, matched, own),
    };
    first += ways;
    return {cx.c.all_of(tests), own};
}

// A large part of a value that cannot change is named by a pointer, and not copied.
bool bind_by_pointer(Lowering& cx, tree::LocalId local, c::ExprId matched) {
    const c::Variable described = describe_local(cx, local);
    const Representation& representation = cx.builder.types.representation(described.type);
    if (cx.local_place(local) || !is_aggregate(representation.repr) || representation.typical_size <= largest_copied ||
        cx.c[matched].effects.bits != 0 || !cx.c.is_lvalue(matched) || needs_own_place(cx, local))
        return false;
    const c::Expr& root = cx.c[cx.c.root_of(matched)];
    if (root.kind == c::ExprKind::Variable) cx.c[root.variable()].is_borrowed = true;
    const c::ExprId pointer = cx.builder.declare(
        cx.builder.describe(described.wanted_name, cx.types.pointer(described.type, false)), cx.builder.current());
    cx.builder.assign(pointer, cx.c.address_of(matched));
    cx.local_place(local) = cx.c.typed(cx.c.deref(pointer, {}), described.type);
    return true;
}

void bind_local(Lowering& cx, const tree::Pat& pattern, c::ExprId matched) {
    const auto binding = pattern.as<tree::BindingPat>();
    if (binding.mode == tree::BindingMode::Copy && bind_by_pointer(cx, binding.local, matched)) return;
    const c::ExprId variable = declare_local(cx, binding.local);
    if (!variable) return;
    cx.builder.assign(
        variable, binding.mode == tree::BindingMode::Copy ? matched : cx.builder.borrow(matched, cx.c[variable].type));
}

void bind_rest(Lowering& cx, const tree::Pat& pattern, c::ExprId matched) {
    const auto slice = pattern.as<tree::SlicePat>();
    if (!cx.tree[slice.rest].is<tree::BindingPat>()) return;
    const tree::Pat rest = cx.tree[slice.rest];
    const TypeId type = cx.substituted(pattern.type);
    const TypeId rest_type = cx.substituted(rest.type);
    const tree::LocalId local = rest.as<tree::BindingPat>().local;
    const c::ExprId first = cx.builder.count(slice.rest_position);
    if (cx.types.kind(type) != TypeKind::Array) {
        const c::ExprId length = cx.builder.length(matched, type);
        const c::ExprId pointer = cx.c[slice_of(cx, matched, type, first, length, cx.c[matched].type)].left;
        const c::ExprId left_over = offset_by(cx, length, c::Op::Sub, cx.builder.count(slice.elements.count));
        return bind_local(cx, rest, cx.builder.slice(pointer, left_over, cx.c[matched].type));
    }
    if (cx.repr(rest_type) == Repr::Empty) return;
    if (rest.as<tree::BindingPat>().mode != tree::BindingMode::Copy) {
        cx.builder.types.note_overlay(rest_type);
        const std::string_view pointer = cx.builder.types.spell(cx.substituted(cx.tree[local].type));
        return cx.builder.assign(
            declare_local(cx, local),
            cx.c.typed(cx.c.cast(pointer, cx.c.address_of(cx.builder.element(matched, type, first))),
                       cx.substituted(cx.tree[local].type)));
    }
    const c::ExprId copy = declare_local(cx, local);
    emit_index_loop(cx, 0, cx.types.array_length(rest_type), [&](c::ExprId position) {
        cx.builder.assign(cx.builder.element(copy, rest_type, position),
                          cx.builder.element(matched, type, offset_by(cx, position, c::Op::Add, first)));
    });
}

// One of the alternatives is known to match.
void bind_alternatives(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId choice) {
    const ListView<tree::PatId> alternatives = cx.tree[cx.tree[id].as<tree::OrPat>().alternatives];
    if (!has_bindings(cx, alternatives[0])) return;
    declare_bindings(cx, alternatives[0]);
    std::vector<Branch> branches;
    uint64_t first = 0;
    for (const tree::PatId one : alternatives) {
        const Alternative tested = test_alternative(cx, one, matched, choice, first);
        branches.push_back(
            {{}, cx.builder.collect([&] { bind_pattern(cx, one, matched, tested.choice); }), cx.builder.offset});
        if (branches.size() < alternatives.size()) branches.back().condition.steps.push_back({{}, tested.test});
    }
    emit_ladder(cx.builder, branches, {});
}

} // namespace

c::ExprId lower_scrutinee(Lowering& cx, tree::ExprId id, std::span<const tree::PatId> patterns, bool has_guards) {
    Access access = Access::Read;
    for (const tree::PatId pattern : patterns) access = std::max(access, access_needed(cx, pattern));
    const auto keep = [&](c::ExprId one) { return has_guards ? cx.builder.frozen(one) : cx.builder.reusable(one); };
    if (access != Access::Read || tree::is_place(cx.tree, id)) {
        const c::ExprId found = lower_place(cx, id, access);
        if (cx.c[found].kind == c::ExprKind::Pair) return cx.builder.reusable(found);
        return cx.builder.pinned(found, has_guards ? ~0U : unsigned{c::Effects::Acts});
    }
    const TypeId type = cx.type_of(id);
    const auto takes_apart = [&](tree::PatId pattern) { return takes_tuple_apart(cx.tree, pattern); };
    if (cx.types.kind(type) != TypeKind::Tuple || !cx.tree[id].is<tree::Construct>() ||
        !std::all_of(patterns.begin(), patterns.end(), takes_apart))
        return keep(lower_value(cx, id));
    std::vector<c::ExprId> parts = lower_parts(cx, cx.tree[id], type);
    for (c::ExprId& one : parts) one = keep(one);
    return cx.c.braces({}, parts);
}

c::ExprId copy_for_ref_bindings(Lowering& cx, tree::PatId pattern, c::ExprId given) {
    if (!given || access_needed(cx, pattern) == Access::Read) return given;
    c::Variable variable = cx.builder.describe({}, cx.type_of(pattern));
    variable.read = {c::Effects::ReadsMemory};
    const c::ExprId copy = cx.builder.declare(variable, cx.builder.current());
    cx.builder.assign(copy, given);
    return copy;
}

c::ExprId test_pattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId choice, bool is_variant_known) {
    const tree::Pat pattern = cx.tree[id];
    const TypeId type = cx.substituted(pattern.type);
    std::vector<c::ExprId> tests;
    if (pattern.is<tree::OrPat>()) {
        uint64_t first = 0;
        for (const tree::PatId one : cx.tree[pattern.as<tree::OrPat>().alternatives])
            tests.push_back(test_alternative(cx, one, matched, choice, first).test);
        return cx.c.any_of(tests);
    }
    if (pattern.is<tree::ValuePat>() && !is_variant_known)
        return test_constant(cx, BinaryOp::Eq, matched, pattern.as<tree::ValuePat>().value, type);
    if (pattern.is<tree::RangePat>()) {
        const auto range = pattern.as<tree::RangePat>();
        if (range.low) tests.push_back(test_constant(cx, BinaryOp::Ge, matched, range.low, type));
        if (range.high)
            tests.push_back(
                test_constant(cx, range.is_inclusive ? BinaryOp::Le : BinaryOp::Lt, matched, range.high, type));
    } else if (pattern.is<tree::ConstructPat>() && !is_variant_known && matched &&
               cx.builder.types.representation(type).tag) {
        tests.push_back(cx.builder.is_variant(matched, type, pattern.as<tree::ConstructPat>().variant));
    } else if (pattern.is<tree::SlicePat>() && cx.types.kind(type) != TypeKind::Array) {
        const auto slice = pattern.as<tree::SlicePat>();
        tests.push_back(comparison(cx.builder, slice.rest ? BinaryOp::Ge : BinaryOp::Eq,
                                   cx.builder.length(matched, type), cx.builder.count(slice.elements.count),
                                   usize_type));
    }
    const bool is_wrapper = pattern.is<tree::BindingPat>() || pattern.is<tree::DerefPat>();
    for_each_subpattern(cx, id, matched, choice, [&](tree::PatId inner, c::ExprId piece, c::ExprId own) {
        const c::ExprId one = test_pattern(cx, inner, piece, own, is_variant_known && is_wrapper);
        if (cx.c[one].is(c::Op::And) && cx.c[one].depth < c::statements_depth) {
            tests.push_back(cx.c[one].left);
            tests.push_back(cx.c[one].right);
        } else {
            tests.push_back(one);
        }
    });
    return cx.c.all_of(tests);
}

void bind_pattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId choice) {
    const tree::Pat pattern = cx.tree[id];
    if (pattern.is<tree::OrPat>()) return bind_alternatives(cx, id, matched, choice);
    if (pattern.is<tree::BindingPat>()) bind_local(cx, pattern, matched);
    for_each_subpattern(cx, id, matched, choice, [&](tree::PatId inner, c::ExprId piece, c::ExprId own) {
        bind_pattern(cx, inner, piece, own);
    });
    if (pattern.is<tree::SlicePat>()) bind_rest(cx, pattern, matched);
}

} // namespace wye::codegen
