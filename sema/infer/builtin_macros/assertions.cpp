#include "sema/infer/builtin_macros/assertions.h"

#include "grammar/print/print.h"
#include "sema/infer/builtin_macros/formatting.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/calls.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/operators.h"
#include "sema/infer/nodes.h"

namespace wye::infer {
namespace {

ExprId panic_unless(Context& cx, ExprId holds, const std::vector<tree::FormatPiece>& pieces,
                    std::span<const ExprId> args, Span span) {
    const ExprId fails = cx.add(cx.tree[holds].span, bool_type, tree::Unary{UnaryOp::Not, holds});
    const ExprId panic = cx.add(span, never_type, tree::Panic{add_format(cx, pieces, args)});
    return cx.add(span, unit_type, tree::If{cx.tree.clauses.add_one({fails, panic}), {}});
}

} // namespace

ExprId check_assert(Context& cx, const ast::Macro& syntax, Span span) {
    if (syntax.args.empty()) {
        cx.report(Code::E0302, span, "`{}!` needs a condition", cx.text(syntax.name));
        return error_expr(cx, span);
    }
    const ast::ExprId test = cx.ast[syntax.args][0];
    const ExprId holds = check_expr(cx, test, Expectation::required(bool_type));
    const ExprId diverging_before = cx.flow.diverging;
    std::vector<tree::FormatPiece> pieces;
    std::vector<ExprId> args;
    if (syntax.args.count > 1) {
        check_panic_message(cx, syntax, 1, span, pieces, args);
    } else {
        add_format_text(cx, pieces, "assertion failed: " + print_as_written(cx.program.session, cx.ast, test));
    }
    cx.flow.diverging = diverging_before;
    return panic_unless(cx, holds, pieces, args, span);
}

ExprId check_assert_eq(Context& cx, const ast::Macro& syntax, Span span, BinaryOp op) {
    if (syntax.args.count < 2) {
        cx.report(Code::E0302, span, "`{}!` needs two values", cx.text(syntax.name));
        return abandon_call(cx, syntax.args, span);
    }
    // Each side is computed once, and then both compared and printed.
    std::vector<ExprId> statements;
    ExprId compared[2];
    ExprId printed[2];
    for (const size_t side : {0, 1}) {
        Expectation expect = Expectation::hint(side == 0 ? TypeId{} : cx.type_of(compared[0]));
        expect.is_guess = true;
        const ExprId value = infer_expr(cx, cx.ast[syntax.args][side], expect);
        const tree::Expr node = cx.tree[value];
        if (node.is<tree::Int>() || node.is<tree::String>() || node.is<tree::ConstRef>() ||
            (side == 1 && node.is<tree::Variable>())) {
            compared[side] = value;
            printed[side] = cx.tree.exprs.add(node);
            continue;
        }
        const TypeKind kind = cx.kind_of(node.type);
        const bool is_borrowed =
            is_unsized(kind) || ((kind == TypeKind::Array || kind == TypeKind::Adt) && tree::is_place(cx.tree, value));
        const tree::LocalId temporary = declare_temporary(cx, is_borrowed ? implicit_borrow(cx, value, false) : value,
                                                          side == 0 ? "left" : "right", statements);
        compared[side] = is_borrowed ? deref_expr(cx, variable_expr(cx, temporary, node.span))
                                     : variable_expr(cx, temporary, node.span);
        printed[side] = variable_expr(cx, temporary, node.span);
    }
    const ExprId holds = check_comparison(cx, op, compared[0], compared[1], span);
    const ExprId diverging_before = cx.flow.diverging;
    std::vector<tree::FormatPiece> pieces;
    std::vector<ExprId> args;
    add_format_text(cx, pieces,
                    fmt::format("assertion `left {} right` failed{}", spelling(op), syntax.args.count > 2 ? ": " : ""));
    if (syntax.args.count > 2) check_format_args(cx, syntax, 2, pieces, args);
    for (const size_t side : {0, 1}) {
        add_format_text(cx, pieces, side == 0 ? "\n  left: " : "\n right: ");
        tree::FormatPiece& piece = pieces.emplace_back();
        piece.style = tree::FormatStyle::Debug;
        piece.argument = static_cast<uint32_t>(args.size());
        args.push_back(printed[side]);
    }
    cx.flow.diverging = diverging_before;
    return block_expr(cx, span, statements, panic_unless(cx, holds, pieces, args, span));
}

} // namespace wye::infer
