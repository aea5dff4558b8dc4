// Turns the cells of an evaluation into the interned values that other passes read.
#pragma once

#include <map>
#include <tuple>

#include "eval/machine.h"

namespace wye::eval {

class Interner {
public:
    Interner(Program& program, Machine& machine) : program_(program), types_(program.types), machine_(machine) {}

    // Needs an open Run, and throws a Failure for what C cannot hold as constant data.
    Value value(const Cell& cell, TypeId type);
    // The same for a `static mut`, which owns the temporaries that it borrows mutably.
    Value mutable_value(const Cell& cell, TypeId type);
    const Values& values() const { return values_; }

private:
    Value part(const Cell& cell, TypeId type);
    Value elements(const Object& object, uint32_t start, uint64_t count, TypeId element);
    bool can_roam(const Cell& pointer, TypeId type) const;
    Value pointer(const Cell& cell, TypeId type);
    Address in_static(const Cell& cell, TypeId pointee);
    Address in_data(const Cell& cell, TypeId type);

    struct Visit {
        Handle object; // so that its address is not used again
        std::optional<Value> value;
    };

    Program& program_;
    Types& types_;
    Machine& machine_;
    Values values_;
    bool is_mutable_ = false;
    uint32_t writable_data_ = 0;
    // By object, index, bits and type. Shared data is interned once, and a cycle is noticed.
    std::map<std::tuple<const Object*, uint32_t, uint64_t, uint32_t>, Visit> visits_;
};

} // namespace wye::eval
