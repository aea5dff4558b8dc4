// Lifetimes are not part of a type, but each type has slots for them: one for a reference and one for each lifetime
// parameter of a struct or enum, in the order in which the type is written. This reads from the syntax which lifetime
// a signature or a field puts in each slot, and reports those that are missing or unknown.
#pragma once

#include <unordered_map>

#include "sema/model/program.h"

namespace wye::flow {

// A lifetime of the declaration, where 0 is 'static, or all the slots of one of its generic arguments.
struct Term {
    uint32_t index = 0;
    bool is_generic = false;
    bool is_invariant = false; // it can be written through, as under a `&mut`
    TypeId target;             // what the reference points to, if the slot is a reference's

    bool same_as(Term other) const { return index == other.index && is_generic == other.is_generic; }
};
using Terms = std::vector<Term>;

struct Outlives {
    Term longer;
    uint32_t shorter = 0;
};

// What a function, struct or enum declares.
struct LifetimeScope {
    std::vector<ast::Ident> names{1}; // an elided lifetime has no name, and the span of its type
    std::vector<Outlives> bounds;     // written, or implied as by `&'a &'b T`
    bool has_errors = false;
};

// A bound of the prelude: the generic parameter is an iterator over items of this type.
struct ItemBound {
    uint32_t iterator = 0;
    Terms item;
};

struct Signature : LifetimeScope {
    std::vector<ItemBound> items;
    std::vector<Terms> params;
    Terms result;
};

struct AdtLifetimes : LifetimeScope {
    std::vector<std::vector<Terms>> fields; // by variant
    std::vector<bool> invariant_lifetimes;  // by the index of a Term
    std::vector<bool> invariant_generics;
};

class Lifetimes {
public:
    explicit Lifetimes(Program& program) : program_(program) {}

    // Saturates at `max_slots`.
    uint32_t slot_count(TypeId type) { return type.index <= unit_type.index ? 0 : count_slots(type); }
    uint32_t lifetime_count(AdtId adt) const;
    // For each slot of the type.
    const std::vector<bool>& invariance(TypeId type);

    const Signature& signature(FunctionId function);
    const AdtLifetimes& adt(AdtId adt);
    // Reports the mistakes in all the declarations that the user wrote.
    void check_declarations();

    static constexpr uint32_t max_slots = 4096;

private:
    uint32_t count_slots(TypeId type);
    void mark_invariance(TypeId type, bool is_invariant, std::vector<bool>& slots);

    Program& program_;
    std::vector<uint32_t> slot_counts_; // plus one, so that 0 is "not yet known"
    std::unordered_map<uint32_t, std::vector<bool>> invariance_;
    std::unordered_map<uint32_t, Signature> signatures_;
    std::unordered_map<uint32_t, AdtLifetimes> adts_;
};

} // namespace wye::flow
