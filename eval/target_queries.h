// What one evaluation may ask of the target, and what it has asked.
#pragma once

#include "eval/failure.h"
#include "support/target.h"

namespace wye::eval {

struct TargetQueries {
    const TargetInfo* target = nullptr;
    // Unless this is set, a value that differs between targets is left for the C to work out.
    bool may_ask = false;
    TargetFacts used = 0;

    // `dependent` says what cannot be known without the facts.
    const TargetInfo& ask(TargetFacts facts, std::string_view dependent) {
        if (!may_ask || target == nullptr) fail(Code::E0605, std::string(dependent));
        used |= facts;
        return *target;
    }
    unsigned usize_bits() {
        return ask(TargetInfo::UsizeWidth, "this value depends on the width of `usize`").usize_bits;
    }
};

} // namespace wye::eval
