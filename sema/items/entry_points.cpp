#include "sema/items/entry_points.h"

#include <unordered_set>

#include "sema/traits/traits.h"

namespace wye {
namespace {

void check_entry_point(Items& items, FunctionId id, std::string_view what) {
    const Function& function = items.program.functions[id];
    if (function.params || !function.generics.empty() || function.is_unsafe || function.impl) {
        items.report(Code::E0109, function.span, "{} is a plain function with no parameters", what);
    }
    const Type result = items.program.types[function.result];
    if (function.result == unit_type || result.kind == TypeKind::Never ||
        items.program.types.has_error(function.result))
        return;
    const Span span = items.ast[items.ast[function.syntax].type].span;
    if (result.kind != TypeKind::Adt || result.adt() != items.program.result ||
        items.program.types[result.list][0] != unit_type) {
        items.report(Code::E0109, span, "{} cannot return `{}`", what, items.program.type_name(function.result))
            .note("it returns `()`, `!` or `Result<(), E>`")
            .help("to set the exit status, call `exit(status)`");
    } else if (const TypeId culprit =
                   part_lacking(items.program, items.program.types[result.list][1], Trait::Debug, {})) {
        explain_missing_trait(
            items.program, items.report(Code::E0306, span, "the error of {} is printed, so it must be `Debug`", what),
            culprit, Trait::Debug);
    }
}

} // namespace

void find_entry_points(Items& items) {
    const Def main = items.scopes.find_in(items.program.root, Namespace::Values, items.scopes.keywords().main);
    if (main.kind == DefKind::Function) {
        items.program.main = FunctionId{main.id};
        check_entry_point(items, items.program.main, "`main`");
    }
    std::unordered_set<uint32_t> public_functions;
    std::unordered_set<uint32_t> public_types;
    if (!items.program.main && !items.program.session.options.tests) {
        for (const auto& [name, def] : items.scopes.public_items()) {
            if (def.kind == DefKind::Adt) public_types.insert(def.id);
            if (def.kind != DefKind::Function || !public_functions.insert(def.id).second) continue;
            Function& function = items.program.functions[FunctionId{def.id}];
            if (items.program.is_dependency(function) && !function.is_no_mangle) function.exported_as = name;
        }
    }
    for (FunctionId id{1}; id.index < items.program.functions.size(); ++id.index) {
        const Function& function = items.program.functions[id];
        if (items.program.is_prelude(function) || function.is_foreign || id == items.program.main) continue;
        if (function.is_test) {
            check_entry_point(items, id, "a test");
            items.program.tests.push_back(id);
        }
        const Type subject = items.program.types[items.program.impls[function.impl].subject];
        const bool is_public_method =
            subject.kind == TypeKind::Adt && !function.visible_in && public_types.contains(subject.adt().index);
        if (function.generics.empty() &&
            (function.is_no_mangle || is_public_method || public_functions.contains(id.index))) {
            items.program.exports.push_back(id);
        }
    }
}

} // namespace wye
