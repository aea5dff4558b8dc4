// Decides the token kinds that depend on neighbouring tokens, which leaves a grammar that is LALR(1).
#pragma once

#include "lexer/characters.h"
#include "lexer/token.h"
#include "support/session.h"

namespace wye {

// What a token is before its neighbours are looked at. A macro gives it new ones.
constexpr TokenKind scanned_kind(TokenKind kind) {
    switch (kind) {
    case TokenKind::MacroRules:
    case TokenKind::WeakDyn:
    case TokenKind::Auto:
    case TokenKind::Default:
    case TokenKind::Union:
    case TokenKind::Raw:
    case TokenKind::Safe: return TokenKind::Name;
    case TokenKind::VariantDot: return TokenKind::Dot;
    case TokenKind::FieldBrace: return TokenKind::OpenBrace;
    case TokenKind::MacroBang:
    case TokenKind::CheckerBang:
    case TokenKind::MatchesBang: return TokenKind::Bang;
    default: return kind;
    }
}

class TokenFilter {
public:
    TokenFilter(Session& session, TokenList& list) : session_(session), list_(list), tokens_(list.tokens) {}

    [[gnu::always_inline]] void adjust_newest() {
        switch (back(0).kind) {
        case TokenKind::Name: look_before_name(); break;
        case TokenKind::Colon:
        case TokenKind::Comma: mark_field_brace(); break;
        case TokenKind::Then: demote_to_name(); break;
        case TokenKind::Else: split_elseif(); break;
        case TokenKind::Fn: promote(back(1), "default", TokenKind::Default); [[fallthrough]];
        case TokenKind::Static: promote(back(1), "safe", TokenKind::Safe); break;
        case TokenKind::Const: promote(back(1), "default", TokenKind::Default); [[fallthrough]];
        case TokenKind::Mut:
            if (back(2).kind == TokenKind::Ampersand || back(2).kind == TokenKind::AndAnd) {
                promote(back(1), "raw", TokenKind::Raw);
            }
            break;
        case TokenKind::Async:
        case TokenKind::Extern:
        case TokenKind::Impl:
        case TokenKind::Type:
        case TokenKind::Unsafe: promote(back(1), "default", TokenKind::Default); break;
        case TokenKind::Trait: promote(back(1), "auto", TokenKind::Auto); break;
        case TokenKind::For:
        case TokenKind::Lifetime:
        case TokenKind::OpenHidden:
        case TokenKind::OpenPathFragment:
        case TokenKind::OpenType:
        case TokenKind::PathKeyword:
        case TokenKind::SelfValue: promote_dyn(); break;
        case TokenKind::PathSeparator:
            if (back(1).kind == TokenKind::SelfValue) back(1).kind = TokenKind::PathKeyword;
            break;
        case TokenKind::Invalid: back(0).has_error = list_.has_errors = true; break;
        default: break;
        }
    }

private:
    Token& back(size_t distance) { return distance < tokens_.size() ? tokens_.end()[-1 - ptrdiff_t(distance)] : none_; }

    void look_before_name() {
        Token& before = back(1);
        if (before.kind == TokenKind::Dot && before.edition == Edition::Wye &&
            is_capital(first_character(session_.names[back(0).name()]))) {
            before.kind = TokenKind::VariantDot;
        } else if (before.kind == TokenKind::Bang) {
            promote(back(2), "macro_rules", TokenKind::MacroRules);
        } else if (before.kind == TokenKind::Name) {
            promote(before, "union", TokenKind::Union);
            promote_dyn();
        }
    }

    void promote_dyn() {
        if (back(1).edition == Edition::Rust2015) promote(back(1), "dyn", TokenKind::WeakDyn);
    }

    void mark_field_brace() {
        const bool is_field =
            back(1).kind == TokenKind::Name || (back(1).kind == TokenKind::Integer && back(0).kind == TokenKind::Colon);
        if (is_field && back(2).kind == TokenKind::OpenBrace) back(2).kind = TokenKind::FieldBrace;
    }

    // `then` and `elseif` are names in Rust, and after `.`, `::` or a macro's `$`.
    bool demote_to_name() {
        const TokenKind before = back(1).kind;
        if (back(0).edition == Edition::Wye && before != TokenKind::Dot && before != TokenKind::PathSeparator &&
            before != TokenKind::Dollar) {
            return false;
        }
        back(0).kind = TokenKind::Name;
        back(0).value = session_.names.intern(session_.sources.text(back(0).span)).index;
        return true;
    }

    // `elseif` becomes an `else` and an `if` that share its span.
    void split_elseif() {
        const Span span = back(0).span;
        if (span.end - span.begin == std::string_view("else").size() || demote_to_name()) return;
        tokens_.push_back({.span = span, .kind = TokenKind::If});
    }

    // A raw name is never a keyword.
    void promote(Token& token, std::string_view word, TokenKind kind) {
        if (token.kind != TokenKind::Name || token.span.end - token.span.begin != word.size()) return;
        if (session_.names[token.name()] == word) token.kind = kind;
    }

    Session& session_;
    TokenList& list_;
    std::vector<Token>& tokens_;
    Token none_;
};

} // namespace wye
