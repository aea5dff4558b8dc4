// The types of what items declare: generic parameters, fields, parameters and results.
#include "sema/items/items.h"
#include "sema/traits/traits.h"

namespace wye {
namespace {

// Up to this many fields, a scan beats a table.
constexpr size_t few_fields = 16;

} // namespace

bool Items::begin(Declaration& declaration) {
    if (declaration.signature == Progress::Running) {
        report(Code::E0602, declaration.span, "the type of {} depends on itself",
               declaration.name ? fmt::format("`{}`", text(declaration.name)) : "this `impl`");
    }
    if (declaration.signature != Progress::NotStarted) return false;
    declaration.signature = Progress::Running;
    return true;
}

TypeListId Items::identity(std::span<const GenericParam> generics) {
    std::vector<TypeId> params;
    for (uint32_t index = 0; index < generics.size(); ++index)
        params.push_back(program_.types.param(index, generics[index].name.name));
    return program_.types.list(params);
}

TypeScope Items::scope_of(const Declaration& declaration, ImplId impl, std::span<const GenericParam> generics) {
    return {declaration.module, generics, impl ? signature(impl).subject : TypeId{}};
}

TypeScope Items::scope_of(AdtId id) {
    const std::vector<GenericParam>& generics = generics_of(id);
    return {program_.adts[id].module, generics, program_.types.adt(id, identity(generics))};
}

void Items::lower_bounds(List<ast::GenericArg> bounds, const TypeScope& scope, GenericParam& param) {
    for (const ast::GenericArg& bound : ast_[bounds]) {
        if (!bound.type || ast_[bound.type].is<ast::ErrorType>()) continue;
        const ast::TypeExpr& written = ast_[bound.type];
        if (written.is<ast::OptionalType>()) {
            param.may_be_unsized = true;
            continue;
        }
        const Def def = written.is<ast::PathType>()
                            ? scopes_.follow(scope.module, ast_[written.as<ast::PathType>().path], Namespace::Types).def
                            : Def{};
        if (def.kind == DefKind::Error) {
            // Whatever the bound would have allowed stays silent.
            add_with_supertraits(param.bounds, Trait::Integer);
            continue;
        }
        if (def.kind != DefKind::Trait && def.kind != DefKind::Marker) {
            report(Code::E0103, written.span, "expected a trait as a bound");
            continue;
        }
        const List<ast::GenericArg> args = ast_[ast_[written.as<ast::PathType>().path].segments].back().args;
        const Trait trait{static_cast<uint8_t>(def.id)};
        if (!program_.modules[scope.module].is_prelude && (!args.empty() || is_internal(trait))) {
            report(Code::E0900, written.span, "Wye has no such bound")
                .note("the bounds are Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Default and Display")
                .help("take a concrete type, or a `fn` pointer for the operation");
            add_with_supertraits(param.bounds, Trait::Integer);
        } else if (def.kind == DefKind::Trait) {
            add_with_supertraits(param.bounds, trait);
            if (!args.empty()) param.bound_argument = lower(ast_[args][0].type, scope);
        }
    }
}

void Items::lower_generics(const ast::Generics& syntax, TypeScope scope, std::vector<GenericParam>& generics) {
    size_t own = generics.size();
    for (const ast::GenericParam& written : ast_[syntax.params]) {
        if (written.kind == ast::GenericKind::Lifetime) continue;
        for (const GenericParam& earlier : generics) {
            if (earlier.name.name != written.name.name) continue;
            report(Code::E0101, written.name.span, "the generic parameter `{}` is declared twice",
                   text(written.name.name))
                .also(earlier.name.span, "first declared here");
            break;
        }
        GenericParam& param = generics.emplace_back();
        param.name = written.name;
        if (written.kind != ast::GenericKind::Const) continue;
        param.const_type = lower(written.type, {scope.module, {}, {}});
        const TypeKind kind = program_.types.kind(param.const_type);
        if (!is_integer(kind) && kind != TypeKind::Bool && kind != TypeKind::Char && kind != TypeKind::Error) {
            report(Code::E0307, ast_[written.type].span, "a const parameter is an integer, a `bool` or a `char`");
            param.const_type = error_type;
        }
    }
    scope.generics = generics;
    for (const ast::GenericParam& written : ast_[syntax.params]) {
        if (written.kind == ast::GenericKind::Lifetime) continue;
        GenericParam& param = generics[own++];
        lower_bounds(written.bounds, scope, param);
        if (written.default_value.type || written.default_value.value) {
            param.default_value = lower_argument(written.default_value, param, scope);
        }
    }
    for (const ast::WherePredicate& predicate : ast_[syntax.predicates]) {
        if (!predicate.subject.type) continue;
        const Type subject = program_.types[lower(predicate.subject.type, scope)];
        if (subject.kind == TypeKind::Param) {
            lower_bounds(predicate.bounds, scope, generics[subject.index()]);
        } else if (subject.kind != TypeKind::Error) {
            report(Code::E0900, ast_[predicate.subject.type].span, "in Wye, `where` bounds only a generic parameter")
                .help("put the bound on the parameters of this type");
        }
    }
}

const std::vector<GenericParam>& Items::generics_of(AdtId id) {
    Adt& declared = program_.adts[id];
    if (AdtState& state = state_of(id); state.generics == Progress::NotStarted) {
        state.generics = Progress::Done;
        lower_generics(ast_[declared.syntax].generics, {declared.module, {}, {}}, declared.generics);
    }
    return declared.generics;
}

const Adt& Items::adt(AdtId id) {
    Adt& declared = program_.adts[id];
    if (declared.signature != Progress::NotStarted) return declared;
    declared.signature = Progress::Running;
    const TypeScope scope = scope_of(id);
    for (Variant& variant : declared.variants) {
        for (FieldDef& field : variant.fields) field.type = lower_sized(field.syntax, scope);
    }
    declared.signature = Progress::Done;
    check_layout(id);
    return declared;
}

uint32_t Items::find_field(const Variant& variant, NameId name) {
    const auto count = static_cast<uint32_t>(variant.fields.size());
    if (count <= few_fields) {
        uint32_t index = 0;
        while (index < count && variant.fields[index].name != name) ++index;
        return index;
    }
    auto& by_name = wide_variants_[&variant];
    for (auto index = static_cast<uint32_t>(by_name.size()); index < count; ++index)
        by_name[variant.fields[index].name.index] = index;
    const auto found = by_name.find(name.index);
    return found == by_name.end() ? count : found->second;
}

const Items::Alias& Items::alias(uint32_t id) {
    Alias& declared = aliases_[id];
    if (declared.signature == Progress::Running) {
        report(Code::E0310, declared.span, "the type `{}` is defined in terms of itself", text(declared.name));
    }
    if (declared.signature != Progress::NotStarted) return declared;
    declared.signature = Progress::Running;
    const ast::Item& item = ast_[declared.syntax];
    lower_generics(item.generics, {declared.module, {}, {}}, declared.generics);
    declared.type = lower(item.type, {declared.module, declared.generics, {}});
    declared.signature = Progress::Done;
    return declared;
}

const Impl& Items::signature(ImplId id) {
    Impl& impl = program_.impls[id];
    if (!begin(impl)) return impl;
    const ast::Item& item = ast_[impl.syntax];
    impl.subject = error_type;
    lower_generics(item.generics, {impl.module, {}, {}}, impl.generics);
    impl.subject = lower(item.type, {impl.module, impl.generics, {}});
    impl.signature = Progress::Done;
    return impl;
}

void Items::check_receiver(const Function& function) {
    const ast::Param receiver = ast_[ast_[function.syntax].params][0];
    if (!function.impl) {
        report(Code::E0103, ast_[receiver.pattern].span, "only a function in an `impl` can take `self`");
        return;
    }
    TypeId type = program_.types[function.params][0];
    const TypeId subject = program_.impls[function.impl].subject;
    while (type != subject && program_.types.kind(type) == TypeKind::Ref) type = program_.types[type].element;
    if (type != subject && !program_.types.has_error(type)) {
        report(Code::E0300, ast_[receiver.type].span, "`self` must be `Self` or a reference to it");
    }
}

const Function& Items::signature(FunctionId id) {
    Function& function = program_.functions[id];
    if (!begin(function)) return function;
    const ast::Item& item = ast_[function.syntax];
    function.result = error_type;
    if (function.impl) function.generics = signature(function.impl).generics;
    lower_generics(item.generics, scope_of(function, function.impl, {}), function.generics);
    const TypeScope scope = scope_of(function, function.impl, function.generics);
    std::vector<TypeId> params;
    params.reserve(item.params.count);
    for (const ast::Param& param : ast_[item.params]) {
        const bool is_stray_self = params.empty() && function.has_receiver && !function.impl;
        params.push_back(is_stray_self ? error_type : lower_sized(param.type, scope));
    }
    function.params = program_.types.list(params);
    function.result = item.type ? lower_sized(item.type, scope) : unit_type;
    if (function.has_receiver) check_receiver(function);
    function.signature = Progress::Done;
    return function;
}

const Constant& Items::signature(ConstId id) {
    Constant& constant = program_.constants[id];
    if (!begin(constant)) return constant;
    constant.type = error_type;
    const auto generics =
        constant.impl ? std::span(signature(constant.impl).generics) : std::span<const GenericParam>{};
    constant.type = lower_sized(ast_[constant.syntax].type, scope_of(constant, constant.impl, generics));
    constant.signature = Progress::Done;
    return constant;
}

const Static& Items::signature(StaticId id) {
    Static& variable = program_.statics[id];
    if (!begin(variable)) return variable;
    variable.type = error_type;
    variable.type = lower_sized(ast_[variable.syntax].type, scope_of(variable, {}, {}));
    variable.signature = Progress::Done;
    return variable;
}

} // namespace wye
