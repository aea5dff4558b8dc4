// Parameters, results and local variables.
#include "codegen/lower/lowering.h"
#include "codegen/runtime/operations.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

bool leaves_early(const tree::Tree& tree, tree::ExprId id) {
    bool found = tree[id].is<tree::Return>() || tree[id].is<tree::Try>();
    tree::for_each_child(tree, id, [&](tree::ExprId child) { found = found || leaves_early(tree, child); });
    return found;
}

// Whether a block that never finishes relies for that on a call that does not return.
bool ends_in_call(const c::Tree& c, c::BlockId block) {
    const c::Stmt& last = c[c[block].last];
    if (c[block].empty() || last.kind == c::StmtKind::Loop) return false;
    if (last.kind == c::StmtKind::Evaluate) return c[c[last.expr].left].text != "WYE_UNREACHABLE";
    return ends_in_call(c, last.body) || ends_in_call(c, last.otherwise);
}

} // namespace

Lowering::Lowering(Builder& builder, Signatures& signatures, Constants& constants, LoopGuards::Cache& loop_guards,
                   const Body& body)
    : builder_(builder), signatures_(signatures), constants_(constants), program_(builder.program),
      evaluator_(builder.unit.evaluator), body_(body), tree_(body.tree), types_(program_.types), c_(builder.c),
      style_(builder.unit.style), loop_guards_(program_, tree_, loop_guards), locals_(tree_.locals.size()),
      exits_(tree_.targets.size()) {}

void Lowering::declare(SymbolId id, bool is_c_main) {
    const Symbol& symbol = builder_.unit[id];
    const Function& function = program_.functions[symbol.instance.function];
    const Signature signature = signatures_.of(symbol.instance);
    CNames& names = builder_.unit.names;
    function_ = symbol.instance.function;
    generics_ = symbol.instance.generics;
    result_type_ = signature.result;
    owner_ = {symbol.name, symbol.order, false, {}};
    is_c_main_ = is_c_main;
    // C may pass an exported function one object as both an argument and the place for the result.
    bool may_overlap = false;

    for (const TypeId type : types_[signature.params]) {
        const auto position = static_cast<uint32_t>(received_.size());
        const tree::LocalId local =
            function.is_foreign ? tree::LocalId{} : simple_binding(tree_[body_.params][position]);
        const Passing passing = builder_.types.passing(type, signature.convention);
        c::Variable variable = local ? describe(local) : builder_.describe(names.intern("arg"), type);
        if (function.is_foreign) {
            const auto& written = program_.ast[program_.ast[program_.ast[function.syntax].params][position].pattern];
            if (written.is<ast::BindingPat>()) variable.wanted_name = written.as<ast::BindingPat>().name;
        }
        if (!signature.respelled.empty()) variable.spelled_type = signature.respelled[position];
        if (!variable.spelled_type.empty() && !function.is_foreign)
            variable.wanted_name = names.intern(std::string(names.text(variable.wanted_name)) + "_in");
        if (passing == Passing::Pointer) {
            const bool is_exposed_to_writes = signatures_.may_change_argument_from_c(function_, type);
            if (local && (needs_own_place(local) || is_exposed_to_writes))
                variable.wanted_name = names.intern(std::string(names.text(variable.wanted_name)) + "_in");
            variable.read = signatures_.is_exported(function_) ? c::Effects{c::Effects::ReadsMemory} : c::Effects{};
        }
        may_overlap = may_overlap || passing == Passing::Pointer || builder_.types.layout(type).holds_pointer;
        const c::ExprId given = receive(builder_, variable, signature.convention);
        const bool is_respelled = !variable.spelled_type.empty();
        received_.push_back(is_respelled ? c_.typed(c_.cast(builder_.types.spell(type), given), type) : given);
    }

    if (builder_.types.has_out_pointer(result_type_, signature.convention)) {
        const bool is_fresh = !(may_overlap && signatures_.is_exported(function_));
        if (!signatures_.is_exported(function_)) result_local_ = result_local();
        const c::ExprId out = builder_.parameter(result_local_ ? names.text(tree_[result_local_].name) : "out",
                                                 types_.pointer(result_type_, true));
        c_[c_[out].variable()].is_only_pointer = is_fresh && !(result_local_ && tree_[result_local_].is_borrowed_mut);
        result_ = {Destination::Kind::Store, c_.typed(c_.deref(out), result_type_), is_fresh};
    } else if (repr(result_type_) != Repr::Empty) {
        builder_.result = result_type_;
        if (!signature.respelled.empty()) builder_.spelled_result = signature.respelled.back();
        result_.kind = Destination::Kind::Return;
    }
    if (is_c_main) {
        builder_.result = i32_type;
        builder_.spelled_result = "int";
    }
    if (signature.takes_place) {
        c::Variable at = builder_.describe(names.intern("at"), {});
        at.spelled_type = "wye_at";
        builder_.caller_place = builder_.parameter(at);
    }
}

// The variable that the body declares and ends with, if that is the only way out.
tree::LocalId Lowering::result_local() {
    if (!tree_[body_.value].is<tree::Block>()) return {};
    const auto block = tree_[body_.value].as<tree::Block>();
    if (block.target || !tree_[block.tail].is<tree::Variable>()) return {};
    const tree::LocalId local = tree_[block.tail].as<tree::Variable>().local;
    for (const tree::ExprId id : tree_[block.statements])
        if (tree_[id].is<tree::Declare>() && simple_binding(tree_[id].as<tree::Declare>().pattern) == local)
            return type_of(block.tail) != result_type_ || leaves_early(tree_, body_.value) ? tree::LocalId{} : local;
    return {};
}

void Lowering::define() {
    const Span span = tree_[body_.value].span;
    home_ = builder_.body;
    builder_.offset = builder_.opening_offset = program_.functions[function_].span.begin;

    for (uint32_t at = 0; at < received_.size(); ++at) bind_parameter(tree_[body_.params][at], received_[at]);
    lower_into(body_.value, result_);
    builder_.offset = span.end - 1;
    if (is_c_main_) {
        finish_returning();
    } else if (result_type_ == never_type || result_.kind == Destination::Kind::Return) {
        // GCC asks for a `return` even after an endless loop, and not every compiler knows that a panic is the end.
        if (result_type_ != never_type && (builder_.oldest_exit != 0 || ends_in_call(c_, builder_.body)))
            c_[builder_.body].diverges = false;
        builder_.emit_unreachable();
    }
    clear_small_result();
}

// Clang 14 copies a small enum as one integer. If its payload is unset, and a branch that is not taken would have set
// it by shifting too far, the tag is lost too.
void Lowering::clear_small_result() {
    constexpr uint64_t largest_integer = 8;
    const Layout& layout = builder_.types.layout(result_type_);
    if (!result_.is_fresh || layout.repr != Repr::Tagged || layout.size > largest_integer) return;
    bool shifts = false;
    for (c::ExprId id{1}; id.index < c_.exprs.size(); ++id.index)
        shifts = shifts || ((c_[id].is(c::Op::Shl) || c_[id].is(c::Op::Shr)) && !c_[c_[id].right].is_constant);
    if (!shifts) return;
    builder_.body = builder_.collect([&] {
        builder_.emit({.expr = c_.call("WYE_CLEAR", {c_.address_of(result_.place)})});
        builder_.splice(builder_.body);
    });
}

void Lowering::bind_parameter(tree::PatId pattern, c::ExprId received) {
    const tree::LocalId local = simple_binding(pattern);
    bool needs_copy = c_[received].kind == c::ExprKind::Cast;
    if (local && c_[received].kind == c::ExprKind::Pair)
        needs_copy = tree_[local].is_borrowed || tree_[local].is_borrowed_mut;
    // Clang can pass a struct by value without a copy, if the callee only reads it.
    if (local && c_[received].kind == c::ExprKind::Variable && is_aggregate(repr(type_of(pattern))))
        needs_copy = tree_[local].is_borrowed && program_.pointer_uses.is_address_seen(program_, type_of(pattern));
    if (local && c_[received].is(c::Op::Deref))
        needs_copy = needs_own_place(local) || signatures_.may_change_argument_from_c(function_, type_of(pattern));
    if (local && !needs_copy) {
        slot(local) = received;
        return;
    }
    bind(pattern, own_copy(pattern, received));
}

// Whether the variable cannot share the place of the value that it starts as.
bool Lowering::needs_own_place(tree::LocalId local) {
    const c::Variable variable = describe(local);
    return variable.read.bits != 0 ||
           (variable.is_borrowed && program_.pointer_uses.is_address_seen(program_, variable.type));
}

// A value that `pattern` may point into, which `given` may not be: it can be the caller's, or an array's element.
c::ExprId Lowering::own_copy(tree::PatId pattern, c::ExprId given) {
    if (!given || access_of(pattern) == Access::Read) return given;
    c::Variable variable = builder_.describe({}, type_of(pattern));
    variable.read = {c::Effects::ReadsMemory};
    const c::ExprId copy = builder_.declare(variable, builder_.current());
    builder_.assign(copy, given);
    return copy;
}

void Lowering::leave(tree::ExprId value) {
    if (value) lower_into(value, result_);
    finish_returning();
}

// After the result has gone to its destination.
void Lowering::finish_returning() {
    if (!builder_.is_reachable()) return;
    if (is_c_main_) return emit_main_success(builder_);
    builder_.emit_return({});
}

c::Variable Lowering::describe(tree::LocalId id) {
    const tree::Local& local = tree_[id];
    c::Variable variable = builder_.describe(local.name, substituted(local.type));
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

// The alternatives of a pattern or a condition share their locals, so one may be declared already.
c::ExprId Lowering::declare_local(tree::LocalId id) {
    if (!slot(id)) slot(id) = id == result_local_ ? result_.place : builder_.declare(describe(id), builder_.current());
    return use_local(id);
}

// Each use is a node of its own, which `inline_bindings` may replace.
c::ExprId Lowering::use_local(tree::LocalId id) {
    const c::ExprId known = slot(id);
    if (const c::Expr pointed = c_[known]; pointed.is(c::Op::Deref) && pointed.effects.bits == 0)
        return c_.typed(c_.deref(c_.variable(c_[pointed.left].variable()), {}), pointed.type);
    return c_[known].kind == c::ExprKind::Variable ? c_.variable(c_[known].variable()) : known;
}

tree::LocalId Lowering::simple_binding(tree::PatId pattern) const {
    if (!tree_[pattern].is<tree::BindingPat>()) return {};
    const auto binding = tree_[pattern].as<tree::BindingPat>();
    return binding.inner || binding.mode != tree::BindingMode::Copy ? tree::LocalId{} : binding.local;
}

} // namespace wye::codegen
