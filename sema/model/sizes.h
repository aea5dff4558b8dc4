// How large types are, as far as that can be known without the target.
#pragma once

#include <unordered_map>

#include "sema/model/limits.h"
#include "sema/model/program.h"

namespace wye::eval {

// On a target with 64-bit pointers, where every number is aligned to its size.
struct SizeFacts {
    uint64_t size = 0; // stops growing just past max_object_size
    uint64_t alignment = 1;
    bool is_portable = true;       // every target gives this size
    bool is_rust_size = true;      // rustc, which reorders fields and hides tags in them, gives it too
    bool has_spare_values = false; // in which rustc could hide the tag of an enum around it
};

class Sizes {
public:
    explicit Sizes(Program& program) : program_(program) {}

    // Of a type with no parameters.
    SizeFacts layout(TypeId type);
    // Whether a reference to it is left out of the C.
    bool has_no_address(TypeId id);

private:
    bool is_zero_sized(TypeId id);
    SizeFacts measure(TypeId type);
    SizeFacts measure_fields(TypeId type, uint32_t variant, bool keeps_order);
    SizeFacts measure_enum(TypeId type);

    Program& program_;
    std::unordered_map<uint32_t, SizeFacts> layouts_;
};

} // namespace wye::eval
