#include "codegen/lower/conditionals/inline_bindings.h"

#include "codegen/quirks/choices.h"

namespace wye::codegen {

bool inline_bindings(Builder& builder, c::BlockId bindings, c::ExprId user, uint32_t first_node, uint32_t end_node) {
    c::Tree& c = builder.c;
    c::Effects reads;
    for (c::StmtId at = c[bindings].first; at; at = c[at].next) {
        const c::Expr& store = c[c[at].expr];
        if (c[at].kind != c::StmtKind::Evaluate || store.kind != c::ExprKind::Assign ||
            c[store.left].kind != c::ExprKind::Variable)
            return false;
        const c::Variable& variable = c[c[store.left].variable()];
        const c::Expr& value = c[store.right];
        if (variable.read.bits != 0 || value.effects.acts() || value.effects.must_precede(c[user].effects) ||
            value.kind == c::ExprKind::Braces || value.is_constant)
            return false;
        if (variable.is_borrowed && (value.effects.bits != 0 || !c.is_lvalue(store.right))) return false;
        if (is_c_struct(builder.types.repr(variable.type)) && !c.is_lvalue(store.right)) return false;
        if (variable.is_borrowed && builder.program.pointer_uses.is_address_seen(builder.program, variable.type))
            return false;
        if (quirks::may_compare_address_with_null(c, store.right, first_node, end_node) ||
            quirks::may_choose_between_addresses(builder, store.right, variable.type, first_node, end_node))
            return false;
        reads |= value.effects;
    }
    const auto set_aliases = [&](bool is_on) {
        for (c::StmtId at = c[bindings].first; at; at = c[at].next)
            c[c[c[c[at].expr].left].variable()].alias = is_on ? c[c[at].expr].right : c::ExprId{};
    };
    set_aliases(true);
    c.substitute_aliases(first_node, end_node);
    set_aliases(false);
    c.exprs[user].effects |= reads;
    return true;
}

} // namespace wye::codegen
