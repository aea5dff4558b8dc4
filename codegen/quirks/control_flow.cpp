#include "codegen/quirks/control_flow.h"

namespace wye::codegen::quirks {
namespace {

// Whether a block that never finishes relies for that on a call that does not return.
bool ends_in_call(const c::Tree& c, c::BlockId block) {
    const c::Stmt& last = c[c[block].last];
    if (c[block].empty() || last.kind == c::StmtKind::Loop) return false;
    if (last.kind == c::StmtKind::Evaluate) return c[c[last.expr].left].text != "WYE_UNREACHABLE";
    return ends_in_call(c, last.body) || ends_in_call(c, last.otherwise);
}

} // namespace

void mark_end_of_function(Builder& builder) {
    const bool has_return = builder.oldest_exit == 0;
    if (!has_return || ends_in_call(builder.c, builder.body)) builder.c[builder.body].diverges = false;
    builder.emit_unreachable();
}

bool leaves_array_unfilled(const Builder& builder, c::BlockId body, TypeId array) {
    return builder.c[body].diverges && builder.program.types.array_length(array) > 0;
}

c::ExprId spill_obvious_switch_key(Builder& builder, c::ExprId key, TypeId type) {
    const c::Tree& c = builder.c;
    c::ExprId inner = key;
    while (c[inner].kind == c::ExprKind::Cast) inner = c[inner].left;
    const TypeId source = c[inner].type;
    const bool is_converted =
        inner != key && source && source != type && builder.program.types.kind(source) < TypeKind::F32;
    return is_converted || c[key].is_constant ? builder.copied(key, type) : key;
}

c::BlockId add_loop_guard(Builder& builder, c::BlockId body, bool has_continue) {
    return builder.collect([&] {
        if (!has_continue) builder.splice(body);
        builder.emit({.expr = builder.c.call("WYE_KEEP_LOOP", {})});
        if (has_continue) builder.splice(body);
    });
}

} // namespace wye::codegen::quirks
