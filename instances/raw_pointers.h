// Refuses the casts and borrows that need the address of something with no size.
#pragma once

#include <map>

#include "sema/model/sizes.h"

namespace wye {

class RawPointers {
public:
    RawPointers(Program& program, Sizes& sizes) : program_(program), sizes_(sizes) {}

    // `generics` are those of the instance that holds the expression.
    void note_cast(const tree::Tree& tree, tree::ExprId operand, const tree::Expr& cast, TypeListId generics);
    void note_borrow(const tree::Tree& tree, const tree::Expr& borrow, TypeListId generics);

private:
    // A reference to nothing is left out of the C, so an address cannot go through one and come out again.
    struct RoundTrip {
        Span into_reference;
        Span into_pointer;
    };

    void note_leg(TypeId target, Span RoundTrip::*leg, Span span);

    Program& program_;
    Sizes& sizes_;
    std::map<uint32_t, RoundTrip> round_trips_; // by the type that is pointed to
};

} // namespace wye
