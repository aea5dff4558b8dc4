// Warns of the statements that the checker found can never run.
#pragma once

#include <unordered_map>

#include "sema/model/program.h"

namespace wye::lints {

class DeadCode {
public:
    DeadCode(Program& program, const Body& body);

    // The checker took it to cover every value, so what follows may well run once it has all its arms.
    void note_incomplete_match(tree::ExprId match) { incomplete_matches_.push_back(match); }
    void check(tree::ExprId statement) const;

private:
    bool rests_on_incomplete_match(tree::ExprId cause) const;

    Program& program_;
    const tree::Tree& tree_;
    std::unordered_map<uint32_t, tree::ExprId> causes_; // by statement
    std::vector<tree::ExprId> incomplete_matches_;
};

} // namespace wye::lints
