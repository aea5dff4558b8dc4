// What a program does with the addresses of each type. The C stays plain for the types that it leaves alone.
#pragma once

#include <unordered_map>

#include "sema/model/types.h"

namespace wye {

struct Program;

enum class Route : uint8_t { RawPointer, Reference, Volatile };

class PointerUses {
public:
    enum Mark : uint8_t {
        Retyped = 1,     // a pointer to it is cast from another pointer
        FromInteger = 2, // a pointer to it is made from an integer
        Lent = 4,        // a reference to it is made from a raw pointer
        FromC = 8,       // C may pass a pointer to it
    };

    // Marks the type, and all that it holds or points to.
    void mark(Program& program, TypeId root, unsigned marks);
    void note_address_taken(TypeId type) { is_address_seen_[type.index] = true; }
    void note_address_as_integer() { has_address_as_integer_ = true; }
    void note_computed_address() { has_computed_address_ = true; }

    // Whether an access of this type may reach what is also accessed as another.
    bool may_alias(TypeId type, Route route) const;
    // Whether two values of this type may overlap in part.
    bool may_overlap(TypeId type) const;
    // Whether the program could tell a value of this type from a copy, by its address or that of a part.
    bool is_address_seen(Program& program, TypeId type);
    // Whether an address may become an integer, and that a pointer again.
    bool has_round_trip() const { return has_address_as_integer_ && has_computed_address_; }
    // Whether any pointer may lead to memory that no variable's borrows account for.
    bool has_stray_pointers() const { return (all_marks_ & ~unsigned{Lent}) != 0; }
    bool has_reinterpretation() const { return (all_marks_ & (Retyped | FromInteger)) != 0; }

private:
    std::unordered_map<uint32_t, unsigned> marks_;
    std::unordered_map<uint32_t, bool> is_address_seen_;
    bool has_address_as_integer_ = false;
    bool has_computed_address_ = false;
    unsigned all_marks_ = 0;
};

} // namespace wye
