#include "codegen/lower/values/formatting.h"

#include "codegen/lower/values/operands.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

void lower_print_or_panic(Lowering& cx, const tree::Expr& expr) {
    const bool is_print = expr.is<tree::Print>();
    const tree::Format format = cx.tree[is_print ? expr.as<tree::Print>().format : expr.as<tree::Panic>().format];
    std::vector<c::ExprId> values = lower_operands(cx, format.args);
    if (!cx.builder.is_reachable()) return;
    const ListView<tree::FormatPiece> pieces = cx.tree[format.pieces];
    std::vector<TypeId> types;
    for (const tree::ExprId arg : cx.tree[format.args]) types.push_back(cx.type_of(arg));

    bool is_used_at_once = is_print && values.size() == 1 && !pieces.empty() && !expr.as<tree::Print>().to_stderr &&
                           cx.types.kind(types[0]) <= TypeKind::F64;
    for (uint32_t at = 0; at < pieces.size(); ++at)
        is_used_at_once = is_used_at_once && (pieces[at].style == tree::FormatStyle::Text) == (at != 0);
    if (!is_used_at_once)
        for (c::ExprId& one : values) one = cx.builder.reusable(one);
    if (is_print)
        emit_print(cx.builder, pieces, values, types, expr.as<tree::Print>().to_stderr);
    else
        emit_panic(cx.builder, pieces, values, types, expr.span);
}

} // namespace wye::codegen
