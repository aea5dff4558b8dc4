// A quick look at whether an expression could have a value at compile time, which spares most attempts to run it.
#pragma once

#include "sema/model/program.h"

namespace wye::eval {

enum class Foldability : uint8_t {
    Unknown,
    Foldable,      // constant throughout, with no loop and no call but to an intrinsic
    MaybeConstant, // only running it can tell
    NotConstant,   // the first thing that it needs is not constant
};

class FoldabilityCache {
public:
    FoldabilityCache(const Program& program, const tree::Tree& tree) : program_(program), tree_(tree) {}

    Foldability of(tree::ExprId expr) {
        if (expr.index < known_.size() && known_[expr.index] != Foldability::Unknown) return known_[expr.index];
        return examine(expr);
    }
    // Stops further attempts to fold the links of a long chain, each of which would run all those before it.
    void give_up(tree::ExprId chain);

private:
    Foldability examine(tree::ExprId id);
    Foldability examine_chain(tree::ExprId id);
    Foldability examine_node(tree::ExprId id);
    Foldability of_call(const tree::Call& call) const;
    Foldability of_children(tree::ExprId id, Foldability at_best);

    const Program& program_;
    const tree::Tree& tree_;
    std::vector<Foldability> known_;
    std::vector<tree::ExprId> chain_;
};

} // namespace wye::eval
