// A pattern is a test with no effects, and then the statements that bind its names.
//
// Where a guard must be tried for each way that a pattern matches, `choice` numbers the ways, in Rust's order.
#include <algorithm>
#include <unordered_set>

#include "codegen/lower/lowering.h"
#include "codegen/runtime/operations.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

constexpr uint64_t most_ways = INT32_MAX;
constexpr uint64_t largest_copied = 8;

bool takes_tuple_apart(const tree::Tree& tree, tree::PatId id) {
    bool does = tree[id].is<tree::OrPat>();
    if (does) tree::for_each_child(tree, id, [&](tree::PatId one) { does = does && takes_tuple_apart(tree, one); });
    return does || tree[id].is<tree::ConstructPat>() || tree[id].is<tree::WildcardPat>();
}

} // namespace

// The value to match, in a form that can be named many times. Guards may write between one test and the next.
c::ExprId Lowering::subject(tree::ExprId id, std::span<const tree::PatId> patterns, bool has_guards) {
    Access access = Access::Read;
    for (const tree::PatId pattern : patterns) access = std::max(access, access_of(pattern));
    const auto keep = [&](c::ExprId one) { return has_guards ? builder_.frozen(one) : builder_.reusable(one); };
    if (access != Access::Read || tree::is_place(tree_, id)) {
        const c::ExprId found = place(id, access);
        if (c_[found].kind == c::ExprKind::Pair) return builder_.reusable(found);
        return builder_.pinned(found, has_guards ? ~0U : unsigned{c::Effects::Acts});
    }
    const TypeId type = type_of(id);
    const auto takes_apart = [&](tree::PatId pattern) { return takes_tuple_apart(tree_, pattern); };
    if (types_.kind(type) != TypeKind::Tuple || !tree_[id].is<tree::Construct>() ||
        !std::all_of(patterns.begin(), patterns.end(), takes_apart))
        return keep(value(id));
    std::vector<c::ExprId> parts = parts_of(tree_[id], type);
    for (c::ExprId& one : parts) one = keep(one);
    return c_.braces({}, parts);
}

// Calls `visit(pattern, subject, choice)` for the patterns directly inside one that is not an OrPat.
template <class Visit>
void Lowering::for_each_part(tree::PatId id, c::ExprId matched, c::ExprId choice, Visit&& visit) {
    const tree::Pat pattern = tree_[id];
    const TypeId type = substituted(pattern.type);
    uint64_t later_ways = choice ? ways_to_match(id) : 1;
    const auto visit_part = [&](tree::PatId inner, const auto& find) {
        if (tree_[inner].is<tree::WildcardPat>()) return;
        const uint64_t ways = choice ? ways_to_match(inner) : 1;
        c::ExprId own;
        if (ways > 1) {
            const bool is_first = later_ways == ways_to_match(id);
            later_ways = std::max<uint64_t>(later_ways / ways, 1);
            own = later_ways == 1 ? choice : c_.binary(c::Op::Div, choice, c_.number(later_ways));
            if (!is_first) own = c_.binary(c::Op::Rem, own, c_.number(ways));
        }
        visit(inner, find(), own);
    };
    if (pattern.is<tree::BindingPat>() && pattern.as<tree::BindingPat>().inner) {
        visit_part(pattern.as<tree::BindingPat>().inner, [&] { return matched; });
    } else if (pattern.is<tree::DerefPat>()) {
        visit_part(pattern.as<tree::DerefPat>().inner, [&] { return builder_.target(matched, type); });
    } else if (pattern.is<tree::ConstructPat>()) {
        const auto construct = pattern.as<tree::ConstructPat>();
        for (const tree::FieldPat field : tree_[construct.fields])
            visit_part(field.pattern, [&] { return part(matched, type, construct.variant, field.index); });
    } else if (pattern.is<tree::SlicePat>()) {
        const auto slice = pattern.as<tree::SlicePat>();
        for (uint32_t at = 0; at < slice.elements.count; ++at)
            visit_part(tree_[slice.elements][at], [&] { return slice_element(pattern, matched, at); });
    }
}

c::ExprId Lowering::slice_element(const tree::Pat& pattern, c::ExprId matched, uint32_t position) {
    const auto slice = pattern.as<tree::SlicePat>();
    const TypeId type = c_[matched].kind == c::ExprKind::Pair ? c_[matched].type : substituted(pattern.type);
    if (!slice.rest || position < slice.rest_position) return builder_.element(matched, type, builder_.count(position));
    const c::ExprId from_end = builder_.count(slice.elements.count - position);
    return builder_.element(matched, type, offset_by(builder_.length(matched, type), c::Op::Sub, from_end));
}

void Lowering::bind_rest(const tree::Pat& pattern, c::ExprId matched) {
    const auto slice = pattern.as<tree::SlicePat>();
    if (!tree_[slice.rest].is<tree::BindingPat>()) return;
    const tree::Pat rest = tree_[slice.rest];
    const TypeId type = substituted(pattern.type);
    const TypeId rest_type = substituted(rest.type);
    const tree::LocalId local = rest.as<tree::BindingPat>().local;
    const c::ExprId first = builder_.count(slice.rest_position);
    if (types_.kind(type) != TypeKind::Array) {
        const c::ExprId length = builder_.length(matched, type);
        const c::ExprId pointer = c_[sliced(matched, type, first, length, c_[matched].type)].left;
        const c::ExprId left_over = offset_by(length, c::Op::Sub, builder_.count(slice.elements.count));
        return bind_local(rest, builder_.slice(pointer, left_over, c_[matched].type));
    }
    if (repr(rest_type) == Repr::Empty) return;
    if (rest.as<tree::BindingPat>().mode != tree::BindingMode::Copy) {
        builder_.types.note_overlay(rest_type);
        const std::string_view pointer = builder_.types.spell(substituted(tree_[local].type));
        return builder_.assign(declare_local(local),
                               c_.typed(c_.cast(pointer, c_.address_of(builder_.element(matched, type, first))),
                                        substituted(tree_[local].type)));
    }
    const c::ExprId copy = declare_local(local);
    for_each_position(0, types_.array_length(rest_type), [&](c::ExprId position) {
        builder_.assign(builder_.element(copy, rest_type, position),
                        builder_.element(matched, type, offset_by(position, c::Op::Add, first)));
    });
}

c::ExprId Lowering::test(tree::PatId id, c::ExprId matched, c::ExprId choice, bool is_variant_known) {
    const tree::Pat pattern = tree_[id];
    const TypeId type = substituted(pattern.type);
    std::vector<c::ExprId> tests;
    if (pattern.is<tree::OrPat>()) {
        uint64_t first = 0;
        for (const tree::PatId one : tree_[pattern.as<tree::OrPat>().alternatives])
            tests.push_back(test_alternative(one, matched, choice, first).test);
        return c_.any_of(tests);
    }
    if (pattern.is<tree::ValuePat>() && !is_variant_known)
        return test_constant(BinaryOp::Eq, matched, pattern.as<tree::ValuePat>().value, type);
    if (pattern.is<tree::RangePat>()) {
        const auto range = pattern.as<tree::RangePat>();
        if (range.low) tests.push_back(test_constant(BinaryOp::Ge, matched, range.low, type));
        if (range.high)
            tests.push_back(test_constant(range.is_inclusive ? BinaryOp::Le : BinaryOp::Lt, matched, range.high, type));
    } else if (pattern.is<tree::ConstructPat>() && !is_variant_known && matched && builder_.types.layout(type).tag) {
        tests.push_back(builder_.is_variant(matched, type, pattern.as<tree::ConstructPat>().variant));
    } else if (pattern.is<tree::SlicePat>() && types_.kind(type) != TypeKind::Array) {
        const auto slice = pattern.as<tree::SlicePat>();
        tests.push_back(comparison(builder_, slice.rest ? BinaryOp::Ge : BinaryOp::Eq, builder_.length(matched, type),
                                   builder_.count(slice.elements.count), usize_type));
    }
    const bool is_wrapper = pattern.is<tree::BindingPat>() || pattern.is<tree::DerefPat>();
    for_each_part(id, matched, choice, [&](tree::PatId inner, c::ExprId piece, c::ExprId own) {
        const c::ExprId one = test(inner, piece, own, is_variant_known && is_wrapper);
        if (c_[one].is(c::Op::And) && c_[one].depth < c::statements_depth) {
            tests.push_back(c_[one].left);
            tests.push_back(c_[one].right);
        } else {
            tests.push_back(one);
        }
    });
    return c_.all_of(tests);
}

c::ExprId Lowering::test_constant(BinaryOp op, c::ExprId matched, tree::ExprId constant, TypeId type) {
    if (!matched) return c_.boolean(true);
    if (c_[matched].kind == c::ExprKind::Pair) type = c_[matched].type;
    const bool is_unsized_bytes = repr(type) == Repr::Fat && repr(type_of(constant)) != Repr::Fat;
    const c::ExprId known = is_unsized_bytes ? unsize(constant, type) : value(constant);
    if (type == bool_type && op == BinaryOp::Eq) return c_.is_constant(known, 0) ? c_.negation(matched) : matched;
    return comparison(builder_, op, matched, known, type);
}

// `first` numbers the alternative's first way to match, and is moved past its last.
Lowering::Alternative Lowering::test_alternative(tree::PatId id, c::ExprId matched, c::ExprId choice, uint64_t& first) {
    if (!choice) return {test(id, matched), {}};
    const uint64_t ways = ways_to_match(id);
    const c::ExprId start = c_.number(first);
    const c::ExprId own = ways == 1 ? c::ExprId{} : first == 0 ? choice : c_.binary(c::Op::Sub, choice, start);
    const c::ExprId tests[] = {
        ways == 1    ? c_.binary(c::Op::Eq, choice, start)
        : first == 0 ? c_.boolean(true)
                     : c_.binary(c::Op::Ge, choice, start),
        ways == 1 ? c_.boolean(true) : c_.binary(c::Op::Lt, choice, c_.number(first + ways)),
        test(id, matched, own),
    };
    first += ways;
    return {c_.all_of(tests), own};
}

void Lowering::bind(tree::PatId id, c::ExprId matched, c::ExprId choice) {
    const tree::Pat pattern = tree_[id];
    if (pattern.is<tree::OrPat>()) return bind_alternatives(id, matched, choice);
    if (pattern.is<tree::BindingPat>()) bind_local(pattern, matched);
    for_each_part(id, matched, choice,
                  [&](tree::PatId inner, c::ExprId piece, c::ExprId own) { bind(inner, piece, own); });
    if (pattern.is<tree::SlicePat>()) bind_rest(pattern, matched);
}

void Lowering::bind_local(const tree::Pat& pattern, c::ExprId matched) {
    const auto binding = pattern.as<tree::BindingPat>();
    if (binding.mode == tree::BindingMode::Copy && bind_by_pointer(binding.local, matched)) return;
    const c::ExprId variable = declare_local(binding.local);
    if (!variable) return;
    builder_.assign(variable,
                    binding.mode == tree::BindingMode::Copy ? matched : builder_.borrow(matched, c_[variable].type));
}

// A large part of a value that cannot change is named by a pointer, and not copied.
bool Lowering::bind_by_pointer(tree::LocalId local, c::ExprId matched) {
    const c::Variable described = describe(local);
    const Layout& layout = builder_.types.layout(described.type);
    if (slot(local) || !is_aggregate(layout.repr) || layout.size <= largest_copied || c_[matched].effects.bits != 0 ||
        !c_.is_lvalue(matched) || needs_own_place(local))
        return false;
    const c::Expr& root = c_[c_.root_of(matched)];
    if (root.kind == c::ExprKind::Variable) c_[root.variable()].is_borrowed = true;
    const c::ExprId pointer = builder_.declare(
        builder_.describe(described.wanted_name, types_.pointer(described.type, false)), builder_.current());
    builder_.assign(pointer, c_.address_of(matched));
    slot(local) = c_.typed(c_.deref(pointer, {}), described.type);
    return true;
}

// One of the alternatives is known to match.
void Lowering::bind_alternatives(tree::PatId id, c::ExprId matched, c::ExprId choice) {
    const ListView<tree::PatId> alternatives = tree_[tree_[id].as<tree::OrPat>().alternatives];
    if (!has_bindings(alternatives[0])) return;
    declare_bound(alternatives[0]);
    std::vector<Rung> rungs;
    uint64_t first = 0;
    for (const tree::PatId one : alternatives) {
        const Alternative tested = test_alternative(one, matched, choice, first);
        rungs.push_back({{}, builder_.collect([&] { bind(one, matched, tested.choice); }), builder_.offset});
        if (rungs.size() < alternatives.size()) rungs.back().condition.steps.push_back({{}, tested.test});
    }
    emit_ladder(builder_, rungs, {});
}

void Lowering::declare_bound(tree::PatId pattern) {
    tree::for_each_binding(tree_, pattern, [&](tree::BindingPat binding) { declare_local(binding.local); });
}

bool Lowering::has_bindings(tree::PatId pattern) const {
    bool found = false;
    tree::for_each_binding(tree_, pattern, [&](tree::BindingPat) { found = true; });
    return found;
}

// What its `ref` bindings need of the matched value itself. Those behind a reference in it need nothing.
Lowering::Access Lowering::access_of(tree::PatId id) const {
    Access access = Access::Read;
    if (tree_[id].is<tree::DerefPat>()) return access;
    if (tree_[id].is<tree::BindingPat>() && tree_[id].as<tree::BindingPat>().mode != tree::BindingMode::Copy)
        access = tree_[id].as<tree::BindingPat>().mode == tree::BindingMode::Ref ? Access::Share : Access::Mutate;
    tree::for_each_child(tree_, id, [&](tree::PatId inner) { access = std::max(access, access_of(inner)); });
    return access;
}

// Alternatives that no value can match two of count as one way.
uint64_t Lowering::ways_to_match(tree::PatId id) {
    const bool is_choice = tree_[id].is<tree::OrPat>();
    uint64_t ways = is_choice ? 0 : 1;
    bool are_distinct = is_choice;
    std::unordered_set<uint64_t> keys;
    tree::for_each_child(tree_, id, [&](tree::PatId inner) {
        const uint64_t own = ways_to_match(inner);
        ways = std::min(is_choice ? ways + own : ways * own, most_ways);
        if (!are_distinct) return;
        const std::optional<uint64_t> key = key_of(unwrapped(inner));
        are_distinct = own == 1 && key && keys.insert(*key).second;
    });
    return are_distinct ? 1 : ways;
}

} // namespace wye::codegen
