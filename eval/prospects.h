// A quick look at whether an expression could have a value at compile time, which spares most attempts to run it.
#pragma once

#include "sema/model/program.h"

namespace wye::eval {

enum class Prospect : uint8_t {
    Unknown,
    Foldable, // constant throughout, with no loop and no call but to an intrinsic
    Runnable, // only running it can tell
    Runtime,  // the first thing that it needs is not constant
};

class Prospects {
public:
    Prospects(const Program& program, const tree::Tree& tree) : program_(program), tree_(tree) {}

    Prospect of(tree::ExprId expr) {
        if (expr.index < known_.size() && known_[expr.index] != Prospect::Unknown) return known_[expr.index];
        return examine(expr);
    }
    // Stops further attempts to fold the links of a long chain, each of which would run all those before it.
    void give_up(tree::ExprId chain);

private:
    Prospect examine(tree::ExprId id);
    Prospect examine_chain(tree::ExprId id);
    Prospect examine_node(tree::ExprId id);
    Prospect of_call(const tree::Call& call) const;
    Prospect of_children(tree::ExprId id, Prospect at_best);

    const Program& program_;
    const tree::Tree& tree_;
    std::vector<Prospect> known_;
    std::vector<tree::ExprId> chain_;
};

} // namespace wye::eval
