#include "sema/infer/expressions/places.h"

#include <charconv>
#include <utility>

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/control_flow/blocks.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/fields.h"
#include "sema/infer/expressions/methods.h"
#include "sema/infer/nodes.h"
#include "sema/infer/paths/unresolved.h"
#include "sema/infer/source_text.h"
#include "sema/items/signatures.h"

namespace wye::infer {
namespace {

ExprId subslice_expr(Context& cx, ExprId base, tree::Subslice ends, Span span) {
    const Type parts = cx.parts_of(cx.type_of(base));
    ends.base = base;
    return cx.add(span, parts.kind == TypeKind::Str ? str_type : cx.types.slice(parts.element), ends);
}

// The ends of a range that is a value, or nothing for another type. The range must be computed once, so the first
// end stores it in a temporary, which is declared at the top of the body.
std::optional<tree::Subslice> subslice_ends(Context& cx, ExprId range) {
    const TypeId type = cx.type_of(range);
    const Type parts = cx.types[type];
    if (parts.kind != TypeKind::Adt || !cx.program.is_prelude(cx.program.adts[parts.adt()])) return std::nullopt;
    const std::string_view name = cx.text(cx.program.adts[parts.adt()].name);
    if (!name.starts_with("Range")) return std::nullopt;
    tree::Subslice ends{{}, {}, {}, name.ends_with("Inclusive")};
    if (!parts.list) return ends;
    if (!cx.inference.unify(cx.types[parts.list][0], usize_type)) return std::nullopt;
    const Span span = cx.tree[range].span;
    ExprId store;
    tree::LocalId temporary = cx.tree[range].is<tree::Variable>() ? root_variable(cx, range) : tree::LocalId{};
    if (!temporary) {
        temporary = add_local(cx, cx.intern("range"), span, type, true);
        cx.tree.locals[temporary].is_mut = cx.tree.locals[temporary].is_assigned = true;
        cx.pending.hoisted.push_back(
            cx.add(span, unit_type, tree::Declare{cx.add_pat(span, type, tree::BindingPat{temporary, {}}), {}, {}}));
        store = cx.add(span, unit_type, tree::Assign{variable_expr(cx, temporary, span), range});
    }
    const Variant& variant = variant_of(cx, type, 0);
    for (const auto& [end, field_name] : {std::pair{&ends.low, "start"}, std::pair{&ends.high, "end"}}) {
        const uint32_t index = field_index(cx.items, variant, cx.intern(field_name));
        if (index == variant.fields.size()) continue;
        *end = field_expr(cx, variable_expr(cx, temporary, span), index);
        if (const ExprId first = std::exchange(store, {})) *end = block_expr(cx, span, {&first, 1}, *end);
    }
    return ends;
}

} // namespace

ExprId check_deref(Context& cx, const ast::Expr& syntax) {
    const ExprId operand = infer_expr(cx, syntax.as<ast::Deref>().operand);
    const TypeId type = require_known(cx, cx.type_of(operand), cx.tree[operand].span);
    const TypeKind kind = cx.types.kind(type);
    if (kind == TypeKind::Pointer) require_unsafe(cx, syntax.span, "dereferencing a raw pointer");
    if (kind == TypeKind::Ref || kind == TypeKind::Pointer)
        return cx.add(syntax.span, cx.types[type].element, tree::Deref{operand});
    if (kind != TypeKind::Error) {
        cx.report(Code::E0309, syntax.span, "`{}` is not a reference, so it cannot be dereferenced", cx.name_of(type))
            .help("remove the `*`");
    }
    return error_expr(cx, syntax.span);
}

ExprId check_field(Context& cx, const ast::Expr& syntax) {
    const auto access = syntax.as<ast::Field>();
    if (report_dotted_path(cx, access.base, access.field)) return error_expr(cx, syntax.span);
    const ExprId base = autoderef(cx, infer_expr(cx, access.base));
    const TypeId type = cx.type_of(base);
    const Type parts = cx.types[type];
    if (parts.kind == TypeKind::Error) return error_expr(cx, syntax.span);
    const std::string_view name = cx.text(access.field.name);
    uint32_t index = UINT32_MAX;
    if (parts.kind == TypeKind::Adt && !cx.program.adts[parts.adt()].is_enum) {
        index = find_field(cx, type, 0, access.field);
        if (index == cx.program.field_count(type, 0)) return error_expr(cx, syntax.span);
    } else {
        if (parts.kind == TypeKind::Tuple) std::from_chars(name.data(), name.data() + name.size(), index);
        if (index >= cx.types[parts.list].size()) {
            Diagnostic& error =
                cx.report(Code::E0107, access.field.span, "`{}` has no field `{}`", cx.name_of(type), name);
            if (find_method(cx, type, access.field.name)) {
                error.help(fmt::format("it is a method: call it with `{}()`", name));
            } else if (parts.kind == TypeKind::Adt) {
                error.help("reach into an enum with `match` or `if let`");
            } else if (parts.kind == TypeKind::Pointer) {
                error.help(
                    fmt::format("dereference the pointer first: `(*{}).{}`", quote(cx, cx.tree[base].span), name));
            }
            return error_expr(cx, syntax.span);
        }
    }
    return cx.add(syntax.span, cx.program.field_type(type, 0, index), tree::Field{base, index});
}

ExprId check_index(Context& cx, const ast::Expr& syntax) {
    const auto access = syntax.as<ast::Index>();
    const ExprId base = autoderef(cx, infer_expr(cx, access.base));
    const Type parts = cx.parts_of(cx.type_of(base));
    const bool has_elements = parts.kind == TypeKind::Array || parts.kind == TypeKind::Slice;
    if (!has_elements && parts.kind != TypeKind::Str) {
        infer_expr(cx, access.index);
        if (parts.kind == TypeKind::Error) return error_expr(cx, syntax.span);
        Diagnostic& error = cx.report(Code::E0309, syntax.span, "`{}` cannot be indexed", cx.name_of(cx.type_of(base)));
        if (parts.kind == TypeKind::Tuple) error.help("a tuple's parts are fields: `.0`, `.1`");
        if (parts.kind == TypeKind::Pointer) error.help("write `*pointer.add(index)`");
        return error_expr(cx, syntax.span);
    }
    const Expectation position = Expectation::required(usize_type);
    if (const ast::Expr& written = cx.ast[without_parens(cx, access.index)]; written.is<ast::Range>()) {
        const auto range = written.as<ast::Range>();
        const ExprId low = range.low ? check_expr(cx, range.low, position) : ExprId{};
        return subslice_expr(
            cx, base, {{}, low, range.high ? check_expr(cx, range.high, position) : ExprId{}, range.is_inclusive},
            syntax.span);
    }
    const ExprId at = infer_expr(cx, access.index, Expectation::hint(usize_type));
    if (const auto ends = subslice_ends(cx, at)) return subslice_expr(cx, base, *ends, syntax.span);
    if (has_elements)
        return cx.add(syntax.span, parts.element, tree::Index{base, coerce(cx, at, position, access.index)});
    cx.report(Code::E0309, syntax.span, "a string cannot be indexed by a number")
        .help("index its bytes with `.as_bytes()[i]`, or take a range of it");
    return error_expr(cx, syntax.span);
}

ExprId autoderef(Context& cx, ExprId value) {
    while (cx.types.kind(require_known(cx, cx.type_of(value), cx.tree[value].span)) == TypeKind::Ref)
        value = deref_expr(cx, value);
    return value;
}

tree::LocalId root_variable(const Context& cx, ExprId place) {
    const tree::Expr& whole = cx.tree[tree::whole_of(cx.tree, place)];
    return whole.is<tree::Variable>() ? whole.as<tree::Variable>().local : tree::LocalId{};
}

} // namespace wye::infer
