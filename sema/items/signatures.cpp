#include "sema/items/signatures.h"

#include "sema/items/generics.h"
#include "sema/items/recursive_types.h"
#include "sema/items/written_types.h"

namespace wye {
namespace {

// Up to this many fields, a scan beats a table.
constexpr size_t few_fields = 16;

// Gives whether the signature is to be worked out now, and reports one that depends on itself.
bool begin_signature(Items& items, Declaration& declaration) {
    if (declaration.signature == Progress::Running) {
        items.report(Code::E0602, declaration.span, "the type of {} depends on itself",
                     declaration.name ? fmt::format("`{}`", items.text(declaration.name)) : "this `impl`");
    }
    if (declaration.signature != Progress::NotStarted) return false;
    declaration.signature = Progress::Running;
    return true;
}

void check_receiver(Items& items, const Function& function) {
    const ast::Param receiver = items.ast[items.ast[function.syntax].params][0];
    if (!function.impl) {
        items.report(Code::E0103, items.ast[receiver.pattern].span, "only a function in an `impl` can take `self`");
        return;
    }
    TypeId type = items.program.types[function.params][0];
    const TypeId subject = items.program.impls[function.impl].subject;
    while (type != subject && items.program.types.kind(type) == TypeKind::Ref) type = items.program.types[type].element;
    if (type != subject && !items.program.types.has_error(type)) {
        items.report(Code::E0300, items.ast[receiver.type].span, "`self` must be `Self` or a reference to it");
    }
}

} // namespace

const Impl& signature_of(Items& items, ImplId id) {
    Impl& impl = items.program.impls[id];
    if (!begin_signature(items, impl)) return impl;
    const ast::Item& item = items.ast[impl.syntax];
    impl.subject = error_type;
    resolve_generics(items, item.generics, {impl.module, {}, {}}, impl.generics);
    impl.subject = resolve_type(items, item.type, {impl.module, impl.generics, {}});
    impl.signature = Progress::Done;
    return impl;
}

const Function& signature_of(Items& items, FunctionId id) {
    Function& function = items.program.functions[id];
    if (!begin_signature(items, function)) return function;
    const ast::Item& item = items.ast[function.syntax];
    function.result = error_type;
    if (function.impl) function.generics = signature_of(items, function.impl).generics;
    resolve_generics(items, item.generics, scope_of(items, function, function.impl, {}), function.generics);
    const TypeScope scope = scope_of(items, function, function.impl, function.generics);
    std::vector<TypeId> params;
    params.reserve(item.params.count);
    for (const ast::Param& param : items.ast[item.params]) {
        const bool is_stray_self = params.empty() && function.has_receiver && !function.impl;
        params.push_back(is_stray_self ? error_type : resolve_sized_type(items, param.type, scope));
    }
    function.params = items.program.types.list(params);
    function.result = item.type ? resolve_sized_type(items, item.type, scope) : unit_type;
    if (function.has_receiver) check_receiver(items, function);
    function.signature = Progress::Done;
    return function;
}

const Constant& signature_of(Items& items, ConstId id) {
    Constant& constant = items.program.constants[id];
    if (!begin_signature(items, constant)) return constant;
    constant.type = error_type;
    const auto generics =
        constant.impl ? std::span(signature_of(items, constant.impl).generics) : std::span<const GenericParam>{};
    constant.type =
        resolve_sized_type(items, items.ast[constant.syntax].type, scope_of(items, constant, constant.impl, generics));
    constant.signature = Progress::Done;
    return constant;
}

const Static& signature_of(Items& items, StaticId id) {
    Static& variable = items.program.statics[id];
    if (!begin_signature(items, variable)) return variable;
    variable.type = error_type;
    variable.type = resolve_sized_type(items, items.ast[variable.syntax].type, scope_of(items, variable, {}, {}));
    variable.signature = Progress::Done;
    return variable;
}

const Adt& adt_def(Items& items, AdtId id) {
    Adt& declared = items.program.adts[id];
    if (declared.signature != Progress::NotStarted) return declared;
    declared.signature = Progress::Running;
    const TypeScope scope = scope_of(items, id);
    for (Variant& variant : declared.variants) {
        for (FieldDef& field : variant.fields) field.type = resolve_sized_type(items, field.syntax, scope);
    }
    declared.signature = Progress::Done;
    check_not_recursive(items, id);
    return declared;
}

const Alias& alias_def(Items& items, uint32_t id) {
    Alias& declared = items.aliases[id];
    if (declared.signature == Progress::Running) {
        items.report(Code::E0310, declared.span, "the type `{}` is defined in terms of itself",
                     items.text(declared.name));
    }
    if (declared.signature != Progress::NotStarted) return declared;
    declared.signature = Progress::Running;
    const ast::Item& item = items.ast[declared.syntax];
    resolve_generics(items, item.generics, {declared.module, {}, {}}, declared.generics);
    declared.type = resolve_type(items, item.type, {declared.module, declared.generics, {}});
    declared.signature = Progress::Done;
    return declared;
}

TypeScope scope_of(Items& items, const Declaration& declaration, ImplId impl, std::span<const GenericParam> generics) {
    return {declaration.module, generics, impl ? signature_of(items, impl).subject : TypeId{}};
}

TypeScope scope_of(Items& items, AdtId id) {
    const std::vector<GenericParam>& generics = generics_of(items, id);
    return {items.program.adts[id].module, generics, items.program.types.adt(id, identity_args(items, generics))};
}

uint32_t field_index(Items& items, const Variant& variant, NameId name) {
    name = items.program.session.names.plain(name);
    const auto count = static_cast<uint32_t>(variant.fields.size());
    if (count <= few_fields) {
        uint32_t index = 0;
        while (index < count && variant.fields[index].name != name) ++index;
        return index;
    }
    auto& by_name = items.cache.field_indices[&variant];
    for (auto index = static_cast<uint32_t>(by_name.size()); index < count; ++index)
        by_name[variant.fields[index].name.index] = index;
    const auto found = by_name.find(name.index);
    return found == by_name.end() ? count : found->second;
}

} // namespace wye
