// `if` in all its forms, and `match`.
#include <utility>

#include "sema/infer/context.h"

namespace wye {

Diagnostic& BodyChecker::forbid(Span span, std::string_view what) {
    return report(Code::E0212, span, "the `{}` rule set does not allow {}", rules_.name, what);
}

void BodyChecker::check_ladder_rules(const ast::Ladder& syntax, Span span, TypeId type) {
    const ListView<ast::Clause> clauses = ast_[syntax.clauses];
    bool is_form_reported = false;
    for (const ast::Clause& clause : clauses) {
        const Span keyword = clause.if_keyword;
        if (clause.is_elseif && !rules_.has_elseif) {
            forbid(keyword, "`elseif`").help("write `else if`");
        } else if (clause.is_const && !rules_.has_extended_if) {
            forbid(keyword, "`const if`").help("a plain `if` on a constant condition is folded too");
        }
        if (rules_.needs_parentheses && !ast_[clause.condition].is<ast::Paren>() &&
            !ast_[clause.condition].is<ast::Error>()) {
            forbid(ast_[clause.condition].span, "a condition without parentheses")
                .help(fmt::format("write `if ({})`", quote(ast_[clause.condition].span, "condition")));
        }
        if (is_form_reported) continue;
        is_form_reported = true;
        const bool has_value = type != unit_type && type != never_type && type != error_type && !is_unknown(type);
        if (clause.is_then_form && rules_.then_form == Rules::ThenForm::No) {
            forbid(keyword, "the `then` form").help("write `if condition { ... } else { ... }`");
        } else if (clause.is_then_form && rules_.then_form == Rules::ThenForm::OnlyWithElse && !syntax.otherwise) {
            forbid(keyword, "the `then` form without an `else`").help("add an `else`, or use the block form");
        } else if (!clause.is_then_form && rules_.block_form == Rules::BlockForm::No) {
            forbid(keyword, "the block form").help("write `if condition then ... else ...`");
        } else if (!clause.is_then_form && rules_.block_form == Rules::BlockForm::OnlyStatement && has_value) {
            forbid(keyword, "a block-form `if` with a value")
                .label(fmt::format("this `if` has type `{}`", name_of(type)))
                .help(rules_.then_form == Rules::ThenForm::No ? "assign or return in each branch"
                                                              : "use the `then` form");
        } else {
            is_form_reported = false;
        }
    }
    if (rules_.has_extended_if) return;
    if (syntax.label) forbid(span, "a labelled `if`").help("put the `if` in a labelled block");
    if (syntax.failure) forbid(syntax.else_keyword, "a result `if`").help("use a `match`");
}

tree::PatId BodyChecker::failure_pattern(const ast::Ladder& syntax, ExprId condition) {
    const tree::Expr node = tree_[condition];
    if (node.is_sugar(tree::SugarForm::Shorthand))
        return shorthand_pattern(node.as<tree::Sugar>().operand, true, renaming_for(syntax.failure));
    if (node.is<tree::Let>()) {
        const ExprId value = node.as<tree::Let>().value;
        return bind(syntax.failure, tree_[value].type, value);
    }
    const ast::Expr& written = ast_[without_parens(ast_[syntax.clauses].back().condition)];
    if (!written.is<ast::Error>() && !written.is<ast::Shorthand>()) {
        report(Code::E0209, written.span, "the condition of a result `if` must be one `let` or one shorthand")
            .label("this has no single value that could have failed")
            .also(ast_[syntax.failure].span, "this asks for the failure")
            .help("move the other tests into the branch, or write a plain `else`");
    }
    return bind(syntax.failure, error_type);
}

tree::ExprId BodyChecker::branch_without_else(ast::ExprId body, const Expect& expect, Span whole, bool& is_reported) {
    // The context's type is only a hint here: it lets a branch with a value be typed, and so be named in the message.
    Expect hint = expect;
    hint.is_firm = false;
    const ExprId value = infer(body, hint);
    if (try_coerce(value, unit_type)) return value;
    if (!std::exchange(is_reported, true) && !met_bare_struct_) {
        report(Code::E0202, whole, "`if` without `else` requires a then-branch of type `()`")
            .label(fmt::format("then-branch has type `{}`", name_of(type_of(value))))
            .note("without `else`, the `if` has no value to give when its condition is false")
            .help("add an `else` branch, or make the then-branch `()` by ending it with `;` inside braces");
    }
    return failed(tree_[value].span);
}

tree::ExprId BodyChecker::ladder(ast::ExprId id, const Expect& expect) {
    const ast::Ladder& syntax = ast_[ast_[id].as<ast::If>().ladder];
    const Span span = ast_[id].span;
    const uint32_t outer_names = names_.mark();
    Join join = start_join(expect, Blame::IfBranch);
    std::vector<tree::Clause> clauses;
    clauses.reserve(syntax.clauses.count);
    join.values.reserve(syntax.clauses.count + 1);
    bool head_diverges = false;
    bool branches_diverge = static_cast<bool>(syntax.otherwise);
    bool lacks_else = false;
    for (const ast::Clause& clause : ast_[syntax.clauses]) {
        has_failure_branch_ = syntax.failure && clauses.size() + 1 == syntax.clauses.count;
        const ExprId test = condition(clause.condition);
        if (clause.is_const && !in_prelude_)
            program_.sugar.push_back({SugarKind::ConstCondition, clause.condition, body_.id, test, function_});
        if (clauses.empty()) head_diverges = diverges_;
        diverges_ = false;
        const ExprId body =
            syntax.otherwise ? add_to(join, clause.body) : branch_without_else(clause.body, expect, span, lacks_else);
        branches_diverge = branches_diverge && diverges_;
        names_.pop_to(outer_names);
        clauses.push_back({test, body, clause.is_const});
    }
    ExprId otherwise;
    TypeId type = lacks_else ? error_type : unit_type;
    if (syntax.otherwise) {
        const PatId failure = syntax.failure ? failure_pattern(syntax, clauses.back().condition) : PatId{};
        diverges_ = false;
        otherwise = add_to(join, syntax.otherwise);
        if (failure)
            otherwise = add(tree_[otherwise].span, tree_[otherwise].type,
                            tree::Sugar{tree::SugarForm::ResultElse, otherwise, failure});
        names_.pop_to(outer_names);
        for (size_t at = 0; at < clauses.size(); ++at) clauses[at].body = join.values[at];
        type = join.type;
    } else if (!lacks_else && expect.is_firm && !inference_.could_unify(unit_type, payload_hint(expect))) {
        report(Code::E0202, span, "`if` without `else` has type `()`, but `{}` is expected", name_of(expect.type))
            .label("this gives no value when its condition is false")
            .help("add an `else` branch");
        type = error_type;
    }
    diverges_ = head_diverges || (branches_diverge && diverges_);
    if (&rules_ != &rules_of(RuleSet::Wye)) check_ladder_rules(syntax, span, inference_.shallow(type));
    return add(span, type, tree::If{tree_.clauses.add(clauses), otherwise});
}

tree::ExprId BodyChecker::match(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::Match>();
    const ExprId value = infer(written.scrutinee);
    const bool head_diverges = diverges_;
    const uint32_t outer_names = names_.mark();
    Join join = start_join(expect, Blame::MatchArm);
    std::vector<tree::Arm> arms;
    arms.reserve(written.arms.count);
    bool arms_diverge = true;
    for (const ast::Arm& arm : ast_[written.arms]) {
        const PatId bound = bind(arm.pattern, tree_[value].type, value);
        const ExprId guard = arm.guard ? condition(arm.guard) : ExprId{};
        diverges_ = false;
        arms.push_back({bound, guard, add_to(join, arm.body)});
        arms_diverge = arms_diverge && diverges_;
        names_.pop_to(outer_names);
    }
    std::vector<PatId> patterns(arms.size());
    for (size_t at = 0; at < arms.size(); ++at) {
        arms[at].body = join.values[at];
        patterns[at] = arms[at].pattern;
    }
    diverges_ = head_diverges || arms_diverge;
    return add(syntax.span, join.type, tree::Match{matched_place(value, patterns), tree_.arms.add(arms)});
}

tree::ExprId BodyChecker::matches(const ast::Expr& syntax) {
    const auto written = syntax.as<ast::Matches>();
    const Span span = syntax.span;
    const ExprId value = infer(written.value);
    const bool diverged = diverges_;
    const uint32_t outer_names = names_.mark();
    const PatId bound = bind(written.pattern, tree_[value].type, value);
    const ExprId guard = written.guard ? condition(written.guard) : ExprId{};
    names_.pop_to(outer_names);
    diverges_ = diverged;
    const tree::Arm arms[] = {{bound, guard, number(span, bool_type, 1)},
                              {add_pat(span, tree_[bound].type, tree::WildcardPat{}), {}, number(span, bool_type, 0)}};
    return add(span, bool_type, tree::Match{value, tree_.arms.add(arms), true});
}

} // namespace wye
