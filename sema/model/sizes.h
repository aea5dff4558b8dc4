// What `size_of` and `align_of` give at compile time, and which facts of the target that takes.
#pragma once

#include <optional>
#include <unordered_map>

#include "sema/model/layout.h"
#include "sema/model/limits.h"

namespace wye {

// No type given here has generic parameters.
class Sizes {
public:
    explicit Sizes(Program& program);

    // What the answer depends on, or none if it takes no target.
    std::optional<TargetFacts> facts_of_size(TypeId type);
    std::optional<TargetFacts> facts_of_alignment(TypeId type);
    // The C is held to these answers.
    uint64_t size_of(TypeId type);
    uint64_t alignment_of(TypeId type);
    // Says why, if no object can have the type.
    std::optional<std::string> too_large(TypeId type);
    bool has_no_address(TypeId type) { return aligned_.has_no_address(type); }

private:
    bool lies_side_by_side(TypeId type);

    Program& program_;
    TargetInfo target_;
    Layouts actual_;
    // The least and the most padding that a target with these widths could have.
    Layouts packed_;
    Layouts aligned_;
};

} // namespace wye
