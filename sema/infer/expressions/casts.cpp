#include "sema/infer/expressions/casts.h"

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/infer/source_text.h"
#include "sema/items/written_types.h"

namespace wye::infer {

ExprId check_cast(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::Cast>();
    const TypeId target = resolve_sized_type(cx.items, written.type, cx.scope);
    if (cx.is_unknown(target) && expect.is_required) cx.inference.unify(target, payload_hint(cx, expect));
    const TypeKind kind = cx.kind_of(target);
    // Only a literal takes its type from the cast.
    ast::ExprId inner = written.value;
    for (ast::ExprId next = inner; next;) {
        const ast::Expr& part = cx.ast[inner = without_parens(cx, next)];
        next = part.is<ast::Unary>()   ? part.as<ast::Unary>().operand
               : part.is<ast::Block>() ? cx.ast[part.as<ast::Block>().block].tail
                                       : ast::ExprId{};
    }
    TypeId hint;
    if (cx.ast[inner].is<ast::Int>() || cx.ast[inner].is<ast::Float>() || kind == TypeKind::Ref) {
        hint = kind == TypeKind::Char ? u8_type : kind == TypeKind::Pointer ? usize_type : target;
    }
    const ExprId value = infer_expr(cx, written.value, Expectation::hint(hint));
    if (cx.type_of(value) == error_type || kind == TypeKind::Error)
        return cx.add(syntax.span, target, tree::Cast{error_expr(cx, syntax.span)});
    if (cx.type_of(value) == never_type) return value;
    if (kind > TypeKind::F64 && kind != TypeKind::Param && kind != TypeKind::Infer) {
        if (const ExprId coerced = try_coerce(cx, value, target)) return coerced;
    }
    return cx.add(syntax.span, target, tree::Cast{value});
}

void validate_cast(Context& cx, tree::Expr node) {
    const TypeId source = cx.inference.resolve(cx.tree[node.as<tree::Cast>().value].type);
    const Type from = cx.types[source];
    const Type to = cx.types[node.type];
    if (source == node.type || cx.types.has_error(source) || cx.types.has_error(node.type) || source == never_type)
        return;
    const bool is_enum = from.kind == TypeKind::Adt && cx.program.adts[from.adt()].is_fieldless();
    const bool is_address = from.kind == TypeKind::Pointer || from.kind == TypeKind::Fn;
    bool is_valid = false;
    if (has_trait(cx, node.type, Trait::Number)) {
        is_valid = has_trait(cx, source, Trait::Number) ||
                   (!is_float(to.kind) &&
                    (from.kind == TypeKind::Bool || from.kind == TypeKind::Char || is_enum || is_address));
    } else if (to.kind == TypeKind::Char) {
        is_valid = from.kind == TypeKind::U8;
    } else if (to.kind == TypeKind::Pointer && from.kind == TypeKind::Ref) {
        const Type target = cx.types[from.element];
        is_valid = (from.is_mut || !to.is_mut) &&
                   (from.element == to.element || (target.kind == TypeKind::Array && target.element == to.element));
    } else if (to.kind == TypeKind::Pointer) {
        is_valid = is_address || has_trait(cx, source, Trait::Integer);
    } else {
        // The coercions that keep an address are Casts too.
        is_valid = from.kind == to.kind && could_coerce(cx, source, node.type);
    }
    if (is_valid) return;
    Diagnostic& error =
        cx.report(Code::E0305, node.span, "cannot cast `{}` to `{}`", cx.name_of(source), cx.name_of(node.type));
    if (to.kind == TypeKind::Bool) {
        error.help("compare it instead: `!= 0`");
    } else if (to.kind == TypeKind::Char && is_integer(from.kind)) {
        error.help("cast it to `u8` first, or use `char::from_u32`");
    } else if (to.kind == TypeKind::Adt && is_integer(from.kind)) {
        error.help("choose the variant with a `match`");
    } else if (from.kind == TypeKind::Ref && to.kind <= TypeKind::F64) {
        error.help("dereference it first with `*`");
    }
}

} // namespace wye::infer
