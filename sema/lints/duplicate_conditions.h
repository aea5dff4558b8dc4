// The warning for a ladder that asks the same question twice.
#pragma once

#include "sema/model/program.h"

namespace wye::lints {

class DuplicateConditions {
public:
    DuplicateConditions(Program& program, const tree::Tree& tree) : program_(program), tree_(tree) {}

    void check(tree::If ladder);

private:
    // A condition, as the run of `words_` that describes it.
    struct Description {
        size_t begin = 0;
        size_t end = 0;
        tree::ExprId condition;
    };

    // Whether it is free of calls, macros and assignments.
    bool describe(tree::ExprId id);
    void describe(tree::PatId id);
    void report_repeats();

    Program& program_;
    const tree::Tree& tree_;
    std::vector<uint64_t> words_;
    std::vector<Description> run_; // conditions in a row that change nothing
};

} // namespace wye::lints
