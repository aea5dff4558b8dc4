// Which types have which of the built-in traits.
#pragma once

#include "sema/model/program.h"

namespace wye {

std::string_view trait_name(Trait trait);
// Whether only the prelude may name it.
constexpr bool is_internal(Trait trait) { return trait >= Trait::Integer; }
constexpr bool is_derivable(Trait trait) { return trait <= Trait::Hash && trait != Trait::Display; }

// Calls `visit` with each trait of the set, the most specific first.
template <class Visit>
void for_each_trait(TraitSet set, Visit visit) {
    if (set.empty()) return;
    for (auto trait = static_cast<int>(Trait::From); trait >= 0; --trait) {
        if (set.has(static_cast<Trait>(trait))) visit(static_cast<Trait>(trait));
    }
}

// Adds the trait and all that it implies: `Ord` brings `Eq` and `PartialOrd`.
void add_with_supertraits(TraitSet& set, Trait trait);

// The part of `type` that lacks the trait, or none. `generics` gives the bounds of its parameters.
// An unknown type has every trait. Not for Iterator and From.
TypeId part_lacking(const Program& program, TypeId type, Trait trait, std::span<const GenericParam> generics);

bool converts_without_loss(TypeKind from, TypeKind to);

// Says how to give the trait to `culprit`, a result of part_lacking.
void explain_missing_trait(const Program& program, Diagnostic& diagnostic, TypeId culprit, Trait trait);

} // namespace wye
