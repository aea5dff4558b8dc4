#include "codegen/lower/conditionals/branches.h"

#include "codegen/lower/conditionals/choices.h"
#include "codegen/lower/conditionals/conditions.h"
#include "codegen/lower/conditionals/matches.h"
#include "codegen/lower/expressions.h"

namespace wye::codegen {
namespace {

c::ExprId lower_if(Lowering& cx, tree::If written, TypeId type, Destination destination) {
    std::vector<Branch> branches;
    branches.reserve(written.clauses.count + 1);
    tree::ExprId last = written.otherwise;
    Condition last_condition;
    for (const tree::Clause clause : cx.tree[written.clauses]) {
        const size_t temporaries = cx.builder.live_temporaries.size();
        const uint32_t offset = cx.builder.offset = cx.tree[clause.condition].span.begin;
        if (const std::optional<Decision> decision = cx.evaluator.decide(cx.body, clause.condition, cx.generics)) {
            if (!decision->is_taken) continue;
            last = clause.body;
            last_condition = constant_condition(cx, decision->bindings);
            break;
        }
        branches.push_back(
            lower_branch(cx, lower_condition(cx, clause.condition), clause.body, destination, offset, temporaries));
    }
    if (last)
        branches.push_back(lower_branch(cx, std::move(last_condition), last, destination, cx.tree[last].span.begin,
                                        cx.builder.live_temporaries.size()));
    return finish_ladder(cx, branches, type, destination);
}

} // namespace

c::ExprId lower_if_or_match(Lowering& cx, tree::ExprId id, Destination destination) {
    const uint32_t offset = cx.builder.offset;
    const c::ExprId choice = cx.tree[id].is<tree::If>()
                                 ? lower_if(cx, cx.tree[id].as<tree::If>(), cx.type_of(id), destination)
                                 : lower_match(cx, id, cx.type_of(id), destination);
    cx.builder.offset = offset;
    return choice;
}

Branch lower_branch(Lowering& cx, Condition chain, tree::ExprId body, Destination destination, uint32_t offset,
                    size_t temporaries) {
    Branch made{std::move(chain), {}, offset, cx.c.exprs.size()};
    cx.builder.offset = cx.tree[body].span.begin;
    made.body = cx.builder.collect([&] { lower_into(cx, body, destination); });
    made.end_node = cx.c.exprs.size();
    // A branch that is one expression may yet become an arm of a `?:`, so its temporaries must stay alive.
    if (destination.kind == Destination::Kind::Discard || is_aggregate(cx.repr(cx.type_of(body))))
        cx.builder.release(temporaries);
    return made;
}

c::ExprId finish_ladder(Lowering& cx, std::span<Branch> branches, TypeId type, Destination destination) {
    const c::ExprId choice = write_as_choice(cx, branches, type, destination);
    if (!choice) emit_ladder(cx.builder, branches, {});
    return choice;
}

} // namespace wye::codegen
