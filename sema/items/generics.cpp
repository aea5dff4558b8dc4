#include "sema/items/generics.h"

#include "sema/items/written_types.h"
#include "sema/traits/traits.h"

namespace wye {
namespace {

void resolve_bounds(Items& items, List<ast::Bound> bounds, const TypeScope& scope, GenericParam& param) {
    for (const ast::Bound& written : items.ast[bounds]) {
        if (written.kind != ast::BoundKind::Trait) continue;
        if (written.is_maybe) {
            param.may_be_unsized = true;
            continue;
        }
        const Def def = items.scopes.follow(scope.module, items.ast[written.trait], Namespace::Types).def;
        if (def.kind == DefKind::Error) {
            // Whatever the bound would have allowed stays silent.
            add_with_supertraits(param.bounds, Trait::Integer);
            continue;
        }
        if (def.kind != DefKind::Trait && def.kind != DefKind::Marker) {
            items.report(Code::E0103, written.span, "expected a trait as a bound");
            continue;
        }
        const List<ast::GenericArg> args = items.ast[items.ast[written.trait].segments].back().args;
        const Trait trait{static_cast<uint8_t>(def.id)};
        if (!items.program.modules[scope.module].is_prelude && (!args.empty() || is_internal(trait))) {
            items.report(Code::E0900, written.span, "Wye has no such bound")
                .note("the bounds are Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Default and Display")
                .help("take a concrete type, or a `fn` pointer for the operation");
            add_with_supertraits(param.bounds, Trait::Integer);
        } else if (def.kind == DefKind::Trait) {
            add_with_supertraits(param.bounds, trait);
            if (!args.empty()) param.bound_argument = resolve_type(items, items.ast[args][0].type, scope);
        }
    }
}

} // namespace

void resolve_generics(Items& items, const ast::Generics& syntax, TypeScope scope, std::vector<GenericParam>& generics) {
    size_t own = generics.size();
    for (const ast::GenericParam& written : items.ast[syntax.params]) {
        if (written.kind == ast::GenericKind::Lifetime) continue;
        for (const GenericParam& earlier : generics) {
            if (earlier.name.name != written.name.name) continue;
            items
                .report(Code::E0101, written.name.span, "the generic parameter `{}` is declared twice",
                        items.text(written.name.name))
                .also(earlier.name.span, "first declared here");
            break;
        }
        GenericParam& param = generics.emplace_back();
        param.name = written.name;
        if (written.kind != ast::GenericKind::Const) continue;
        param.const_type = resolve_type(items, written.type, {scope.module, {}, {}});
        const TypeKind kind = items.program.types.kind(param.const_type);
        if (!is_integer(kind) && kind != TypeKind::Bool && kind != TypeKind::Char && kind != TypeKind::Error) {
            items.report(Code::E0307, items.ast[written.type].span,
                         "a const parameter is an integer, a `bool` or a `char`");
            param.const_type = error_type;
        }
    }
    scope.generics = generics;
    for (const ast::GenericParam& written : items.ast[syntax.params]) {
        if (written.kind == ast::GenericKind::Lifetime) continue;
        GenericParam& param = generics[own++];
        resolve_bounds(items, written.bounds, scope, param);
        if (written.default_value.type || written.default_value.value) {
            param.default_value = resolve_generic_arg(items, written.default_value, param, scope);
        }
    }
    for (const ast::WherePredicate& predicate : items.ast[syntax.predicates]) {
        if (!predicate.subject.type) continue;
        const Type subject = items.program.types[resolve_type(items, predicate.subject.type, scope)];
        if (subject.kind == TypeKind::Param) {
            resolve_bounds(items, predicate.bounds, scope, generics[subject.index()]);
        } else if (subject.kind != TypeKind::Error) {
            items
                .report(Code::E0900, items.ast[predicate.subject.type].span,
                        "in Wye, `where` bounds only a generic parameter")
                .help("put the bound on the parameters of this type");
        }
    }
}

const std::vector<GenericParam>& generics_of(Items& items, AdtId id) {
    Adt& declared = items.program.adts[id];
    if (AdtState& state = items.state_of(id); state.generics == Progress::NotStarted) {
        state.generics = Progress::Done;
        resolve_generics(items, items.ast[declared.syntax].generics, {declared.module, {}, {}}, declared.generics);
    }
    return declared.generics;
}

TypeListId identity_args(Items& items, std::span<const GenericParam> generics) {
    std::vector<TypeId> params;
    for (uint32_t index = 0; index < generics.size(); ++index)
        params.push_back(items.program.types.param(index, generics[index].name.name));
    return items.program.types.list(params);
}

} // namespace wye
