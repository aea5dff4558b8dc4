// A condition is parsed as an ordinary expression and regrouped here. Ladders and `&&`/`||` chains are made flat.
#include "grammar/ast/queries.h"
#include "grammar/build/builder.h"
#include "lexer/characters.h"

namespace wye {

using namespace ast;

struct Builder::ChainLink {
    ExprId operand;
    ExprKind connective = ExprKind::Error; // to the next link: And, Or or Assign
};

namespace {

// How far back, in tokens, a name is looked for to tell a variable from a new binding.
constexpr uint32_t max_name_lookback = 2000;

bool is_connective(const Expr& node) { return node.is<And>() || node.is<Or>() || node.is<Assign>(); }

List<ExprId> operands_of(const Expr& node) { return node.is<And>() ? node.as<And>().operands : node.as<Or>().operands; }

void set_operands(Expr& node, bool is_and, List<ExprId> operands) {
    if (is_and) {
        node.set(And{operands});
    } else {
        node.set(Or{operands});
    }
}

std::pair<ExprId, ExprId> sides_of(const Ast& tree, const Expr& connective) {
    if (connective.is<Assign>()) return {connective.as<Assign>().place, connective.as<Assign>().value};
    const ListView<ExprId> operands = tree[operands_of(connective)];
    return {operands[0], operands[1]};
}

bool is_named_earlier(std::span<const Token> tokens, uint32_t index) {
    const NameId name = tokens[index].name();
    for (uint32_t at = index; at-- > 0 && index - at < max_name_lookback && tokens[at].kind != TokenKind::Fn;) {
        if (tokens[at].kind == TokenKind::Name && tokens[at].name() == name) return true;
    }
    return false;
}

// In `if let p = a..b`, the offset where `b` ends. `before` and `after` index the tokens around `let p = a`.
std::optional<uint32_t> end_of_range(std::span<const Token> tokens, uint32_t before, uint32_t after) {
    using enum TokenKind;
    const TokenKind connective = tokens[before].kind;
    if (connective != If && connective != While && connective != AndAnd && connective != OrOr) return std::nullopt;
    if (tokens[after].kind != DotDot && tokens[after].kind != DotDotEqual) return std::nullopt;
    for (;; ++after) {
        const TokenKind next = tokens[after + 1].kind;
        if (is_open_brace(next) || is_closer(next) || next == Then || next == AndAnd || next == OrOr ||
            next == FatArrow || next == Semicolon || next == End) {
            return tokens[after].span.end;
        }
        if (is_opener(next)) after = tokens[after + 1].value - 1;
    }
}

} // namespace

ExprId Builder::logical(ExprId left, bool is_and, ExprId right, Span span) {
    const ExprId sides[] = {left, right};
    const List<ExprId> operands = tree.expr_lists.add(sides);
    return logical_pairs_.emplace_back(is_and ? expr(span, And{operands}) : expr(span, Or{operands}));
}

// Flattens the `&&` and `||` chains outside conditions. It goes backwards, to meet the root of each chain first.
void Builder::finish_chains() {
    std::vector<ExprId> operands;
    for (auto pair = logical_pairs_.rbegin(); pair != logical_pairs_.rend(); ++pair) {
        const ExprKind kind = tree[*pair].kind;
        if (kind == ExprKind::Error || tree[sides_of(tree, tree[*pair]).first].kind != kind) continue;
        operands.clear();
        ExprId rest = *pair;
        while (tree[rest].kind == kind) {
            const auto [left, right] = sides_of(tree, tree[rest]);
            operands.push_back(right);
            tree.exprs[rest].set(Error{});
            rest = left;
        }
        operands.push_back(rest);
        std::reverse(operands.begin(), operands.end());
        set_operands(tree.exprs[*pair], kind == ExprKind::And, tree.expr_lists.add(operands));
    }
}

ExprId Builder::let_operand(PatId binding, ExprId value, Span span) {
    const ExprId id = expr(span, Let{binding, value});
    lets_.push_back({id});
    return id;
}

void Builder::refuse_misplaced_lets() {
    std::vector<Expr> misplaced;
    for (const PendingLet& pending : lets_) {
        if (pending.is_in_condition) continue;
        Expr& node = tree.exprs[pending.id];
        misplaced.push_back(node);
        node.set(Error{});
    }
    // A `let` in a statement that did not parse may well have been in a condition.
    const auto by_start = [](Span left, Span right) { return left.begin < right.begin; };
    std::ranges::sort(misplaced, by_start, &Expr::span);
    std::sort(error_spans_.begin(), error_spans_.end(), by_start);
    const size_t known_errors = error_spans_.size();
    size_t next_error = 0;
    uint32_t errors_end = 0;
    for (const Expr& node : misplaced) {
        const Span span = node.span;
        for (; next_error < known_errors && error_spans_[next_error].begin <= span.begin; ++next_error) {
            errors_end = std::max(errors_end, error_spans_[next_error].end);
        }
        if (span.begin < errors_end) continue;
        uint32_t before = cursor_.index_at(span.begin) - 1;
        while (before > 0 && cursor_.tokens()[before].kind == TokenKind::OpenParen) --before;
        if (cursor_.tokens()[before].kind == TokenKind::Bang) {
            refuse(Code::E0013, span, "a `let` cannot be negated with `!`")
                .help("write `!matches!(value, pattern)`, or `let pattern = value else { ... };`");
        } else if (const auto end = end_of_range(cursor_.tokens(), before, cursor_.index_at(span.end));
                   end && node.is<Let>()) {
            const auto let = node.as<Let>();
            refuse(Code::E0013, {span.begin, *end}, "a range after `let` in a condition needs parentheses")
                .note("`let` binds tighter than `..`")
                .help(fmt::format("write `let {} = ({})`", excerpt(text(tree[let.pattern].span)),
                                  excerpt(text({tree[let.value].span.begin, *end}))));
        } else {
            refuse(Code::E0013, span, "a `let` expression is allowed only in a condition")
                .note("it must be an operand of an `if`, a `while` or a guard, alone or joined by `&&` and `||`")
                .help("for a `bool`, write `matches!(value, pattern)`");
        }
    }
}

// The operands of the top chain of `&&`, `||` and `=`, in source order. The operator nodes become unused errors.
std::vector<Builder::ChainLink> Builder::flatten(ExprId chain) {
    std::vector<ChainLink> links;
    std::vector<ChainLink> waiting{{chain}};
    while (!waiting.empty()) {
        ChainLink link = waiting.back();
        waiting.pop_back();
        while (is_connective(tree[link.operand])) {
            Expr& connective = tree.exprs[link.operand];
            const auto [left, right] = sides_of(tree, connective);
            waiting.push_back({right, link.connective});
            link = {left, connective.kind};
            connective.set(Error{});
        }
        links.push_back(link);
    }
    return links;
}

ExprId Builder::join_operands(std::vector<ExprId>& operands, bool is_and) {
    ExprId joined = operands[0];
    if (operands.size() > 1) {
        Expr node;
        node.span = tree[operands[0]].span.to(tree[operands.back()].span);
        set_operands(node, is_and, tree.expr_lists.add(operands));
        joined = tree.exprs.add(node);
    }
    operands.clear();
    return joined;
}

// In a condition `=` binds tightest, then `&&`, then `||`.
ExprId Builder::regroup(ExprId written, LetPlace alone, LetPlace chained) {
    if (!is_connective(tree[written])) return operand(written, alone);
    const std::vector<ChainLink> links = flatten(written);
    if (std::ranges::count(links, ExprKind::Or, &ChainLink::connective) != 0) chained = LetPlace::Nested;
    std::vector<ExprId> all;
    std::vector<ExprId> any;
    for (size_t first = 0, last = 0; first < links.size(); first = ++last) {
        while (links[last].connective == ExprKind::Assign) ++last;
        const ExprId left = links[first].operand;
        const ExprId right = links[last].operand;
        if (last == first) {
            all.push_back(operand(left, chained));
        } else {
            all.push_back(last == first + 1 ? assignment_operand(left, right) : refuse_assignment(left, right, false));
        }
        if (links[last].connective != ExprKind::And) any.push_back(join_operands(all, true));
    }
    return join_operands(any, false);
}

ExprId Builder::operand(ExprId written, LetPlace place) {
    const Expr node = tree[written];
    if (node.is<Paren>()) {
        const ExprId inner = regroup(node.as<Paren>().inner, LetPlace::Nested, LetPlace::Nested);
        tree.exprs[written].set(Paren{inner});
    } else if (node.is<Try>() && edition_at(node.span.end - 1) == Edition::Wye) {
        tree.exprs[written].set(Shorthand{node.as<Try>().value, {}});
    } else if (node.is<Let>()) {
        std::partition_point(lets_.begin(), lets_.end(), [&](PendingLet pending) {
            return pending.id.index < written.index;
        })->is_in_condition = true;
        if (place == LetPlace::Nested) wye_only(WyeForm::NestedLet, node.span);
        if (place == LetPlace::InChain && edition_at(node.span.begin) < Edition::Rust2024)
            refuse_form(WyeForm::LetChain, node.span);
    } else if (node.is<CompoundAssign>()) {
        return refuse_assignment(node.as<CompoundAssign>().place, node.as<CompoundAssign>().value, true);
    }
    return written;
}

ExprId Builder::assignment_operand(ExprId place, ExprId value) {
    const Expr target = tree[place];
    const ExprId tested = without_parens(tree, value);
    const std::string_view name = target.is<Name>() ? session_.names[target.as<Name>().name] : "";
    const bool is_binding = target.is<Underscore>() || (target.is<Name>() && name != "self" && name != "Self");
    if (!is_binding || !tree[tested].is<Try>()) return refuse_assignment(place, value, false);
    const uint32_t end = tree[tested].span.end;
    wye_only(WyeForm::Shorthand, {end - 1, end});
    Pat binding;
    binding.span = target.span;
    if (target.is<Name>()) {
        binding.set(BindingPat{target.as<Name>().name, {}});
    } else {
        binding.set(WildcardPat{});
    }
    Expr& node = tree.exprs[place];
    node.set(Shorthand{tree[tested].as<Try>().value, tree.pats.add(binding)});
    node.span = target.span.to(tree[value].span);
    return place;
}

ExprId Builder::refuse_assignment(ExprId place, ExprId value, bool is_compound) {
    const Expr target = tree[place];
    const Span span = target.span.to(tree[value].span);
    tree.exprs[place].set(Error{});
    tree.exprs[place].span = span;
    // In `if (ready) *slot = 0;` the fault is the missing braces, which the parser is about to find.
    if (cursor_.tokens()[cursor_.latest()].kind == TokenKind::Semicolon) return place;
    const std::string left = excerpt(text(target.span));
    const std::string right = excerpt(text(tree[value].span));
    Diagnostic& report = session_.diagnostics.report(Code::E0205, span, "a condition cannot assign");
    // If a binding was meant, the branch uses names that are now undeclared. Marking the item avoids those errors.
    const bool is_new_name = target.is<Name>() && !is_named_earlier(cursor_.tokens(), cursor_.index_at(span.begin));
    const bool is_pattern = target.is<Call>() || target.is<Tuple>() || target.is<StructLiteral>();
    if (is_compound) {
        report.help("assign in a statement of its own, then compare with `==`");
    } else {
        report.label("`=` assigns").help(fmt::format("to compare, write `==`: `{} == {}`", left, right));
        if (is_pattern) report.help(fmt::format("to match a pattern, write `let {} = {}`", left, right));
        if (is_new_name) report.help(fmt::format("to unwrap an optional value, write `{} = {}?`", left, right));
        if (tree[value].is<Try>() && !is_pattern) report.note("the shorthand `name = value?` takes a plain name");
    }
    if (is_new_name || is_pattern || is_compound || target.is<Let>() || tree[value].is<Let>())
        error_spans_.push_back(span);
    return place;
}

ExprId Builder::bare_struct_literal(OpenPath path, OpenList fields, Span span) {
    lists.drop<PathSegment>(path.segments);
    lists.drop<FieldInit>(fields);
    const std::span<const Token> from_keyword = cursor_.tokens().subspan(cursor_.index_at(span.begin) - 1);
    if (from_keyword[0].kind == TokenKind::Match && from_keyword[2].kind == TokenKind::FieldBrace &&
        !is_capital(first_character(text(span)))) {
        refuse(Code::E0010, from_keyword[4].span, fmt::format("expected `=>`, found `{}`", text(from_keyword[4].span)))
            .help("an arm is `pattern => result,`, and `|` joins patterns");
    } else {
        report_bare_struct(session_, span);
    }
    latest_bare_struct_ = span.begin;
    return expr(span, Error{});
}

// Clauses are reduced from the last to the first, so each ladder is built backwards until finish_ladders.
ExprId Builder::ladder(ClauseHead head, ExprId body, bool is_then_form, Span else_keyword, ExprId otherwise,
                       Span span) {
    const List<Clause> added =
        tree.clauses.add_one({head.condition, body, {}, head.keyword, head.is_const, is_then_form, false});
    if (!otherwise || !tree[otherwise].is<If>() || tree[tree[otherwise].as<If>().ladder].label) {
        return expr(span, If{tree.ladders.add({added, otherwise, else_keyword, {}, {}})});
    }
    Ladder& rest = tree.ladders[tree[otherwise].as<If>().ladder];
    Clause& next = tree.clauses.at(rest.clauses, rest.clauses.count - 1);
    next.else_keyword = else_keyword;
    next.is_elseif = next.if_keyword == else_keyword;
    ++rest.clauses.count;
    tree.exprs[otherwise].span = span;
    if (!fits(depth_.widen_latest(span.begin), span)) tree.exprs[otherwise].set(Error{});
    return otherwise;
}

ExprId Builder::result_if(ClauseHead head, ExprId body, Span else_keyword, PatId failure, ExprId otherwise, Span span) {
    wye_only(WyeForm::ResultIf, else_keyword);
    const ExprId id = ladder(head, body, false, else_keyword, otherwise, span);
    if (tree[id].is<If>()) tree.ladders[tree[id].as<If>().ladder].failure = failure;
    return id;
}

void Builder::finish_ladders(uint32_t first_ladder) {
    for (uint32_t index = first_ladder; index < tree.ladders.size(); ++index) {
        const List<Clause> clauses = tree[LadderId{index}].clauses;
        Clause* first = &tree.clauses.at(clauses, 0);
        std::reverse(first, first + clauses.count);
    }
}

} // namespace wye
