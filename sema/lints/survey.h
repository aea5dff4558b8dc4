// The one walk that runs the lints and the checks of patterns and mutability on a body, as it was written.
#pragma once

#include "sema/lints/duplicate_conditions.h"
#include "sema/lints/mutability.h"
#include "sema/patterns/guards.h"
#include "sema/patterns/pattern_checks.h"

namespace wye::analysis {

class Survey {
public:
    Survey(Program& program, const Body& body, PatternSpace& space)
        : program_(program), body_(body), tree_(body.as_written()), patterns_(program, body, space),
          mutability_(program, tree_), duplicates_(program, tree_), usages_(tree_.locals.size()) {}

    void run();

private:
    struct Usage {
        bool is_bound = false;
        bool is_late = false;
        bool is_read = false;
        bool is_assigned = false;
    };

    // Each gives the expression that keeps it from ever finishing, if there is one.
    tree::ExprId walk(tree::ExprId id);
    tree::ExprId walk_children(tree::ExprId id);
    tree::ExprId assignment(tree::ExprId id, tree::ExprId place, tree::ExprId value);
    tree::ExprId declare(const tree::Expr& expr);
    tree::ExprId sugar(tree::Sugar sugar);
    tree::ExprId block(tree::Block block);
    tree::ExprId ladder(tree::ExprId id);
    tree::ExprId match(tree::ExprId id);
    tree::ExprId for_loop(tree::ForLoop loop);
    tree::ExprId condition(tree::ExprId id, std::string_view effect_if_certain);

    void while_loop(tree::While loop);
    void bind(tree::PatId pattern, tree::ExprId value);
    void report_unused(tree::LocalId local);
    Usage& usage(tree::LocalId local) { return usages_[local.index]; }

    Program& program_;
    const Body& body_;
    const tree::Tree& tree_;
    PatternChecks patterns_;
    Mutability mutability_;
    DuplicateConditions duplicates_;
    std::vector<Usage> usages_;
    std::vector<Mutation> mutations_; // of the body so far
};

} // namespace wye::analysis
