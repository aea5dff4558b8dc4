// Calls: generic arguments, overloads in the prelude, and arguments.
#include "sema/infer/context.h"
#include "sema/items/signatures.h"
#include "sema/items/written_types.h"

namespace wye {

tree::ExprId BodyChecker::abandon(List<ast::ExprId> args, Span span) {
    for (const ast::ExprId arg : ast_[args]) infer(arg, Expect::hint(error_type));
    return failed(span);
}

bool BodyChecker::check_count(size_t wanted, List<ast::ExprId> args, Span span, std::string_view callee,
                              Span declaration) {
    if (wanted == args.count) return true;
    Diagnostic& error = report(Code::E0302, span, "`{}` takes {} argument{}, and {} {} given", callee, wanted,
                               wanted == 1 ? "" : "s", args.count, args.count == 1 ? "is" : "are");
    if (is_in_users_source(declaration)) error.also(declaration, "declared here");
    return false;
}

// What `type` would be if `result` were the expected type, or none if that tells nothing.
TypeId BodyChecker::hinted_type(TypeId type, TypeId result, const Expect& expect) {
    if (!expect.type || !types_.has_infer(result) || is_unsized(kind_of(expect.type))) return {};
    const Inference::Mark before = inference_.mark();
    const bool fits = (!(expect.wraps > 0 && is_unknown(result)) && inference_.unify(result, expect.type)) ||
                      (expect.wraps > 0 && !is_unknown(result) && inference_.unify(result, payload_hint(expect)));
    const TypeId hinted = fits ? inference_.resolve(type) : TypeId{};
    inference_.roll_back(before);
    return hinted;
}

// `hint` is what the parameter's type would be if the result had the type that is expected of it.
tree::ExprId BodyChecker::argument(ast::ExprId syntax, ExprId inferred, const Expect& expect, TypeId hint) {
    if (inferred) return coerce(inferred, expect, syntax);
    if (!hint || hint == inference_.resolve(expect.type)) return check(syntax, expect);
    Expect guide = Expect::hint(hint);
    guide.wraps = expect.wraps;
    ExprId value = infer(syntax, guide);
    if (const ExprId fitted = try_coerce(value, hint)) value = fitted;
    return coerce(value, expect, syntax);
}

tree::ExprId BodyChecker::variadic_argument(ast::ExprId syntax) {
    const ExprId value = infer(syntax);
    const TypeKind kind = kind_of(type_of(value));
    const bool is_passable = (is_integer(kind) && bit_width(kind) >= 32) || kind == TypeKind::F64 ||
                             kind == TypeKind::Pointer || kind == TypeKind::Fn || kind == TypeKind::Infer ||
                             kind == TypeKind::Error ||
                             (kind == TypeKind::Ref && !is_unsized(kind_of(parts_of(type_of(value)).element)));
    if (is_passable) return value;
    report(Code::E0314, ast_[syntax].span, "`{}` cannot be passed to the `...` of a C function",
           name_of(type_of(value)))
        .help("pass an integer of 32 bits or more, an `f64` or a pointer");
    return failed(ast_[syntax].span);
}

// The impl's arguments come from the receiver's type if there is one, and else from the type in the path.
TypeListId BodyChecker::instantiate(const PathValue& found, FunctionId id, TypeId receiver) {
    const Function& function = signature_of(items_, id);
    if (!function.impl && function.generics.empty() && found.segment.args.empty()) return {};
    const Span span = found.segment.ident.span;
    const std::vector<GenericParam>& inherited = program_.impls[function.impl].generics;
    std::vector<TypeId> arguments;
    solver_.add_fresh(inherited, span, arguments);
    resolve_generic_args(items_, found.segment, std::span(function.generics).subspan(inherited.size()), scope_,
                         Omitted::AreInferred, arguments);
    const TypeListId generics = types_.list(arguments);
    if (receiver) {
        inference_.unify(types_.substitute(types_[function.params][0], generics), receiver);
    } else if (function.impl) {
        inference_.unify(types_.substitute(program_.impls[function.impl].subject, generics), found.type);
    }
    return generics;
}

FunctionId BodyChecker::choose_overload(const PathValue& callee, TypeId receiver, TypeId argument) {
    for (const Member& member : callee.members) {
        const FunctionId id{member.def.id};
        const Function& function = signature_of(items_, id);
        const uint32_t position = receiver ? 1 : 0;
        if (types_[function.params].size() <= position) continue;
        const Inference::Mark before = inference_.mark();
        PathValue plain = callee;
        plain.segment.args = {};
        const TypeListId generics = instantiate(plain, id, receiver);
        const TypeId param = types_.substitute(types_[function.params][position], generics);
        const bool fits = (inference_.unify(param, argument) || could_coerce(argument, param)) &&
                          solver_.may_satisfy(function.generics, generics);
        inference_.roll_back(before);
        if (fits) return id;
    }
    return FunctionId{callee.id};
}

tree::ExprId BodyChecker::call_function(const PathValue& callee, ExprId receiver, List<ast::ExprId> args, Span span,
                                        const Expect& expect) {
    if (callee.members.size() > 1 && receiver && args.empty() &&
        types_[signature_of(items_, FunctionId{callee.id}).params].size() == 1) {
        return late_call(callee, receiver, span);
    }
    const TypeId receiver_type = receiver ? type_of(receiver) : TypeId{};
    FunctionId id{callee.id};
    ExprId first;
    if (callee.members.size() > 1 && !args.empty()) {
        first = infer(ast_[args][0]);
        id = choose_overload(callee, receiver_type, type_of(first));
    }
    const Function& function = signature_of(items_, id);
    if (function.signature != Progress::Done) return abandon(args, span);
    const ast::Ident name = callee.segment.ident;
    const uint32_t skipped = receiver ? 1 : 0;
    const uint32_t wanted = types_[function.params].size() - skipped;
    const bool has_extra = function.is_variadic && args.count > wanted;
    if (!has_extra && !check_count(wanted, args, name.span, text(name.name), function.span)) return abandon(args, span);
    if (function.is_unsafe) require_unsafe(span, fmt::format("calling `{}`", text(name.name)));

    const size_t first_obligation = obligations_.size();
    const TypeListId generics = instantiate(callee, id, receiver_type);
    require_bounds(function.generics, generics, name);
    const TypeListId params = types_.substitute(function.params, generics);
    const TypeId result = types_.substitute(function.result, generics);
    TypeListId hints;
    if (types_.has_infer(params))
        hints = types_[hinted_type(types_.tuple(types_[params].to_vector()), result, expect)].list;

    std::vector<ExprId> values;
    values.reserve(args.count + skipped);
    if (receiver) values.push_back(receiver);
    const ListView<ast::Param> written = ast_[ast_[function.syntax].params];
    for (const ast::ExprId arg : ast_[args]) {
        const size_t at = values.size();
        values.push_back(at >= written.size() ? variadic_argument(arg)
                                              : argument(arg, at == skipped ? first : ExprId{},
                                                         declared(types_[params][at], written[at].type),
                                                         hints ? types_[hints][at] : TypeId{}));
    }
    settle_obligations(std::min(first_obligation, obligations_.size()));
    return add(span, result, tree::Call{id, generics, tree_.expr_lists.add(values)});
}

tree::ExprId BodyChecker::call_pointer(ExprId callee, List<ast::ExprId> args, Span span) {
    callee = deref_all(callee);
    const Type function = types_[type_of(callee)];
    const Span callee_span = tree_[callee].span;
    if (function.kind != TypeKind::Fn) {
        if (function.kind != TypeKind::Error)
            report(Code::E0309, callee_span, "a `{}` cannot be called", name_of(type_of(callee)));
        return abandon(args, span);
    }
    if (!check_count(types_[function.list].size(), args, span, quote(callee_span, "this function"), {}))
        return abandon(args, span);
    if (function.is_unsafe) require_unsafe(span, "calling an `unsafe fn`");
    std::vector<ExprId> values;
    for (const ast::ExprId arg : ast_[args])
        values.push_back(check(arg, Expect::firm(types_[function.list][values.size()])));
    return add(span, function.element, tree::CallPointer{callee, tree_.expr_lists.add(values)});
}

tree::ExprId BodyChecker::call(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::Call>();
    const ast::Expr& callee = ast_[without_parens(written.callee)];
    if (!callee.is<ast::Name>() && !callee.is<ast::PathExpr>())
        return call_pointer(infer(written.callee), written.args, syntax.span);
    const PathValue found = find_callee(callee, expect);
    if (found.kind == PathValue::Kind::Function) return call_function(found, {}, written.args, syntax.span, expect);
    if (found.kind == PathValue::Kind::Constructor) return construct(found, written.args, syntax.span, expect);
    return call_pointer(path_value(found, callee.span), written.args, syntax.span);
}

} // namespace wye
