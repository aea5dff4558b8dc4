#include "sema/infer/coercions/mismatches.h"

#include <utility>

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/source_text.h"

namespace wye::infer {
namespace {

void suggest_conversion(Context& cx, Diagnostic& error, ExprId value, TypeId target) {
    const TypeId type = cx.type_of(value);
    const Type found = cx.parts_of(type);
    const Type wanted = cx.parts_of(target);
    const std::string source = quote(cx, value_span(cx, value));
    const auto is_wrapper = [&](const Type& parts) {
        return parts.kind == TypeKind::Adt && (parts.adt() == cx.program.option || parts.adt() == cx.program.result);
    };
    const auto is_number = [](TypeKind kind) { return is_integer(kind) || is_float(kind); };
    if (type == unit_type && cx.tree[value].is<tree::Block>() && !cx.tree[value].as<tree::Block>().statements.empty()) {
        const ExprId last = cx.tree[cx.tree[value].as<tree::Block>().statements].back();
        if (!cx.tree[value].as<tree::Block>().tail && could_coerce(cx, cx.type_of(last), target)) {
            error.also(cx.tree[last].span, "the `;` after this throws its value away").help("remove the last `;`");
        }
    } else if (is_float(wanted.kind) && cx.inference.is_open(type, Inference::Kind::Integer)) {
        error.help("write a float with a decimal point, as in `1.0`");
    } else if (is_number(wanted.kind) && is_number(found.kind)) {
        error.help(fmt::format("convert it with `as {}`", primitive_name(wanted.kind)));
    } else if (wanted.kind == TypeKind::Ref && could_coerce(cx, cx.types.ref(type, wanted.is_mut), target)) {
        error.help(fmt::format("borrow it: `&{}{}`", wanted.is_mut ? "mut " : "", source));
    } else if (found.kind == TypeKind::Ref && cx.inference.could_unify(found.element, target)) {
        error.help(fmt::format("dereference it: `*{}`", source));
    } else if (wanted.kind == TypeKind::Array && could_coerce(cx, type, wanted.element)) {
        const Type length = cx.parts_of(wanted.length);
        error.help(fmt::format("to fill an array with it, write `[{}; {}]`", source,
                               length.kind == TypeKind::Infer ? "length" : cx.name_of(wanted.length)));
    } else if (is_wrapper(wanted) && could_coerce(cx, type, cx.types[wanted.list][0])) {
        error.help(fmt::format("wrap it: `{}({})`", wanted.adt() == cx.program.option ? "Some" : "Ok", source));
    } else if (is_wrapper(found) && could_coerce(cx, cx.types[found.list][0], target)) {
        error.help(fmt::format("take the value out first: `if v = {}? {{ ... }}`", source));
    }
}

void suggest_result_type(Context& cx, Diagnostic& error, ExprId value) {
    std::string type = cx.name_of(cx.type_of(value));
    for (const auto& [open, fallback] :
         {std::pair<std::string_view, const char*>{"{integer}", "i32"}, {"{float}", "f64"}}) {
        for (size_t at = 0; (at = type.find(open, at)) != std::string::npos;) type.replace(at, open.size(), fallback);
    }
    const Function& function = cx.program.functions[cx.owner.function];
    const bool is_entry = function.is_test || (function.name == cx.scopes.keywords().main &&
                                               function.module == cx.program.root && !function.impl);
    error.also(function.span, "this function has no `->`, so its result is `()`");
    if (!is_entry || type.starts_with("Result<()"))
        error.help(fmt::format("to return the value, write `-> {}` after the parameters", type));
    if (is_entry && !function.is_test && type == "i32") error.help("to end with a status, call `exit(status)`");
    if (cx.tree[value].is<tree::Call>()) error.help("to throw the value away, make the call a statement, with a `;`");
}

// Two modules, two crates or two versions of one crate may each have a type of one name.
void tell_apart(Context& cx, Diagnostic& error, TypeId wanted, TypeId found) {
    while (cx.kind_of(wanted) == TypeKind::Ref && cx.kind_of(found) == TypeKind::Ref) {
        wanted = cx.parts_of(wanted).element;
        found = cx.parts_of(found).element;
    }
    if (cx.kind_of(wanted) != TypeKind::Adt || cx.kind_of(found) != TypeKind::Adt) return;
    const Adt& one = cx.program.adts[cx.parts_of(wanted).adt()];
    const Adt& other = cx.program.adts[cx.parts_of(found).adt()];
    if (&one == &other || one.name != other.name) return;
    error.note(fmt::format("these are two types, both called `{}`", cx.text(one.name)));
    if (!cx.program.is_prelude(one)) error.also(one.span, "the one that is expected");
    if (!cx.program.is_prelude(other)) error.also(other.span, "the one that was found");
}

} // namespace

Span value_span(const Context& cx, ExprId value) {
    while (cx.tree[value].is<tree::Block>() && cx.tree[value].as<tree::Block>().tail)
        value = cx.tree[value].as<tree::Block>().tail;
    return cx.tree[value].span;
}

void report_mismatch(Context& cx, ExprId value, const Expectation& expect) {
    const std::string wanted = cx.name_of(expect.type);
    const std::string found = cx.name_of(cx.type_of(value));
    const bool is_branch = expect.cause == Cause::IfBranch;
    Diagnostic& error =
        cx.report(is_branch ? Code::E0203 : Code::E0300, value_span(cx, value), "mismatched types{}",
                  is_branch                         ? " in `if` branches"
                  : expect.cause == Cause::MatchArm ? " in `match` arms"
                                                    : fmt::format(": expected `{}`, found `{}`", wanted, found));
    error.label(fmt::format("expected `{}`, found `{}`", wanted, found));
    if (is_in_users_source(cx, expect.cause_span)) {
        const std::string_view earlier = is_branch                         ? "then-branch"
                                         : expect.cause == Cause::MatchArm ? "this arm"
                                                                           : "this";
        error.also(expect.cause_span, expect.cause == Cause::Declaration
                                          ? "expected because of this"
                                          : fmt::format("{} has type `{}`", earlier, wanted));
    }
    if (is_branch)
        error.note(expect.is_required ? "every branch must have the type that the context expects"
                                      : "all the branches of an `if` must have one type");
    tell_apart(cx, error, expect.type, cx.type_of(value));
    if (expect.lacks_arrow) suggest_result_type(cx, error, value);
    suggest_conversion(cx, error, value, expect.type);
}

} // namespace wye::infer
