// The one walk that every body gets. It runs the checks that need no flow graph, finds dead code and unused variables,
// and tells which of the costlier analyses the body needs.
#pragma once

#include "sema/lints/duplicate_conditions.h"
#include "sema/lints/mutability.h"
#include "sema/patterns/guards.h"
#include "sema/patterns/pattern_checks.h"

namespace wye::analysis {

struct Needs {
    bool has_late_variables = false;
    bool has_borrows = false;
};

class Survey {
public:
    Survey(Program& program, const Body& body, PatternSpace& space)
        : program_(program), body_(body), tree_(body.tree), patterns_(program, body, space),
          mutability_(program, tree_), duplicates_(program, tree_), usages_(tree_.locals.size()) {}

    Needs run();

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
    Needs needs_;
};

} // namespace wye::analysis
