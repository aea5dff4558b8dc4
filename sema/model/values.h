// The results of compile-time evaluation. They are interned: two values are the same exactly when they compare equal.
#pragma once

#include <bit>
#include <span>
#include <unordered_map>
#include <vector>

#include "sema/model/program.h"

namespace wye {

enum class ValueKind : uint8_t {
    Int,       // an integer (sign-extended), `bool`, `char`, or a raw pointer made from an integer
    BelowMax,  // the target's largest `usize` or `isize`, less `bits`; also a raw pointer made from such a `usize`
    AboveMin,  // the target's smallest `isize`, plus `bits`
    Float,     // number()
    Aggregate, // a tuple, struct, enum or array: Values::variant and Values::parts
    Repeat,    // an array of two or more equal elements: Values::parts has just one
    String,    // a `&str`, or any reference or pointer to all the bytes of a string literal: text()
    Address,   // any other reference or pointer: Values::address
    Function,  // a `fn` pointer: function()
};

struct Value {
    ValueKind kind = ValueKind::Int;
    TypeId type; // with no generic parameters left
    uint64_t bits = 0;

    bool is_true() const { return bits != 0; }
    double number() const { return std::bit_cast<double>(bits); }
    NameId text() const { return NameId{static_cast<uint32_t>(bits)}; }
    // Already resolved.
    Instance function() const {
        return {FunctionId{static_cast<uint32_t>(bits)}, TypeListId{static_cast<uint32_t>(bits >> 32U)}};
    }
    bool operator==(const Value&) const = default;
};

struct ValueHash {
    size_t operator()(Value value) const;
};

// A field of a variant, or an element of an array.
struct PathStep {
    uint32_t variant = 0;
    uint64_t index = 0;

    bool operator==(const PathStep&) const = default;
};

// Points into a static or, if there is no `variable`, into `data`. A reference to data has no path: the data
// is just what it refers to, an array for a slice. Otherwise the path of a slice ends at its first element, which for
// an empty slice may be one past the last. A raw pointer may have been cast from the type that the path leads to.
struct Address {
    StaticId variable;
    Value data;
    std::vector<PathStep> path;
    uint64_t length = 0; // of a slice
    // Not 0 if a `static mut` borrows the data mutably. Each such datum has its own number, since none may be shared.
    uint32_t writable = 0;

    bool operator==(const Address&) const = default;
};

// What these functions return stays good for as long as the table lives.
class Values {
public:
    // Gives a Repeat for an array of equal elements.
    Value aggregate(TypeId type, bool is_array, uint32_t variant, std::vector<Value> parts);
    Value repeat(TypeId type, Value element);
    Value pointer(TypeId type, Address address);

    uint32_t variant(Value value) const { return rows_[value.bits].variant; }
    // Fields in the order of their declaration, or elements.
    std::span<const Value> parts(Value value) const { return rows_[value.bits].parts; }
    Value part(Value value, uint64_t index) const { return parts(value)[value.kind == ValueKind::Repeat ? 0 : index]; }
    const Address& address(Value value) const { return addresses_[value.bits]; }

private:
    struct Row {
        uint32_t variant = 0;
        std::vector<Value> parts;

        bool operator==(const Row&) const = default;
    };

    uint64_t intern(Row row);

    std::deque<Row> rows_;
    std::deque<Address> addresses_;
    std::unordered_multimap<size_t, uint32_t> rows_by_hash_;
    std::unordered_multimap<size_t, uint32_t> addresses_by_hash_;
};

} // namespace wye
