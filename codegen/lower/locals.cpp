#include "codegen/lower/locals.h"

#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

// Each use is a node of its own, which `inline_bindings` may replace.
c::ExprId use_local(Lowering& cx, tree::LocalId id) {
    const c::ExprId known = cx.local_place(id);
    if (const c::Expr pointed = cx.c[known]; pointed.is(c::Op::Deref) && pointed.effects.bits == 0)
        return cx.c.typed(cx.c.deref(cx.c.variable(cx.c[pointed.left].variable()), {}), pointed.type);
    return cx.c[known].kind == c::ExprKind::Variable ? cx.c.variable(cx.c[known].variable()) : known;
}

} // namespace

c::Variable describe_local(Lowering& cx, tree::LocalId id) {
    const tree::Local& local = cx.tree[id];
    c::Variable variable = cx.builder.describe(cx.program.session.names.plain(local.name), cx.substituted(local.type));
    variable.is_borrowed = local.is_borrowed || local.is_borrowed_mut;
    if (local.is_borrowed_mut) {
        variable.read = {c::Effects::ReadsMemory};
        variable.write = {c::Effects::WritesMemory};
    } else if (local.is_assigned) {
        variable.read = {c::Effects::ReadsLocal};
        variable.write = {c::Effects::WritesLocal};
        if (local.is_borrowed) variable.write |= {c::Effects::WritesMemory};
    }
    return variable;
}

c::ExprId declare_local(Lowering& cx, tree::LocalId id) {
    if (!cx.local_place(id))
        cx.local_place(id) =
            id == cx.result_local ? cx.result.place : cx.builder.declare(describe_local(cx, id), cx.builder.current());
    return use_local(cx, id);
}

void declare_bindings(Lowering& cx, tree::PatId pattern) {
    tree::for_each_binding(cx.tree, pattern, [&](tree::BindingPat binding) { declare_local(cx, binding.local); });
}

tree::LocalId simple_binding(Lowering& cx, tree::PatId pattern) {
    if (!cx.tree[pattern].is<tree::BindingPat>()) return {};
    const auto binding = cx.tree[pattern].as<tree::BindingPat>();
    return binding.inner || binding.mode != tree::BindingMode::Copy ? tree::LocalId{} : binding.local;
}

bool needs_own_place(Lowering& cx, tree::LocalId local) {
    const c::Variable variable = describe_local(cx, local);
    return variable.read.bits != 0 ||
           (variable.is_borrowed && cx.program.pointer_uses.is_address_seen(cx.program, variable.type));
}

c::ExprId declare_counter(Lowering& cx, std::string_view name, TypeId type) {
    c::Variable variable = cx.builder.describe(cx.builder.unit.names.intern(name), type);
    variable.is_counter = true;
    const c::ExprId made = cx.builder.declare(variable, cx.builder.current());
    cx.builder.live_temporaries.push_back(cx.c[made].variable());
    return made;
}

} // namespace wye::codegen
