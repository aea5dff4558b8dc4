#include "codegen/lower/patterns/bindings.h"

#include "codegen/lower/conditionals/ladder.h"
#include "codegen/lower/locals.h"
#include "codegen/lower/loops/counted_loops.h"
#include "codegen/lower/patterns/pattern_queries.h"
#include "codegen/lower/patterns/patterns.h"
#include "codegen/lower/patterns/subpatterns.h"
#include "codegen/lower/values/slices.h"

namespace wye::codegen {
namespace {

constexpr uint64_t largest_copied = 8; // in bytes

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

// Binds the `name @ ..` of a slice pattern, if it has one.
void bind_rest(Lowering& cx, const tree::Pat& pattern, c::ExprId matched) {
    const auto slice = pattern.as<tree::SlicePat>();
    if (!cx.tree[slice.rest].is<tree::BindingPat>()) return;
    const tree::Pat& rest = cx.tree[slice.rest];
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

// Finds which alternative matches, and binds its names. The last needs no test.
void bind_alternatives(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId way) {
    const ListView<tree::PatId> alternatives = cx.tree[cx.tree[id].as<tree::OrPat>().alternatives];
    if (!has_bindings(cx, alternatives[0])) return;
    declare_bindings(cx, alternatives[0]);
    std::vector<Branch> branches;
    uint64_t first = 0;
    for (const tree::PatId one : alternatives) {
        const Alternative tested = test_alternative(cx, one, matched, way, first);
        branches.push_back(
            {{}, cx.builder.collect([&] { bind_pattern(cx, one, matched, tested.way); }), cx.builder.offset});
        if (branches.size() < alternatives.size()) branches.back().condition.steps.push_back({{}, tested.test});
    }
    emit_ladder(cx.builder, branches, {});
}

} // namespace

void bind_pattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId way) {
    const tree::Pat& pattern = cx.tree[id];
    if (pattern.is<tree::OrPat>()) return bind_alternatives(cx, id, matched, way);
    if (pattern.is<tree::BindingPat>()) bind_local(cx, pattern, matched);
    for_each_subpattern(cx, id, matched, way, [&](tree::PatId inner, c::ExprId piece, c::ExprId inner_way) {
        bind_pattern(cx, inner, piece, inner_way);
    });
    if (pattern.is<tree::SlicePat>()) bind_rest(cx, pattern, matched);
}

c::ExprId copy_for_ref_bindings(Lowering& cx, tree::PatId pattern, c::ExprId given) {
    if (!given || access_needed(cx, pattern) == Access::Read) return given;
    c::Variable variable = cx.builder.describe({}, cx.type_of(pattern));
    variable.read = {c::Effects::ReadsMemory};
    const c::ExprId copy = cx.builder.declare(variable, cx.builder.current());
    cx.builder.assign(copy, given);
    return copy;
}

} // namespace wye::codegen
