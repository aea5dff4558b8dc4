// The built-in macros.
#include <algorithm>

#include "grammar/print/print.h"
#include "sema/infer/context.h"
#include "sema/names/spelling.h"

namespace wye {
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

} // namespace

bool BodyChecker::is_macro(NameId name) const { return std::ranges::count(macro_names, text(name)) != 0; }

tree::ExprId BodyChecker::panic_unless(ExprId holds, const std::vector<tree::FormatPiece>& pieces,
                                       std::span<const ExprId> args, Span span) {
    const ExprId fails = add(tree_[holds].span, bool_type, tree::Unary{UnaryOp::Not, holds});
    const ExprId panic = add(span, never_type, tree::Panic{add_format(pieces, args)});
    return add(span, unit_type, tree::If{tree_.clauses.add_one({fails, panic}), {}});
}

tree::ExprId BodyChecker::assertion(const ast::Macro& syntax, Span span) {
    if (syntax.args.empty()) {
        report(Code::E0302, span, "`{}!` needs a condition", text(syntax.name));
        return failed(span);
    }
    const ast::ExprId test = ast_[syntax.args][0];
    const ExprId holds = check(test, Expect::firm(bool_type));
    const bool diverged = diverges_;
    std::vector<tree::FormatPiece> pieces;
    std::vector<ExprId> args;
    if (syntax.args.count > 1) {
        format(syntax, 1, pieces, args);
    } else {
        add_text(pieces, "assertion failed: " + print_on_one_line(program_.session, ast_, test));
    }
    diverges_ = diverged;
    return panic_unless(holds, pieces, args, span);
}

tree::ExprId BodyChecker::equality_assertion(const ast::Macro& syntax, Span span, BinaryOp op) {
    if (syntax.args.count < 2) {
        report(Code::E0302, span, "`{}!` needs two values", text(syntax.name));
        return abandon(syntax.args, span);
    }
    // Each side is computed once, and then both compared and printed.
    std::vector<ExprId> statements;
    ExprId compared[2];
    ExprId printed[2];
    for (const size_t side : {0, 1}) {
        Expect expect = Expect::hint(side == 0 ? TypeId{} : type_of(compared[0]));
        expect.is_guess = true;
        const ExprId value = infer(ast_[syntax.args][side], expect);
        const tree::Expr node = tree_[value];
        if (node.is<tree::Int>() || node.is<tree::String>() || node.is<tree::ConstRef>() ||
            (side == 1 && node.is<tree::Variable>())) {
            compared[side] = value;
            printed[side] = tree_.exprs.add(node);
            continue;
        }
        const TypeKind kind = kind_of(node.type);
        const bool is_borrowed =
            is_unsized(kind) || ((kind == TypeKind::Array || kind == TypeKind::Adt) && tree::is_place(tree_, value));
        const tree::LocalId held =
            hold(is_borrowed ? implicit_borrow(value, false) : value, side == 0 ? "left" : "right", statements);
        compared[side] = is_borrowed ? deref(variable(held, node.span)) : variable(held, node.span);
        printed[side] = variable(held, node.span);
    }
    const ExprId holds = comparison(op, compared[0], compared[1], span);
    const bool diverged = diverges_;
    std::vector<tree::FormatPiece> pieces;
    std::vector<ExprId> args;
    add_text(pieces,
             fmt::format("assertion `left {} right` failed{}", spelling(op), syntax.args.count > 2 ? ": " : ""));
    if (syntax.args.count > 2) format(syntax, 2, pieces, args);
    for (const size_t side : {0, 1}) {
        add_text(pieces, side == 0 ? "\n  left: " : "\n right: ");
        tree::FormatPiece& piece = pieces.emplace_back();
        piece.style = tree::FormatStyle::Debug;
        piece.argument = static_cast<uint32_t>(args.size());
        args.push_back(printed[side]);
    }
    diverges_ = diverged;
    return block_of(span, statements, panic_unless(holds, pieces, args, span));
}

tree::ExprId BodyChecker::unknown_macro(const ast::Macro& syntax, Span span) {
    const std::string_view name = text(syntax.name);
    for (const LeftOutMacro& left_out : left_out_macros) {
        if (left_out.names.find(fmt::format(" {} ", name)) == std::string_view::npos) continue;
        report(Code::E0900, span, "Wye has no `{}!`", name).help(std::string(left_out.help));
        return failed(span);
    }
    if (scopes_.find(scope_.module, Namespace::Values, syntax.name).kind == DefKind::Error) return failed(span);
    std::vector<NameId> candidates;
    for (const std::string_view known_name : macro_names) candidates.push_back(intern(known_name));
    Diagnostic& error = report(Code::E0100, span, "unknown macro `{}!`", name);
    suggest_spelling(error, program_.session.names, syntax.name, candidates);
    if (error.helps.empty()) error.note("Wye has only its built-in macros").help("write a function");
    return failed(span);
}

tree::ExprId BodyChecker::macro(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::Macro>();
    const Span span = syntax.span;
    std::string_view name = text(written.name);
    if (name.starts_with("debug_assert")) name.remove_prefix(name.find('_') + 1);
    if (name == "assert") return assertion(written, span);
    if (name == "assert_eq" || name == "assert_ne")
        return equality_assertion(written, span, name == "assert_eq" ? BinaryOp::Eq : BinaryOp::Ne);
    if ((name == "addr_of" || name == "addr_of_mut") && written.args.count == 1) {
        return borrow({ast_[written.args][0], name == "addr_of_mut", true}, span, expect);
    }

    std::vector<tree::FormatPiece> pieces;
    std::vector<ExprId> args;
    const bool has_format = !written.args.empty();
    if (name == "print" || name == "println" || name == "eprint" || name == "eprintln") {
        if (has_format) format(written, 0, pieces, args);
        if (name.ends_with("ln")) {
            add_text(pieces, "\n");
        } else if (!has_format) {
            report(Code::E0015, span, "`{}!` needs a format string", name);
        }
        return add(span, unit_type, tree::Print{add_format(pieces, args), name[0] == 'e'});
    }
    std::string_view message;
    if (name == "unreachable") message = "internal error: entered unreachable code";
    if (name == "todo") message = "not yet implemented";
    if (name == "unimplemented") message = "not implemented";
    if (message.empty() && name != "panic") return unknown_macro(written, span);
    if (!message.empty() || !has_format)
        add_text(pieces, fmt::format("{}{}", message.empty() ? "explicit panic" : message, has_format ? ": " : ""));
    if (has_format) format(written, 0, pieces, args);
    return add(span, never_type, tree::Panic{add_format(pieces, args)});
}

} // namespace wye
