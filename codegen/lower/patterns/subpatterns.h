// Walks a pattern in step with the value that it is matched against.
#pragma once

#include <algorithm>

#include "codegen/lower/patterns/pattern_queries.h"
#include "codegen/lower/values/aggregates.h"
#include "codegen/lower/values/slices.h"

namespace wye::codegen {

// The element that the subpattern at `position` matches. Those after the `..` count from the end.
inline c::ExprId slice_element(Lowering& cx, const tree::Pat& pattern, c::ExprId matched, uint32_t position) {
    const auto slice = pattern.as<tree::SlicePat>();
    const TypeId type = cx.c[matched].kind == c::ExprKind::Pair ? cx.c[matched].type : cx.substituted(pattern.type);
    if (!slice.rest || position < slice.rest_position)
        return cx.builder.element(matched, type, cx.builder.count(position));
    const c::ExprId from_end = cx.builder.count(slice.elements.count - position);
    return cx.builder.element(matched, type, offset_by(cx, cx.builder.length(matched, type), c::Op::Sub, from_end));
}

// Calls `visit(subpattern, part, inner_way)` for each pattern directly inside `id`, but for wildcards and the
// alternatives of an or-pattern. `way` is a number with one digit for each subpattern, whose base is its ways_to_match.
template <class Visit>
void for_each_subpattern(Lowering& cx, tree::PatId id, c::ExprId matched, c::ExprId way, Visit&& visit) {
    const tree::Pat pattern = cx.tree[id];
    const TypeId type = cx.substituted(pattern.type);
    uint64_t later_ways = way ? ways_to_match(cx, id) : 1;
    const auto visit_part = [&](tree::PatId inner, const auto& find) {
        if (cx.tree[inner].is<tree::WildcardPat>()) return;
        const uint64_t ways = way ? ways_to_match(cx, inner) : 1;
        c::ExprId inner_way;
        if (ways > 1) {
            const bool is_first = later_ways == ways_to_match(cx, id);
            later_ways = std::max<uint64_t>(later_ways / ways, 1);
            inner_way = later_ways == 1 ? way : cx.c.binary(c::Op::Div, way, cx.c.number(later_ways));
            if (!is_first) inner_way = cx.c.binary(c::Op::Rem, inner_way, cx.c.number(ways));
        }
        visit(inner, find(), inner_way);
    };
    switch (pattern.kind) {
    case tree::PatKind::Wildcard:
    case tree::PatKind::Value:
    case tree::PatKind::Range:
    case tree::PatKind::Or: break;
    case tree::PatKind::Binding:
        if (const tree::PatId inner = pattern.as<tree::BindingPat>().inner) visit_part(inner, [&] { return matched; });
        break;
    case tree::PatKind::Deref:
        visit_part(pattern.as<tree::DerefPat>().inner, [&] { return cx.builder.target(matched, type); });
        break;
    case tree::PatKind::Construct: {
        const auto construct = pattern.as<tree::ConstructPat>();
        for (const tree::FieldPat field : cx.tree[construct.fields])
            visit_part(field.pattern, [&] { return part_of(cx, matched, type, construct.variant, field.index); });
        break;
    }
    case tree::PatKind::Slice: {
        const auto slice = pattern.as<tree::SlicePat>();
        for (uint32_t at = 0; at < slice.elements.count; ++at)
            visit_part(cx.tree[slice.elements][at], [&] { return slice_element(cx, pattern, matched, at); });
        break;
    }
    }
}

} // namespace wye::codegen
