#include "sema/infer/paths/unresolved.h"

#include <algorithm>
#include <utility>

#include "expand/checker_macros.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"
#include "sema/traits/traits.h"
#include "support/spelling.h"

namespace wye::infer {
namespace {

constexpr std::string_view closure_methods =
    " map map_or map_or_else map_err and_then or_else unwrap_or_else ok_or_else is_some_and is_ok_and is_none_or "
    "filter filter_map fold for_each any all find find_map position rposition take_while skip_while flat_map sort_by "
    "sort_by_key sort_unstable_by sort_unstable_by_key binary_search_by binary_search_by_key min_by_key max_by_key "
    "min_by max_by then then_with reduce scan inspect get_or_insert_with fill_with partition_point retain split "
    "splitn rsplit split_mut split_inclusive chunk_by ";

constexpr std::string_view inexact_methods =
    " sin cos tan asin acos atan atan2 sinh cosh tanh sin_cos exp exp2 ln log log2 log10 powf cbrt hypot mul_add ";

constexpr std::string_view heap_methods =
    " to_string to_owned to_vec collect into_boxed_slice repeat concat join replace to_uppercase to_lowercase ";

// How many variables a spelling suggestion looks at.
constexpr uint32_t nearest_locals = 1000;

// The help for a member of `Self` that is named on its own, or none.
std::string help_for_member(Context& cx, NameId name, bool is_called) {
    if (cx.types.kind(cx.scope.self_type) != TypeKind::Adt) return "";
    const bool has_self = cx.owner.function && cx.program.functions[cx.owner.function].has_receiver;
    if (!has_self && cx.name_use == NameUse::Field) return "";
    const std::string_view first = has_self ? "" : "take `&self`, and ";
    const auto advice = [&](std::string_view what, std::string_view path) {
        if (cx.name_use == NameUse::Placeholder)
            return fmt::format("it is {}: {}write `{{}}`, and pass `{}` after the string", what, first, path);
        return fmt::format("it is {}: {}write `{}{}`", what, first,
                           cx.name_use == NameUse::Field ? fmt::format("{}: ", cx.text(name)) : "", path);
    };
    const Adt& adt = cx.program.adts[cx.types[cx.scope.self_type].adt()];
    const bool is_field = !adt.is_enum && field_index(cx.items, adt.variants[0], name) < adt.variants[0].fields.size();
    const std::span<const Member> members = find_members(cx.items, cx.scope.self_type, name);
    if (is_field && (!is_called || members.empty()))
        return advice("a field",
                      is_called ? fmt::format("(self.{})(...)", cx.text(name)) : fmt::format("self.{}", cx.text(name)));
    if (members.empty()) return "";
    const Def def = members[0].def;
    if (def.kind == DefKind::Function && cx.program.functions[FunctionId{def.id}].has_receiver)
        return advice("a method", fmt::format("self.{}(...)", cx.text(name)));
    return fmt::format("it belongs to the type: {} `Self::{}`",
                       cx.name_use == NameUse::Placeholder ? "write `{}`, and pass" : "write", cx.text(name));
}

} // namespace

void report_unknown_value(Context& cx, ast::Ident name) {
    const char next = cx.program.session.sources.next_character(name.span);
    const Def type = cx.scopes.find(cx.scope.module, Namespace::Types, name.name);
    // `if p == Point { x } { ... }` parses as an `if` and a block.
    if (cx.condition.is_inside && type.kind == DefKind::Adt && next == '{') {
        cx.report(Code::E0204, name.span, "a struct literal is not allowed bare in a condition")
            .label("struct literal here")
            .help(fmt::format("wrap it in parentheses: `({} {{ ... }})`", cx.text(name.name)));
        cx.condition.met_bare_struct = true;
        return;
    }
    const Names& names = cx.program.session.names;
    std::vector<NameId> locals;
    tree::LocalId namesake;
    for (const LocalNames::Entry& entry :
         cx.names.since(std::max(cx.scope.first_name + nearest_locals, cx.names.mark()) - nearest_locals)) {
        if (names.marking(entry.name).mark == names.marking(name.name).mark) {
            locals.push_back(names.plain(entry.name));
        } else if (names.plain(entry.name) == names.plain(name.name)) {
            namesake = entry.local;
        }
    }
    if (namesake) {
        cx.report(Code::E0100, name.span, "unknown name `{}`", cx.text(name.name))
            .also(cx.tree[namesake].span, "this is another variable")
            .note("a macro's body and the code that calls it do not see each other's variables")
            .help(fmt::format("pass `{}` to the macro as an argument", cx.text(name.name)));
        return;
    }
    std::string help = help_for_member(cx, name.name, next == '(');
    if (help.empty() && next == '(' && std::ranges::count(checker_macros, cx.text(name.name)) != 0)
        help = fmt::format("it is a macro: write `{}!(...)`", cx.text(name.name));
    cx.scopes.report_unknown(cx.scope.module, Namespace::Values, name, locals, std::move(help));
}

bool report_dotted_path(Context& cx, ast::ExprId base, ast::Ident member) {
    if (!cx.ast[base].is<ast::Name>()) return false;
    const NameId name = cx.ast[base].as<ast::Name>().name;
    if (cx.names.find(name, cx.outer_names).name || cx.scopes.find(cx.scope.module, Namespace::Values, name) ||
        !cx.scopes.find(cx.scope.module, Namespace::Types, name)) {
        return false;
    }
    cx.report(Code::E0012, cx.ast[base].span.to(member.span), "`{}` is not a value, so `.` does not reach into it",
              cx.text(name))
        .help(fmt::format("write `{}::{}`", cx.text(name), cx.text(member.name)));
    return true;
}

void report_no_member(Context& cx, TypeId type, ast::Ident name, std::string_view what) {
    while (cx.kind_of(type) == TypeKind::Ref) type = cx.parts_of(type).element;
    type = cx.inference.shallow(type);
    const Type parts = cx.types[type];
    const bool is_users = parts.kind == TypeKind::Adt && !cx.program.is_prelude(cx.program.adts[parts.adt()]);
    const std::string_view member = cx.text(name.name);
    const std::string word = fmt::format(" {} ", member);
    if (!is_users && type != str_type && closure_methods.find(word) != std::string_view::npos) {
        cx.report(Code::E0900, name.span, "Wye has no `{}`, which takes a closure", member)
            .help("write a `for` loop, an `if` or a `match`");
        return;
    }
    if (is_float(parts.kind) && inexact_methods.find(word) != std::string_view::npos) {
        cx.report(Code::E0900, name.span, "Wye has no `{}`, which needs a maths library", member)
            .help("declare the C library's function in an `extern \"C\"` block");
        return;
    }
    if (type == char_type && (member == "to_uppercase" || member == "to_lowercase")) {
        cx.report(Code::E0900, name.span, "Wye has no `{}`, which needs Unicode's case tables", member)
            .help(fmt::format("use `to_ascii_{}`", member.substr(3)));
        return;
    }
    if (heap_methods.find(word) != std::string_view::npos && (!is_users || member == "to_string")) {
        cx.report(Code::E0900, name.span, "Wye has no `{}`, which needs the heap", member)
            .help("write into an array, or print the parts one by one")
            .needs_std = true;
        return;
    }
    std::vector<NameId> candidates = member_names(cx.items, type);
    if (parts.kind == TypeKind::Array) {
        for (const NameId other : member_names(cx.items, cx.types.slice(parts.element))) candidates.push_back(other);
    }
    Diagnostic& error = cx.report(Code::E0108, name.span, "`{}` has no {} `{}`", cx.name_of(type), what, member);
    if (parts.kind == TypeKind::Adt) {
        for (const Variant& variant : cx.program.adts[parts.adt()].variants) candidates.push_back(variant.name);
        const Adt& adt = cx.program.adts[parts.adt()];
        if (!adt.is_enum && field_index(cx.items, adt.variants[0], name.name) < adt.variants[0].fields.size()) {
            error.help(fmt::format(
                "`{0}` is a field: remove the parentheses, or call a function in it with `(value.{0})()`", member));
            return;
        }
    }
    if (what == "method" && is_users && !find_members(cx.items, type, name.name).empty()) {
        error.help(fmt::format("it takes no `self` of this type: write `{}::{}`",
                               cx.text(cx.program.adts[parts.adt()].name), member));
        return;
    }
    for (const auto& [method, trait] : {std::pair{"clone", Trait::Clone},
                                        {"default", Trait::Default},
                                        {"cmp", Trait::Ord},
                                        {"max", Trait::Ord},
                                        {"min", Trait::Ord},
                                        {"partial_cmp", Trait::PartialOrd}}) {
        if (member == method && (is_users || parts.kind == TypeKind::Param))
            return explain_missing_trait(cx.program, error, type, trait);
    }
    suggest_spelling(error, cx.program.session.names, name.name, candidates);
}

} // namespace wye::infer
