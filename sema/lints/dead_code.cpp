#include "sema/lints/dead_code.h"

#include <algorithm>

namespace wye::lints {

using namespace tree;

DeadCode::DeadCode(Program& program, const Body& body) : program_(program), tree_(body.as_written()) {
    for (const DeadStatement dead : body.dead_code) causes_[dead.statement.index] = dead.cause;
}

bool DeadCode::rests_on_incomplete_match(ExprId cause) const {
    // An `if` or a `match` diverges by way of its branches, so a diverging `match` inside it counts too.
    const bool has_branches = tree_[cause].is<If>() || tree_[cause].is<Match>();
    const Span outer = tree_[cause].span;
    return std::ranges::any_of(incomplete_matches_, [&](ExprId match) {
        const Span inner = tree_[match].span;
        const bool is_inside = outer.begin <= inner.begin && inner.end <= outer.end;
        return match == cause || (has_branches && is_inside && tree_[match].type == never_type);
    });
}

void DeadCode::check(ExprId statement) const {
    if (causes_.empty()) return;
    const auto found = causes_.find(statement.index);
    if (found == causes_.end() || rests_on_incomplete_match(found->second)) return;
    program_.session.diagnostics.report(Code::DeadCode, tree_[statement].span, "this code can never run")
        .label("never reached")
        .also(tree_[found->second].span, "this never finishes");
}

} // namespace wye::lints
