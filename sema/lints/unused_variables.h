// Warns of a variable that is never read.
#pragma once

#include "sema/model/program.h"

namespace wye::lints {

class UnusedVariables {
public:
    UnusedVariables(Program& program, const tree::Tree& tree)
        : program_(program), tree_(tree), usages_(tree.locals.size()) {}

    void note_bound(tree::LocalId local) { usages_[local.index].is_bound = true; }
    void note_read(tree::LocalId local) { usages_[local.index].is_read = true; }
    void note_assigned(tree::LocalId local) { usages_[local.index].is_assigned = true; }
    // Once the whole body is noted.
    void report() const;

private:
    struct Usage {
        bool is_bound = false;
        bool is_read = false;
        bool is_assigned = false;
    };

    Program& program_;
    const tree::Tree& tree_;
    std::vector<Usage> usages_;
};

} // namespace wye::lints
