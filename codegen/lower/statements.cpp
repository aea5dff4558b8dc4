// Blocks, `let` and `?`.
#include <algorithm>

#include "codegen/lower/lowering.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

void Lowering::statement(tree::ExprId id) {
    const size_t temporaries = builder_.live_temporaries.size();
    const size_t lasting = lasting_.size();
    const c::BlockId outer = std::exchange(home_, builder_.current());
    builder_.offset = tree_[id].span.begin;
    bool declares = false;
    if (tree_[id].is<tree::Block>())
        for (const tree::ExprId inner : tree_[tree_[id].as<tree::Block>().statements])
            declares = declares || tree_[inner].is<tree::Declare>();
    if (declares) {
        const c::BlockId scope = builder_.collect([&] { lower_into(id, {}); });
        builder_.emit({.kind = c::StmtKind::Scope, .offset = tree_[id].span.begin, .body = scope});
        if (c_[scope].diverges) builder_.diverge();
    } else {
        lower_into(id, {});
    }
    home_ = outer;
    lasting_.resize(lasting);
    builder_.release(temporaries);
}

void Lowering::statements(const tree::Block& block) {
    for (const tree::ExprId id : tree_[block.statements])
        if (builder_.is_reachable()) statement(id);
    if (block.tail) builder_.offset = tree_[block.tail].span.begin;
}

void Lowering::block_into(const tree::Block& block, Destination destination) {
    const c::LabelId end = block.target ? open_exit(block.target, destination).end : c::LabelId{};
    statements(block);
    if (block.tail) lower_into(block.tail, destination);
    builder_.place_label(end);
}

Lowering::Exit Lowering::open_exit(tree::TargetId target, Destination destination) {
    CNames& names = builder_.unit.names;
    const NameId label = tree_[target].label;
    const auto named = [&](std::string_view stem, std::string_view suffix) {
        if (!label) return builder_.label(stem);
        return builder_.label(names.plain(names.intern(fmt::format("{}_{}", names.text(label).substr(1), suffix))));
    };
    const c::LabelId end = named("end", "end");
    return exits_[target.index] = {end, named("next", "next"), destination};
}

void Lowering::declaration(tree::Declare declare) {
    if (!declare.value) return declare_bound(declare.pattern);
    if (const tree::LocalId local = simple_binding(declare.pattern))
        return lower_into(declare.value, Destination::fresh(declare_local(local)));
    if (tree_[declare.pattern].is<tree::WildcardPat>()) return lower_into(declare.value, {});
    if (!declare.otherwise && declare_pairwise(declare.pattern, declare.value)) return;
    const auto temporaries = static_cast<ptrdiff_t>(builder_.live_temporaries.size());
    const c::ExprId matched = subject(declare.value, {&declare.pattern, 1}, false);
    if (!builder_.is_reachable()) return;
    if (declare.otherwise) {
        const c::ExprId fails = c_.negation(test(declare.pattern, matched));
        const uint32_t offset = builder_.offset;
        const c::BlockId otherwise = builder_.collect([&] {
            lower_into(declare.otherwise, {});
            builder_.emit_unreachable();
        });
        builder_.offset = offset;
        builder_.emit_if(fails, otherwise);
    }
    bind(declare.pattern, matched);
    // A binding that points into a temporary outlives this statement.
    std::vector<c::VariableId>& live = builder_.live_temporaries;
    live.erase(
        std::remove_if(live.begin() + temporaries, live.end(), [&](c::VariableId one) { return c_[one].is_borrowed; }),
        live.end());
}

// `let (a, b) = (x, y);` is two plain declarations. Gives false, having done nothing, for any other form.
bool Lowering::declare_pairwise(tree::PatId pattern, tree::ExprId tuple) {
    if (!tree_[pattern].is<tree::ConstructPat>() || !tree_[tuple].is<tree::Construct>() ||
        types_.kind(type_of(tuple)) != TypeKind::Tuple)
        return false;
    const ListView<tree::FieldPat> names = tree_[tree_[pattern].as<tree::ConstructPat>().fields];
    const ListView<tree::FieldInit> values = tree_[tree_[tuple].as<tree::Construct>().fields];
    if (names.size() != values.size()) return false;
    for (uint32_t at = 0; at < names.size(); ++at)
        if (names[at].index != values[at].index || !simple_binding(names[at].pattern)) return false;
    for (uint32_t at = 0; at < names.size(); ++at) declaration({names[at].pattern, values[at].value, {}});
    return true;
}

c::ExprId Lowering::try_value(tree::ExprId id) {
    const TypeId type = type_of(id);
    const c::ExprId outcome = builder_.reusable(value(id));
    if (!builder_.is_reachable()) return {};
    const uint32_t failure = types_[type].adt() == program_.option ? 0 : 1;
    builder_.emit_if(builder_.is_variant(outcome, type, failure), builder_.collect([&] {
        std::vector<c::ExprId> error;
        if (failure == 1) {
            const TypeId returned = program_.field_type(result_type_, failure, 0);
            const c::ExprId found = builder_.field(outcome, type, failure, 0);
            error.push_back(
                c_.typed(conversion(builder_, found, program_.field_type(type, failure, 0), returned), returned));
        }
        compose_into(result_type_, failure, std::move(error), result_);
        finish_returning();
    }));
    return builder_.field(outcome, type, 1 - failure, 0);
}

} // namespace wye::codegen
