#include "sema/infer/control_flow/propagation.h"

#include "sema/infer/deferred.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/nodes.h"
#include "sema/infer/source_text.h"
#include "sema/traits/traits.h"

namespace wye::infer {
namespace {

std::string how_to_test(Context& cx, ExprId value, bool is_option, Span span) {
    const std::string tested = quote(cx, cx.tree[value].span);
    if (cx.program.session.sources.edition_at(span.end - 1) == Edition::Wye) {
        return fmt::format("to test it instead, write `if v = {}? {{ ... }}`", tested);
    }
    return fmt::format("to test it instead, write `if let {}(v) = {}`; the shorthand needs a .wye file",
                       is_option ? "Some" : "Ok", tested);
}

} // namespace

ExprId check_try(Context& cx, ast::ExprId value_syntax, Span span) {
    const ExprId value = infer_expr(cx, value_syntax);
    const TypeId type = require_known(cx, cx.type_of(value), cx.tree[value].span);
    const Type parts = cx.types[type];
    if (parts.kind == TypeKind::Error || parts.kind == TypeKind::Never) return value;
    if (parts.kind != TypeKind::Adt || (parts.adt() != cx.program.option && parts.adt() != cx.program.result)) {
        Diagnostic& error = cx.report(Code::E0311, span, "`?` propagates an `Option` or a `Result`, and this is `{}`",
                                      cx.name_of(type));
        if (parts.kind == TypeKind::Ref) error.help("dereference it first, or use `.as_ref()`");
        if (parts.kind == TypeKind::Adt && cx.program.adts[parts.adt()].success)
            error.help("its shorthand works only as a whole operand of a condition");
        return error_expr(cx, span);
    }
    const bool is_option = parts.adt() == cx.program.option;
    const Type result = cx.types[cx.owner.result.type];
    if (result.kind != TypeKind::Adt || result.adt() != parts.adt()) {
        if (cx.owner.result.type != error_type) {
            Diagnostic& error = cx.report(
                Code::E0311, span, "`?` would return {}, but {}", is_option ? "`None`" : "an `Err`",
                cx.owner.function ? fmt::format("this function returns `{}`", cx.name_of(cx.owner.result.type))
                                  : "this is not in a function");
            const bool is_other =
                result.kind == TypeKind::Adt && result.adt() == (is_option ? cx.program.result : cx.program.option);
            error.help(!is_other   ? how_to_test(cx, value, is_option, span)
                       : is_option ? "convert it first with `.ok_or(error)`"
                                   : "convert it first with `.ok()`");
        }
    } else if (!is_option && !cx.inference.unify(cx.types[parts.list][1], cx.types[result.list][1]) &&
               !error_converts(cx, cx.types[parts.list][1], cx.types[result.list][1])) {
        cx.report(Code::E0311, span, "`?` would return an error of type `{}`, but this function's is `{}`",
                  cx.name_of(cx.types[parts.list][1]), cx.name_of(cx.types[result.list][1]))
            .help("convert it in a result `if`: `if v = value? { v } else (error) { return Err(...) }`");
    }
    const TypeId payload = cx.types[parts.list][0];
    if (cx.is_unknown(payload)) cx.inference.set_fallback(payload, unit_type); // `Err(error)?;`
    return cx.add(span, payload, tree::Try{value});
}

bool error_converts(const Context& cx, TypeId from, TypeId to) {
    return cx.kind_of(from) <= TypeKind::F64 && cx.kind_of(to) <= TypeKind::F64 &&
           converts_without_loss(cx.kind_of(from), cx.kind_of(to));
}

} // namespace wye::infer
