// Finds the rule that a call matches, and what each of its variables stands for.
#pragma once

#include "expand/macros/rules.h"

namespace wye::macros {

// What one variable matched: a tree of its depth, stored level by level.
struct Binding {
    // For each repetition around it, where the rounds of each run begin on the next level.
    std::vector<std::vector<uint32_t>> starts;
    std::vector<TokenRange> fragments;

    uint32_t level_size(size_t level) const {
        return static_cast<uint32_t>(level < starts.size() ? starts[level].size() : fragments.size());
    }
};

struct Match {
    const Rule* rule = nullptr;
    std::vector<Binding> bindings; // by variable
};

struct Arguments {
    const TokenList& tokens;
    uint32_t opener = 0;
    Span call;
    std::string_view macro;
};

// Gives nothing after an error.
std::optional<Match> match(Session& session, Passages& passages, const Rules& rules, const Arguments& arguments);

} // namespace wye::macros
