#include "sema/infer/expressions/calls.h"

#include <algorithm>

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/control_flow/blocks.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/aggregates.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/places.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/infer/paths/path_exprs.h"
#include "sema/infer/source_text.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"
#include "sema/items/written_types.h"

namespace wye::infer {
namespace {

ExprId check_variadic_argument(Context& cx, ast::ExprId syntax) {
    const ExprId value = infer_expr(cx, syntax);
    const TypeKind kind = cx.kind_of(cx.type_of(value));
    Session& session = cx.program.session;
    const TargetInfo target = session.options.target.value_or(TargetInfo{});
    // C would promote these two, unless they are its `int` and its `double`.
    const bool is_c_int = is_integer(kind) && bit_width(kind) == 16 && target.int_bits == 16;
    const bool is_c_double = kind == TypeKind::F32 && target.double_bits == 32;
    if (is_c_int || is_c_double) {
        session.target_use.facts |= is_c_int ? TargetInfo::IntWidth : TargetInfo::DoubleWidth;
        return value;
    }
    const bool is_passable = (is_integer(kind) && bit_width(kind) >= 32) || kind == TypeKind::F64 ||
                             kind == TypeKind::Pointer || kind == TypeKind::Fn || kind == TypeKind::Infer ||
                             kind == TypeKind::Error ||
                             (kind == TypeKind::Ref && !is_unsized(cx.kind_of(cx.parts_of(cx.type_of(value)).element)));
    if (is_passable) return value;
    cx.report(Code::E0314, cx.ast[syntax].span, "`{}` cannot be passed to the `...` of a C function",
              cx.name_of(cx.type_of(value)))
        .help("pass an integer of 32 bits or more, an `f64` or a pointer");
    return error_expr(cx, cx.ast[syntax].span);
}

FunctionId choose_overload(Context& cx, const PathValue& callee, TypeId receiver, TypeId argument) {
    for (const Member& member : callee.members) {
        const FunctionId id{member.def.id};
        const Function& function = signature_of(cx.items, id);
        const uint32_t position = receiver ? 1 : 0;
        if (cx.types[function.params].size() <= position) continue;
        const Inference::Mark before = cx.inference.mark();
        PathValue plain = callee;
        plain.segment.args = {};
        const TypeListId generics = instantiate(cx, plain, id, receiver);
        const TypeId param = cx.types.substitute(cx.types[function.params][position], generics);
        const bool fits = (cx.inference.unify(param, argument) || could_coerce(cx, argument, param)) &&
                          cx.solver.may_satisfy(function.generics, generics);
        cx.inference.roll_back(before);
        if (fits) return id;
    }
    return FunctionId{callee.id};
}

ExprId check_pointer_call(Context& cx, ExprId callee, List<ast::ExprId> args, Span span) {
    callee = autoderef(cx, callee);
    const Type function = cx.types[cx.type_of(callee)];
    const Span callee_span = cx.tree[callee].span;
    if (function.kind != TypeKind::Fn) {
        if (function.kind != TypeKind::Error)
            cx.report(Code::E0309, callee_span, "a `{}` cannot be called", cx.name_of(cx.type_of(callee)));
        return abandon_call(cx, args, span);
    }
    if (!check_argument_count(cx, cx.types[function.list].size(), args, span, quote(cx, callee_span, "this function"),
                              {}))
        return abandon_call(cx, args, span);
    if (function.is_unsafe) require_unsafe(cx, span, "calling an `unsafe fn`");
    std::vector<ExprId> values;
    for (const ast::ExprId arg : cx.ast[args])
        values.push_back(check_expr(cx, arg, Expectation::required(cx.types[function.list][values.size()])));
    return cx.add(span, function.element, tree::CallPointer{callee, cx.tree.expr_lists.add(values)});
}

} // namespace

ExprId check_argument(Context& cx, ast::ExprId syntax, ExprId inferred, const Expectation& expect, TypeId hint) {
    if (inferred) return coerce(cx, inferred, expect, syntax);
    if (!hint || hint == cx.inference.resolve(expect.type)) return check_expr(cx, syntax, expect);
    Expectation guide = Expectation::hint(hint);
    guide.wrap_depth = expect.wrap_depth;
    ExprId value = infer_expr(cx, syntax, guide);
    if (const ExprId fitted = try_coerce(cx, value, hint)) value = fitted;
    return coerce(cx, value, expect, syntax);
}

ExprId check_call(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::Call>();
    const ast::Expr& callee = cx.ast[without_parens(cx, written.callee)];
    if (!callee.is<ast::Name>() && !callee.is<ast::PathExpr>())
        return check_pointer_call(cx, infer_expr(cx, written.callee), written.args, syntax.span);
    const PathValue found = resolve_path_expr(cx, callee, expect);
    if (found.kind == PathValue::Kind::Function)
        return check_function_call(cx, found, {}, written.args, syntax.span, expect);
    if (found.kind == PathValue::Kind::Constructor)
        return check_constructor_call(cx, found, written.args, syntax.span, expect);
    return check_pointer_call(cx, path_expr(cx, found, callee.span), written.args, syntax.span);
}

ExprId check_function_call(Context& cx, const PathValue& callee, ExprId receiver, List<ast::ExprId> args, Span span,
                           const Expectation& expect) {
    if (callee.members.size() > 1 && receiver && args.empty() &&
        cx.types[signature_of(cx.items, FunctionId{callee.id}).params].size() == 1) {
        return defer_call(cx, callee, receiver, span);
    }
    const TypeId receiver_type = receiver ? cx.type_of(receiver) : TypeId{};
    FunctionId id{callee.id};
    ExprId first;
    if (callee.members.size() > 1 && !args.empty()) {
        first = infer_expr(cx, cx.ast[args][0]);
        id = choose_overload(cx, callee, receiver_type, cx.type_of(first));
    }
    const Function& function = signature_of(cx.items, id);
    if (function.signature != Progress::Done) return abandon_call(cx, args, span);
    const ast::Ident name = callee.segment.ident;
    const uint32_t skipped = receiver ? 1 : 0;
    const uint32_t wanted = cx.types[function.params].size() - skipped;
    const bool has_extra = function.is_variadic && args.count > wanted;
    if (!has_extra && !check_argument_count(cx, wanted, args, name.span, cx.text(name.name), function.span))
        return abandon_call(cx, args, span);
    if (function.is_unsafe) require_unsafe(cx, span, fmt::format("calling `{}`", cx.text(name.name)));

    const size_t first_obligation = cx.pending.obligations.size();
    const TypeListId generics = instantiate(cx, callee, id, receiver_type);
    require_bounds(cx, function.generics, generics, name);
    const TypeListId params = cx.types.substitute(function.params, generics);
    const TypeId result = cx.types.substitute(function.result, generics);
    TypeListId hints;
    if (cx.types.has_infer(params))
        hints = cx.types[hinted_type(cx, cx.types.tuple(cx.types[params].to_vector()), result, expect)].list;

    std::vector<ExprId> values;
    values.reserve(args.count + skipped);
    if (receiver) values.push_back(receiver);
    const ListView<ast::Param> written = cx.ast[cx.ast[function.syntax].params];
    for (const ast::ExprId arg : cx.ast[args]) {
        const size_t at = values.size();
        values.push_back(at >= written.size()
                             ? check_variadic_argument(cx, arg)
                             : check_argument(cx, arg, at == skipped ? first : ExprId{},
                                              expect_declared(cx, cx.types[params][at], written[at].type),
                                              hints ? cx.types[hints][at] : TypeId{}));
    }
    select_obligations(cx, std::min(first_obligation, cx.pending.obligations.size()));
    return cx.add(span, result, tree::Call{id, generics, cx.tree.expr_lists.add(values)});
}

TypeListId instantiate(Context& cx, const PathValue& found, FunctionId id, TypeId receiver) {
    const Function& function = signature_of(cx.items, id);
    if (!function.impl && function.generics.empty() && found.segment.args.empty()) return {};
    const Span span = found.segment.ident.span;
    const std::vector<GenericParam>& inherited = cx.program.impls[function.impl].generics;
    std::vector<TypeId> arguments;
    cx.solver.add_fresh(inherited, span, arguments);
    resolve_generic_args(cx.items, found.segment, std::span(function.generics).subspan(inherited.size()), cx.scope,
                         Omitted::AreInferred, arguments);
    const TypeListId generics = cx.types.list(arguments);
    if (receiver) {
        cx.inference.unify(cx.types.substitute(cx.types[function.params][0], generics), receiver);
    } else if (function.impl) {
        cx.inference.unify(cx.types.substitute(cx.program.impls[function.impl].subject, generics), found.type);
    }
    return generics;
}

bool check_argument_count(Context& cx, size_t wanted, List<ast::ExprId> args, Span span, std::string_view callee,
                          Span declaration) {
    if (wanted == args.count) return true;
    Diagnostic& error = cx.report(Code::E0302, span, "`{}` takes {} argument{}, and {} {} given", callee, wanted,
                                  wanted == 1 ? "" : "s", args.count, args.count == 1 ? "is" : "are");
    if (is_in_users_source(cx, declaration)) error.also(declaration, "declared here");
    return false;
}

ExprId abandon_call(Context& cx, List<ast::ExprId> args, Span span) {
    for (const ast::ExprId arg : cx.ast[args]) infer_expr(cx, arg, Expectation::hint(error_type));
    return error_expr(cx, span);
}

} // namespace wye::infer
