#include "codegen/lower/functions.h"

#include "codegen/lower/expressions.h"
#include "codegen/lower/locals.h"
#include "codegen/lower/loops/jumps.h"
#include "codegen/lower/patterns/bindings.h"
#include "codegen/quirks/control_flow.h"
#include "codegen/quirks/passing_by_value.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

bool leaves_early(const tree::Tree& tree, tree::ExprId id) {
    bool found = tree[id].is<tree::Return>() || tree[id].is<tree::Try>();
    tree::for_each_child(tree, id, [&](tree::ExprId child) { found = found || leaves_early(tree, child); });
    return found;
}

// The variable that the body declares and ends with, if that is the only way out. It can be built in the place for the
// result, which saves a copy.
tree::LocalId find_result_local(Lowering& cx) {
    if (!cx.tree[cx.body.value].is<tree::Block>()) return {};
    const auto block = cx.tree[cx.body.value].as<tree::Block>();
    if (block.target || !cx.tree[block.tail].is<tree::Variable>()) return {};
    const tree::LocalId local = cx.tree[block.tail].as<tree::Variable>().local;
    for (const tree::ExprId id : cx.tree[block.statements])
        if (cx.tree[id].is<tree::Declare>() && simple_binding(cx, cx.tree[id].as<tree::Declare>().pattern) == local)
            return cx.type_of(block.tail) != cx.result_type || leaves_early(cx.tree, cx.body.value) ? tree::LocalId{}
                                                                                                    : local;
    return {};
}

// The name that a foreign function's declaration gives to a parameter, or none.
NameId foreign_parameter_name(const Program& program, const Function& function, uint32_t position) {
    const auto& pattern = program.ast[program.ast[program.ast[function.syntax].params][position].pattern];
    return pattern.is<ast::BindingPat>() ? pattern.as<ast::BindingPat>().name : NameId{};
}

// Gives the argument, as the body sees it.
c::ExprId declare_parameter(Lowering& cx, const Signature& signature, uint32_t position) {
    const Function& function = cx.program.functions[cx.function];
    const TypeId type = cx.types[signature.params][position];
    CNames& names = cx.builder.unit.names;
    const tree::LocalId local =
        function.is_foreign ? tree::LocalId{} : simple_binding(cx, cx.tree[cx.body.params][position]);
    c::Variable variable = local ? describe_local(cx, local) : cx.builder.describe(names.intern("arg"), type);
    if (function.is_foreign)
        if (const NameId name = foreign_parameter_name(cx.program, function, position)) variable.wanted_name = name;
    // A parameter that the body copies leaves its name to the copy.
    const auto rename = [&] {
        variable.wanted_name = names.intern(std::string(names.text(variable.wanted_name)) + "_in");
    };
    if (!signature.respelled.empty()) variable.spelled_type = signature.respelled[position];
    const bool is_respelled = !variable.spelled_type.empty();
    if (is_respelled && !function.is_foreign) rename();
    if (cx.builder.types.passing(type, signature.convention) == Passing::Pointer) {
        const bool is_exposed_to_writes = cx.signatures.may_change_argument_from_c(cx.function, type);
        if (local && (needs_own_place(cx, local) || is_exposed_to_writes)) rename();
        variable.read = cx.signatures.is_exported(cx.function) ? c::Effects{c::Effects::ReadsMemory} : c::Effects{};
    }
    const c::ExprId given = receive(cx.builder, variable, signature.convention);
    return is_respelled ? cx.c.typed(cx.c.cast(cx.builder.types.spell(type), given), type) : given;
}

// C may pass an exported function one object as both an argument and the place for the result.
bool result_may_overlap_arguments(Lowering& cx, const Signature& signature) {
    if (!cx.signatures.is_exported(cx.function)) return false;
    for (const TypeId type : cx.types[signature.params])
        if (cx.builder.types.passing(type, signature.convention) == Passing::Pointer ||
            cx.builder.types.representation(type).holds_pointer)
            return true;
    return false;
}

void declare_result(Lowering& cx, const Signature& signature) {
    cx.result_type = signature.result;
    if (cx.builder.types.has_out_pointer(cx.result_type, signature.convention)) {
        const bool is_fresh = !result_may_overlap_arguments(cx, signature);
        if (!cx.signatures.is_exported(cx.function)) cx.result_local = find_result_local(cx);
        const c::ExprId out =
            cx.builder.parameter(cx.result_local ? cx.builder.unit.names.text(cx.tree[cx.result_local].name) : "out",
                                 cx.types.pointer(cx.result_type, true));
        cx.c[cx.c[out].variable()].is_only_pointer =
            is_fresh && !(cx.result_local && cx.tree[cx.result_local].is_borrowed_mut);
        cx.result = {Destination::Kind::Store, cx.c.typed(cx.c.deref(out), cx.result_type), is_fresh};
    } else if (cx.repr(cx.result_type) != Repr::Empty) {
        cx.builder.result = cx.result_type;
        if (!signature.respelled.empty()) cx.builder.spelled_result = signature.respelled.back();
        cx.result.kind = Destination::Kind::Return;
    }
    if (cx.is_c_main) {
        cx.builder.result = i32_type;
        cx.builder.spelled_result = "int";
    }
}

// Gives the arguments, as the body sees them.
std::vector<c::ExprId> declare_signature(Lowering& cx) {
    const Signature signature = cx.signatures.of({cx.function, cx.generics});
    std::vector<c::ExprId> received;
    for (uint32_t at = 0; at < cx.types[signature.params].size(); ++at)
        received.push_back(declare_parameter(cx, signature, at));
    declare_result(cx, signature);
    if (signature.takes_location) {
        c::Variable at = cx.builder.describe(cx.builder.unit.names.intern("at"), {});
        at.spelled_type = "wye_at";
        cx.builder.caller_location = cx.builder.parameter(at);
    }
    return received;
}

// A plain name stands for the argument itself, unless a borrow or a write could tell the two apart.
void bind_parameter(Lowering& cx, tree::PatId pattern, c::ExprId received) {
    const tree::LocalId local = simple_binding(cx, pattern);
    bool needs_copy = cx.c[received].kind == c::ExprKind::Cast;
    if (local && cx.c[received].kind == c::ExprKind::Pair)
        needs_copy = cx.tree[local].is_borrowed || cx.tree[local].is_borrowed_mut;
    if (local && cx.c[received].kind == c::ExprKind::Variable && is_aggregate(cx.repr(cx.type_of(pattern))))
        needs_copy = quirks::may_share_address_with_argument(cx.program, cx.tree[local], cx.type_of(pattern));
    if (local && cx.c[received].is(c::Op::Deref))
        needs_copy =
            needs_own_place(cx, local) || cx.signatures.may_change_argument_from_c(cx.function, cx.type_of(pattern));
    if (local && !needs_copy) {
        cx.local_place(local) = received;
        return;
    }
    bind_pattern(cx, pattern, copy_for_ref_bindings(cx, pattern, received));
}

void lower_body(Lowering& cx, std::span<const c::ExprId> received) {
    const Span span = cx.tree[cx.body.value].span;
    cx.temporary_scope = cx.builder.body;
    cx.builder.offset = cx.builder.opening_offset = cx.program.functions[cx.function].span.begin;

    for (uint32_t at = 0; at < received.size(); ++at) bind_parameter(cx, cx.tree[cx.body.params][at], received[at]);
    lower_into(cx, cx.body.value, cx.result);
    cx.builder.offset = span.end - 1;
    if (cx.is_c_main)
        finish_return(cx);
    else if (cx.result_type == never_type)
        cx.builder.emit_unreachable();
    else if (cx.result.kind == Destination::Kind::Return)
        quirks::mark_end_of_function(cx.builder);
    if (cx.result.is_fresh) quirks::clear_small_result(cx.builder, cx.result.place, cx.result_type);
}

} // namespace

void lower_function(Builder& builder, Signatures& signatures, Constants& constants, LoopGuards::Cache& loop_guards,
                    SymbolId id, bool is_c_main) {
    const Symbol& symbol = builder.unit[id];
    const InstanceNode& node = builder.unit.instances[symbol.instance];
    Lowering cx(builder, signatures, constants, loop_guards, builder.program.bodies[node.body]);
    cx.tree.prefetch();
    cx.function = node.instance.function;
    cx.generics = node.instance.generics;
    cx.origin = {symbol.name, symbol.order, false, {}};
    cx.is_c_main = is_c_main;
    const std::vector<c::ExprId> received = declare_signature(cx);
    if (!cx.program.functions[cx.function].is_foreign) lower_body(cx, received);
}

} // namespace wye::codegen
