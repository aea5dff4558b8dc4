#include "codegen/unit/signatures.h"

#include <unordered_set>

#include "codegen/quirks/padded_results.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

// Whether it makes a `*mut` to a value of the program's, which may then be kept anywhere, even in an integer.
bool makes_mut_pointer(const Program& program, const Body& body) {
    for (tree::ExprId id{1}; id.index < body.tree.exprs.size(); ++id.index) {
        const tree::Expr& expr = body.tree[id];
        if (!expr.is<tree::Borrow>() && !expr.is<tree::Cast>() && !expr.is<tree::Call>()) continue;
        if (program.types.kind(expr.type) != TypeKind::Pointer || !program.types[expr.type].is_mut) continue;
        const tree::ExprId from = expr.is<tree::Cast>()                ? expr.as<tree::Cast>().value
                                  : expr.is<tree::Borrow>()            ? tree::ExprId{}
                                  : expr.as<tree::Call>().args.empty() ? id
                                                                       : body.tree[expr.as<tree::Call>().args][0];
        if (!from || program.types.kind(body.tree[from].type) == TypeKind::Ref) return true;
    }
    return false;
}

} // namespace

Signatures::Signatures(Unit& unit) : unit_(unit), program_(unit.program), exported_(program_.functions.size()) {
    for (const FunctionId function : program_.exports) exported_[function.index] = true;
    has_hidden_writes_ = program_.pointer_uses.has_stray_pointers();
    for (StaticId id{1}; id.index < program_.statics.size(); ++id.index)
        has_hidden_writes_ = has_hidden_writes_ || program_.statics[id].is_mut;
    for (FunctionId id{1}; id.index < program_.functions.size() && !has_hidden_writes_; ++id.index) {
        if (!program_.is_prelude(program_.functions[id]))
            has_hidden_writes_ = makes_mut_pointer(program_, program_.bodies[program_.functions[id].body]);
    }
}

Signature Signatures::of(Instance instance) {
    const Function& function = program_.functions[instance.function];
    Signature signature;
    signature.params = program_.types.substitute(function.params, instance.generics);
    signature.result = program_.types.substitute(function.result, instance.generics);
    if (function.is_extern || function.is_foreign ||
        (returns_by_value(unit_, signature.result) && !is_exported(instance.function)))
        signature.convention = Convention::ByValue;
    if (function.is_extern || function.is_foreign || is_exported(instance.function))
        signature.respelled = respell(instance.function, signature);
    if (program_.is_prelude(function) && function.intrinsic == Intrinsic::None) {
        signature.effects = prelude_effects(instance, signature);
        signature.takes_location =
            signature.effects.has(c::Effects::Panics) && unit_.options.panic == PanicMode::Location;
    }
    return signature;
}

// A declaration that C sees may differ from the usual spelling in two ways. If several foreign items have one C name,
// the first one's types count. And a pointer to `c_char` is a `char *`.
std::vector<std::string_view> Signatures::respell(FunctionId id, const Signature& signature) {
    const auto earlier = program_.linked_with.find(id.index);
    const Function& first = program_.functions[earlier == program_.linked_with.end() ? id : earlier->second];
    const ast::Item& syntax = program_.ast[first.syntax];
    std::vector<std::string_view> spellings;
    bool differs = false;
    const auto add = [&](TypeId own, TypeId declared, ast::TypeExprId written) {
        std::string_view spelling;
        if (unit_.types.repr(own) == Repr::Scalar || own != declared)
            spelling = unit_.types.spell_as_written(program_.types.has_params(declared) ? own : declared, written);
        if (!spelling.empty() && spelling == unit_.types.spell(own)) spelling = {};
        spellings.push_back(spelling);
        differs = differs || !spelling.empty();
    };
    for (uint32_t at = 0; at < syntax.params.count; ++at)
        add(program_.types[signature.params][at], program_.types[first.params][at],
            program_.ast[syntax.params][at].type);
    add(signature.result, first.result, syntax.type);
    return differs ? spellings : std::vector<std::string_view>{};
}

Signature Signatures::of_pointer(TypeId type) const {
    const Type function = program_.types[type];
    return {function.list, function.element, pointer_convention(function)};
}

bool Signatures::may_write_arguments(const Signature& signature) {
    if (!signature.effects.has(c::Effects::WritesMemory)) return false;
    for (const TypeId param : program_.types[signature.params])
        if (unit_.types.representation(param).holds_mut_pointer) return true;
    return has_hidden_writes_;
}

bool Signatures::holds(TypeId whole, TypeId part) {
    std::vector<TypeId> pending{whole};
    std::unordered_set<uint32_t> seen;
    while (!pending.empty() && pending.back() != part) {
        const TypeId next = pending.back();
        pending.pop_back();
        if (!seen.insert(next.index).second) continue;
        for (const TypeId inner : program_.parts_of(next)) pending.push_back(inner);
    }
    return !pending.empty();
}

bool Signatures::may_change_argument_from_c(FunctionId function, TypeId type) {
    if (!is_exported(function)) return false;
    for (const TypeId param : program_.types[program_.functions[function].params]) {
        const Type pointer = program_.types[param];
        if (pointer.is_mut &&
            (pointer.kind == TypeKind::Pointer || holds(pointer.element, type) || holds(type, pointer.element)))
            return true;
    }
    return false;
}

c::Effects Signatures::prelude_effects(Instance instance, const Signature& signature) {
    const uint64_t key = uint64_t{instance.function.index} << 32U | instance.generics.index;
    const auto [known, is_new] = prelude_effects_.try_emplace(key, c::Effects{c::Effects::Unknown});
    if (!is_new) return known->second;
    c::Effects effects;
    for (const TypeId param : program_.types[signature.params]) {
        const Representation& representation = unit_.types.representation(param);
        if (representation.holds_pointer) effects |= {c::Effects::ReadsMemory};
        if (representation.holds_mut_pointer) effects |= {c::Effects::WritesMemory};
    }
    const Body& body = program_.bodies[unit_.instances[unit_.instances.at(instance)].body];
    add_effects(body.tree, body.value, instance.generics, effects);
    return prelude_effects_[key] = effects;
}

bool Signatures::can_overflow(BinaryOp op, TypeId type, const tree::Expr& right) const {
    if (is_comparison(op) || is_bitwise(op) || !is_integer(program_.types.kind(type))) return false;
    if (right.is<tree::Int>() && op > BinaryOp::Mul) {
        const uint64_t known = right.as<tree::Int>().value.get();
        const TypeKind kind = program_.types.kind(type);
        if (is_shift(op) ? known < (is_pointer_sized(kind) ? 16 : bit_width(kind)) : known > 0 && known <= INT16_MAX)
            return false;
    }
    return op == BinaryOp::Div || op == BinaryOp::Rem || unit_.options.overflow == OverflowMode::Panic;
}

void Signatures::add_effects(const tree::Tree& tree, tree::ExprId id, TypeListId generics, c::Effects& effects) {
    const tree::Expr& expr = tree[id];
    const auto type_of = [&](tree::ExprId part) { return program_.types.substitute(tree[part].type, generics); };
    bool panics = expr.is<tree::Panic>() || expr.is<tree::Index>() || expr.is<tree::Subslice>();
    for (tree::ExprId link = id; tree[link].is<tree::Binary>(); link = tree[link].as<tree::Binary>().left)
        panics = panics || can_overflow(tree[link].as<tree::Binary>().op, type_of(link),
                                        tree[tree[link].as<tree::Binary>().right]);
    if (expr.is<tree::CompoundAssign>()) {
        const auto assignment = expr.as<tree::CompoundAssign>();
        panics = can_overflow(assignment.op, type_of(assignment.place), tree[assignment.value]);
    } else if (expr.is<tree::Unary>()) {
        panics = expr.as<tree::Unary>().op == UnaryOp::Negate && can_overflow(BinaryOp::Sub, type_of(id));
    } else if (expr.is<tree::For>()) {
        const tree::ForLoop loop = tree[expr.as<tree::For>().loop];
        panics = loop.step || (loop.source == tree::ForSource::Range && !loop.last);
    } else if (expr.is<tree::Print>() || expr.is<tree::CallPointer>()) {
        effects |= {c::Effects::Unknown};
    } else if (expr.is<tree::Call>()) {
        const auto call = expr.as<tree::Call>();
        // The graph lacks a callee only in a branch that is ruled out.
        const InstanceId found =
            unit_.instances.find({call.function, program_.types.substitute(call.generics, generics)});
        const Instance callee = unit_.instances[found].instance;
        const Intrinsic intrinsic = program_.functions[callee.function].intrinsic;
        // What a callee does through pointers stays within this function, unless a parameter lets it out.
        if (found && intrinsic == Intrinsic::None) panics = of(callee).effects.has(c::Effects::Panics);
        if (intrinsic == Intrinsic::Exit) effects |= {c::Effects::Unknown};
    }
    if (panics) effects |= {c::Effects::Panics};
    tree::for_each_child(tree, id, [&](tree::ExprId child) { add_effects(tree, child, generics, effects); });
}

c::ExprId receive(Builder& builder, c::Variable variable, Convention convention) {
    const TypeId type = variable.type;
    switch (builder.types.passing(type, convention)) {
    case Passing::Omitted: return {};
    case Passing::Value: return builder.parameter(variable);
    case Passing::Pointer: {
        const c::Variable pointer = builder.describe(variable.wanted_name, builder.program.types.pointer(type, false));
        return builder.c.typed(builder.c.deref(builder.parameter(pointer), variable.read), type);
    }
    case Passing::Split: break;
    }
    CNames& names = builder.unit.names;
    variable.type = builder.types.data_pointer(type);
    const c::ExprId pointer = builder.parameter(variable);
    variable.type = usize_type;
    variable.wanted_name = names.intern(std::string(names.text(variable.wanted_name)) + "_len");
    return builder.slice(pointer, builder.parameter(variable), type);
}

void pass(Builder& builder, c::ExprId value, TypeId type, Convention convention, std::vector<c::ExprId>& args) {
    switch (builder.types.passing(type, convention)) {
    case Passing::Omitted: return;
    case Passing::Value: return args.push_back(value);
    case Passing::Pointer: return args.push_back(builder.c.address_of(builder.addressable(value)));
    case Passing::Split:
        value = builder.reusable(value);
        args.push_back(builder.data(value, type));
        return args.push_back(builder.length(value, type));
    }
}

c::ExprId as_declared(Builder& builder, const Signature& signature, uint32_t position, c::ExprId argument) {
    if (signature.respelled.empty() || signature.respelled[position].empty()) return argument;
    return builder.c.cast(signature.respelled[position], argument);
}

c::ExprId from_declared(Builder& builder, const Signature& signature, c::ExprId result) {
    if (signature.respelled.empty() || signature.respelled.back().empty()) return result;
    return builder.c.cast(builder.types.spell(signature.result), result);
}

} // namespace wye::codegen
