// Ties a format string to its arguments, and checks that each can be printed as asked.
#include <algorithm>

#include "sema/infer/builtin_macros/format_string.h"
#include "sema/infer/context.h"
#include "sema/traits/traits.h"

namespace wye {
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

} // namespace

tree::ExprId BodyChecker::sized(ExprId value) {
    return is_unsized(kind_of(type_of(value))) ? implicit_borrow(value, false) : value;
}

void BodyChecker::add_text(std::vector<tree::FormatPiece>& pieces, std::string_view more) {
    if (more.empty()) return;
    if (pieces.empty() || pieces.back().style != tree::FormatStyle::Text) pieces.emplace_back();
    pieces.back().text = intern(fmt::format("{}{}", text(pieces.back().text), more));
}

tree::FormatId BodyChecker::add_format(std::span<const tree::FormatPiece> pieces, std::span<const ExprId> args) {
    return tree_.formats.add({tree_.format_pieces.add(pieces), tree_.expr_lists.add(args)});
}

// An error type of the library displays as its `description`.
void BodyChecker::describe_errors(std::span<const tree::FormatPiece> pieces, std::vector<ExprId>& args,
                                  uint32_t first) {
    for (uint32_t at = first; at < args.size(); ++at) {
        TypeId type = type_of(args[at]);
        while (kind_of(type) == TypeKind::Ref) type = parts_of(type).element;
        if (kind_of(type) != TypeKind::Adt || !program_.is_prelude(program_.adts[parts_of(type).adt()])) continue;
        const auto needs_value = [&](const tree::FormatPiece& piece) {
            return piece.style > tree::FormatStyle::Display && piece.argument == at;
        };
        const ast::Ident method{intern("description"), tree_[args[at]].span};
        if (std::none_of(pieces.begin(), pieces.end(), needs_value) && find_method(type, method.name)) {
            args[at] = call_method(args[at], {method, {}}, {}, method.span, {});
        }
    }
}

void BodyChecker::format(const ast::Macro& syntax, uint32_t first, std::vector<tree::FormatPiece>& pieces,
                         std::vector<ExprId>& args) {
    const ListView<ast::ExprId> written = ast_[syntax.args];
    const ast::Expr& literal = ast_[written[first]];
    const auto offset = static_cast<uint32_t>(args.size());
    std::vector<NameId> names; // of each argument from `offset` on, if it has one
    for (uint32_t at = first + 1; at < written.size(); ++at) {
        const ast::Expr& arg = ast_[written[at]];
        const bool is_named = arg.is<ast::Assign>() && ast_[arg.as<ast::Assign>().place].is<ast::Name>();
        names.push_back(is_named ? ast_[arg.as<ast::Assign>().place].as<ast::Name>().name : NameId{});
        args.push_back(sized(infer(is_named ? arg.as<ast::Assign>().value : written[at])));
    }
    if (!literal.is<ast::String>() || literal.as<ast::String>().is_bytes || literal.as<ast::String>().is_c) {
        // A macro that Wye leaves out, such as `concat!`, has a message of its own.
        if ((literal.is<ast::Error>() || literal.is<ast::Macro>()) && type_of(infer(written[first])) == error_type)
            return args.push_back(failed(literal.span));
        report(Code::E0015, literal.span, "`{}!` needs a string literal here", text(syntax.name))
            .help(fmt::format("write `\"{{}}\", {}`", quote(literal.span)));
        return;
    }
    const FormatString parsed = parse_format_string(text(literal.as<ast::String>().bytes));
    if (!parsed.error.empty()) {
        report(Code::E0015, literal.span, "{}", parsed.error);
        return;
    }

    const size_t given = names.size();
    std::vector<bool> is_used(given);
    const auto find_argument = [&](const FormatReference& reference) {
        size_t at = reference.number;
        if (reference.kind == FormatReference::Kind::Name) {
            const NameId name = intern(reference.name);
            at = static_cast<size_t>(std::find(names.begin(), names.end(), name) - names.begin());
            if (at == names.size()) {
                const Span span = span_of_name(program_.session.sources, literal.span, reference.name);
                names.push_back(name);
                name_use_ = NameUse::Placeholder;
                args.push_back(path_value(find_name({name, span}), span));
                name_use_ = NameUse::Plain;
            }
        } else if (at >= given) {
            report(Code::E0015, literal.span, "this format string needs at least {} argument{}, and {} {} given",
                   at + 1, at == 0 ? "" : "s", given, given == 1 ? "is" : "are");
            at = names.size();
            names.emplace_back();
            args.push_back(failed(literal.span));
        }
        if (at < given) is_used[at] = true;
        return offset + static_cast<uint32_t>(at);
    };
    const auto count_of = [&](const FormatReference& reference) -> tree::FormatCount {
        if (reference.kind == FormatReference::Kind::None) return {};
        if (reference.kind == FormatReference::Kind::Literal)
            return {tree::FormatCount::Kind::Literal, reference.number};
        const uint32_t at = find_argument(reference);
        args[at] = coerce(operand_value(args[at]), Expect::firm(usize_type), {});
        return {tree::FormatCount::Kind::Argument, at};
    };
    for (const FormatPart& part : parsed.parts) {
        add_text(pieces, part.text);
        if (part.piece.style == tree::FormatStyle::Text) continue;
        tree::FormatPiece piece = part.piece;
        piece.argument = find_argument(part.argument);
        piece.width = count_of(part.width);
        piece.precision = count_of(part.precision);
        pieces.push_back(piece);
    }
    describe_errors(pieces, args, offset);
    const auto unused = std::find(is_used.begin(), is_used.end(), false);
    if (unused == is_used.end()) return;
    Diagnostic& error = report(Code::E0015, ast_[written[first + 1 + (unused - is_used.begin())]].span,
                               "the format string never uses this argument");
    error.help(text(literal.as<ast::String>().bytes).find('%') != std::string_view::npos
                   ? "a placeholder is `{}`, not C's `%d` or `%s`"
                   : "add a `{}` for it");
}

void BodyChecker::check_format(tree::FormatId id) {
    using Style = tree::FormatStyle;
    for (const tree::FormatPiece& piece : tree_[tree_[id].pieces]) {
        if (piece.style == Style::Text) continue;
        const tree::Expr& argument = tree_[tree_[tree_[id].args][piece.argument]];
        TypeId type = inference_.resolve(argument.type);
        while (types_.kind(type) == TypeKind::Ref) type = types_[type].element;
        if (piece.style == Style::Display || piece.style == Style::Debug) {
            const Trait trait = piece.style == Style::Debug ? Trait::Debug : Trait::Display;
            const TypeId culprit = part_lacking(program_, type, trait, scope_.generics);
            if (!culprit) continue;
            Diagnostic& error = report(Code::E0306, argument.span, "`{}` cannot be printed with `{}`", name_of(type),
                                       trait == Trait::Debug ? "{:?}" : "{}");
            explain_missing_trait(program_, error, culprit, trait);
        } else if (const bool is_exponent = piece.style >= Style::LowerExp;
                   type != never_type && !has_trait(type, is_exponent ? Trait::Float : Trait::Integer)) {
            report(Code::E0306, argument.span, "this format takes {}, not `{}`", is_exponent ? "a float" : "an integer",
                   name_of(type));
        }
    }
}

} // namespace wye
