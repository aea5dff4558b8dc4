#include "sema/infer/coercions/coercion.h"

#include "grammar/ast/queries.h"
#include "sema/infer/coercions/mismatches.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/nodes.h"
#include "sema/infer/source_text.h"

namespace wye::infer {
namespace {

ExprId try_coerce_reference(Context& cx, ExprId value, TypeId target) {
    const Type from = cx.parts_of(cx.type_of(value));
    const Type to = cx.parts_of(target);
    const Span span = cx.tree[value].span;
    if (to.is_mut && !from.is_mut) return {};
    if (to.kind == TypeKind::Pointer) {
        if (is_unsized(cx.kind_of(from.element)) || !cx.inference.unify(from.element, to.element)) return {};
        return from.kind == to.kind && from.is_mut == to.is_mut ? value : cx.add(span, target, tree::Cast{value});
    }
    if (from.kind != TypeKind::Ref) return {};
    // A `&mut` that is passed on is borrowed anew, so that the path to it is checked as mutable.
    const bool is_reborrowed = from.is_mut && tree::is_place(cx.tree, value);
    if (cx.kind_of(from.element) == TypeKind::Array && cx.kind_of(to.element) == TypeKind::Slice) {
        if (!cx.inference.unify(cx.parts_of(from.element).element, cx.parts_of(to.element).element)) return {};
        return cx.add(span, target,
                      tree::Unsize{is_reborrowed ? implicit_borrow(cx, deref_expr(cx, value), to.is_mut) : value});
    }
    uint32_t derefs = 1;
    for (TypeId inner = from.element; !cx.inference.unify(inner, to.element); inner = cx.parts_of(inner).element) {
        if (cx.kind_of(inner) != TypeKind::Ref) return {};
        ++derefs;
    }
    if (derefs == 1 && !is_reborrowed)
        return from.is_mut == to.is_mut ? value : cx.add(span, target, tree::Cast{value});
    while (derefs-- > 0) value = deref_expr(cx, value);
    return implicit_borrow(cx, value, to.is_mut);
}

// Coerces the value, inside up to `wrap_depth` layers of `Some` or `Ok`.
ExprId try_wrap(Context& cx, ExprId value, TypeId target, uint8_t wrap_depth, ast::ExprId syntax) {
    if (const ExprId fitted = try_coerce(cx, value, target)) return fitted;
    const Type wrapper = cx.parts_of(target);
    if (wrap_depth == 0 || wrapper.kind != TypeKind::Adt) return {};
    const ExprId payload = try_wrap(cx, value, cx.types[wrapper.list][0], wrap_depth - 1, syntax);
    if (!payload) return {};
    const uint32_t variant = wrapper.adt() == cx.program.option ? 1 : 0;
    const ExprId wrapped =
        cx.add(cx.tree[value].span, target, tree::Construct{variant, cx.tree.field_inits.add_one({0, payload}), {}});
    if (!cx.owner.in_prelude)
        cx.program.sugar.push_back({SugarKind::Wrapped, syntax, cx.body.id, wrapped, cx.owner.function});
    return wrapped;
}

} // namespace

bool is_indirect(TypeKind kind) { return kind == TypeKind::Ref || kind == TypeKind::Pointer; }

ExprId try_coerce(Context& cx, ExprId value, TypeId target) {
    const TypeId type = cx.type_of(value);
    target = cx.inference.shallow(target);
    const TypeKind kind = cx.types.kind(type);
    if (kind == TypeKind::Never) {
        if (cx.is_unknown(target)) cx.inference.set_fallback(target, never_type);
        return value;
    }
    if (is_indirect(kind) && is_indirect(cx.types.kind(target))) return try_coerce_reference(cx, value, target);
    if (cx.inference.unify(type, target)) return value;
    if (kind != TypeKind::Fn) return {};
    Type as_unsafe = cx.types[type];
    as_unsafe.is_unsafe = true;
    return cx.inference.unify(cx.types.intern(as_unsafe), target)
               ? cx.add(cx.tree[value].span, target, tree::Cast{value})
               : ExprId{};
}

bool could_coerce(Context& cx, TypeId type, TypeId target) {
    const Inference::Mark before = cx.inference.mark();
    const uint32_t exprs = cx.tree.exprs.size();
    const bool fits = static_cast<bool>(try_coerce(cx, cx.add({}, type, tree::Error{}), target));
    cx.tree.exprs.truncate(exprs);
    cx.inference.roll_back(before);
    return fits;
}

ExprId try_coerce_to_hint(Context& cx, ExprId value, TypeId hint) {
    const bool may_convert = is_indirect(cx.kind_of(hint)) || cx.kind_of(hint) == TypeKind::Fn;
    return may_convert && !cx.inference.could_unify(cx.type_of(value), hint) ? try_coerce(cx, value, hint) : ExprId{};
}

ExprId coerce(Context& cx, ExprId value, const Expectation& expect, ast::ExprId syntax) {
    if (cx.tree[value].type == expect.type && !cx.types[expect.type].is_mut) return value;
    if (is_unsized(cx.kind_of(cx.type_of(value))) && cx.is_unknown(expect.type)) return require_sized(cx, value);
    // What is wrapped is the `()` that comes after the statements, so that they stay statements.
    if (expect.wrap_depth != 0 && cx.type_of(value) == unit_type && ast::has_implied_value(cx.ast, syntax)) {
        const Span span = cx.tree[value].span;
        if (const ExprId tail = try_wrap(cx, unit_expr(cx, span), expect.type, expect.wrap_depth, syntax)) {
            const bool is_open = cx.tree[value].is<tree::Block>() && !cx.tree[value].as<tree::Block>().tail &&
                                 !cx.tree[value].as<tree::Block>().target;
            const auto statements =
                is_open ? cx.tree[value].as<tree::Block>().statements : cx.tree.expr_lists.add_one(value);
            return cx.add(span, expect.type, tree::Block{statements, tail, {}});
        }
    }
    if (const ExprId fitted = try_wrap(cx, value, expect.type, expect.wrap_depth, syntax)) return fitted;
    report_mismatch(cx, value, expect);
    return error_expr(cx, cx.tree[value].span);
}

ExprId require_sized(Context& cx, ExprId value) {
    if (!is_unsized(cx.kind_of(cx.type_of(value)))) return value;
    const Span span = cx.tree[value].span;
    cx.report(Code::E0312, span, "a `{}` has no fixed size, so it cannot be used as a value",
              cx.name_of(cx.type_of(value)))
        .help(fmt::format("borrow it: `&{}`", quote(cx, span)));
    return error_expr(cx, span);
}

} // namespace wye::infer
