// The size and alignment that each type has in the generated C, on a given target.
#pragma once

#include <functional>
#include <unordered_map>

#include "sema/model/program.h"

namespace wye {

// What differs between machines. All are in bytes.
struct TargetInfo {
    uint8_t pointer_size;  // also of `usize` and `isize`
    uint8_t f64_size;      // C's `double` has only 4 on some small chips
    uint8_t max_alignment; // a number or a pointer is aligned to its size, or to this if that is less
};

inline constexpr TargetInfo x86_64_target{.pointer_size = 8, .f64_size = 8, .max_alignment = 8};

struct Layout {
    uint64_t size = 0; // a multiple of the alignment; it stops growing just past max_object_size
    uint64_t alignment = 1;
};

// The integer type that says which variant of the enum a value holds.
TypeId tag_type(const Adt& adt);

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
    Layout scalar(uint64_t size) const;
    Layout measure(TypeId id);
    Layout measure_fields(TypeId type, uint32_t variant);
    Layout measure_enum(TypeId type, const Adt& adt);

    Program& program_;
    TargetInfo target_;
    SeparatesPayloads separates_payloads_;
    std::unordered_map<uint32_t, Layout> layouts_;
    std::unordered_map<uint32_t, bool> is_empty_;
};

} // namespace wye
