// What `size_of` may say about a type, in a C file that serves every target.
#pragma once

#include <unordered_map>

#include "sema/model/layout.h"
#include "sema/model/limits.h"

namespace wye {

struct SizeFacts {
    bool is_portable = true;       // every target gives the same size
    bool is_rust_size = true;      // rustc, which reorders fields and hides tags in them, gives the size that C does
    bool has_spare_values = false; // in which rustc could hide the tag of an enum around it
    uint64_t size = 0;             // on x86-64, where it is greatest
};

// No type given here has generic parameters.
class Sizes {
public:
    explicit Sizes(Program& program) : program_(program), layouts_(program, x86_64_target) {}

    SizeFacts of(TypeId type);
    bool has_no_address(TypeId type) { return layouts_.has_no_address(type); }

private:
    SizeFacts judge(TypeId id);
    SizeFacts judge_fields(TypeId type, bool keeps_order);
    SizeFacts judge_enum(TypeId type, const Adt& adt);

    Program& program_;
    Layouts layouts_;
    std::unordered_map<uint32_t, SizeFacts> facts_;
};

} // namespace wye
