#include "codegen/lower/loops.h"

#include "codegen/lower/conditions.h"
#include "codegen/lower/expressions.h"
#include "codegen/lower/jumps.h"
#include "codegen/lower/ladder.h"
#include "codegen/quirks/control_flow.h"

namespace wye::codegen {

c::BlockId lower_loop_body(Lowering& cx, tree::ExprId loop, const JumpTarget& exit, const std::function<void()>& fill) {
    const c::BlockId pass = cx.builder.collect(fill);
    const bool continues = cx.c[exit.next_pass].is_target;
    if ((cx.c[pass].diverges && !continues) || !cx.loop_guards.is_needed(loop, {cx.function, cx.generics})) return pass;
    return quirks::add_loop_guard(cx.builder, pass, continues);
}

void lower_loop(Lowering& cx, tree::ExprId id, Destination destination) {
    const auto loop = cx.tree[id].as<tree::Loop>();
    const uint32_t offset = cx.builder.offset;
    const JumpTarget exit = open_jump_target(cx, loop.target, destination);
    const c::BlockId pass = lower_loop_body(cx, id, exit, [&] { lower_into(cx, loop.body, {}); });
    cx.builder.offset = offset;
    cx.builder.emit_for({}, {}, {}, pass, exit.end, exit.next_pass);
}

void lower_while(Lowering& cx, tree::ExprId id) {
    const auto loop = cx.tree[id].as<tree::While>();
    const uint32_t offset = cx.builder.offset;
    const JumpTarget exit = open_jump_target(cx, loop.target, {});
    Condition chain = lower_condition(cx, loop.condition, exit.end);
    c::ExprId first_test;
    if (cx.c[chain.steps[0].setup].empty()) first_test = std::exchange(chain.steps[0].test, cx.c.boolean(true));
    const c::BlockId pass = lower_loop_body(cx, id, exit, [&] {
        cx.builder.offset = offset;
        emit_guards(cx.builder, chain, exit.end);
        lower_into(cx, loop.body, {});
    });
    cx.builder.offset = offset;
    cx.builder.emit_for({}, first_test, {}, pass, exit.end, exit.next_pass);
}

} // namespace wye::codegen
