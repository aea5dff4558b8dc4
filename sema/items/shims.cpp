#include "sema/items/shims.h"

#include <utility>

#include "sema/items/generics.h"
#include "sema/items/signatures.h"

namespace wye {
namespace {

template <class MakeValue>
FunctionId add_shim(Items& items, Function function, MakeValue make_value) {
    Body& body = items.program.add_body();
    tree::Tree& tree = body.tree;
    function.body = body.id;
    std::vector<tree::PatId> params;
    std::vector<tree::ExprId> args;
    for (const TypeId type : items.program.types[function.params]) {
        const NameId name = items.program.session.names.intern(fmt::format("arg{}", args.size()));
        const tree::LocalId local = tree.locals.add({name, function.span, type, false, true});
        params.push_back(tree.add_pat(function.span, type, tree::BindingPat{local, {}}));
        args.push_back(tree.add_expr(function.span, type, tree::Variable{local}));
        body.has_errors = body.has_errors || items.program.types.has_error(type);
    }
    body.params = tree.pat_lists.add(params);
    body.value = tree.add_expr(function.span, function.result, make_value(tree, args));
    items.program.compact(body);
    body.progress = function.signature = Progress::Done;
    function.intrinsic = Intrinsic::None;
    return items.program.functions.add(std::move(function));
}

} // namespace

FunctionId intrinsic_shim(Items& items, FunctionId intrinsic) {
    FunctionId& made = items.cache.shims[intrinsic.index];
    if (made) return made;
    const Function& target = signature_of(items, intrinsic);
    return made = add_shim(items, target, [&](tree::Tree& tree, std::span<const tree::ExprId> args) {
               return tree::Call{intrinsic, identity_args(items, target.generics), tree.expr_lists.add(args)};
           });
}

FunctionId by_ref_shim(Items& items, FunctionId method) {
    FunctionId& made = items.cache.shims[method.index];
    if (made) return made;
    Function function = signature_of(items, method);
    std::vector<TypeId> params = items.program.types[function.params].to_vector();
    const TypeId receiver = std::exchange(params[0], items.program.types.ref(params[0], false));
    function.params = items.program.types.list(params);
    function.name = items.program.session.names.intern(fmt::format("{}_by_ref", items.text(function.name)));
    function.is_by_ref = false;
    return made = add_shim(items, std::move(function), [&](tree::Tree& tree, std::vector<tree::ExprId> args) {
               args[0] = tree.add_expr(tree[args[0]].span, receiver, tree::Deref{args[0]});
               return tree::Call{method, {}, tree.expr_lists.add(args)};
           });
}

FunctionId constructor_shim(Items& items, AdtId id, uint32_t variant) {
    FunctionId& made = items.cache.shims[uint64_t{id.index} << 32U | variant];
    if (made) return made;
    const Adt& owner = adt_def(items, id);
    const Variant& declared = owner.variants[variant];
    Function function;
    function.name = items.program.session.names.intern(fmt::format("make_{}", items.text(declared.name)));
    function.span = declared.span;
    function.module = items.scopes.library();
    function.generics = owner.generics;
    function.is_const = true;
    function.result = scope_of(items, id).self_type;
    std::vector<TypeId> params;
    for (const FieldDef& field : declared.fields) params.push_back(field.type);
    function.params = items.program.types.list(params);
    return made = add_shim(items, std::move(function), [&](tree::Tree& tree, std::span<const tree::ExprId> args) {
               std::vector<tree::FieldInit> fields;
               for (const tree::ExprId arg : args) fields.push_back({static_cast<uint32_t>(fields.size()), arg});
               return tree::Construct{variant, tree.field_inits.add(fields), {}};
           });
}

} // namespace wye
