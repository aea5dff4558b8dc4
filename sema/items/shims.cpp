// Functions that only call something else. A `fn` pointer needs one for a tuple constructor or an intrinsic, which have
// no code of their own, and for a method that takes by value what Rust's takes by reference.
#include <utility>

#include "sema/items/items.h"

namespace wye {

template <class MakeValue>
FunctionId Items::add_forwarder(Function function, MakeValue make_value) {
    Body& body = program_.add_body();
    tree::Tree& tree = body.tree;
    function.body = body.id;
    std::vector<tree::PatId> params;
    std::vector<tree::ExprId> args;
    for (const TypeId type : program_.types[function.params]) {
        const NameId name = program_.session.names.intern(fmt::format("arg{}", args.size()));
        const tree::LocalId local = tree.locals.add({name, function.span, type, false, true});
        params.push_back(tree.add_pat(function.span, type, tree::BindingPat{local, {}}));
        args.push_back(tree.add_expr(function.span, type, tree::Variable{local}));
    }
    body.params = tree.pat_lists.add(params);
    body.value = tree.add_expr(function.span, function.result, make_value(tree, args));
    body.progress = function.signature = Progress::Done;
    function.intrinsic = Intrinsic::None;
    return program_.functions.add(std::move(function));
}

FunctionId Items::forwarder(FunctionId intrinsic) {
    FunctionId& made = forwarders_[intrinsic.index];
    if (made) return made;
    const Function& target = signature(intrinsic);
    return made = add_forwarder(target, [&](tree::Tree& tree, std::span<const tree::ExprId> args) {
               return tree::Call{intrinsic, identity(target.generics), tree.expr_lists.add(args)};
           });
}

FunctionId Items::by_ref_forwarder(FunctionId method) {
    FunctionId& made = forwarders_[method.index];
    if (made) return made;
    Function function = signature(method);
    std::vector<TypeId> params = program_.types[function.params].to_vector();
    const TypeId receiver = std::exchange(params[0], program_.types.ref(params[0], false));
    function.params = program_.types.list(params);
    function.name = program_.session.names.intern(fmt::format("{}_by_ref", text(function.name)));
    function.is_by_ref = false;
    return made = add_forwarder(std::move(function), [&](tree::Tree& tree, std::vector<tree::ExprId> args) {
               args[0] = tree.add_expr(tree[args[0]].span, receiver, tree::Deref{args[0]});
               return tree::Call{method, {}, tree.expr_lists.add(args)};
           });
}

FunctionId Items::forwarder(AdtId id, uint32_t variant) {
    FunctionId& made = forwarders_[uint64_t{id.index} << 32U | variant];
    if (made) return made;
    const Adt& owner = adt(id);
    const Variant& declared = owner.variants[variant];
    Function function;
    function.name = program_.session.names.intern(fmt::format("make_{}", text(declared.name)));
    function.span = declared.span;
    function.module = scopes_.library();
    function.generics = owner.generics;
    function.is_const = true;
    function.result = scope_of(id).self_type;
    std::vector<TypeId> params;
    for (const FieldDef& field : declared.fields) params.push_back(field.type);
    function.params = program_.types.list(params);
    return made = add_forwarder(std::move(function), [&](tree::Tree& tree, std::span<const tree::ExprId> args) {
               std::vector<tree::FieldInit> fields;
               for (const tree::ExprId arg : args) fields.push_back({static_cast<uint32_t>(fields.size()), arg});
               return tree::Construct{variant, tree.field_inits.add(fields), {}};
           });
}

} // namespace wye
