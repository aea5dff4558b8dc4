#include "expand/macros/rules.h"

#include <map>
#include <utility>

#include "expand/macros/fragments.h"

namespace wye::macros {
namespace {

// What follows the group of a `$(...)`.
struct Repeater {
    TokenRange separator;
    TokenKind op = TokenKind::Star;
    uint32_t end = 0;
};

class RuleReader {
public:
    RuleReader(Session& session, const TokenList& tokens) : session_(session), definition_(session, tokens) {}

    std::optional<Rule> read(uint32_t matcher, const TokenList& body, uint32_t body_opener) {
        read_matcher(definition_.inside(matcher), 0);
        rule_.matcher.emplace_back();
        const TokenTrees trees(session_, body);
        rule_.body_tokens = &body;
        rule_.body_range = {body_opener, trees.after_tree(body_opener)};
        rule_.body = read_body(trees, trees.inside(body_opener));
        if (has_error_ || !check_followers(session_, definition_, rule_)) return std::nullopt;
        return std::move(rule_);
    }

private:
    using enum TokenKind;

    Diagnostic& refuse(Span span, std::string message) {
        has_error_ = true;
        return session_.diagnostics.add(Code::E0017, span, std::move(message));
    }

    // Two variables that read the same differ if different macros wrote them.
    std::pair<std::string_view, uint32_t> name_at(const TokenTrees& trees, uint32_t index) const {
        const NameId name = trees[index].name();
        const std::string_view text = trees.text(index);
        return {text.substr(text.starts_with("r#") ? 2 : 0), session_.names.marking(name).mark.index};
    }

    uint32_t add_step(Step::Kind kind, uint32_t operand = 0) {
        rule_.matcher.push_back({kind, operand});
        return next_step() - 1;
    }
    uint32_t next_step() const { return static_cast<uint32_t>(rule_.matcher.size()); }

    std::optional<Repeater> read_repeater(const TokenTrees& trees, uint32_t opener) {
        const auto is_op = [&](uint32_t at) {
            return trees.kind(at) == Star || trees.kind(at) == Plus || trees.kind(at) == Question;
        };
        const uint32_t first = trees.after_tree(opener);
        if (is_op(first)) return Repeater{{first, first}, trees.kind(first), first + 1};
        const bool may_separate = !is_opener(trees.kind(first)) && !is_closer(trees.kind(first));
        const uint32_t op = may_separate ? trees.after_tree(first) : first;
        if (!is_op(op)) {
            refuse(trees[first].span, "a repetition ends with `*`, `+` or `?`").help("write `$(...)*` or `$(...),*`");
        } else if (trees.kind(op) == Question) {
            refuse(trees[first].span, "a repetition with `?` takes no separator");
        } else {
            return Repeater{{first, op}, trees.kind(op), op + 1};
        }
        return std::nullopt;
    }

    // Gives whether the range may match no tokens.
    bool read_matcher(TokenRange range, uint32_t depth) {
        bool may_be_empty = true;
        for (uint32_t at = range.first; at < range.end && !has_error_;) {
            const bool is_special = definition_.kind(at) == Dollar && !is_closer(definition_.kind(at + 1));
            if (is_special && definition_.kind(at + 1) == OpenParen) {
                const std::optional<Repeater> repeater = read_repeater(definition_, at + 1);
                if (!repeater) break;
                may_be_empty = (read_repetition(at + 1, *repeater, depth) || repeater->op != Plus) && may_be_empty;
                at = repeater->end;
            } else if (is_special && definition_.text(at + 1) != "crate") {
                may_be_empty = read_variable(at + 1, depth) == Fragment::Vis && may_be_empty;
                at += 4;
            } else {
                add_step(Step::Kind::Token, at++);
                may_be_empty = false;
            }
        }
        return may_be_empty;
    }

    bool read_repetition(uint32_t opener, const Repeater& repeater, uint32_t depth) {
        const uint32_t enter = add_step(Step::Kind::Enter, static_cast<uint32_t>(rule_.variables.size()));
        std::vector<uint32_t> exits;
        if (repeater.op != Plus) exits.push_back(add_step(Step::Kind::Fork));
        const uint32_t start = next_step();
        const bool may_be_empty = read_matcher(definition_.inside(opener), depth + 1);
        if (may_be_empty && repeater.separator.empty() && !has_error_) {
            refuse(definition_.span({opener, repeater.end}), "this repetition can match no tokens, so it has no end");
        }
        if (repeater.op != Question) {
            exits.push_back(add_step(Step::Kind::Fork));
            for (uint32_t at = repeater.separator.first; at < repeater.separator.end; ++at)
                add_step(Step::Kind::Token, at);
            add_step(Step::Kind::Jump, start);
        }
        for (const uint32_t exit : exits) rule_.matcher[exit].operand = next_step();
        rule_.matcher[enter].end = static_cast<uint32_t>(rule_.variables.size());
        rule_.matcher[enter].depth = depth;
        return may_be_empty;
    }

    Fragment read_variable(uint32_t name, uint32_t depth) {
        if (!definition_.is_word(name) && definition_.kind(name) != Underscore) {
            refuse(definition_[name].span, "expected a name or `(` after `$`");
            return Fragment::None;
        }
        const bool has_kind = definition_.kind(name + 1) == Colon && definition_.is_word(name + 2);
        std::optional<Variable> variable;
        if (has_kind) variable = variable_of_kind(definition_.text(name + 2), definition_[name + 2].edition);
        if (!variable) {
            refuse(definition_.span({name - 1, name + (has_kind ? 3 : 1)}),
                   has_kind ? fmt::format("`{}` is not a kind of fragment", definition_.text(name + 2))
                            : fmt::format("`${0}` needs a kind, as in `${0}:expr`", definition_.text(name)))
                .note("the kinds are block, expr, expr_2021, ident, item, lifetime, literal, meta, pat, pat_param, "
                      "path, stmt, tt, ty and vis");
            return Fragment::None;
        }
        variable->name = name;
        variable->depth = depth;
        const auto index = static_cast<uint32_t>(rule_.variables.size());
        if (const auto [first, is_new] = variables_.try_emplace(name_at(definition_, name), index); !is_new) {
            refuse(definition_[name].span, fmt::format("`${}` is bound twice", definition_.text(name)))
                .also(definition_[rule_.variables[first->second].name].span, "first bound here");
        }
        rule_.variables.push_back(*variable);
        add_step(Step::Kind::Variable, index);
        return variable->fragment;
    }

    // A `$name` that the matcher does not bind stays as it is, for a macro that this one defines.
    std::optional<Piece> read_substitution(const TokenTrees& trees, uint32_t dollar) {
        Piece piece;
        piece.tokens = {dollar, dollar + 2};
        if (trees.kind(dollar + 1) == OpenParen) {
            const std::optional<Repeater> repeater = read_repeater(trees, dollar + 1);
            if (!repeater) return std::nullopt;
            piece = {Piece::Kind::Repetition,
                     {dollar, repeater->end},
                     repeater->separator,
                     repeater->op == Plus,
                     {},
                     read_body(trees, trees.inside(dollar + 1))};
            for (const Piece& inner : piece.pieces)
                std::ranges::copy(inner.variables, std::back_inserter(piece.variables));
            std::ranges::sort(piece.variables);
            piece.variables.erase(std::unique(piece.variables.begin(), piece.variables.end()), piece.variables.end());
            return piece;
        }
        if (!trees.is_word(dollar + 1) && trees.kind(dollar + 1) != Underscore) return std::nullopt;
        if (trees.text(dollar + 1) == "crate") {
            piece.kind = Piece::Kind::Crate;
            return piece;
        }
        const auto variable = variables_.find(name_at(trees, dollar + 1));
        if (variable == variables_.end()) return std::nullopt;
        piece.kind = Piece::Kind::Variable;
        piece.variables = {variable->second};
        return piece;
    }

    std::vector<Piece> read_body(const TokenTrees& trees, TokenRange range) {
        std::vector<Piece> pieces;
        for (uint32_t at = range.first; at < range.end && !has_error_; at = pieces.back().tokens.end) {
            if (std::optional<Piece> piece = trees.kind(at) == Dollar ? read_substitution(trees, at) : std::nullopt) {
                pieces.push_back(std::move(*piece));
                continue;
            }
            if (pieces.empty() || pieces.back().kind != Piece::Kind::Tokens) pieces.emplace_back().tokens.first = at;
            pieces.back().tokens.end = at + 1;
        }
        return pieces;
    }

    Session& session_;
    TokenTrees definition_;
    Rule rule_;
    std::map<std::pair<std::string_view, uint32_t>, uint32_t> variables_;
    bool has_error_ = false;
};

} // namespace

std::optional<Rules> read_rules(Session& session, Passages& passages, const TokenList& tokens, uint32_t opener) {
    const TokenTrees trees(session, tokens);
    const auto refuse = [&](uint32_t at, std::string_view expected) {
        if (!trees[at].has_error) {
            session.diagnostics.report(Code::E0017, trees[at].span, "expected {}", expected)
                .help("a rule is `(pattern) => { expansion };`");
        }
        return std::nullopt;
    };
    Rules rules{&tokens, {}};
    const TokenRange range = trees.inside(opener);
    uint32_t at = range.first;
    do {
        if (!trees.is_group(at)) return refuse(at, "a rule, which starts with its pattern in brackets");
        const uint32_t arrow = trees.after_tree(at);
        if (trees.kind(arrow) != TokenKind::FatArrow) return refuse(arrow, "`=>`");
        if (!trees.is_group(arrow + 1)) return refuse(arrow + 1, "the expansion, in brackets");
        const auto [body, body_opener] = passages.with_docs_as_attributes(tokens, arrow + 1);
        std::optional<Rule> rule = RuleReader(session, tokens).read(at, *body, body_opener);
        if (!rule) return std::nullopt;
        rules.rules.push_back(std::move(*rule));
        at = trees.after_tree(arrow + 1);
        if (at < range.end && trees.kind(at) != TokenKind::Semicolon) return refuse(at, "`;` between two rules");
    } while (++at < range.end);
    return rules;
}

} // namespace wye::macros
