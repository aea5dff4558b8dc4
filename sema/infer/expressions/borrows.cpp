#include "sema/infer/expressions/borrows.h"

#include <algorithm>
#include <utility>

#include "sema/infer/expectations.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/places.h"
#include "sema/infer/nodes.h"
#include "sema/infer/source_text.h"
#include "sema/model/tree_walk.h"

namespace wye::infer {
namespace {

// Puts `replacement` where the chain of fields and indices in `place` ends in `whole`.
void replace_whole(tree::Tree& tree, ExprId place, ExprId whole, ExprId replacement) {
    const auto step = [&](auto access) {
        const ExprId base = std::exchange(access.base, replacement);
        if (base == whole) tree.exprs[place].set(access);
        return base;
    };
    while (place != whole) {
        const tree::Expr& node = tree[place];
        place = node.is<tree::Field>()   ? step(node.as<tree::Field>())
                : node.is<tree::Index>() ? step(node.as<tree::Index>())
                                         : step(node.as<tree::Subslice>());
    }
}

// The strongest way in which a pattern borrows from the matched value itself.
tree::BindingMode strongest_binding_mode(const tree::Tree& tree, PatId pattern) {
    const tree::Pat& node = tree[pattern];
    tree::BindingMode mode = node.is<tree::BindingPat>() ? node.as<tree::BindingPat>().mode : tree::BindingMode::Copy;
    if (!node.is<tree::DerefPat>())
        tree::for_each_child(tree, pattern,
                             [&](PatId part) { mode = std::max(mode, strongest_binding_mode(tree, part)); });
    return mode;
}

bool is_promotable(const Context& cx, ExprId expr) {
    for (; cx.tree[expr].is<tree::Binary>(); expr = cx.tree[expr].as<tree::Binary>().left) {
        if (!is_promotable(cx, cx.tree[expr].as<tree::Binary>().right)) return false;
    }
    const tree::Expr& node = cx.tree[expr];
    switch (node.kind) {
    case tree::ExprKind::Int:
    case tree::ExprKind::Float:
    case tree::ExprKind::String:
    case tree::ExprKind::ConstParam:
    case tree::ExprKind::ConstRef:
    case tree::ExprKind::FunctionRef: return true;
    case tree::ExprKind::Borrow: return node.as<tree::Borrow>().is_promoted;
    case tree::ExprKind::Unary: return is_promotable(cx, node.as<tree::Unary>().operand);
    case tree::ExprKind::Cast:
        return cx.kind_of(node.type) <= TypeKind::F64 &&
               cx.kind_of(cx.type_of(node.as<tree::Cast>().value)) != TypeKind::Fn &&
               is_promotable(cx, node.as<tree::Cast>().value);
    case tree::ExprKind::Field: return is_promotable(cx, node.as<tree::Field>().base);
    case tree::ExprKind::Index: {
        const auto element = node.as<tree::Index>();
        if (!cx.tree[element.index].is<tree::Int>() || cx.kind_of(cx.type_of(element.base)) != TypeKind::Array)
            return false;
        const Type length = cx.parts_of(cx.parts_of(cx.type_of(element.base)).length);
        return length.kind == TypeKind::Const && cx.tree[element.index].as<tree::Int>().value.get() < length.value &&
               is_promotable(cx, element.base);
    }
    case tree::ExprKind::Block: {
        const auto block = node.as<tree::Block>();
        return block.statements.empty() && block.tail && is_promotable(cx, block.tail);
    }
    case tree::ExprKind::Unsize: return is_promotable(cx, node.as<tree::Unsize>().value);
    case tree::ExprKind::Repeat: return is_promotable(cx, node.as<tree::Repeat>().value);
    case tree::ExprKind::Array:
        for (const ExprId element : cx.tree[node.as<tree::Array>().elements]) {
            if (!is_promotable(cx, element)) return false;
        }
        return true;
    case tree::ExprKind::Construct:
        for (const tree::FieldInit& field : cx.tree[node.as<tree::Construct>().fields]) {
            if (!is_promotable(cx, field.value)) return false;
        }
        return !node.as<tree::Construct>().base || is_promotable(cx, node.as<tree::Construct>().base);
    case tree::ExprKind::Error:
    case tree::ExprKind::Sugar:
    case tree::ExprKind::Variable:
    case tree::ExprKind::StaticRef:
    case tree::ExprKind::Call:
    case tree::ExprKind::CallPointer:
    case tree::ExprKind::Binary:
    case tree::ExprKind::And:
    case tree::ExprKind::Or:
    case tree::ExprKind::Let:
    case tree::ExprKind::Deref:
    case tree::ExprKind::Subslice:
    case tree::ExprKind::Assign:
    case tree::ExprKind::CompoundAssign:
    case tree::ExprKind::Declare:
    case tree::ExprKind::If:
    case tree::ExprKind::Match:
    case tree::ExprKind::Loop:
    case tree::ExprKind::While:
    case tree::ExprKind::For:
    case tree::ExprKind::Break:
    case tree::ExprKind::Continue:
    case tree::ExprKind::Return:
    case tree::ExprKind::Try:
    case tree::ExprKind::Print:
    case tree::ExprKind::Panic: return false;
    }
    return false;
}

ExprId add_borrow(Context& cx, tree::Borrow node, Span span, TypeId type) {
    const ExprId whole = tree::whole_of(cx.tree, node.operand);
    const bool is_empty_array = cx.tree[whole].is<tree::Array>() && cx.tree[whole].as<tree::Array>().elements.empty();
    if ((!node.is_mut || is_empty_array) && is_promotable(cx, whole)) {
        node.is_promoted = whole == node.operand;
        // `&TABLE[i]` is `&(*&TABLE)[i]`: a part of constant data, not of a copy.
        if (!node.is_promoted)
            replace_whole(cx.tree, node.operand, whole, deref_expr(cx, implicit_borrow(cx, whole, node.is_mut)));
    }
    note_borrow(cx, root_variable(cx, node.operand), node.is_mut);
    return cx.add(span, type, node);
}

} // namespace

ExprId check_borrow(Context& cx, const ast::Borrow& syntax, Span span, const Expectation& expect) {
    const Type hint = cx.types[payload_hint(cx, expect)];
    // Taking the address of a `static mut` reads nothing.
    const ast::Expr& written = cx.ast[without_parens(cx, syntax.operand)];
    const bool was_unsafe = cx.is_unsafe;
    cx.is_unsafe = cx.is_unsafe || (syntax.is_raw && (written.is<ast::Name>() || written.is<ast::PathExpr>()));
    const bool has_target = hint.kind == TypeKind::Ref || (hint.kind == TypeKind::Pointer && expect.is_required);
    const ExprId operand = infer_expr(cx, syntax.operand, Expectation::hint(has_target ? hint.element : TypeId{}));
    cx.is_unsafe = was_unsafe;
    const TypeId type = cx.type_of(operand);
    if (type == error_type) return error_expr(cx, span);
    if (!syntax.is_raw) return add_borrow(cx, {operand, syntax.is_mut}, span, cx.types.ref(type, syntax.is_mut));
    if (!tree::is_place(cx.tree, operand) || is_unsized(cx.types.kind(type))) {
        cx.report(Code::E0503, span, "a raw borrow needs a variable, a field or an element");
        return error_expr(cx, span);
    }
    return add_borrow(cx, {operand, syntax.is_mut}, span, cx.types.pointer(type, syntax.is_mut));
}

ExprId implicit_borrow(Context& cx, ExprId operand, bool is_mut) {
    const tree::Expr& node = cx.tree[operand];
    if (!is_mut && node.is<tree::Deref>()) {
        const ExprId reference = node.as<tree::Deref>().operand;
        const Type parts = cx.parts_of(cx.type_of(reference));
        if (parts.kind == TypeKind::Ref && !parts.is_mut) return reference;
    }
    return add_borrow(cx, {operand, is_mut, false, true}, node.span, cx.types.ref(node.type, is_mut));
}

ExprId borrow_as_slice(Context& cx, ExprId value) {
    const ExprId reference = implicit_borrow(cx, autoderef(cx, value), false);
    const Type target = cx.parts_of(cx.parts_of(cx.type_of(reference)).element);
    if (target.kind != TypeKind::Array) return reference;
    return cx.add(cx.tree[value].span, cx.types.ref(cx.types.slice(target.element), false), tree::Unsize{reference});
}

ExprId matched_place(Context& cx, ExprId value, std::span<const PatId> patterns) {
    tree::BindingMode mode = tree::BindingMode::Copy;
    for (const PatId pattern : patterns) mode = std::max(mode, strongest_binding_mode(cx.tree, pattern));
    const bool is_promoted = mode == tree::BindingMode::Ref && is_promotable(cx, tree::whole_of(cx.tree, value));
    return is_promoted ? deref_expr(cx, implicit_borrow(cx, value, false)) : value;
}

void note_borrow(Context& cx, tree::LocalId owner, bool is_mut) {
    if (!owner) return;
    tree::Local& local = cx.tree.locals[owner];
    local.is_borrowed = true;
    local.is_borrowed_mut = local.is_borrowed_mut || is_mut;
}

} // namespace wye::infer
