// An obligation is a trait bound that a type must meet. One that cannot be decided yet waits for more inference.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

struct Obligation {
    TypeId type;
    Trait trait;
    TypeId argument; // of a trait that takes one, as in `From<u8>`
    Span span;
    NameId required_by;
};

// True also where it is too early to tell.
bool has_trait(Context& cx, TypeId type, Trait trait);
void add_obligation(Context& cx, const Obligation& obligation);
// Adds an obligation for each bound on `params`.
void require_bounds(Context& cx, std::span<const GenericParam> params, TypeListId arguments, ast::Ident user);
// Decides the pending obligations from `first` on, as far as the types allow.
void select_obligations(Context& cx, size_t first = 0);

} // namespace wye::infer
