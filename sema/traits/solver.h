// Decides bounds on types that may still hold variables.
#pragma once

#include "sema/items/items.h"
#include "sema/traits/traits.h"

namespace wye {

class Solver {
public:
    enum class Verdict : uint8_t { Yes, No, NotYet };

    Solver(Items& items, Inference& inference) : items_(items), inference_(inference), types_(items.program.types) {}

    // Appends a variable for each parameter.
    void add_fresh(std::span<const GenericParam> params, Span origin, std::vector<TypeId>& arguments);
    // `argument` is that of an Iterator or From bound, and may be unified.
    Verdict holds(TypeId type, Trait trait, TypeId argument);
    // False only if a bound on one of the first parameters, as many as there are arguments, is sure to fail.
    bool may_satisfy(std::span<const GenericParam> params, TypeListId arguments);
    // Variables for the impl's parameters, tied to `subject`; nothing if the impl is for other types.
    std::optional<std::vector<TypeId>> match_impl(ImplId impl, TypeId subject, Span origin);
    // What its `next` gives, or none if the type is no iterator.
    TypeId item_of(TypeId iterator);

private:
    TypeId argument_for(TypeId type, Trait trait);
    Verdict number_holds(TypeId variable, Trait trait) const;

    Items& items_;
    Inference& inference_;
    Types& types_;
};

} // namespace wye
