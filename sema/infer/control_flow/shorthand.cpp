// A closing `?`, and the #[bind_shorthand] patterns that it stands for.
#include <utility>

#include "sema/infer/context.h"
#include "sema/items/bodies.h"

namespace wye {

BodyChecker::Renaming BodyChecker::renaming_for(ast::PatId binding) {
    const ast::Pat& written = ast_[binding];
    const ast::Ident name{written.is<ast::BindingPat>() ? written.as<ast::BindingPat>().name : NameId{}, written.span};
    if (name.name && is_item_in_patterns(name.name)) refuse_variable_name(name);
    return {name, written.span, false};
}

tree::PatId BodyChecker::shorthand_pattern(ExprId value, bool is_failure, Renaming renaming) {
    const Span span = tree_[value].span;
    TypeId type = known(type_of(value), span);
    while (types_.kind(type) == TypeKind::Ref) type = known(types_[type].element, span);
    const Type parts = types_[type];
    const Adt* adt = parts.kind == TypeKind::Adt ? &program_.adts[parts.adt()] : nullptr;
    const ast::PatId written = adt == nullptr ? ast::PatId{} : is_failure ? adt->failure : adt->success;
    if (!written && type != error_type && (!is_failure || (adt != nullptr && adt->success))) {
        if (is_failure) {
            report(Code::E0210, renaming.span, "`{}` has no failure to hand to `else`", name_of(type))
                .also(span, "its `#[bind_shorthand]` has only a success pattern")
                .help("write a plain `else`");
        } else {
            Diagnostic& error =
                report(Code::E0210, span, "`{}` has no shorthand, so `?` cannot test it", name_of(type));
            error.help(adt != nullptr && !program_.is_prelude(*adt)
                           ? "give the type a `#[bind_shorthand(PATTERN)]` attribute"
                       : type == bool_type ? "remove the `?`"
                                           : "remove the `?`, and compare the value");
        }
    }
    if (written && !program_.is_prelude(*adt)) check_shorthand_once(items_, parts.adt());
    if (!written || (!program_.is_prelude(*adt) && !adt->checked_shorthand)) {
        if (renaming.name.name)
            names_.push(renaming.name.name, add_local(renaming.name.name, renaming.name.span, error_type, true));
        return tree_.add_pat(span, error_type, tree::WildcardPat{});
    }
    // The pattern means what it does beside its type, whatever is in scope here.
    const TypeScope outer = std::exchange(scope_, {adt->module, {}, type, &inference_, names_.mark()});
    const uint32_t outer_names = std::exchange(outer_names_, names_.mark());
    renaming_ = renaming;
    const PatId bound = bind(written, tree_[value].type, value);
    renaming_.reset();
    outer_names_ = outer_names;
    scope_ = outer;
    return bound;
}

tree::ExprId BodyChecker::shorthand(ast::ExprId id, bool has_failure_branch) {
    const auto written = ast_[id].as<ast::Shorthand>();
    const Span span = ast_[id].span;
    if (rules_.closing_question == Rules::ClosingQuestion::Propagates) {
        if (!written.binding && !has_failure_branch) return plain_operand(propagate(written.value, span), id);
        if (written.binding) forbid(span, "`name = value?`").note("under these rules a closing `?` propagates");
    }
    const ExprId value = infer(written.value);
    Renaming renaming{{}, span, false};
    if (written.binding) {
        renaming.name = renaming_for(written.binding).name;
    } else if (const ast::Expr& operand = ast_[without_parens(written.value)];
               operand.is<ast::Name>() && tree_[value].is<tree::Variable>() &&
               operand.as<ast::Name>().name != scopes_.keywords().self_value) {
        renaming.name = {operand.as<ast::Name>().name, operand.span};
        renaming.is_synthetic = true;
    }
    const ExprId test =
        add(span, bool_type, tree::Sugar{tree::SugarForm::Shorthand, value, shorthand_pattern(value, false, renaming)});
    if (!in_prelude_) program_.sugar.push_back({SugarKind::Shorthand, id, body_.id, test, function_, scope_.module});
    if (!written.binding && !has_failure_branch && rules_.closing_question == Rules::ClosingQuestion::Shorthand) {
        ambiguities_.push_back({test, id});
    }
    return test;
}

void BodyChecker::check_ambiguity(const Ambiguity& ambiguity) {
    const Type tested = types_[tree_[tree_[ambiguity.shorthand].as<tree::Sugar>().operand].type];
    const Type result = types_[result_.type];
    if (tested.kind != TypeKind::Adt || result.kind != TypeKind::Adt || tested.adt() != result.adt()) return;
    if (tested.adt() != program_.option && tested.adt() != program_.result) return;
    if (types_[tested.list][0] != bool_type) return;
    if (tested.adt() == program_.result) {
        const TypeId error = types_[tested.list][1];
        const TypeId returned = types_[result.list][1];
        if (error != returned && !widens(error, returned)) return;
    }
    const std::string source = quote(ast_[ast_[ambiguity.syntax].as<ast::Shorthand>().value].span);
    report(Code::E0206, ast_[ambiguity.syntax].span, "this `?` could test the value or propagate its failure")
        .label("the payload is `bool`, and this function could return the failure")
        .help(fmt::format("to test, write `v = {}? && v`", source))
        .help(fmt::format("to propagate, write `{}? == true`", source));
}

void BodyChecker::shorthand_patterns(AdtId id) {
    Adt& adt = program_.adts[id];
    PatId checked[2];
    for (const bool is_failure : {false, true}) {
        const ast::PatId written = is_failure ? adt.failure : adt.success;
        if (!written) continue;
        const uint32_t errors = program_.session.diagnostics.error_count();
        checked[is_failure ? 1 : 0] = bind(written, scope_.self_type);
        const size_t bindings = names_.since(scope_.first_name).size();
        if (bindings != 1 && errors == program_.session.diagnostics.error_count()) {
            report(Code::E0211, ast_[written].span,
                   "a `#[bind_shorthand]` pattern has exactly one binding, and this has {}", bindings)
                .help("bind the value that the shorthand gives, and write `_` for the others");
        }
        names_.pop_to(scope_.first_name);
    }
    body_.params = tree_.pat_lists.add(std::span(checked, adt.failure ? 2 : 1));
    if (!finish(unit(adt.span)).has_errors && adt.success) adt.checked_shorthand = body_.id;
}

} // namespace wye
