#include "codegen/lower/statements.h"

#include <algorithm>

#include "codegen/c/value_range.h"
#include "codegen/lower/expressions.h"
#include "codegen/lower/locals.h"
#include "codegen/lower/loops/jumps.h"
#include "codegen/lower/patterns/bindings.h"
#include "codegen/lower/patterns/patterns.h"

namespace wye::codegen {
namespace {

// The temporaries of a statement die with it. A block that declares names gets braces of its own.
void lower_statement(Lowering& cx, tree::ExprId id) {
    const size_t temporaries = cx.builder.live_temporaries.size();
    const size_t borrowed = cx.borrowed_temporaries.size();
    const c::BlockId outer = std::exchange(cx.temporary_scope, cx.builder.current());
    cx.builder.offset = cx.tree[id].span.begin;
    bool declares = false;
    if (cx.tree[id].is<tree::Block>())
        for (const tree::ExprId inner : cx.tree[cx.tree[id].as<tree::Block>().statements])
            declares = declares || cx.tree[inner].is<tree::Declare>();
    if (declares) {
        const c::BlockId scope = cx.builder.collect([&] { lower_into(cx, id, {}); });
        cx.builder.emit({.kind = c::StmtKind::Scope, .offset = cx.tree[id].span.begin, .body = scope});
    } else {
        lower_into(cx, id, {});
    }
    cx.temporary_scope = outer;
    cx.borrowed_temporaries.resize(borrowed);
    cx.builder.release(temporaries);
}

// `let (a, b) = (x, y);` is two plain declarations. Gives false, having done nothing, for any other form.
bool lower_let_pairwise(Lowering& cx, tree::PatId pattern, tree::ExprId tuple) {
    if (!cx.tree[pattern].is<tree::ConstructPat>() || !cx.tree[tuple].is<tree::Construct>() ||
        cx.types.kind(cx.type_of(tuple)) != TypeKind::Tuple)
        return false;
    const ListView<tree::FieldPat> names = cx.tree[cx.tree[pattern].as<tree::ConstructPat>().fields];
    const ListView<tree::FieldInit> values = cx.tree[cx.tree[tuple].as<tree::Construct>().fields];
    if (names.size() != values.size()) return false;
    for (uint32_t at = 0; at < names.size(); ++at)
        if (names[at].index != values[at].index || !simple_binding(cx, names[at].pattern)) return false;
    for (uint32_t at = 0; at < names.size(); ++at) lower_let(cx, {names[at].pattern, values[at].value, {}});
    return true;
}

// A variable that never changes keeps the range of the arithmetic that gives it its value, which spares checks.
void lower_with_range(Lowering& cx, tree::ExprId value, c::ExprId place) {
    const TypeId type = cx.type_of(value);
    const TypeKind kind = cx.types.kind(type);
    const c::ExprId lowered = lower_value(cx, value);
    deliver(cx, lowered, type, Destination::fresh(place));
    if (!lowered || cx.c[place].kind != c::ExprKind::Variable) return;
    const ValueRange range = range_of(cx.c, lowered, kind);
    if (!portable_range(kind).contains(range) || range.contains(possible_range(kind))) return;
    const c::ExprId least = cx.c.number(static_cast<uint64_t>(range.low));
    const c::ExprId greatest = cx.c.number(static_cast<uint64_t>(range.high));
    c::Variable& variable = cx.c[cx.c[place].variable()];
    variable.least = least;
    variable.greatest = greatest;
}

void lower_simple_let(Lowering& cx, tree::LocalId local, tree::ExprId value) {
    const c::ExprId place = declare_local(cx, local);
    const bool is_arithmetic = cx.tree[value].is<tree::Binary>() || cx.tree[value].is<tree::Cast>();
    if (is_arithmetic && !cx.tree[local].is_mut && is_integer(cx.types.kind(cx.type_of(value))))
        return lower_with_range(cx, value, place);
    lower_into(cx, value, Destination::fresh(place));
}

} // namespace

void lower_statements(Lowering& cx, const tree::Block& block) {
    for (const tree::ExprId id : cx.tree[block.statements])
        if (cx.builder.is_reachable()) lower_statement(cx, id);
    if (block.tail) cx.builder.offset = cx.tree[block.tail].span.begin;
}

void lower_block(Lowering& cx, const tree::Block& block, Destination destination) {
    const c::LabelId end = block.target ? open_jump_target(cx, block.target, destination).end : c::LabelId{};
    lower_statements(cx, block);
    if (block.tail) lower_into(cx, block.tail, destination);
    cx.builder.place_label(end);
}

void lower_let(Lowering& cx, tree::Declare declare) {
    if (!declare.value) return declare_bindings(cx, declare.pattern);
    if (const tree::LocalId local = simple_binding(cx, declare.pattern))
        return lower_simple_let(cx, local, declare.value);
    if (cx.tree[declare.pattern].is<tree::WildcardPat>()) return lower_into(cx, declare.value, {});
    if (!declare.otherwise && lower_let_pairwise(cx, declare.pattern, declare.value)) return;
    const auto temporaries = static_cast<ptrdiff_t>(cx.builder.live_temporaries.size());
    const c::ExprId matched = lower_scrutinee(cx, declare.value, {&declare.pattern, 1}, false);
    if (!cx.builder.is_reachable()) return;
    if (declare.otherwise) {
        const c::ExprId fails = cx.c.negation(test_pattern(cx, declare.pattern, matched));
        const uint32_t offset = cx.builder.offset;
        const c::BlockId otherwise = cx.builder.collect([&] {
            lower_into(cx, declare.otherwise, {});
            cx.builder.emit_unreachable();
        });
        cx.builder.offset = offset;
        cx.builder.emit_if(fails, otherwise);
    }
    bind_pattern(cx, declare.pattern, matched);
    // A binding that points into a temporary outlives this statement.
    std::vector<c::VariableId>& live = cx.builder.live_temporaries;
    live.erase(std::remove_if(live.begin() + temporaries, live.end(),
                              [&](c::VariableId one) { return cx.c[one].is_borrowed; }),
               live.end());
}

} // namespace wye::codegen
