// The one walk that runs the lints and the checks of patterns and mutability on a body, as it was written.
#pragma once

#include "sema/lints/dead_code.h"
#include "sema/lints/duplicate_conditions.h"
#include "sema/lints/mutability.h"
#include "sema/lints/unused_variables.h"
#include "sema/patterns/guards.h"
#include "sema/patterns/pattern_checks.h"

namespace wye::lints {

class BodyChecks {
public:
    BodyChecks(Program& program, const Body& body, patterns::PatternSpace& space)
        : program_(program), body_(body), tree_(body.as_written()), patterns_(program, body, space),
          mutability_(program, tree_), duplicates_(program, tree_), unused_(program, tree_), dead_code_(program, body),
          starts_unset_(tree_.locals.size()) {}

    void run();

private:
    void walk(tree::ExprId id);
    void walk_children(tree::ExprId id);
    void walk_assignment(tree::ExprId id, tree::ExprId place, tree::ExprId value);
    void walk_declare(const tree::Expr& expr);
    void walk_block(tree::Block block);
    void walk_if(tree::If node);
    void walk_match(tree::ExprId id);
    void walk_for(tree::ForLoop loop);
    void walk_condition(tree::ExprId id, std::string_view effect_if_certain);
    void walk_while(tree::While loop);

    void bind(tree::PatId pattern, tree::ExprId value);
    void bind_sugar(tree::Sugar sugar);

    Program& program_;
    const Body& body_;
    const tree::Tree& tree_;
    patterns::PatternChecks patterns_;
    Mutability mutability_;
    DuplicateConditions duplicates_;
    UnusedVariables unused_;
    DeadCode dead_code_;
    std::vector<bool> starts_unset_;            // by local: whether it is declared with no value
    std::vector<patterns::Mutation> mutations_; // of the body so far
};

} // namespace wye::lints
