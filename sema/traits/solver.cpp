#include "sema/traits/solver.h"

#include "sema/items/members.h"
#include "sema/items/signatures.h"
#include "sema/traits/traits.h"

namespace wye {

void Solver::add_fresh(std::span<const GenericParam> params, Span origin, std::vector<TypeId>& arguments) {
    for (size_t count = 0; count < params.size(); ++count) arguments.push_back(inference_.fresh(origin));
}

Solver::Verdict Solver::number_holds(TypeId variable, Trait trait) const {
    const bool is_integral = inference_.is_open(variable, Inference::Kind::Integer);
    if (is_integral && (trait == Trait::Signed || trait == Trait::Unsigned)) return Verdict::NotYet;
    const TypeId example = is_integral ? i32_type : primitive(TypeKind::F64);
    return part_lacking(items_.program, example, trait, {}) ? Verdict::No : Verdict::Yes;
}

Solver::Verdict Solver::holds(TypeId type, Trait trait, TypeId argument) {
    type = inference_.resolve(type);
    if (types_.has_error(type)) return Verdict::Yes;
    if (trait == Trait::Same) return inference_.unify(type, argument) ? Verdict::Yes : Verdict::No;
    if (inference_.is_open(type, Inference::Kind::Any)) return Verdict::NotYet;
    if (trait >= Trait::Iterator && trait != Trait::From) {
        const bool needs_width = trait == Trait::Twin || trait == Trait::StoredAs;
        if (needs_width && inference_.is_open(type, Inference::Kind::Integer)) return Verdict::NotYet;
        const TypeId related = trait == Trait::Iterator ? item_of(type) : argument_for(type, trait);
        if (related == error_type) return Verdict::Yes;
        return related && inference_.unify(related, argument) ? Verdict::Yes : Verdict::No;
    }
    if (trait == Trait::From) {
        argument = inference_.resolve(argument);
        if (types_.has_error(argument) || argument == type) return Verdict::Yes;
        // These two convert from one integer type alone, which gives a literal its type.
        if ((type == char_type || type == u8_type) && inference_.is_open(argument, Inference::Kind::Integer)) {
            return inference_.unify(argument, u8_type) ? Verdict::Yes : Verdict::No;
        }
        if (types_.has_infer(type) || types_.has_infer(argument)) return Verdict::NotYet;
        if (types_.kind(type) == TypeKind::Param) {
            const GenericParam& param = inference_.generics()[types_[type].index()];
            return param.bounds.has(trait) && param.bound_argument == argument ? Verdict::Yes : Verdict::No;
        }
        const bool are_scalars = types_.kind(type) <= TypeKind::F64;
        return are_scalars && converts_without_loss(types_.kind(argument), types_.kind(type)) ? Verdict::Yes
                                                                                              : Verdict::No;
    }
    if (types_.kind(type) == TypeKind::Infer) return number_holds(type, trait);
    if (part_lacking(items_.program, type, trait, inference_.generics())) return Verdict::No;
    return types_.has_infer(type) ? Verdict::NotYet : Verdict::Yes;
}

bool Solver::may_satisfy(std::span<const GenericParam> params, TypeListId arguments) {
    bool may = true;
    // Last to first, since an iterator's bound gives the item type that is declared before it.
    for (uint32_t at = types_[arguments].size(); may && at-- > 0;) {
        const GenericParam& param = params[at];
        const TypeId type = types_[arguments][at];
        if (!param.may_be_unsized && is_unsized(types_.kind(inference_.shallow(type)))) return false;
        for_each_trait(param.bounds, [&](Trait trait) {
            may = may && holds(type, trait, types_.substitute(param.bound_argument, arguments)) != Verdict::No;
        });
    }
    return may;
}

std::optional<std::vector<TypeId>> Solver::match_impl(ImplId impl, TypeId subject, Span origin) {
    const Impl& declared = signature_of(items_, impl);
    const Inference::Mark before = inference_.mark();
    std::vector<TypeId> arguments;
    add_fresh(declared.generics, origin, arguments);
    const TypeListId list = types_.list(arguments);
    // A user's bounds are reported where they fail; the prelude's choose among its impls.
    if (inference_.unify(types_.substitute(declared.subject, list), subject) &&
        (!items_.program.is_prelude(declared) || may_satisfy(declared.generics, list))) {
        return arguments;
    }
    inference_.roll_back(before);
    return std::nullopt;
}

// The argument with which a type is a Twin, is StoredAs or is Parsed.
TypeId Solver::argument_for(TypeId type, Trait trait) {
    const TypeKind kind = types_.kind(type);
    if (kind == TypeKind::Param) {
        const GenericParam& param = inference_.generics()[types_[type].index()];
        return param.bounds.has(trait) ? param.bound_argument : TypeId{};
    }
    if (trait == Trait::Parsed) {
        const auto library = [&](std::string_view name) { return types_.adt(library_type(items_, name), {}); };
        if (holds(type, Trait::Integer, {}) == Verdict::Yes) return library("ParseIntError");
        if (holds(type, Trait::Float, {}) == Verdict::Yes) return library("ParseFloatError");
        return type == bool_type ? library("ParseBoolError") : TypeId{};
    }
    if (!is_integer(kind)) return {};
    if (trait == Trait::StoredAs) {
        const std::optional<TargetInfo>& target = items_.program.session.options.target;
        if (is_pointer_sized(kind) && !target) return error_type; // its obligation reports this
        const unsigned bits = is_pointer_sized(kind) ? target->usize_bits : bit_width(kind);
        return types_.array(u8_type, types_.constant(bits / 8));
    }
    constexpr uint32_t distance = primitive(TypeKind::U8).index - primitive(TypeKind::I8).index;
    return TypeId{is_signed(kind) ? type.index + distance : type.index - distance};
}

TypeId Solver::item_of(TypeId iterator) {
    iterator = inference_.shallow(iterator);
    const Type parts = types_[iterator];
    Program& program = items_.program;
    if (parts.kind == TypeKind::Param) {
        const GenericParam& param = inference_.generics()[parts.index()];
        return param.bounds.has(Trait::Iterator) ? param.bound_argument : TypeId{};
    }
    if (parts.kind != TypeKind::Adt || !program.is_prelude(program.adts[parts.adt()])) return {};
    for (const Member& member : find_members(items_, iterator, program.session.names.intern("next"))) {
        const auto arguments = match_impl(member.impl, iterator, {});
        if (!arguments) continue;
        const TypeId option =
            types_.substitute(signature_of(items_, FunctionId{member.def.id}).result, types_.list(*arguments));
        return types_[types_[option].list][0];
    }
    return {};
}

} // namespace wye
