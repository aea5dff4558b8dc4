// The size and alignment that each type has in the generated C, on a given target.
#pragma once

#include <functional>
#include <unordered_map>

#include "sema/model/program.h"

namespace wye {

struct Layout {
    uint64_t size = 0; // a multiple of the alignment; it stops growing just past max_object_size
    uint64_t alignment = 1;
    TargetFacts facts = 0;     // those of its scalars
    bool has_payloads = false; // it holds an enum with several, which the C may lay out in either way
};

// The type itself, or the element of a slice or a `str`.
TypeId sized_part(const Types& types, TypeId type);

// The integer type that says which variant of the enum a value holds.
TypeId tag_type(const Adt& adt);
// Whether the discriminants can be C's enumerators, which may have only 16 bits.
bool fits_enumerators(const Adt& adt);
// Whether the C declares it as an `enum`, and so the C compiler picks its size.
bool is_c_enum(const Adt& adt);

// Fields keep their order, and an enum is its tag and then its payloads. No type given here has generic parameters.
class Layouts {
public:
    // Says whether an enum's payloads lie one after another. By default they are a union.
    using SeparatesPayloads = std::function<bool(TypeId)>;

    Layouts(Program& program, TargetInfo target, SeparatesPayloads separates_payloads = {})
        : program_(program), target_(target), separates_payloads_(std::move(separates_payloads)) {}

    Layout of(TypeId type);
    // Whether the C leaves it out: it holds nothing or has no values, or it is a reference to such a type.
    bool is_empty(TypeId type);
    // Whether a reference to it is empty. An empty repr(C) struct or a `[T; 0]` stands for something of C's, whose
    // address matters.
    bool has_no_address(TypeId type) { return !program_.marks_a_place(type) && is_empty(type); }
    // Whether it is an Option that is held as a pointer, with NULL for None.
    bool is_nullable(TypeId type);

private:
    bool find_is_empty(TypeId id);
    Layout scalar(unsigned bits, TargetFacts facts = 0) const;
    Layout measure(TypeId id);
    // The fields with no size that come last do not count, but give `whole` their alignment.
    Layout measure_fields(TypeId type, uint32_t variant, Layout& whole);
    Layout measure_struct(TypeId type);
    Layout measure_tag(TypeId type, const Adt& adt);
    Layout measure_enum(TypeId type, const Adt& adt);

    Program& program_;
    TargetInfo target_;
    SeparatesPayloads separates_payloads_;
    std::unordered_map<uint32_t, Layout> layouts_;
    std::unordered_map<uint32_t, bool> is_empty_;
};

} // namespace wye
