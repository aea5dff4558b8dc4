#include "sema/infer/control_flow/shorthand.h"

#include <utility>

#include "sema/infer/bindings/patterns.h"
#include "sema/infer/control_flow/conditions.h"
#include "sema/infer/control_flow/propagation.h"
#include "sema/infer/control_flow/rule_checks.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/nodes.h"
#include "sema/infer/source_text.h"
#include "sema/infer/writeback.h"
#include "sema/items/bodies.h"

namespace wye::infer {

ExprId check_shorthand(Context& cx, ast::ExprId id, bool has_failure_branch) {
    const auto written = cx.ast[id].as<ast::Shorthand>();
    const Span span = cx.ast[id].span;
    if (cx.rules->closing_question == Rules::ClosingQuestion::Propagates) {
        if (!written.binding && !has_failure_branch)
            return coerce_to_condition(cx, check_try(cx, written.value, span), id);
        if (written.binding)
            report_forbidden(cx, span, "`name = value?`").note("under these rules a closing `?` propagates");
    }
    const ExprId value = infer_expr(cx, written.value);
    ShorthandBinding binding{{}, span, false};
    if (written.binding) {
        binding.name = shorthand_binding(cx, written.binding).name;
    } else if (const ast::Expr& operand = cx.ast[without_parens(cx, written.value)];
               operand.is<ast::Name>() && cx.tree[value].is<tree::Variable>() &&
               cx.program.session.names.plain(operand.as<ast::Name>().name) != cx.scopes.keywords().self_value) {
        binding.name = {operand.as<ast::Name>().name, operand.span};
        binding.is_synthetic = true;
    }
    const ExprId test =
        cx.add(span, bool_type,
               tree::Sugar{tree::SugarForm::Shorthand, value, expand_shorthand_pattern(cx, value, false, binding)});
    if (!cx.owner.in_prelude)
        cx.program.sugar.push_back({SugarKind::Shorthand, id, cx.body.id, test, cx.owner.function, cx.scope.module});
    if (!written.binding && !has_failure_branch && cx.rules->closing_question == Rules::ClosingQuestion::Shorthand) {
        cx.pending.ambiguities.push_back({test, id});
    }
    return test;
}

ShorthandBinding shorthand_binding(Context& cx, ast::PatId pattern) {
    const ast::Pat& written = cx.ast[pattern];
    const ast::Ident name{written.is<ast::BindingPat>() ? written.as<ast::BindingPat>().name : NameId{}, written.span};
    if (name.name && is_item_in_patterns(cx, name.name)) refuse_variable_name(cx, name);
    return {name, written.span, false};
}

PatId expand_shorthand_pattern(Context& cx, ExprId value, bool is_failure, ShorthandBinding binding) {
    const Span span = cx.tree[value].span;
    TypeId type = require_known(cx, cx.type_of(value), span);
    while (cx.types.kind(type) == TypeKind::Ref) type = require_known(cx, cx.types[type].element, span);
    const Type parts = cx.types[type];
    const Adt* adt = parts.kind == TypeKind::Adt ? &cx.program.adts[parts.adt()] : nullptr;
    const ast::PatId written = adt == nullptr ? ast::PatId{} : is_failure ? adt->failure : adt->success;
    if (!written && type != error_type && (!is_failure || (adt != nullptr && adt->success))) {
        if (is_failure) {
            cx.report(Code::E0210, binding.span, "`{}` has no failure to hand to `else`", cx.name_of(type))
                .also(span, "its `#[bind_shorthand]` has only a success pattern")
                .help("write a plain `else`");
        } else {
            Diagnostic& error =
                cx.report(Code::E0210, span, "`{}` has no shorthand, so `?` cannot test it", cx.name_of(type));
            error.help(adt != nullptr && !cx.program.is_prelude(*adt)
                           ? "give the type a `#[bind_shorthand(PATTERN)]` attribute"
                       : type == bool_type ? "remove the `?`"
                                           : "remove the `?`, and compare the value");
        }
    }
    if (written && !cx.program.is_prelude(*adt)) check_shorthand_once(cx.items, parts.adt());
    if (!written || (!cx.program.is_prelude(*adt) && !adt->checked_shorthand)) {
        if (binding.name.name)
            cx.names.push(binding.name.name, add_local(cx, binding.name.name, binding.name.span, error_type, true));
        return cx.tree.add_pat(span, error_type, tree::WildcardPat{});
    }
    // The pattern means what it does beside its type, whatever is in scope here.
    const TypeScope outer = std::exchange(cx.scope, {adt->module, {}, type, &cx.inference, cx.names.mark()});
    const uint32_t outer_names = std::exchange(cx.outer_names, cx.names.mark());
    cx.condition.shorthand_binding = binding;
    const PatId bound = bind_pattern(cx, written, cx.tree[value].type, value);
    cx.condition.shorthand_binding.reset();
    cx.outer_names = outer_names;
    cx.scope = outer;
    return bound;
}

void check_ambiguity(Context& cx, const Ambiguity& ambiguity) {
    const Type tested = cx.types[cx.tree[cx.tree[ambiguity.shorthand].as<tree::Sugar>().operand].type];
    const Type result = cx.types[cx.owner.result.type];
    if (tested.kind != TypeKind::Adt || result.kind != TypeKind::Adt || tested.adt() != result.adt()) return;
    if (tested.adt() != cx.program.option && tested.adt() != cx.program.result) return;
    if (cx.types[tested.list][0] != bool_type) return;
    if (tested.adt() == cx.program.result) {
        const TypeId error = cx.types[tested.list][1];
        const TypeId returned = cx.types[result.list][1];
        if (error != returned && !error_converts(cx, error, returned)) return;
    }
    const std::string source = quote(cx, cx.ast[cx.ast[ambiguity.syntax].as<ast::Shorthand>().value].span);
    cx.report(Code::E0206, cx.ast[ambiguity.syntax].span, "this `?` could test the value or propagate its failure")
        .label("the payload is `bool`, and this function could return the failure")
        .help(fmt::format("to test, write `v = {}? && v`", source))
        .help(fmt::format("to propagate, write `{}? == true`", source));
}

void check_declared_shorthand(Context& cx, AdtId id) {
    Adt& adt = cx.program.adts[id];
    PatId checked[2];
    for (const bool is_failure : {false, true}) {
        const ast::PatId written = is_failure ? adt.failure : adt.success;
        if (!written) continue;
        const uint32_t errors = cx.program.session.diagnostics.error_count();
        checked[is_failure ? 1 : 0] = bind_pattern(cx, written, cx.scope.self_type);
        const size_t bindings = cx.names.since(cx.scope.first_name).size();
        if (bindings != 1 && errors == cx.program.session.diagnostics.error_count()) {
            cx.report(Code::E0211, cx.ast[written].span,
                      "a `#[bind_shorthand]` pattern has exactly one binding, and this has {}", bindings)
                .help("bind the value that the shorthand gives, and write `_` for the others");
        }
        cx.names.pop_to(cx.scope.first_name);
    }
    cx.body.params = cx.tree.pat_lists.add(std::span(checked, adt.failure ? 2 : 1));
    if (!finish_body(cx, unit_expr(cx, adt.span)).has_errors && adt.success) adt.checked_shorthand = cx.body.id;
}

} // namespace wye::infer
