// Finds the method of a receiver as Rust does: at each dereference, by value, then by `&`, then by `&mut`.
#include <algorithm>

#include "sema/infer/context.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"
#include "sema/names/spelling.h"
#include "sema/traits/traits.h"

namespace wye {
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

} // namespace

bool BodyChecker::takes_receiver(const Member& member, TypeId receiver) {
    if (member.def.kind != DefKind::Function) return member.def.kind == DefKind::Error;
    const Function& function = signature_of(items_, FunctionId{member.def.id});
    if (!function.has_receiver || !function.params) return false;
    const std::vector<GenericParam>& params = program_.impls[member.impl].generics;
    const Inference::Mark before = inference_.mark();
    std::vector<TypeId> arguments;
    solver_.add_fresh(params, {}, arguments);
    const TypeListId generics = types_.list(arguments);
    const bool fits = inference_.unify(types_.substitute(types_[function.params][0], generics), receiver) &&
                      (!program_.is_prelude(function) || solver_.may_satisfy(params, generics));
    inference_.roll_back(before);
    return fits;
}

std::optional<BodyChecker::Receiver> BodyChecker::find_method(TypeId type, NameId name) {
    std::vector<TypeId> steps{inference_.shallow(type)};
    while (types_.kind(steps.back()) == TypeKind::Ref)
        steps.push_back(inference_.shallow(types_[steps.back()].element));
    const auto derefs = static_cast<uint32_t>(steps.size() - 1);
    if (types_.kind(steps.back()) == TypeKind::Array) steps.push_back(types_.slice(types_[steps.back()].element));

    std::vector<Member> candidates;
    const auto add_candidates = [&](TypeId head) {
        for (const Member& member : find_members(items_, head, name)) {
            if (in_prelude_ || member.def.visible_in != scopes_.library()) candidates.push_back(member);
        }
    };
    for (const TypeId step : steps) {
        if (types_.kind(step) != TypeKind::Param) add_candidates(step);
    }
    add_candidates({});
    if (candidates.empty()) return std::nullopt;

    for (uint32_t step = 0; step < steps.size(); ++step) {
        for (const std::optional<bool> borrow : {std::optional<bool>{}, std::optional{false}, std::optional{true}}) {
            if (!borrow && is_unsized(types_.kind(steps[step]))) continue;
            const TypeId adjusted = borrow ? types_.ref(steps[step], *borrow) : steps[step];
            const auto chosen = std::find_if(candidates.begin(), candidates.end(), [&](const Member& member) {
                return !member.is_overload && takes_receiver(member, adjusted);
            });
            if (chosen == candidates.end()) continue;
            Receiver receiver{{*chosen}, std::min(step, derefs), borrow, adjusted};
            for (const Member& member : candidates) {
                // An overload may take by `&mut` what the method takes by `&`: see choose_call.
                if (member.is_overload && (member.impl == chosen->impl || takes_receiver(member, adjusted)))
                    receiver.members.push_back(member);
            }
            return receiver;
        }
    }
    return std::nullopt;
}

void BodyChecker::report_no_member(TypeId type, ast::Ident name, std::string_view what) {
    while (kind_of(type) == TypeKind::Ref) type = parts_of(type).element;
    type = inference_.shallow(type);
    const Type parts = types_[type];
    const bool is_users = parts.kind == TypeKind::Adt && !program_.is_prelude(program_.adts[parts.adt()]);
    if (is_users && program_.adts[parts.adt()].has_refused_impl) return;
    const std::string_view member = text(name.name);
    const std::string word = fmt::format(" {} ", member);
    if (!is_users && type != str_type && closure_methods.find(word) != std::string_view::npos) {
        report(Code::E0900, name.span, "Wye has no `{}`, which takes a closure", member)
            .help("write a `for` loop, an `if` or a `match`");
        return;
    }
    if (is_float(parts.kind) && inexact_methods.find(word) != std::string_view::npos) {
        report(Code::E0900, name.span, "Wye has no `{}`, which needs a maths library", member)
            .help("declare the C library's function in an `extern \"C\"` block");
        return;
    }
    if (type == char_type && (member == "to_uppercase" || member == "to_lowercase")) {
        report(Code::E0900, name.span, "Wye has no `{}`, which needs Unicode's case tables", member)
            .help(fmt::format("use `to_ascii_{}`", member.substr(3)));
        return;
    }
    if (heap_methods.find(word) != std::string_view::npos && (!is_users || member == "to_string")) {
        report(Code::E0900, name.span, "Wye has no `{}`, which needs the heap", member)
            .help("write into an array, or print the parts one by one");
        return;
    }
    std::vector<NameId> candidates = member_names(items_, type);
    if (parts.kind == TypeKind::Array) {
        for (const NameId other : member_names(items_, types_.slice(parts.element))) candidates.push_back(other);
    }
    Diagnostic& error = report(Code::E0108, name.span, "`{}` has no {} `{}`", name_of(type), what, member);
    if (parts.kind == TypeKind::Adt) {
        for (const Variant& variant : program_.adts[parts.adt()].variants) candidates.push_back(variant.name);
        const Adt& adt = program_.adts[parts.adt()];
        if (!adt.is_enum && field_index(items_, adt.variants[0], name.name) < adt.variants[0].fields.size()) {
            error.help(fmt::format(
                "`{0}` is a field: remove the parentheses, or call a function in it with `(value.{0})()`", member));
            return;
        }
    }
    if (what == "method" && is_users && !find_members(items_, type, name.name).empty()) {
        error.help(fmt::format("it takes no `self` of this type: write `{}::{}`", text(program_.adts[parts.adt()].name),
                               member));
        return;
    }
    for (const auto& [method, trait] : {std::pair{"clone", Trait::Clone},
                                        {"default", Trait::Default},
                                        {"cmp", Trait::Ord},
                                        {"max", Trait::Ord},
                                        {"min", Trait::Ord},
                                        {"partial_cmp", Trait::PartialOrd}}) {
        if (member == method && (is_users || parts.kind == TypeKind::Param))
            return explain_missing_trait(program_, error, type, trait);
    }
    suggest_spelling(error, program_.session.names, name.name, candidates);
}

tree::ExprId BodyChecker::call_method(ExprId receiver, ast::PathSegment method, List<ast::ExprId> args, Span span,
                                      const Expect& expect) {
    TypeId core = known(type_of(receiver), tree_[receiver].span);
    while (types_.kind(core) == TypeKind::Ref) core = known(types_[core].element, tree_[receiver].span);
    if (core == error_type) return abandon(args, span);
    if (core == never_type) return receiver;
    std::optional<Receiver> found = find_method(type_of(receiver), method.ident.name);
    if (!found && types_.kind(core) == TypeKind::Infer) {
        // Only a number is still open, and a method of one type alone settles it at its default.
        inference_.unify(core,
                         inference_.is_open(core, Inference::Kind::Integer) ? i32_type : primitive(TypeKind::F64));
        found = find_method(type_of(receiver), method.ident.name);
    }
    if (!found) report_no_member(type_of(receiver), method.ident, "method");
    if (!found || found->members[0].def.kind == DefKind::Error) return abandon(args, span);
    check_visible(found->members[0].def, method.ident);

    if (found->derefs > 0 && !found->borrow && parts_of(type_of(receiver)).is_mut && !in_prelude_ &&
        solver_.item_of(found->type)) {
        report(Code::E0900, method.ident.span, "Wye cannot adapt an iterator through a `&mut`")
            .help("call `next` in a loop");
    }
    for (uint32_t step = 0; step < found->derefs; ++step) receiver = deref(receiver);
    if (found->borrow) receiver = implicit_borrow(receiver, *found->borrow);
    receiver = coerce(receiver, Expect::firm(found->type), {});
    const PathValue callee{PathValue::Kind::Function, found->members[0].def.id, {}, method, std::move(found->members)};
    return call_function(callee, receiver, args, span, expect);
}

tree::ExprId BodyChecker::method_call(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::MethodCall>();
    const ast::PathSegment method = ast_[ast_[written.method].segments][0];
    if (report_dotted_path(written.receiver, method.ident)) return abandon(written.args, syntax.span);
    return call_method(infer(written.receiver), method, written.args, syntax.span, expect);
}

} // namespace wye
