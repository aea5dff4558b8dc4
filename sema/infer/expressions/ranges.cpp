#include "sema/infer/expressions/ranges.h"

#include "sema/infer/coercions/joins.h"
#include "sema/infer/expectations.h"
#include "sema/infer/nodes.h"
#include "sema/items/members.h"

namespace wye::infer {

std::pair<ExprId, ExprId> check_range_ends(Context& cx, const ast::Range& syntax, TypeId hint) {
    Join join = start_join(cx, Expectation::hint(hint), Cause::Element);
    join.may_widen = false;
    const ExprId low = syntax.low ? infer_and_join(cx, join, syntax.low) : ExprId{};
    return {low, syntax.high ? infer_and_join(cx, join, syntax.high) : ExprId{}};
}

ExprId range_expr(Context& cx, const ast::Range& syntax, ExprId low, ExprId high, Span span) {
    const std::string name = fmt::format("Range{}{}", low ? (high ? "" : "From") : (high ? "To" : "Full"),
                                         syntax.is_inclusive ? "Inclusive" : "");
    const AdtId adt = library_type(cx.items, name);
    if (!adt) return error_expr(cx, span);
    std::vector<tree::FieldInit> fields;
    std::vector<TypeId> arguments;
    for (const ExprId end : {low, high}) {
        if (!end) continue;
        fields.push_back({static_cast<uint32_t>(fields.size()), end});
        if (arguments.empty() || arguments[0] == never_type) arguments.assign(1, cx.type_of(end));
    }
    if (low && syntax.is_inclusive) fields.push_back({2, int_expr(cx, span, bool_type, 0)});
    return cx.add(span, cx.types.adt(adt, cx.types.list(arguments)),
                  tree::Construct{0, cx.tree.field_inits.add(fields), {}});
}

ExprId check_range(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const Type hint = cx.types[payload_hint(cx, expect)];
    const bool is_range =
        hint.kind == TypeKind::Adt && hint.list && cx.text(cx.program.adts[hint.adt()].name).starts_with("Range");
    const auto [low, high] =
        check_range_ends(cx, syntax.as<ast::Range>(), is_range ? cx.types[hint.list][0] : TypeId{});
    return range_expr(cx, syntax.as<ast::Range>(), low, high, syntax.span);
}

} // namespace wye::infer
