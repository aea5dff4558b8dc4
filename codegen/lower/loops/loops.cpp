#include "codegen/lower/loops/loops.h"

#include "codegen/lower/conditionals/conditions.h"
#include "codegen/lower/conditionals/ladder.h"
#include "codegen/lower/expressions.h"
#include "codegen/lower/loops/jumps.h"
#include "codegen/quirks/control_flow.h"

namespace wye::codegen {

c::BlockId lower_loop_body(Lowering& cx, tree::ExprId loop, const JumpTarget& target,
                           const std::function<void()>& fill) {
    const c::BlockId iteration = cx.builder.collect(fill);
    const bool continues = cx.c[target.next_iteration].is_target;
    if ((cx.c[iteration].diverges && !continues) || !cx.loop_guards.is_needed(loop, {cx.function, cx.generics}))
        return iteration;
    return quirks::add_loop_guard(cx.builder, iteration, continues);
}

void lower_loop(Lowering& cx, tree::ExprId id, Destination destination) {
    const auto loop = cx.tree[id].as<tree::Loop>();
    const uint32_t offset = cx.builder.offset;
    const JumpTarget target = open_jump_target(cx, loop.target, destination);
    const c::BlockId iteration = lower_loop_body(cx, id, target, [&] { lower_into(cx, loop.body, {}); });
    cx.builder.offset = offset;
    cx.builder.emit_for({}, {}, {}, iteration, target.end, target.next_iteration);
}

void lower_while(Lowering& cx, tree::ExprId id) {
    const auto loop = cx.tree[id].as<tree::While>();
    const uint32_t offset = cx.builder.offset;
    const JumpTarget target = open_jump_target(cx, loop.target, {});
    Condition chain = lower_condition(cx, loop.condition, target.end);
    c::ExprId first_test;
    if (cx.c[chain.steps[0].setup].empty()) first_test = std::exchange(chain.steps[0].test, cx.c.boolean(true));
    const c::BlockId iteration = lower_loop_body(cx, id, target, [&] {
        cx.builder.offset = offset;
        emit_guards(cx.builder, chain, target.end);
        lower_into(cx, loop.body, {});
    });
    cx.builder.offset = offset;
    cx.builder.emit_for({}, first_test, {}, iteration, target.end, target.next_iteration);
}

} // namespace wye::codegen
