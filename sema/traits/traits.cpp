#include "sema/traits/traits.h"

namespace wye {
namespace {

bool scalar_has(TypeKind kind, Trait trait) {
    switch (trait) {
    case Trait::Integer: return is_integer(kind);
    case Trait::Signed: return is_signed(kind);
    case Trait::Unsigned: return is_unsigned(kind);
    case Trait::Float: return is_float(kind);
    case Trait::Number: return is_integer(kind) || is_float(kind);
    case Trait::Eq:
    case Trait::Ord:
    case Trait::Hash: return !is_float(kind);
    case Trait::Clone:
    case Trait::Copy:
    case Trait::Default: return kind != TypeKind::Str && (kind != TypeKind::Never || trait != Trait::Default);
    case Trait::PartialEq:
    case Trait::PartialOrd:
    case Trait::Debug:
    case Trait::Display: return true;
    case Trait::Iterator:
    case Trait::Same:
    case Trait::Twin:
    case Trait::StoredAs:
    case Trait::Parsed:
    case Trait::From: return false;
    }
    return false;
}

} // namespace

std::string_view trait_name(Trait trait) {
    constexpr std::string_view names[] = {"Clone",    "Copy",    "PartialEq", "Eq",       "PartialOrd", "Ord",
                                          "Debug",    "Default", "Display",   "Hash",     "Integer",    "Signed",
                                          "Unsigned", "Float",   "Number",    "Iterator", "Same",       "Twin",
                                          "StoredAs", "Parsed",  "From"};
    return names[static_cast<size_t>(trait)];
}

void add_with_supertraits(TraitSet& set, Trait trait) {
    set.add(trait);
    const auto add_all = [&](std::initializer_list<Trait> implied) {
        for (const Trait other : implied) add_with_supertraits(set, other);
    };
    switch (trait) {
    case Trait::Copy: return add_all({Trait::Clone});
    case Trait::Eq:
    case Trait::PartialOrd: return add_all({Trait::PartialEq});
    case Trait::Ord: return add_all({Trait::Eq, Trait::PartialOrd});
    case Trait::Signed:
    case Trait::Unsigned: return add_all({Trait::Integer});
    case Trait::Integer: return add_all({Trait::Number, Trait::Ord, Trait::Hash});
    case Trait::Float: return add_all({Trait::Number});
    case Trait::Number: return add_all({Trait::Copy, Trait::PartialOrd, Trait::Debug, Trait::Display, Trait::Default});
    case Trait::Clone:
    case Trait::PartialEq:
    case Trait::Debug:
    case Trait::Default:
    case Trait::Display:
    case Trait::Hash:
    case Trait::Iterator:
    case Trait::Same:
    case Trait::Twin:
    case Trait::StoredAs:
    case Trait::Parsed:
    case Trait::From: return;
    }
}

TypeId part_lacking(const Program& program, TypeId type, Trait trait, std::span<const GenericParam> generics) {
    const Type parts = program.types[type];
    const auto within = [&](TypeId part) { return part_lacking(program, part, trait, generics); };
    const auto unless = [&](bool holds) { return holds ? TypeId{} : type; };
    const auto within_list = [&] {
        for (const TypeId part : program.types[parts.list]) {
            if (const TypeId culprit = within(part)) return culprit;
        }
        return TypeId{};
    };
    const bool is_copying = trait == Trait::Clone || trait == Trait::Copy;
    switch (parts.kind) {
    case TypeKind::Error:
    case TypeKind::Infer:
    case TypeKind::Const: return {};
    case TypeKind::Param:
        return unless(parts.index() >= generics.size() || generics[parts.index()].const_type ||
                      generics[parts.index()].bounds.has(trait));
    case TypeKind::Tuple: return is_derivable(trait) ? within_list() : type;
    case TypeKind::Array: return is_derivable(trait) ? within(parts.element) : type;
    case TypeKind::Slice:
        return is_derivable(trait) && !is_copying && trait != Trait::Default ? within(parts.element) : type;
    case TypeKind::Ref:
        if (is_internal(trait)) return type;
        if (is_copying) return unless(!parts.is_mut);
        return trait == Trait::Default ? unless(is_unsized(program.types.kind(parts.element))) : within(parts.element);
    case TypeKind::Pointer: return unless(is_derivable(trait));
    case TypeKind::Fn: return unless(is_derivable(trait) && trait != Trait::Default);
    case TypeKind::Adt:
        if (trait == Trait::Default && parts.adt() == program.option) return {};
        if (parts.adt() == program.phantom && is_derivable(trait)) return {};
        return program.adts[parts.adt()].derives.has(trait) ? within_list() : type;
    case TypeKind::Never:
    case TypeKind::Bool:
    case TypeKind::Char:
    case TypeKind::I8:
    case TypeKind::I16:
    case TypeKind::I32:
    case TypeKind::I64:
    case TypeKind::Isize:
    case TypeKind::U8:
    case TypeKind::U16:
    case TypeKind::U32:
    case TypeKind::U64:
    case TypeKind::Usize:
    case TypeKind::F32:
    case TypeKind::F64:
    case TypeKind::Str: return unless(scalar_has(parts.kind, trait));
    }
    return type;
}

bool converts_without_loss(TypeKind from, TypeKind to) {
    if (from == to) return true;
    if (from == TypeKind::Bool) return is_integer(to) || is_float(to);
    if (from == TypeKind::Char) return to == TypeKind::U32 || to == TypeKind::U64;
    if (from == TypeKind::F32) return to == TypeKind::F64;
    if (!is_integer(from) || is_pointer_sized(from)) return false;
    if (to == TypeKind::Char) return from == TypeKind::U8;
    if (is_float(to)) return bit_width(from) <= (to == TypeKind::F32 ? 16U : 32U);
    if (!is_integer(to) || (is_signed(from) && is_unsigned(to))) return false;
    const unsigned room = is_pointer_sized(to) ? 16 : bit_width(to);
    return is_signed(from) == is_signed(to) ? bit_width(from) <= room : bit_width(from) < room;
}

void explain_missing_trait(const Program& program, Diagnostic& diagnostic, TypeId culprit, Trait trait) {
    const Type parts = program.types[culprit];
    const std::string name = program.type_name(culprit);
    if (is_internal(trait)) return;
    if (parts.kind == TypeKind::Param) {
        diagnostic.help(fmt::format("add the bound `{}: {}`", name, trait_name(trait)));
    } else if (trait == Trait::Display) {
        diagnostic.help("print it with `{:?}`");
    } else if (parts.kind == TypeKind::Adt && !program.is_prelude(program.adts[parts.adt()])) {
        const Adt& adt = program.adts[parts.adt()];
        diagnostic.help(fmt::format("add `#[derive({})]` to `{}`", trait_name(trait), program.session.names[adt.name]));
    } else {
        diagnostic.note(fmt::format("`{}` is not `{}`", name, trait_name(trait)));
    }
}

} // namespace wye
