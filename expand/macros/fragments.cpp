#include "expand/macros/fragments.h"

#include <initializer_list>

#include "expand/trial_parse.h"

namespace wye::macros {
namespace {

using Kind = TokenKind;

struct FragmentName {
    std::string_view name;
    Fragment fragment;
    std::string_view description;
};

constexpr FragmentName fragment_names[] = {
    {"block", Fragment::Block, "a block"},
    {"expr", Fragment::Expr, "an expression"},
    {"expr_2021", Fragment::Expr, ""},
    {"ident", Fragment::Ident, "a name"},
    {"item", Fragment::Item, "an item"},
    {"lifetime", Fragment::Lifetime, "a lifetime"},
    {"literal", Fragment::Literal, "a literal"},
    {"meta", Fragment::Meta, "the contents of an attribute"},
    {"pat", Fragment::Pat, "a pattern"},
    {"pat_param", Fragment::Pat, ""},
    {"path", Fragment::Path, "a path"},
    {"stmt", Fragment::Stmt, "a statement"},
    {"tt", Fragment::Tt, "a token"},
    {"ty", Fragment::Ty, "a type"},
    {"vis", Fragment::Vis, "a visibility"},
};

template <class Value>
bool is_among(Value value, std::initializer_list<Value> values) {
    return std::ranges::count(values, value) != 0;
}

bool starts_path(Kind kind) {
    return is_among(kind,
                    {Kind::Name, Kind::PathKeyword, Kind::SelfValue, Kind::PathSeparator, Kind::Less, Kind::ShiftLeft});
}

bool starts_type(const TokenTrees& input, uint32_t at) {
    return starts_path(input.kind(at)) ||
           is_among(input.kind(at), {Kind::OpenParen, Kind::OpenBracket, Kind::Bang, Kind::Star, Kind::Ampersand,
                                     Kind::AndAnd, Kind::Question, Kind::Lifetime, Kind::Underscore}) ||
           is_among<std::string_view>(input.text(at), {"for", "impl", "fn", "unsafe", "extern", "dyn"});
}

bool starts_expr(const Variable& variable, const TokenTrees& input, uint32_t at) {
    const Kind kind = input.kind(at);
    if (kind == Kind::Underscore || kind == Kind::Const)
        return variable.takes_more_starts || input[at + 1].kind == Kind::If;
    return starts_path(kind) || input.is_literal(at) || input.is_group(at) || input[at].kind == Kind::VariantDot ||
           is_among(kind, {Kind::Bang, Kind::Minus, Kind::Star, Kind::Pipe, Kind::OrOr, Kind::Ampersand, Kind::AndAnd,
                           Kind::DotDot, Kind::DotDotEqual, Kind::Lifetime, Kind::Hash}) ||
           is_among<std::string_view>(input.text(at), {"async", "break", "continue", "for", "if", "loop", "match",
                                                       "move", "return", "unsafe", "while", "static"});
}

bool starts_pattern(const Variable& variable, const TokenTrees& input, uint32_t at) {
    const Kind kind = input.kind(at);
    return starts_path(kind) || input.is_word(at) || input.is_literal(at) || input[at].kind == Kind::VariantDot ||
           (kind == Kind::Pipe && variable.takes_alternatives) ||
           is_among(kind, {Kind::Underscore, Kind::OpenParen, Kind::OpenBracket, Kind::Ampersand, Kind::AndAnd,
                           Kind::Minus, Kind::DotDot, Kind::DotDotEqual, Kind::Ellipsis});
}

// The index after a literal, which may be negative or have come as a fragment.
std::optional<uint32_t> end_of_literal(const TokenTrees& input, uint32_t at) {
    if (input.kind(at) == Kind::Minus) ++at;
    if (input.is_literal(at)) return at + 1;
    if (input[at].fragment != Fragment::Literal && input[at].fragment != Fragment::Expr) return std::nullopt;
    if (!is_opener(input.kind(at))) return std::nullopt;
    const TokenRange inside = input.peeled({at, input.after_tree(at)});
    return end_of_literal(input, inside.first) == inside.end ? std::optional(input.after_tree(at)) : std::nullopt;
}

// Another macro has matched it already, as `earlier`.
bool takes_again(Fragment wanted, Fragment earlier) {
    using enum Fragment;
    if (wanted == earlier || is_among(wanted, {Item, Stmt, Tt, Vis})) return true;
    if (wanted == Expr) return is_among(earlier, {Literal, Path, Block});
    if (wanted == Pat) return is_among(earlier, {Expr, Literal, Path});
    return is_among(wanted, {Ty, Path, Meta}) && is_among(earlier, {Ty, Path});
}

uint32_t end_of_visibility(const TokenTrees& input, uint32_t at) {
    if (input[at].fragment == Fragment::Vis) return input.after_tree(at);
    if (input.kind(at) != Kind::Pub) return at;
    if (input.kind(at + 1) != Kind::OpenParen) return at + 1;
    const bool is_keyword =
        input.inside(at + 1).size() == 1 && is_among<std::string_view>(input.text(at + 2), {"crate", "self", "super"});
    return is_keyword || input.kind(at + 2) == Kind::In ? input.after_tree(at + 1) : at + 1;
}

std::optional<uint32_t> parsed_end(Session& session, Syntax syntax, const TokenTrees& input, uint32_t at) {
    // Most arguments are one name, literal or fragment, and need no parser.
    const Kind kind = input.kind(at);
    const bool is_operand = kind == Kind::Name || kind == Kind::SelfValue ||
                            (syntax == Syntax::Expr && (input.is_literal(at) || kind == Kind::OpenExpr));
    const uint32_t next = input.after_tree(at);
    if (is_operand && syntax != Syntax::Item &&
        (is_closer(input.kind(next)) || is_among(input.kind(next), {Kind::Comma, Kind::Semicolon, Kind::FatArrow}))) {
        return next;
    }
    const std::optional<uint32_t> end = trial_parse(session, input.list, syntax, at).end;
    if (!end) return std::nullopt;
    // The parser does not see hidden brackets, so it may stop between two.
    while (at < *end) at = is_opener(input.kind(at)) ? input.after_tree(at) : at + 1;
    return at;
}

// A path, and then a group or `= value` or nothing.
std::optional<uint32_t> end_of_meta(Session& session, const TokenTrees& input, uint32_t at) {
    if (input[at].fragment == Fragment::Meta) return input.after_tree(at);
    if (input.kind(at) == Kind::PathSeparator) ++at;
    at = input.after_tree(at);
    while (input.kind(at) == Kind::PathSeparator && input.is_word(at + 1)) at += 2;
    if (input.is_group(at)) return input.after_tree(at);
    return input.kind(at) == Kind::Equal ? parsed_end(session, Syntax::Expr, input, at + 1) : at;
}

bool may_follow(const Variable& variable, const TokenTrees& definition, const Rule& rule, const Step& next) {
    const bool is_token = next.kind == Step::Kind::Token;
    const Fragment fragment = is_token ? Fragment::None : rule.variables[next.operand].fragment;
    const std::string_view text = is_token ? definition.text(next.operand) : "";
    if (is_token && is_closer(definition.kind(next.operand))) return true;
    if (variable.fragment == Fragment::Expr || variable.fragment == Fragment::Stmt) {
        // No expression goes on with `then`, so a macro may copy the shape of that form.
        return is_among<std::string_view>(text, {"=>", ",", ";"}) ||
               (is_token && definition.kind(next.operand) == Kind::Then);
    }
    if (variable.fragment == Fragment::Pat) {
        return is_among<std::string_view>(text, {"=>", ",", "=", "if", "in"}) ||
               (text == "|" && !variable.takes_alternatives);
    }
    if (variable.fragment == Fragment::Vis) {
        return is_token ? text == "," || definition.is_word(next.operand) || starts_type(definition, next.operand) ||
                              is_invisible(definition.kind(next.operand))
                        : is_among(fragment, {Fragment::Ident, Fragment::Ty, Fragment::Path});
    }
    return fragment == Fragment::Block ||
           is_among<std::string_view>(text, {"{", "[", "=>", ",", ">", "=", ":", ";", "|", "as", "where"});
}

} // namespace

std::optional<Variable> variable_of_kind(std::string_view kind, Edition edition) {
    const auto* found = std::ranges::find(fragment_names, kind, &FragmentName::name);
    if (found == std::end(fragment_names)) return std::nullopt;
    return Variable{.fragment = found->fragment,
                    .takes_alternatives = kind == "pat" && edition >= Edition::Rust2021,
                    .takes_more_starts = kind == "expr" && edition >= Edition::Rust2024};
}

std::string_view describe(Fragment fragment) {
    return std::ranges::find(fragment_names, fragment, &FragmentName::fragment)->description;
}

bool may_start(const Variable& variable, const TokenTrees& input, uint32_t at) {
    const Kind kind = input.kind(at);
    if (is_closer(kind)) return false;
    if (is_invisible(kind) && variable.fragment != Fragment::Literal)
        return takes_again(variable.fragment, input[at].fragment);
    switch (variable.fragment) {
    case Fragment::Block: return kind == Kind::OpenBrace;
    case Fragment::Expr: return starts_expr(variable, input, at);
    case Fragment::Ident: return input.is_word(at);
    case Fragment::Lifetime: return kind == Kind::Lifetime;
    case Fragment::Literal: return kind == Kind::Minus || end_of_literal(input, at);
    case Fragment::Meta:
    case Fragment::Path: return kind == Kind::PathSeparator || input.is_word(at);
    case Fragment::Pat: return starts_pattern(variable, input, at);
    case Fragment::Ty: return starts_type(input, at);
    case Fragment::Vis: return kind == Kind::Comma || input.is_word(at) || starts_type(input, at);
    case Fragment::None:
    case Fragment::Statements:
    case Fragment::Item:
    case Fragment::Stmt:
    case Fragment::Tt: break;
    }
    return true;
}

std::optional<uint32_t> end_of_fragment(Session& session, const Variable& variable, const TokenTrees& input,
                                        uint32_t at) {
    const Fragment earlier = input[at].fragment;
    switch (variable.fragment) {
    case Fragment::Expr: return parsed_end(session, Syntax::Expr, input, at);
    case Fragment::Meta: return end_of_meta(session, input, at);
    case Fragment::Vis: return end_of_visibility(input, at);
    case Fragment::Literal:
        if (const std::optional<uint32_t> end = end_of_literal(input, at)) return end;
        session.diagnostics.report(Code::E0010, input[at + 1].span, "expected a literal after `-`");
        return std::nullopt;
    case Fragment::Pat:
        return parsed_end(session, variable.takes_alternatives ? Syntax::Pattern : Syntax::SinglePattern, input, at);
    case Fragment::Ty: return parsed_end(session, Syntax::Type, input, at);
    case Fragment::Item:
        if (earlier == Fragment::Item) break;
        return parsed_end(session, Syntax::Item, input, at);
    case Fragment::Path:
        if (earlier != Fragment::None) break;
        return parsed_end(session, Syntax::Path, input, at);
    case Fragment::Stmt:
        if (earlier == Fragment::Stmt || earlier == Fragment::Item || input.kind(at) == Kind::Semicolon) break;
        return parsed_end(session, Syntax::Statement, input, at);
    case Fragment::None:
    case Fragment::Statements:
    case Fragment::Block:
    case Fragment::Ident:
    case Fragment::Lifetime:
    case Fragment::Tt: break;
    }
    return input.after_tree(at);
}

bool check_followers(Session& session, const TokenTrees& definition, const Rule& rule) {
    using enum Fragment;
    std::vector<uint32_t> seen_from(rule.matcher.size());
    for (uint32_t index = 0; index < rule.matcher.size(); ++index) {
        if (rule.matcher[index].kind != Step::Kind::Variable) continue;
        const Variable& variable = rule.variables[rule.matcher[index].operand];
        if (!is_among(variable.fragment, {Expr, Stmt, Pat, Path, Ty, Vis})) continue;
        // As in Rust, the start of a repetition does not count as following its end.
        for (std::vector<uint32_t> pending{index + 1}; !pending.empty();) {
            const uint32_t at = pending.back();
            pending.pop_back();
            const Step& next = rule.matcher[at];
            if (std::exchange(seen_from[at], index + 1) == index + 1) continue;
            if (next.kind == Step::Kind::Fork) pending.push_back(next.operand);
            if (next.kind == Step::Kind::Fork || next.kind == Step::Kind::Enter) pending.push_back(at + 1);
            const bool is_token = next.kind == Step::Kind::Token;
            if ((!is_token && next.kind != Step::Kind::Variable) || may_follow(variable, definition, rule, next))
                continue;
            const uint32_t token = is_token ? next.operand : rule.variables[next.operand].name;
            session.diagnostics
                .report(Code::E0017, definition[token].span, "`{}{}` cannot follow `${}:{}`", is_token ? "" : "$",
                        definition.text(token), definition.text(variable.name), definition.text(variable.name + 2))
                .note(fmt::format("{} might go on with it", describe(variable.fragment)))
                .help("put a `,` between them");
            return false;
        }
    }
    return true;
}

} // namespace wye::macros
