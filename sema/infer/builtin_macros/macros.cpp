#include "sema/infer/builtin_macros/macros.h"

#include "sema/infer/builtin_macros/assertions.h"
#include "sema/infer/builtin_macros/formatting.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/nodes.h"

namespace wye::infer {

ExprId check_macro(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::Macro>();
    const Span span = syntax.span;
    std::string_view name = cx.text(written.name);
    if (name.starts_with("debug_assert")) name.remove_prefix(name.find('_') + 1);
    if (name == "assert") return check_assert(cx, written, span);
    if (name == "assert_eq" || name == "assert_ne")
        return check_assert_eq(cx, written, span, name == "assert_eq" ? BinaryOp::Eq : BinaryOp::Ne);
    if (name.starts_with("addr_of")) {
        if (written.args.count == 1)
            return check_borrow(cx, {cx.ast[written.args][0], name == "addr_of_mut", true}, span, expect);
        cx.report(Code::E0302, span, "`{}!` takes one place", name);
        return error_expr(cx, span);
    }

    std::vector<tree::FormatPiece> pieces;
    std::vector<ExprId> args;
    const bool has_format = !written.args.empty();
    if (name == "print" || name == "println" || name == "eprint" || name == "eprintln") {
        if (has_format) check_format_args(cx, written, 0, pieces, args);
        if (name.ends_with("ln")) {
            add_format_text(cx, pieces, "\n");
        } else if (!has_format) {
            cx.report(Code::E0015, span, "`{}!` needs a format string", name);
        }
        return cx.add(span, unit_type, tree::Print{add_format(cx, pieces, args), name[0] == 'e'});
    }
    std::string_view message;
    if (name == "unreachable") message = "internal error: entered unreachable code";
    if (name == "todo") message = "not yet implemented";
    if (name == "unimplemented") message = "not implemented";
    if (!message.empty() || !has_format)
        add_format_text(cx, pieces,
                        fmt::format("{}{}", message.empty() ? "explicit panic" : message, has_format ? ": " : ""));
    if (has_format && (name == "panic" || name == "unreachable")) {
        check_panic_message(cx, written, 0, span, pieces, args);
    } else if (has_format) {
        check_format_args(cx, written, 0, pieces, args);
    }
    return cx.add(span, never_type, tree::Panic{add_format(cx, pieces, args)});
}

} // namespace wye::infer
