#include "lexer/tokenize.h"

#include <algorithm>

#include "lexer/brackets.h"
#include "lexer/characters.h"
#include "lexer/scanner.h"

namespace wye {
namespace {

// Decides the token kinds that depend on neighbouring tokens, which leaves a grammar that is LALR(1).
class TokenFilter {
public:
    TokenFilter(Session& session, TokenList& list) : session_(session), list_(list), tokens_(list.tokens) {}

    void adjust_newest() {
        switch (back(0).kind) {
        case TokenKind::Name: mark_variant_dot(); break;
        case TokenKind::Colon:
        case TokenKind::Comma: mark_field_brace(); break;
        case TokenKind::Then: name_after_separator(); break;
        case TokenKind::Else: split_elseif(); break;
        case TokenKind::Bang: promote("matches", TokenKind::Matches); break;
        case TokenKind::Fn:
        case TokenKind::Static: promote("safe", TokenKind::Safe); break;
        case TokenKind::Const:
        case TokenKind::Mut:
            if (back(2).kind == TokenKind::Ampersand) promote("raw", TokenKind::Raw);
            break;
        case TokenKind::PathSeparator:
            if (back(1).kind == TokenKind::SelfValue) back(1).kind = TokenKind::PathKeyword;
            break;
        case TokenKind::Invalid: back(0).has_error = list_.has_errors = true; break;
        default: break;
        }
    }

private:
    Token& back(size_t distance) { return distance < tokens_.size() ? tokens_.end()[-1 - ptrdiff_t(distance)] : none_; }

    void mark_variant_dot() {
        if (back(1).kind == TokenKind::Dot && is_capital(first_character(session_.names[back(0).name()]))) {
            back(1).kind = TokenKind::VariantDot;
        }
    }

    void mark_field_brace() {
        const bool is_field =
            back(1).kind == TokenKind::Name || (back(1).kind == TokenKind::Integer && back(0).kind == TokenKind::Colon);
        if (is_field && back(2).kind == TokenKind::OpenBrace) back(2).kind = TokenKind::FieldBrace;
    }

    bool name_after_separator() {
        if (back(1).kind != TokenKind::Dot && back(1).kind != TokenKind::PathSeparator) return false;
        back(0).kind = TokenKind::Name;
        back(0).value = session_.names.intern(session_.sources.text(back(0).span)).index;
        return true;
    }

    // `elseif` becomes an `else` and an `if` that share its span.
    void split_elseif() {
        const Span span = back(0).span;
        if (span.end - span.begin == std::string_view("else").size() || name_after_separator()) return;
        tokens_.push_back({.span = span, .kind = TokenKind::If});
    }

    void promote(std::string_view word, TokenKind kind) {
        if (back(1).kind == TokenKind::Name && session_.names[back(1).name()] == word) back(1).kind = kind;
    }

    Session& session_;
    TokenList& list_;
    std::vector<Token>& tokens_;
    Token none_;
};

void place_docs(TokenList& list) {
    auto next = list.tokens.begin();
    for (DocComment& doc : list.docs) {
        while (next->span.begin < doc.text.end) ++next;
        doc.before = next->span.begin;
    }
}

} // namespace

std::optional<TokenList> tokenize(Session& session, FileId file, size_t token_budget, std::span<const Span> skipped) {
    TokenList list;
    list.tokens.reserve(std::min(session.sources[file].text.size() / 2, token_budget) + 2);
    Scanner scanner(session, file, list.docs);
    TokenFilter filter(session, list);
    do {
        Token& token = list.tokens.emplace_back();
        scanner.scan(token);
        for (; !skipped.empty() && skipped.front().begin <= token.span.begin; skipped = skipped.subspan(1)) {
            if (skipped.front().end <= token.span.begin) continue;
            scanner.resume_at(skipped.front().end);
            scanner.scan(token = {});
        }
        if (list.tokens.size() > token_budget) {
            session.diagnostics.report(Code::E0800, list.tokens.back().span, "the program is too large")
                .note(fmt::format("the limit is {} tokens in all its files", max_tokens));
            return std::nullopt;
        }
        filter.adjust_newest();
    } while (list.tokens.back().kind != TokenKind::End);
    if (scanner.gave_up() || !balance_brackets(session, list)) return std::nullopt;
    place_docs(list);
    return list;
}

} // namespace wye
