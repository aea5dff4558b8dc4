#include "sema/infer/builtin_macros/formatting.h"

#include <algorithm>

#include "sema/infer/builtin_macros/format_string.h"
#include "sema/infer/coercions/coercion.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/methods.h"
#include "sema/infer/expressions/operators.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/infer/paths/path_exprs.h"
#include "sema/infer/paths/paths.h"
#include "sema/infer/source_text.h"
#include "sema/traits/traits.h"

namespace wye::infer {
namespace {

// Where a name stands between the braces of a string literal, or else the whole literal.
Span span_of_name(const Sources& sources, Span literal, std::string_view name) {
    const std::string_view source = sources.text(literal);
    for (const std::string& spelled :
         {fmt::format("{{{}}}", name), fmt::format("{{{}:", name), fmt::format("{}$", name)}) {
        const size_t at = source.find(spelled);
        if (at == std::string_view::npos) continue;
        const uint32_t begin = literal.begin + static_cast<uint32_t>(at) + (spelled[0] == '{' ? 1 : 0);
        return {begin, begin + static_cast<uint32_t>(name.size())};
    }
    return literal;
}

ExprId borrow_if_unsized(Context& cx, ExprId value) {
    return is_unsized(cx.kind_of(cx.type_of(value))) ? implicit_borrow(cx, value, false) : value;
}

// An error type of the library displays as its `description`.
void describe_errors(Context& cx, std::span<const tree::FormatPiece> pieces, std::vector<ExprId>& args,
                     uint32_t first) {
    for (uint32_t at = first; at < args.size(); ++at) {
        TypeId type = cx.type_of(args[at]);
        while (cx.kind_of(type) == TypeKind::Ref) type = cx.parts_of(type).element;
        if (cx.kind_of(type) != TypeKind::Adt || !cx.program.is_prelude(cx.program.adts[cx.parts_of(type).adt()]))
            continue;
        const auto needs_value = [&](const tree::FormatPiece& piece) {
            return piece.style > tree::FormatStyle::Display && piece.argument == at;
        };
        const ast::Ident method{cx.intern("description"), cx.tree[args[at]].span};
        if (std::none_of(pieces.begin(), pieces.end(), needs_value) && find_method(cx, type, method.name)) {
            args[at] = call_method(cx, args[at], {method, {}}, {}, method.span, {});
        }
    }
}

} // namespace

void check_format_args(Context& cx, const ast::Macro& syntax, uint32_t first, std::vector<tree::FormatPiece>& pieces,
                       std::vector<ExprId>& args) {
    const ListView<ast::ExprId> written = cx.ast[syntax.args];
    const ast::Expr& literal = cx.ast[written[first]];
    const auto offset = static_cast<uint32_t>(args.size());
    std::vector<NameId> names; // of each argument from `offset` on, if it has one
    for (uint32_t at = first + 1; at < written.size(); ++at) {
        const ast::Expr& arg = cx.ast[written[at]];
        const bool is_named = arg.is<ast::Assign>() && cx.ast[arg.as<ast::Assign>().place].is<ast::Name>();
        const NameId name = is_named ? cx.ast[arg.as<ast::Assign>().place].as<ast::Name>().name : NameId{};
        names.push_back(cx.program.session.names.plain(name));
        args.push_back(borrow_if_unsized(cx, infer_expr(cx, is_named ? arg.as<ast::Assign>().value : written[at])));
    }
    if (!literal.is<ast::String>() || literal.as<ast::String>().is_bytes || literal.as<ast::String>().is_c) {
        // A macro that failed has a message of its own.
        if ((literal.is<ast::Error>() || literal.is<ast::Macro>()) &&
            cx.type_of(infer_expr(cx, written[first])) == error_type)
            return args.push_back(error_expr(cx, literal.span));
        cx.report(Code::E0015, literal.span, "`{}!` needs a string literal here", cx.text(syntax.name))
            .help(fmt::format("write `\"{{}}\", {}`", quote(cx, literal.span)));
        return;
    }
    const FormatString parsed = parse_format_string(cx.text(literal.as<ast::String>().bytes));
    if (!parsed.error.empty()) {
        cx.report(Code::E0015, literal.span, "{}", parsed.error);
        return;
    }

    const size_t given = names.size();
    std::vector<bool> is_used(given);
    const auto find_argument = [&](const FormatReference& reference) {
        size_t at = reference.number;
        if (reference.kind == FormatReference::Kind::Name) {
            const NameId name = cx.intern(reference.name);
            at = static_cast<size_t>(std::find(names.begin(), names.end(), name) - names.begin());
            if (at == names.size()) {
                const Span span = span_of_name(cx.program.session.sources, literal.span, reference.name);
                names.push_back(name);
                cx.name_use = NameUse::Placeholder;
                args.push_back(path_expr(
                    cx,
                    resolve_name(cx,
                                 {cx.program.session.names.marked_like(name, literal.as<ast::String>().marks), span}),
                    span));
                cx.name_use = NameUse::Plain;
            }
        } else if (at >= given) {
            cx.report(Code::E0015, literal.span, "this format string needs at least {} argument{}, and {} {} given",
                      at + 1, at == 0 ? "" : "s", given, given == 1 ? "is" : "are");
            at = names.size();
            names.emplace_back();
            args.push_back(error_expr(cx, literal.span));
        }
        if (at < given) is_used[at] = true;
        return offset + static_cast<uint32_t>(at);
    };
    const auto count_of = [&](const FormatReference& reference) -> tree::FormatCount {
        if (reference.kind == FormatReference::Kind::None) return {};
        if (reference.kind == FormatReference::Kind::Literal)
            return {tree::FormatCount::Kind::Literal, reference.number};
        const uint32_t at = find_argument(reference);
        args[at] = coerce(cx, operand_value(cx, args[at]), Expectation::required(usize_type), {});
        return {tree::FormatCount::Kind::Argument, at};
    };
    for (const FormatPart& part : parsed.parts) {
        add_format_text(cx, pieces, part.text);
        if (part.piece.style == tree::FormatStyle::Text) continue;
        tree::FormatPiece piece = part.piece;
        piece.argument = find_argument(part.argument);
        piece.width = count_of(part.width);
        piece.precision = count_of(part.precision);
        pieces.push_back(piece);
    }
    describe_errors(cx, pieces, args, offset);
    const auto unused = std::find(is_used.begin(), is_used.end(), false);
    if (unused == is_used.end()) return;
    Diagnostic& error = cx.report(Code::E0015, cx.ast[written[first + 1 + (unused - is_used.begin())]].span,
                                  "the format string never uses this argument");
    error.help(cx.text(literal.as<ast::String>().bytes).find('%') != std::string_view::npos
                   ? "a placeholder is `{}`, not C's `%d` or `%s`"
                   : "add a `{}` for it");
}

void check_panic_message(Context& cx, const ast::Macro& syntax, uint32_t first, Span call,
                         std::vector<tree::FormatPiece>& pieces, std::vector<ExprId>& args) {
    if (syntax.args.count != first + 1 || cx.program.session.sources.edition_at(call.begin) >= Edition::Rust2021)
        return check_format_args(cx, syntax, first, pieces, args);
    const ast::ExprId message = cx.ast[syntax.args][first];
    if (const ast::Expr& literal = cx.ast[message];
        literal.is<ast::String>() && !literal.as<ast::String>().is_bytes && !literal.as<ast::String>().is_c)
        return add_format_text(cx, pieces, cx.text(literal.as<ast::String>().bytes));
    tree::FormatPiece& piece = pieces.emplace_back();
    piece.style = tree::FormatStyle::Display;
    piece.argument = static_cast<uint32_t>(args.size());
    args.push_back(cx.text(syntax.name) == "unreachable"
                       ? borrow_if_unsized(cx, infer_expr(cx, message))
                       : check_expr(cx, message, Expectation::required(str_ref_type)));
}

void add_format_text(Context& cx, std::vector<tree::FormatPiece>& pieces, std::string_view more) {
    if (more.empty()) return;
    if (pieces.empty() || pieces.back().style != tree::FormatStyle::Text) pieces.emplace_back();
    pieces.back().text = cx.intern(fmt::format("{}{}", cx.text(pieces.back().text), more));
}

tree::FormatId add_format(Context& cx, std::span<const tree::FormatPiece> pieces, std::span<const ExprId> args) {
    return cx.tree.formats.add({cx.tree.format_pieces.add(pieces), cx.tree.expr_lists.add(args)});
}

void validate_format(Context& cx, tree::FormatId id) {
    using Style = tree::FormatStyle;
    for (const tree::FormatPiece& piece : cx.tree[cx.tree[id].pieces]) {
        if (piece.style == Style::Text) continue;
        const tree::Expr& argument = cx.tree[cx.tree[cx.tree[id].args][piece.argument]];
        TypeId type = cx.inference.resolve(argument.type);
        while (cx.types.kind(type) == TypeKind::Ref) type = cx.types[type].element;
        if (piece.style == Style::Display || piece.style == Style::Debug) {
            const Trait trait = piece.style == Style::Debug ? Trait::Debug : Trait::Display;
            const TypeId culprit = part_lacking(cx.program, type, trait, cx.scope.generics);
            if (!culprit) continue;
            Diagnostic& error = cx.report(Code::E0306, argument.span, "`{}` cannot be printed with `{}`",
                                          cx.name_of(type), trait == Trait::Debug ? "{:?}" : "{}");
            explain_missing_trait(cx.program, error, culprit, trait);
        } else if (const bool is_exponent = piece.style >= Style::LowerExp;
                   type != never_type && !has_trait(cx, type, is_exponent ? Trait::Float : Trait::Integer)) {
            cx.report(Code::E0306, argument.span, "this format takes {}, not `{}`",
                      is_exponent ? "a float" : "an integer", cx.name_of(type));
        }
    }
}

} // namespace wye::infer
