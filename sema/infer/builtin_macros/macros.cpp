#include "sema/infer/builtin_macros/macros.h"

#include <algorithm>

#include "sema/infer/builtin_macros/assertions.h"
#include "sema/infer/builtin_macros/formatting.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/nodes.h"
#include "sema/names/spelling.h"

namespace wye::infer {
namespace {

constexpr std::string_view macro_names[] = {"print",        "println",         "eprint",          "eprintln",
                                            "panic",        "assert",          "assert_eq",       "assert_ne",
                                            "debug_assert", "debug_assert_eq", "debug_assert_ne", "unreachable",
                                            "todo",         "unimplemented",   "matches"};

struct LeftOutMacro {
    std::string_view names; // each between spaces
    std::string_view help;
};

constexpr LeftOutMacro left_out_macros[] = {
    {" vec ", "it needs the heap: write an array, `[...]`"},
    {" format format_args ", "it needs the heap: print with `print!`, or fill an array of bytes"},
    {" write writeln ", "it needs a user trait: print with `print!`, or fill an array of bytes"},
    {" dbg ", "write `eprintln!(\"{:?}\", value)`"},
    {" cfg env option_env ", "test a constant with `const if`, and set it with `-D NAME=VALUE`"},
    {" concat stringify include include_str include_bytes line column file module_path compile_error ",
     "write the literal itself"},
    {" asm global_asm thread_local ", "write it in C, and call it through `extern \"C\"`"},
};

ExprId report_unknown_macro(Context& cx, const ast::Macro& syntax, Span span) {
    const std::string_view name = cx.text(syntax.name);
    for (const LeftOutMacro& left_out : left_out_macros) {
        if (left_out.names.find(fmt::format(" {} ", name)) == std::string_view::npos) continue;
        if (name == "vec" || name == "format" || name == "thread_local") cx.program.std_uses.push_back(span);
        cx.report(Code::E0900, span, "Wye has no `{}!`", name).help(std::string(left_out.help));
        return error_expr(cx, span);
    }
    if (cx.scopes.find(cx.scope.module, Namespace::Values, syntax.name).kind == DefKind::Error)
        return error_expr(cx, span);
    std::vector<NameId> candidates;
    for (const std::string_view known_name : macro_names) candidates.push_back(cx.intern(known_name));
    Diagnostic& error = cx.report(Code::E0100, span, "unknown macro `{}!`", name);
    suggest_spelling(error, cx.program.session.names, syntax.name, candidates);
    if (error.helps.empty()) error.note("Wye has only its built-in macros").help("write a function");
    return error_expr(cx, span);
}

} // namespace

ExprId check_macro(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::Macro>();
    const Span span = syntax.span;
    std::string_view name = cx.text(written.name);
    if (name.starts_with("debug_assert")) name.remove_prefix(name.find('_') + 1);
    if (name == "assert") return check_assert(cx, written, span);
    if (name == "assert_eq" || name == "assert_ne")
        return check_assert_eq(cx, written, span, name == "assert_eq" ? BinaryOp::Eq : BinaryOp::Ne);
    if ((name == "addr_of" || name == "addr_of_mut") && written.args.count == 1) {
        return check_borrow(cx, {cx.ast[written.args][0], name == "addr_of_mut", true}, span, expect);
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
    if (message.empty() && name != "panic") return report_unknown_macro(cx, written, span);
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

bool is_macro(const Context& cx, NameId name) { return std::ranges::count(macro_names, cx.text(name)) != 0; }

} // namespace wye::infer
