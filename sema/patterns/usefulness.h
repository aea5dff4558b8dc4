// Which arms of a match can be chosen, and which values none of them takes.
#pragma once

#include "sema/patterns/pattern_space.h"

namespace wye::patterns {

struct MatchArm {
    DeconstructedId shape;
    bool may_fail = false; // it has a guard, so it covers nothing
};

struct Coverage {
    std::vector<bool> is_reachable;   // for each arm
    std::vector<std::string> missing; // a few of the patterns that no arm covers
    bool has_more_missing = false;
    bool is_past_budget = false; // then the rest means nothing
};

Coverage compute_coverage(PatternSpace& space, TypeId type, std::span<const MatchArm> arms);

} // namespace wye::patterns
