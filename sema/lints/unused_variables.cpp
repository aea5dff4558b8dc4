#include "sema/lints/unused_variables.h"

#include "sema/model/places.h"

namespace wye::lints {

using namespace tree;

void UnusedVariables::report() const {
    for (LocalId local{1}; local.index < tree_.locals.size(); ++local.index) {
        const Usage usage = usages_[local.index];
        if (!usage.is_bound || usage.is_read || tree_[local].is_synthetic) continue;
        const std::string_view name = name_of(program_, tree_, local);
        if (name.starts_with('_') || name == "self") continue;
        program_.session.diagnostics.report(Code::UnusedVariable, tree_[local].span, "unused variable `{}`", name)
            .label(usage.is_assigned ? "assigned, but never read" : "never read")
            .help(fmt::format("if that is meant, bind it as `_{}` or `_`", name));
    }
}

} // namespace wye::lints
