#include "sema/infer/obligations.h"

#include "sema/traits/traits.h"

namespace wye::infer {
namespace {

void require_usize_width(Context& cx, const Obligation& obligation) {
    Session& session = cx.program.session;
    if (session.ask_target(TargetInfo::UsizeWidth) != nullptr) return;
    session.report_no_target(
        obligation.span, fmt::format("the number of bytes in `{}` depends on the target", cx.name_of(obligation.type)));
    cx.inference.unify(obligation.argument, error_type);
}

// Gives false if it is too early to tell, and reports it if it fails.
bool try_obligation(Context& cx, const Obligation& obligation) {
    const Solver::Verdict verdict = cx.solver.holds(obligation.type, obligation.trait, obligation.argument);
    if (obligation.trait == Trait::StoredAs && is_pointer_sized(cx.kind_of(obligation.type)))
        require_usize_width(cx, obligation);
    if (verdict != Solver::Verdict::No) return verdict == Solver::Verdict::Yes;
    const std::string type = cx.name_of(obligation.type);
    const std::string_view user = cx.text(obligation.required_by);
    if (obligation.trait == Trait::From && cx.kind_of(obligation.type) == TypeKind::Adt) {
        cx.report(Code::E0900, obligation.span, "Wye has no conversion from `{}` to `{}`",
                  cx.name_of(obligation.argument), type)
            .help("`from` and `into` convert only numbers, `bool` and `char`: build the value, as in `Some(value)`");
    } else if (obligation.trait == Trait::From) {
        cx.report(Code::E0306, obligation.span, "`{}` does not convert to `{}` without loss",
                  cx.name_of(obligation.argument), type)
            .help("use `as`, or `try_from` for integers");
    } else if (is_internal(obligation.trait)) {
        cx.report(Code::E0306, obligation.span, "`{}` does not work with `{}`", user, type);
    } else {
        Diagnostic& error = cx.report(Code::E0306, obligation.span, "`{}` is not `{}`, which `{}` requires", type,
                                      trait_name(obligation.trait), user);
        const TypeId culprit =
            part_lacking(cx.program, cx.inference.resolve(obligation.type), obligation.trait, cx.scope.generics);
        if (culprit) explain_missing_trait(cx.program, error, culprit, obligation.trait);
    }
    if (obligation.argument && cx.is_unknown(obligation.argument)) cx.inference.unify(obligation.argument, error_type);
    return true;
}

} // namespace

bool has_trait(Context& cx, TypeId type, Trait trait) {
    return cx.solver.holds(type, trait, {}) != Solver::Verdict::No;
}

void add_obligation(Context& cx, const Obligation& obligation) {
    if (!try_obligation(cx, obligation)) cx.pending.obligations.push_back(obligation);
}

void require_bounds(Context& cx, std::span<const GenericParam> params, TypeListId arguments, ast::Ident user) {
    for (auto at = static_cast<uint32_t>(params.size()); at-- > 0;) {
        for_each_trait(params[at].bounds, [&](Trait trait) {
            const TypeId argument =
                trait >= Trait::Iterator ? cx.types.substitute(params[at].bound_argument, arguments) : TypeId{};
            add_obligation(cx, {cx.types[arguments][at], trait, argument, user.span, user.name});
        });
    }
}

void select_obligations(Context& cx, size_t first) {
    for (bool made_progress = true; made_progress && cx.pending.obligations.size() > first;) {
        size_t kept = first;
        for (size_t at = first; at < cx.pending.obligations.size(); ++at) {
            if (!try_obligation(cx, cx.pending.obligations[at]))
                cx.pending.obligations[kept++] = cx.pending.obligations[at];
        }
        made_progress = kept < cx.pending.obligations.size();
        cx.pending.obligations.resize(kept);
    }
}

} // namespace wye::infer
