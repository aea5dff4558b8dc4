#include "sema/infer/expectations.h"

#include "sema/items/written_types.h"

namespace wye::infer {

Expectation expect_declared(Context& cx, TypeId type, ast::TypeExprId syntax) {
    if (!syntax) return Expectation::required(type);
    return {type, true, wrap_depth_of(cx.items, syntax), Cause::Declaration, cx.ast[syntax].span};
}

TypeId payload_hint(Context& cx, const Expectation& expect) {
    TypeId hint = cx.inference.shallow(expect.type);
    for (uint8_t layer = 0; layer < expect.wrap_depth && cx.types.kind(hint) == TypeKind::Adt; ++layer) {
        hint = cx.inference.shallow(cx.types[cx.types[hint].list][0]);
    }
    return hint;
}

TypeId hinted_type(Context& cx, TypeId type, TypeId result, const Expectation& expect) {
    if (!expect.type || !cx.types.has_infer(result) || is_unsized(cx.kind_of(expect.type))) return {};
    const Inference::Mark before = cx.inference.mark();
    const bool fits =
        (!(expect.wrap_depth > 0 && cx.is_unknown(result)) && cx.inference.unify(result, expect.type)) ||
        (expect.wrap_depth > 0 && !cx.is_unknown(result) && cx.inference.unify(result, payload_hint(cx, expect)));
    const TypeId hinted = fits ? cx.inference.resolve(type) : TypeId{};
    cx.inference.roll_back(before);
    return hinted;
}

Expectation element_expectation(Context& cx, const Expectation& expect) {
    const Type hint = cx.types[payload_hint(cx, expect)];
    if (hint.kind != TypeKind::Array && hint.kind != TypeKind::Slice) return {};
    // A slice is only ever a hint, from `&[...]`, but its elements can be of no other type.
    return expect.is_required || hint.kind == TypeKind::Slice ? Expectation::required(hint.element)
                                                              : Expectation::hint(hint.element);
}

void note_written_type(Context& cx, PatId pattern, ast::TypeExprId type) {
    if (cx.tree[pattern].is<tree::BindingPat>() && wrap_depth_of(cx.items, type) > 0)
        cx.wrapping_locals[cx.tree[pattern].as<tree::BindingPat>().local.index] = type;
}

} // namespace wye::infer
