// Checks every item once, and finds where the program is entered.
#include <unordered_set>

#include "sema/infer/check_body.h"
#include "sema/items/items.h"
#include "sema/traits/traits.h"

namespace wye {
namespace {

void mark_params(const Types& types, TypeId type, std::vector<bool>& used) {
    if (types.has_error(type)) used.assign(used.size(), true);
    if (!types.has_params(type)) return;
    const Type parts = types[type];
    if (parts.kind == TypeKind::Param) used[parts.index()] = true;
    mark_params(types, parts.element, used);
    mark_params(types, parts.length, used);
    for (const TypeId part : types[parts.list]) mark_params(types, part, used);
}

// Gives whether the body is to be checked now.
// Gives the item its body, and runs `check` on it if there is one to check. Only the first call does anything.
template <class Item, class Check>
const Body& body_of(Program& program, Item& item, bool needs_value, Check check) {
    if (item.body) return program.bodies[item.body];
    Body& body = program.add_body();
    item.body = body.id;
    if (const ast::Item& syntax = program.ast[item.syntax]; needs_value && syntax.value && !syntax.has_errors) {
        check(body);
    } else {
        body.progress = Progress::Done;
        body.has_errors = needs_value;
    }
    return body;
}

} // namespace

const Body& Items::body(FunctionId id) {
    Function& function = program_.functions[id];
    signature(id);
    return body_of(program_, function, function.intrinsic == Intrinsic::None && !function.is_foreign,
                   [&](Body& body) { check_function(*this, body, id); });
}

const Body& Items::body(ConstId id) {
    Constant& constant = program_.constants[id];
    signature(id);
    return body_of(program_, constant, constant.intrinsic == Intrinsic::None, [&](Body& body) {
        const TypeScope scope = scope_of(constant, constant.impl, program_.impls[constant.impl].generics);
        check_initialiser(*this, body, scope, constant, constant.type);
    });
}

const Body& Items::body(StaticId id) {
    Static& variable = program_.statics[id];
    signature(id);
    return body_of(program_, variable, !variable.is_foreign, [&](Body& body) {
        check_initialiser(*this, body, scope_of(variable, {}, {}), variable, variable.type);
    });
}

void Items::check_params_used(std::span<const GenericParam> generics, std::span<const TypeId> uses, bool consts_too) {
    std::vector<bool> used(generics.size());
    for (const TypeId type : uses) mark_params(program_.types, type, used);
    for (size_t at = 0; at < generics.size(); ++at) {
        if (used[at] || (generics[at].const_type && !consts_too)) continue;
        report(Code::E0307, generics[at].name.span, "the parameter `{}` is never used", text(generics[at].name.name))
            .help(consts_too ? "remove it, or move it to the functions that need it"
                             : "remove it, or use it in a field");
    }
}

void Items::check_all() {
    // Each gives whether it found anything new, since a body may declare more items.
    const auto sweep = [&](const auto& table, auto& next, const auto& check) {
        const uint32_t first = next.index;
        for (; next.index < table.size(); ++next.index) {
            if (!program_.is_prelude(table[next])) check(next);
        }
        return next.index != first;
    };
    const auto check_body = [&](auto id) { body(id); };
    const auto check_impl = [&](ImplId id) {
        check_params_used(signature(id).generics, {&program_.impls[id].subject, 1}, true);
    };
    AdtId next_adt{1};
    ImplId next_impl{1};
    ConstId next_constant{1};
    StaticId next_static{1};
    FunctionId next_function{1};
    uint32_t next_alias = 0;
    for (bool found = true; found;) {
        index_impls();
        found = sweep(program_.adts, next_adt, [&](AdtId id) { check_adt(id); });
        found |= sweep(program_.impls, next_impl, check_impl);
        found |= sweep(program_.constants, next_constant, check_body);
        found |= sweep(program_.statics, next_static, check_body);
        found |= sweep(program_.functions, next_function, check_body);
        for (; next_alias < aliases_.size(); ++next_alias) {
            if (!program_.is_prelude(aliases_[next_alias])) alias(next_alias);
        }
    }
    for (AdtId id{1}; id.index < program_.adts.size(); ++id.index) {
        if (adt(id).is_enum) discriminant(id, 0);
    }
}

void Items::check_entry_point(FunctionId id, std::string_view what) {
    const Function& function = program_.functions[id];
    if (function.params || !function.generics.empty() || function.is_unsafe || function.impl) {
        report(Code::E0109, function.span, "{} is a plain function with no parameters", what);
    }
    const Type result = program_.types[function.result];
    if (function.result == unit_type || result.kind == TypeKind::Never || program_.types.has_error(function.result))
        return;
    const Span span = ast_[ast_[function.syntax].type].span;
    if (result.kind != TypeKind::Adt || result.adt() != program_.result ||
        program_.types[result.list][0] != unit_type) {
        report(Code::E0109, span, "{} cannot return `{}`", what, program_.type_name(function.result))
            .note("it returns `()`, `!` or `Result<(), E>`")
            .help("to set the exit status, call `exit(status)`");
    } else if (const TypeId culprit = part_lacking(program_, program_.types[result.list][1], Trait::Debug, {})) {
        explain_missing_trait(program_,
                              report(Code::E0306, span, "the error of {} is printed, so it must be `Debug`", what),
                              culprit, Trait::Debug);
    }
}

void Items::find_entry_points() {
    const Def main = scopes_.find_in(program_.root, Namespace::Values, scopes_.keywords().main);
    if (main.kind == DefKind::Function) {
        program_.main = FunctionId{main.id};
        check_entry_point(program_.main, "`main`");
    }
    std::unordered_set<uint32_t> public_functions;
    std::unordered_set<uint32_t> public_types;
    if (!program_.main && !program_.session.options.tests) {
        for (const Def& def : scopes_.public_items()) {
            if (def.kind == DefKind::Function) public_functions.insert(def.id);
            if (def.kind == DefKind::Adt) public_types.insert(def.id);
        }
    }
    for (FunctionId id{1}; id.index < program_.functions.size(); ++id.index) {
        const Function& function = program_.functions[id];
        if (program_.is_prelude(function) || function.is_foreign || id == program_.main) continue;
        if (function.is_test) {
            check_entry_point(id, "a test");
            program_.tests.push_back(id);
        }
        const Type subject = program_.types[program_.impls[function.impl].subject];
        const bool is_public_method =
            subject.kind == TypeKind::Adt && !function.visible_in && public_types.contains(subject.adt().index);
        if (function.generics.empty() &&
            (function.is_no_mangle || is_public_method || public_functions.contains(id.index))) {
            program_.exports.push_back(id);
        }
    }
}

} // namespace wye
