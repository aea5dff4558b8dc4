#include "codegen/lower/patterns/patterns.h"

#include <algorithm>

#include "codegen/lower/expressions.h"
#include "codegen/lower/patterns/pattern_queries.h"
#include "codegen/lower/patterns/subpatterns.h"
#include "codegen/lower/values/aggregates.h"
#include "codegen/lower/values/places.h"
#include "codegen/lower/values/slices.h"
#include "codegen/runtime/operations.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

// Whether the pattern never names the tuple as a whole, which then need not be built.
bool takes_tuple_apart(const tree::Tree& tree, tree::PatId id) {
    bool does = tree[id].is<tree::OrPat>();
    if (does) tree::for_each_child(tree, id, [&](tree::PatId one) { does = does && takes_tuple_apart(tree, one); });
    return does || tree[id].is<tree::ConstructPat>() || tree[id].is<tree::WildcardPat>();
}

c::ExprId test_constant(Lowering& cx, BinaryOp op, c::ExprId matched, tree::ExprId constant, TypeId type) {
    if (!matched) return cx.c.boolean(true);
    if (cx.c[matched].kind == c::ExprKind::Pair) type = cx.c[matched].type;
    const bool is_unsized_bytes = cx.repr(type) == Repr::Fat && cx.repr(cx.type_of(constant)) != Repr::Fat;
    const c::ExprId known = is_unsized_bytes ? lower_unsize(cx, constant, type) : lower_value(cx, constant);
    if (type == bool_type && op == BinaryOp::Eq) return cx.c.is_constant(known, 0) ? cx.c.negation(matched) : matched;
    return comparison(cx.builder, op, matched, known, type);
}

} // namespace

c::ExprId lower_scrutinee(Lowering& cx, tree::ExprId id, std::span<const tree::PatId> patterns, bool guards_write) {
    Access access = Access::Read;
    for (const tree::PatId pattern : patterns) access = std::max(access, access_needed(cx, pattern));
    const auto keep = [&](c::ExprId one) { return guards_write ? cx.builder.frozen(one) : cx.builder.reusable(one); };
    if (access != Access::Read || tree::is_place(cx.tree, id)) {
        const c::ExprId found = lower_place(cx, id, access);
        if (cx.c[found].kind == c::ExprKind::Pair) return cx.builder.reusable(found);
        return cx.builder.pinned(found, guards_write ? ~0U : unsigned{c::Effects::Acts});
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

c::ExprId test_pattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId way, bool is_key_known) {
    const tree::Pat& pattern = cx.tree[id];
    const TypeId type = cx.substituted(pattern.type);
    std::vector<c::ExprId> tests;
    switch (pattern.kind) {
    case tree::PatKind::Wildcard:
    case tree::PatKind::Binding:
    case tree::PatKind::Deref: break;
    case tree::PatKind::Or: {
        uint64_t first = 0;
        for (const tree::PatId one : cx.tree[pattern.as<tree::OrPat>().alternatives])
            tests.push_back(test_alternative(cx, one, matched, way, first).test);
        return cx.c.any_of(tests);
    }
    case tree::PatKind::Value:
        if (is_key_known) break;
        return test_constant(cx, BinaryOp::Eq, matched, pattern.as<tree::ValuePat>().value, type);
    case tree::PatKind::Range: {
        const auto range = pattern.as<tree::RangePat>();
        const BinaryOp below = range.is_inclusive ? BinaryOp::Le : BinaryOp::Lt;
        if (range.low) tests.push_back(test_constant(cx, BinaryOp::Ge, matched, range.low, type));
        if (range.high) tests.push_back(test_constant(cx, below, matched, range.high, type));
        break;
    }
    case tree::PatKind::Construct:
        if (!is_key_known && matched && cx.builder.types.representation(type).tag)
            tests.push_back(cx.builder.is_variant(matched, type, pattern.as<tree::ConstructPat>().variant));
        break;
    case tree::PatKind::Slice: {
        if (cx.types.kind(type) == TypeKind::Array) break;
        const auto slice = pattern.as<tree::SlicePat>();
        tests.push_back(comparison(cx.builder, slice.rest ? BinaryOp::Ge : BinaryOp::Eq,
                                   cx.builder.length(matched, type), cx.builder.count(slice.elements.count),
                                   usize_type));
        break;
    }
    }
    const bool is_wrapper = pattern.is<tree::BindingPat>() || pattern.is<tree::DerefPat>();
    for_each_subpattern(cx, id, matched, way, [&](tree::PatId inner, c::ExprId piece, c::ExprId inner_way) {
        const c::ExprId one = test_pattern(cx, inner, piece, inner_way, is_key_known && is_wrapper);
        if (cx.c[one].is(c::Op::And) && cx.c[one].depth < c::statements_depth) {
            tests.push_back(cx.c[one].left);
            tests.push_back(cx.c[one].right);
        } else {
            tests.push_back(one);
        }
    });
    return cx.c.all_of(tests);
}

Alternative test_alternative(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId way, uint64_t& first) {
    if (!way) return {test_pattern(cx, id, matched), {}};
    const uint64_t ways = ways_to_match(cx, id);
    const c::ExprId start = cx.c.number(first);
    const c::ExprId inner_way = ways == 1 ? c::ExprId{} : first == 0 ? way : cx.c.binary(c::Op::Sub, way, start);
    const c::ExprId tests[] = {
        ways == 1    ? cx.c.binary(c::Op::Eq, way, start)
        : first == 0 ? cx.c.boolean(true)
                     : cx.c.binary(c::Op::Ge, way, start),
        ways == 1 ? cx.c.boolean(true) : cx.c.binary(c::Op::Lt, way, cx.c.number(first + ways)),
        test_pattern(cx, id, matched, inner_way),
    };
    first += ways;
    return {cx.c.all_of(tests), inner_way};
}

} // namespace wye::codegen
