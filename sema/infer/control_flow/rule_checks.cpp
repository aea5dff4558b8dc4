#include "sema/infer/control_flow/rule_checks.h"

#include "sema/infer/source_text.h"

namespace wye::infer {

RulesScope::RulesScope(Context& cx, uint32_t offset) : cx_(cx), outer_(cx.rules) {
    const Session& session = cx.program.session;
    const Module& module = cx.program.modules[cx.scope.module];
    RuleSet rules = module.rules;
    // A macro or an `include!` may have brought it from another file.
    if (const SourceFile& typed = session.sources.file_of_token(offset);
        !module.file || &typed != &session.sources[module.file]) {
        const auto known = cx.items.rules_by_file.find(typed.base);
        rules = known != cx.items.rules_by_file.end() ? known->second : default_rules(session, typed);
    }
    cx.rules = &rules_of(rules);
}

Diagnostic& report_forbidden(Context& cx, Span span, std::string_view what) {
    return cx.report(Code::E0212, span, "the `{}` rule set does not allow {}", cx.rules->name, what);
}

void check_if_rules(Context& cx, const ast::Ladder& syntax, Span span, TypeId type) {
    const ListView<ast::Clause> clauses = cx.ast[syntax.clauses];
    bool is_form_reported = false;
    for (const ast::Clause& clause : clauses) {
        const Span keyword = clause.if_keyword;
        if (clause.is_elseif && !cx.rules->has_elseif) {
            report_forbidden(cx, keyword, "`elseif`").help("write `else if`");
        } else if (clause.is_const && !cx.rules->has_extended_if) {
            report_forbidden(cx, keyword, "`const if`").help("a plain `if` on a constant condition is folded too");
        }
        if (cx.rules->needs_parentheses && !cx.ast[clause.condition].is<ast::Paren>() &&
            !cx.ast[clause.condition].is<ast::Error>()) {
            report_forbidden(cx, cx.ast[clause.condition].span, "a condition without parentheses")
                .help(fmt::format("write `if ({})`", quote(cx, cx.ast[clause.condition].span, "condition")));
        }
        if (is_form_reported) continue;
        is_form_reported = true;
        const bool has_value = type != unit_type && type != never_type && type != error_type && !cx.is_unknown(type);
        if (clause.is_then_form && cx.rules->then_form == Rules::ThenForm::No) {
            report_forbidden(cx, keyword, "the `then` form").help("write `if condition { ... } else { ... }`");
        } else if (clause.is_then_form && cx.rules->then_form == Rules::ThenForm::OnlyWithElse && !syntax.otherwise) {
            report_forbidden(cx, keyword, "the `then` form without an `else`")
                .help("add an `else`, or use the block form");
        } else if (!clause.is_then_form && cx.rules->block_form == Rules::BlockForm::No) {
            report_forbidden(cx, keyword, "the block form").help("write `if condition then ... else ...`");
        } else if (!clause.is_then_form && cx.rules->block_form == Rules::BlockForm::OnlyStatement && has_value) {
            report_forbidden(cx, keyword, "a block-form `if` with a value")
                .label(fmt::format("this `if` has type `{}`", cx.name_of(type)))
                .help(cx.rules->then_form == Rules::ThenForm::No ? "assign or return in each branch"
                                                                 : "use the `then` form");
        } else {
            is_form_reported = false;
        }
    }
    if (cx.rules->has_extended_if) return;
    if (syntax.label) report_forbidden(cx, span, "a labelled `if`").help("put the `if` in a labelled block");
    if (syntax.failure) report_forbidden(cx, syntax.else_keyword, "a result `if`").help("use a `match`");
}

} // namespace wye::infer
