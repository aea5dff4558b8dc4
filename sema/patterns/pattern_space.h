// Patterns reduced to intervals of constructors, so that one algorithm serves every type.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "sema/model/later_stages.h"

namespace wye::patterns {

// A constructor is a number: a variant's index, a slice's length, a string's id, or a scalar's rank in its order.
struct Interval {
    uint64_t first = 0;
    uint64_t last = 0;
};

using DeconstructedId = Id<struct DeconstructedTag>;

// A pattern as constructors and their parts. "None" is the wildcard.
struct DeconstructedPat {
    Interval constructors;
    List<DeconstructedId> parts; // fields, elements or alternatives
    uint32_t rest_at = 0;        // with `has_rest`, how many of the elements come before it
    bool has_rest = false;
    bool is_alternatives = false;
};

// How the elements of an array or slice are laid out as columns: so many from the front, and the others from the back.
struct Window {
    uint32_t width = 0;
    uint32_t front = 0;
    bool has_gap = false;
};

class PatternSpace {
public:
    explicit PatternSpace(Program& program) : program_(program) {}

    // Forgets all the patterns. The next stand at `place`, and are for a target of this width.
    void clear(Span place, unsigned usize_bits);
    // Whether any of them counts from a limit of `usize` or `isize`.
    bool has_limit() const { return has_limit_; }
    // Reports empty ranges. Clears `is_known` if it holds a constant that has no value here, which becomes a wildcard.
    DeconstructedId lower(const Body& body, tree::PatId pattern, bool& is_known);
    const DeconstructedPat& operator[](DeconstructedId shape) const { return patterns_[shape]; }
    ListView<DeconstructedId> operator[](List<DeconstructedId> parts) const { return parts_[parts]; }

    Program& program() { return program_; }
    // All the constructors of a type. One that no pattern can name stands for the values that cannot be listed.
    std::vector<Interval> domain(TypeId type);
    bool is_inhabited(TypeId type);
    bool is_inhabited(TypeId type, uint32_t variant);
    // The types of a constructor's fields.
    std::vector<TypeId> fields(TypeId type, uint64_t constructor, Window window);
    // As a pattern, for messages.
    std::string spell(TypeId type, Interval constructors, Window window, std::vector<std::string> fields);

private:
    DeconstructedId add(Interval constructors, std::span<const DeconstructedId> parts = {});
    DeconstructedId add_sequence(TypeId type, std::span<const DeconstructedId> elements,
                                 std::optional<uint32_t> rest_at);
    DeconstructedId lower_range(const Body& body, const tree::Pat& pattern, bool& is_known);
    DeconstructedId lower_value(Value value, TypeId type, bool& is_known);
    DeconstructedId lower_text(NameId text, TypeId type);
    std::optional<Value> value_of(const Body& body, tree::ExprId expr);
    // Whether it is a `#[non_exhaustive]` enum of another crate, which has one more variant that no pattern can name.
    bool has_hidden_variant(TypeId type) const;
    bool is_hidden_variant(TypeId type, uint64_t variant) const;
    std::string spell_variant(TypeId type, uint32_t variant, const std::vector<std::string>& fields);

    Program& program_;
    Span place_;
    unsigned usize_bits_ = 64;
    bool has_limit_ = false;
    Table<DeconstructedId, DeconstructedPat> patterns_;
    Pool<DeconstructedId> parts_;
    std::unordered_map<uint32_t, bool> inhabited_;
};

} // namespace wye::patterns
