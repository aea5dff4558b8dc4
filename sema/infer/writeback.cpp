// The end of a body: bounds that were waiting, defaults, and the checks that need final types.
#include "sema/infer/context.h"
#include "sema/model/later_stages.h"
#include "sema/traits/traits.h"

namespace wye {

bool BodyChecker::try_obligation(const Obligation& obligation) {
    const Solver::Verdict verdict = solver_.holds(obligation.type, obligation.trait, obligation.argument);
    if (verdict != Solver::Verdict::No) return verdict == Solver::Verdict::Yes;
    const std::string type = name_of(obligation.type);
    const std::string_view user = text(obligation.required_by);
    if (obligation.trait == Trait::From && kind_of(obligation.type) == TypeKind::Adt) {
        report(Code::E0900, obligation.span, "Wye has no conversion from `{}` to `{}`", name_of(obligation.argument),
               type)
            .help("`from` and `into` convert only numbers, `bool` and `char`: build the value, as in `Some(value)`");
    } else if (obligation.trait == Trait::From) {
        report(Code::E0306, obligation.span, "`{}` does not convert to `{}` without loss", name_of(obligation.argument),
               type)
            .help("use `as`, or `try_from` for integers");
    } else if (is_internal(obligation.trait)) {
        report(Code::E0306, obligation.span, "`{}` does not work with `{}`", user, type);
    } else {
        Diagnostic& error = report(Code::E0306, obligation.span, "`{}` is not `{}`, which `{}` requires", type,
                                   trait_name(obligation.trait), user);
        const TypeId culprit =
            part_lacking(program_, inference_.resolve(obligation.type), obligation.trait, scope_.generics);
        if (culprit) explain_missing_trait(program_, error, culprit, obligation.trait);
    }
    if (obligation.argument && is_unknown(obligation.argument)) inference_.unify(obligation.argument, error_type);
    return true;
}

void BodyChecker::require(const Obligation& obligation) {
    if (!try_obligation(obligation)) obligations_.push_back(obligation);
}

void BodyChecker::require_bounds(std::span<const GenericParam> params, TypeListId arguments, ast::Ident user) {
    for (auto at = static_cast<uint32_t>(params.size()); at-- > 0;) {
        for_each_trait(params[at].bounds, [&](Trait trait) {
            const TypeId argument =
                trait >= Trait::Iterator ? types_.substitute(params[at].bound_argument, arguments) : TypeId{};
            require({types_[arguments][at], trait, argument, user.span, user.name});
        });
    }
}

void BodyChecker::settle_obligations(size_t first) {
    for (bool settled_any = true; settled_any && obligations_.size() > first;) {
        size_t kept = first;
        for (size_t at = first; at < obligations_.size(); ++at) {
            if (!try_obligation(obligations_[at])) obligations_[kept++] = obligations_[at];
        }
        settled_any = kept < obligations_.size();
        obligations_.resize(kept);
    }
}

void BodyChecker::settle_generics(TypeListId& arguments, std::span<const GenericParam> params, Span span) {
    arguments = inference_.resolve(arguments);
    for (uint32_t at = 0; at < types_[arguments].size(); ++at) {
        const TypeId argument = types_[arguments][at];
        if (types_.has_error(argument)) body_.has_errors = true;
        if (!is_unsized(types_.kind(argument)) || params[at].may_be_unsized) continue;
        report(Code::E0312, span, "`{}` would be `{}`, which has no fixed size", text(params[at].name.name),
               name_of(argument))
            .help("pass a reference to the reference");
    }
}

void BodyChecker::settle_expr(ExprId id) {
    tree::Expr& node = tree_.exprs[id];
    const auto final_type = [&](ExprId operand) { return inference_.resolve(tree_[operand].type); };
    const auto settle_function = [&](auto use) {
        if (!use.generics) return;
        settle_generics(use.generics, program_.functions[use.function].generics, node.span);
        node.set(use);
    };
    switch (node.kind) {
    case tree::ExprKind::Float: return settle_float(id);
    case tree::ExprKind::Call: return settle_function(node.as<tree::Call>());
    case tree::ExprKind::FunctionRef: return settle_function(node.as<tree::FunctionRef>());
    case tree::ExprKind::ConstRef: {
        auto use = node.as<tree::ConstRef>();
        settle_generics(use.generics, program_.impls[program_.constants[use.id].impl].generics, node.span);
        return node.set(use);
    }
    case tree::ExprKind::Unary: check_operator(node.as<tree::Unary>().op, node.type, node.span); return;
    case tree::ExprKind::Binary: {
        const auto binary = node.as<tree::Binary>();
        check_operator(binary.op, final_type(binary.left), final_type(binary.right), node.span);
        return;
    }
    case tree::ExprKind::CompoundAssign: {
        const auto assign = node.as<tree::CompoundAssign>();
        check_operator(assign.op, final_type(assign.place), final_type(assign.value), node.span);
        return;
    }
    case tree::ExprKind::Cast: return check_cast(node);
    case tree::ExprKind::Print: return check_format(node.as<tree::Print>().format);
    case tree::ExprKind::Panic: return check_format(node.as<tree::Panic>().format);
    case tree::ExprKind::Sugar:
        if (node.is_sugar(tree::SugarForm::Truthy)) check_truthy(node);
        return;
    default: return;
    }
}

const Body& BodyChecker::finish(ExprId value, TypeId default_integer) {
    const Diagnostics& diagnostics = program_.session.diagnostics;
    const Span span = tree_[value].span;
    body_.value = block_of(span, hoisted_, value);
    settle_obligations();
    settle_late_choices(true);
    inference_.apply_defaults(default_integer);
    settle_obligations();
    const std::optional<Span> unsettled = inference_.close();

    bool has_error_node = false;
    bool has_huge_type = false;
    for (uint32_t index = 1; index < tree_.exprs.size(); ++index) {
        tree::Expr& node = tree_.exprs[ExprId{index}];
        has_error_node = has_error_node || types_.has_error(node.type);
        node.type = inference_.resolve(node.type);
        has_huge_type = has_huge_type || types_.weight(node.type) > heaviest_type;
        if (types_.has_error(node.type)) body_.has_errors = true;
        if (!has_huge_type) settle_expr(ExprId{index});
    }
    const auto settle_type = [&](TypeId& type) {
        type = inference_.resolve(type);
        if (types_.has_error(type)) body_.has_errors = true;
    };
    for (uint32_t index = 1; index < tree_.pats.size(); ++index) settle_type(tree_.pats[PatId{index}].type);
    for (uint32_t index = 1; index < tree_.locals.size(); ++index) {
        tree::Local& local = tree_.locals[tree::LocalId{index}];
        settle_type(local.type);
        if (!is_unsized(types_.kind(local.type))) continue;
        report(Code::E0312, local.span, "`{}` would be a `{}`, which has no fixed size", text(local.name),
               name_of(local.type))
            .help("borrow the value with `&`, or bind it with `ref`");
    }
    for (const Literal& literal : open_literals_) check_range(literal);
    for (const Ambiguity& ambiguity : ambiguities_) check_ambiguity(ambiguity);

    if (has_huge_type || inference_.met_huge_type()) {
        report(Code::E0805, span, "a type in here has more than {} parts", heaviest_type);
    } else if (unsettled && diagnostics.error_count() == errors_before_ && (!has_error_node || errors_before_ == 0)) {
        report(Code::E0301, *unsettled, "cannot infer a type here")
            .help("write the type on the variable, or give it with `::<...>`");
    }
    body_.has_errors = body_.has_errors || diagnostics.error_count() != errors_before_;
    program_.later_stages->desugar(body_);
    body_.progress = Progress::Done;
    return body_;
}

} // namespace wye
