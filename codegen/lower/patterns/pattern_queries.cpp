#include "codegen/lower/patterns/pattern_queries.h"

#include <algorithm>
#include <unordered_set>

#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

constexpr uint64_t most_ways = INT32_MAX;

} // namespace

bool has_bindings(Lowering& cx, tree::PatId pattern) {
    bool found = false;
    tree::for_each_binding(cx.tree, pattern, [&](tree::BindingPat) { found = true; });
    return found;
}

Access access_needed(Lowering& cx, tree::PatId id) {
    Access access = Access::Read;
    if (cx.tree[id].is<tree::DerefPat>()) return access;
    if (cx.tree[id].is<tree::BindingPat>() && cx.tree[id].as<tree::BindingPat>().mode != tree::BindingMode::Copy)
        access = cx.tree[id].as<tree::BindingPat>().mode == tree::BindingMode::Ref ? Access::Share : Access::Mutate;
    tree::for_each_child(cx.tree, id, [&](tree::PatId inner) { access = std::max(access, access_needed(cx, inner)); });
    return access;
}

uint64_t ways_to_match(Lowering& cx, tree::PatId id) {
    const bool is_choice = cx.tree[id].is<tree::OrPat>();
    uint64_t ways = is_choice ? 0 : 1;
    bool are_distinct = is_choice;
    std::unordered_set<uint64_t> keys;
    tree::for_each_child(cx.tree, id, [&](tree::PatId inner) {
        const uint64_t own = ways_to_match(cx, inner);
        ways = std::min(is_choice ? ways + own : ways * own, most_ways);
        if (!are_distinct) return;
        const std::optional<uint64_t> key = case_key(cx, peel_pattern(cx, inner));
        are_distinct = own == 1 && key && keys.insert(*key).second;
    });
    return are_distinct ? 1 : ways;
}

tree::PatId peel_pattern(Lowering& cx, tree::PatId id) {
    for (;;) {
        const tree::Pat& pattern = cx.tree[id];
        const tree::PatId inner = pattern.is<tree::DerefPat>()     ? pattern.as<tree::DerefPat>().inner
                                  : pattern.is<tree::BindingPat>() ? pattern.as<tree::BindingPat>().inner
                                                                   : tree::PatId{};
        if (!inner) return id;
        id = inner;
    }
}

std::optional<uint64_t> case_key(Lowering& cx, tree::PatId id) {
    const tree::Pat& pattern = cx.tree[id];
    const Representation& representation = cx.builder.types.representation(cx.substituted(pattern.type));
    if (pattern.is<tree::ConstructPat>() && representation.tag) return pattern.as<tree::ConstructPat>().variant;
    if (!pattern.is<tree::ValuePat>()) return std::nullopt;
    const std::optional<Value> known = cx.fold(pattern.as<tree::ValuePat>().value);
    if (known && known->kind == ValueKind::Int) return known->bits;
    if (known && representation.repr == Repr::Enum) return cx.evaluator.values().variant(*known);
    return std::nullopt;
}

bool is_irrefutable(Lowering& cx, tree::PatId id, bool is_key_known) {
    const tree::Pat& pattern = cx.tree[id];
    bool always_matches = false;
    switch (pattern.kind) {
    case tree::PatKind::Wildcard:
    case tree::PatKind::Binding:
    case tree::PatKind::Deref: always_matches = true; break;
    case tree::PatKind::Range:
    case tree::PatKind::Or: break;
    case tree::PatKind::Value: always_matches = is_key_known; break;
    case tree::PatKind::Construct:
        always_matches = is_key_known || cx.builder.types.representation(cx.type_of(id)).variants.size() == 1;
        break;
    case tree::PatKind::Slice:
        always_matches = cx.types.kind(cx.type_of(id)) == TypeKind::Array ||
                         (pattern.as<tree::SlicePat>().rest && pattern.as<tree::SlicePat>().elements.empty());
        break;
    }
    if (always_matches)
        tree::for_each_child(cx.tree, id,
                             [&](tree::PatId inner) { always_matches = always_matches && is_irrefutable(cx, inner); });
    return always_matches;
}

} // namespace wye::codegen
