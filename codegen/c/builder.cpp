// Variables and statements.
#include "codegen/c/builder.h"

#include <algorithm>

#include "codegen/c/conversions.h"
#include "codegen/c/reachability.h"

namespace wye::codegen {
namespace {

bool has_compound_form(c::Op op) {
    return (op >= c::Op::Mul && op <= c::Op::Shr) || (op >= c::Op::BitAnd && op <= c::Op::BitOr);
}

} // namespace

void Builder::start() {
    c.clear();
    parameters.clear();
    live_temporaries.clear();
    result = unit_type;
    spelled_result = {};
    caller_location = {};
    offset = opening_offset = 0;
    clock_ = 0;
    oldest_exit = UINT32_MAX;
    body = current_ = c.blocks.add({});
}

c::Variable Builder::describe(NameId name, TypeId type) const {
    c::Variable variable;
    variable.wanted_name = name;
    variable.type = type;
    variable.born = clock_;
    return variable;
}

c::ExprId Builder::parameter(c::Variable variable) {
    variable.is_parameter = true;
    parameters.push_back(c.variables.add(variable));
    return c.variable(parameters.back());
}

c::ExprId Builder::parameter(std::string_view name, TypeId type) {
    return types.is_empty(type) ? c::ExprId{} : parameter(describe(unit.names.intern(name), type));
}

c::ExprId Builder::variable(std::string_view name, TypeId type) {
    c::Variable made = describe(unit.names.intern(name), type);
    made.read = {c::Effects::ReadsLocal};
    made.write = {c::Effects::WritesLocal};
    return declare(made, current_);
}

c::ExprId Builder::temporary(TypeId type, c::ExprId callee) {
    const NameId name = c[callee].kind == c::ExprKind::Symbol ? unit.result_name(c[callee].symbol()) : NameId{};
    const c::ExprId made = declare(describe(name, type), current_);
    if (made) live_temporaries.push_back(c[made].variable());
    return made;
}

c::ExprId Builder::declare(const c::Variable& variable, c::BlockId scope) {
    if (variable.type && types.is_empty(variable.type)) return {};
    const c::VariableId id = c.variables.add(variable);
    c::Block& block = c[scope];
    block.declared = c.stmts.add({.kind = c::StmtKind::Declare, .next = block.declared, .id = id.index});
    if (!block.first_declared) block.first_declared = block.declared;
    return c.variable(id);
}

void Builder::release(size_t kept) {
    ++clock_;
    for (size_t at = kept; at < live_temporaries.size(); ++at) c[live_temporaries[at]].dies = clock_;
    live_temporaries.resize(kept);
}

void Builder::emit(c::Stmt stmt) {
    if (!is_reachable()) return;
    if (stmt.offset == 0) stmt.offset = offset;
    const c::StmtId id = c.stmts.add(stmt);
    c::Block& block = c[current_];
    (block.last ? c[block.last].next : block.first) = id;
    block.last = id;
    for (const c::ExprId part : {stmt.expr, stmt.init, stmt.step}) block.effects |= c[part].effects;
    if (!c::can_finish(c, stmt)) end_reachable_code();
    if (!stmt.body) return;
    for (const c::BlockId part : {stmt.body, stmt.otherwise}) block.effects |= c[part].effects;
    const c::Block& rest = c[stmt.otherwise];
    const bool is_else_if = rest.first == rest.last && c[rest.first].kind == c::StmtKind::If;
    block.depth = std::max({block.depth, c[stmt.body].depth + 1, rest.depth + (is_else_if ? 0 : 1)});
}

void Builder::splice(c::BlockId id) {
    if (!id || !is_reachable()) return;
    const c::Block inner = c[id];
    c::Block& block = c[current_];
    if (inner.declared) {
        c[inner.first_declared].next = block.declared;
        block.declared = inner.declared;
        if (!block.first_declared) block.first_declared = inner.first_declared;
    }
    if (inner.empty()) return;
    (block.last ? c[block.last].next : block.first) = inner.first;
    block.last = inner.last;
    block.effects |= inner.effects;
    block.depth = std::max(block.depth, inner.depth);
    block.diverges = inner.diverges;
}

void Builder::end_reachable_code() {
    c[current_].diverges = true;
    c[current_].effects |= {c::Effects::Jumps};
}

void Builder::diverge() {
    if (!is_reachable()) return;
    if (const c::StmtId last = c[current_].last) c[last].never_returns = true;
    end_reachable_code();
}

void Builder::emit_unreachable() { emit({.never_returns = true, .expr = c.call("WYE_UNREACHABLE", {})}); }

void Builder::discard(c::ExprId value) {
    if (!c[value].effects.acts()) return;
    if (c[value].kind == c::ExprKind::Pair) {
        c.for_each_operand(value, [&](c::ExprId part) { discard(part); });
        return;
    }
    if (c.is_lvalue(value)) value = pinned(value, c::Effects::Acts);
    if (c[value].effects.acts()) emit({.expr = value});
}

void Builder::assign(c::ExprId place, c::ExprId value) {
    if (!place || !value) return discard(value ? value : place);
    if (c.same(place, value)) return discard(value);
    if (c[value].effects.must_precede(c.address_effects(place))) value = frozen(value);
    if (c[place].kind == c::ExprKind::Pair || c[value].kind == c::ExprKind::Pair) return assign_fat(place, value);
    // The two sides of a struct assignment must not overlap in part.
    if (c[place].effects.has(c::Effects::ReadsMemory) && c[value].effects.has(c::Effects::ReadsMemory) &&
        c.is_lvalue(value) && program.pointer_uses.may_overlap(c[place].type) &&
        is_aggregate(types.repr(c[place].type)))
        value = spill(c.typed(value, c[place].type));
    const c::Expr operation = c[value];
    if (operation.kind == c::ExprKind::Binary && has_compound_form(operation.op) && c.same(place, operation.left) &&
        !c[place].effects.acts() && !c.same(place, operation.right))
        return emit(
            {.expr = c.assign(place, cast_if_needed(*this, operation.right, c[place].type, Use::CompoundOperand),
                              operation.op)});
    emit({.expr = c.assign(place, value)});
}

void Builder::assign_fat(c::ExprId place, c::ExprId value) {
    const TypeId type = c[place].type;
    const bool is_pair = c[place].kind == c::ExprKind::Pair;
    if (!is_pair && unit.style.aggregates_by_value) return emit({.expr = c.assign(place, whole(value, type))});
    value = reusable(value);
    if (!is_pair) place = pinned(place, c::Effects::Acts | c::Effects::ReadsMemory);
    const c::ExprId pointer = data(place, type);
    c::ExprId count = length(value, type);
    if (c[count].effects.must_precede(c.write_effects(pointer)) && c.looks_through_pointer(count))
        count = frozen(count);
    assign(pointer, data(value, type));
    assign(length(place, type), count);
}

void Builder::emit_if(c::ExprId test, c::BlockId then, c::BlockId otherwise) {
    if (c[test].is_constant) return splice(c[test].value != 0 ? then : otherwise);
    if (c[then].empty() && c[otherwise].empty()) return discard(test);
    emit({.kind = c::StmtKind::If, .expr = test, .body = then, .otherwise = otherwise});
}

void Builder::emit_for(c::ExprId init, c::ExprId test, c::ExprId step, c::BlockId pass, c::LabelId end,
                       c::LabelId next_pass) {
    if (c.is_constant(test, 0)) return;
    if (c.is_constant(test, 1)) test = {};
    extend(pass, [&] { place_label(next_pass); });
    emit({.kind = c::StmtKind::Loop, .expr = test, .init = init, .step = step, .body = pass});
    place_label(end);
}

void Builder::emit_case(std::span<const c::ExprId> values, c::BlockId arm, c::LabelId end) {
    extend(arm, [&] { jump(end); });
    emit({.kind = c::StmtKind::Case, .body = arm, .values = c.list(values)});
}

void Builder::emit_switch(c::ExprId value, c::BlockId cases, c::LabelId end) {
    if (!is_reachable()) return;
    emit({.kind = c::StmtKind::Switch, .expr = value, .body = cases});
    place_label(end);
}

void Builder::emit_return(c::ExprId value) {
    const bool is_c_main = spelled_result == "int";
    if (!spelled_result.empty() && !is_c_main) value = c.cast(spelled_result, value);
    emit({.kind = c::StmtKind::Return, .expr = value});
    oldest_exit = 0;
}

void Builder::jump(c::LabelId target) {
    if (!is_reachable()) return;
    c[target].is_target = true;
    oldest_exit = std::min(oldest_exit, target.index);
    emit({.kind = c::StmtKind::Goto, .id = target.index});
}

void Builder::place_label(c::LabelId target) {
    if (!c[target].is_target) return;
    c[current_].diverges = false;
    emit({.kind = c::StmtKind::Label, .id = target.index});
}

} // namespace wye::codegen
