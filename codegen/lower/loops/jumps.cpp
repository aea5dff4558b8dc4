#include "codegen/lower/loops/jumps.h"

#include "codegen/lower/expressions.h"
#include "codegen/lower/values/aggregates.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

JumpTarget open_jump_target(Lowering& cx, tree::TargetId target, Destination destination) {
    CNames& names = cx.builder.unit.names;
    const NameId label = cx.tree[target].label;
    const auto named = [&](std::string_view stem, std::string_view suffix) {
        if (!label) return cx.builder.label(stem);
        return cx.builder.label(names.plain(names.intern(fmt::format("{}_{}", names.text(label).substr(1), suffix))));
    };
    const c::LabelId end = named("end", "end");
    return cx.jump_targets[target.index] = {end, named("next", "next"), destination};
}

void lower_break(Lowering& cx, tree::Break jump) {
    const JumpTarget target = cx.jump_targets[jump.target.index];
    if (jump.value) lower_into(cx, jump.value, target.destination);
    cx.builder.jump(target.end);
}

void lower_return(Lowering& cx, tree::ExprId value) {
    if (value) lower_into(cx, value, cx.result);
    finish_return(cx);
}

void finish_return(Lowering& cx) {
    if (!cx.builder.is_reachable()) return;
    if (cx.is_c_main) return emit_main_success(cx.builder);
    cx.builder.emit_return({});
}

c::ExprId lower_try(Lowering& cx, tree::ExprId id) {
    const TypeId type = cx.type_of(id);
    const c::ExprId outcome = cx.builder.reusable(lower_value(cx, id));
    if (!cx.builder.is_reachable()) return {};
    const uint32_t failure = cx.types[type].adt() == cx.program.option ? 0 : 1;
    cx.builder.emit_if(cx.builder.is_variant(outcome, type, failure), cx.builder.collect([&] {
        std::vector<c::ExprId> error;
        if (failure == 1) {
            const TypeId returned = cx.program.field_type(cx.result_type, failure, 0);
            const c::ExprId found = cx.builder.field(outcome, type, failure, 0);
            error.push_back(
                cx.c.typed(conversion(cx.builder, found, cx.program.field_type(type, failure, 0), returned), returned));
        }
        compose_into(cx, cx.result_type, failure, std::move(error), cx.result);
        finish_return(cx);
    }));
    return cx.builder.field(outcome, type, 1 - failure, 0);
}

} // namespace wye::codegen
