#include "lexer/brackets.h"

#include <algorithm>
#include <array>

namespace wye {
namespace {

enum class Pairing : uint8_t { Balanced, Unbalanced, TooDeep };

TokenKind closer_of(TokenKind bracket) {
    if (is_closer(bracket)) return bracket;
    if (is_open_brace(bracket)) return TokenKind::CloseBrace;
    return bracket == TokenKind::OpenParen ? TokenKind::CloseParen : TokenKind::CloseBracket;
}

Pairing pair_brackets(Diagnostics& diagnostics, std::vector<Token>& tokens) {
    // The braces of a function's body are not nested in anything, and do not count.
    std::array<uint32_t, max_nesting + 1> open{};
    size_t depth = 0;
    for (uint32_t index = 0; index < tokens.size(); ++index) {
        Token& token = tokens[index];
        if (is_opener(token.kind)) {
            if (depth == open.size()) {
                report_nesting(diagnostics, token.span);
                return Pairing::TooDeep;
            }
            open[depth++] = index;
        } else if (is_closer(token.kind)) {
            if (depth == 0 || closer_of(tokens[open[depth - 1]].kind) != token.kind) return Pairing::Unbalanced;
            token.value = open[--depth];
            tokens[token.value].value = index;
        }
    }
    return depth == 0 ? Pairing::Balanced : Pairing::Unbalanced;
}

// Balances the brackets. Their counts show which kind is missing, and the indentation shows where.
class BracketRepair {
public:
    explicit BracketRepair(Session& session) : session_(session) {}

    std::vector<Token> mend(const std::vector<Token>& tokens) {
        for (const Token& token : tokens) {
            if (is_opener(token.kind)) ++surplus(token.kind);
            if (is_closer(token.kind)) --surplus(token.kind);
        }
        for (const Token& token : tokens) {
            if (token.starts_line) start_line(token);
            line_only_closes_ = is_closer(token.kind) && (token.starts_line || line_only_closes_);
            while (!open_.empty() && has_ended(open_.back(), token)) close_missing(token);
            if (is_closer(token.kind)) {
                close(token);
                continue;
            }
            if (is_opener(token.kind)) open_.push_back({repaired_.size(), token.kind, indent_, false});
            repaired_.push_back(token);
        }
        return std::move(repaired_);
    }

private:
    struct Open {
        size_t index;
        TokenKind kind;
        uint32_t indent;  // of its line
        bool is_indented; // some line inside it is indented further
    };
    struct Line {
        size_t index;
        uint32_t indent;
    };

    int& surplus(TokenKind bracket) {
        return surplus_[static_cast<size_t>(closer_of(bracket)) - static_cast<size_t>(TokenKind::CloseParen)];
    }

    void start_line(const Token& token) {
        indent_ = session_.sources.locate(token.span.begin).column;
        if (!open_.empty() && indent_ > open_.back().indent) open_.back().is_indented = true;
        while (!outer_lines_.empty() && outer_lines_.back().indent > indent_) outer_lines_.pop_back();
        if (is_closer(token.kind)) return;
        if (!outer_lines_.empty() && outer_lines_.back().indent == indent_) outer_lines_.pop_back();
        outer_lines_.push_back({repaired_.size(), indent_});
    }

    bool has_ended(const Open& open, const Token& next) {
        if (next.kind == TokenKind::End) return true;
        if (surplus(open.kind) <= 0) return false;
        if (next.kind == TokenKind::Semicolon) return open.kind == TokenKind::OpenParen;
        if (is_closer(next.kind) && next.kind != closer_of(open.kind)) return surplus(next.kind) >= 0;
        if (!next.starts_line || (is_open_brace(open.kind) && !open.is_indented)) return false;
        return is_closer(next.kind) ? indent_ < open.indent : indent_ <= open.indent;
    }

    void close_missing(const Token& next) {
        Token& opener = repaired_[open_.back().index];
        const TokenKind closer = closer_of(opener.kind);
        const uint32_t end = repaired_.back().span.end;
        Diagnostic& report =
            session_.diagnostics.report(Code::E0011, opener.span, "this {} is never closed", describe(opener.kind));
        if (next.kind == TokenKind::End) {
            report.label(fmt::format("the file ends before its {}", describe(closer)));
        } else {
            report.label("opened here").also(next.span, fmt::format("expected {} before this", describe(closer)));
        }
        opener.has_error = true;
        --surplus(closer);
        open_.pop_back();
        repaired_.push_back({.span = {end, end}, .kind = closer, .has_error = true});
    }

    void close(Token closer) {
        if (open_.empty()) return drop(closer);
        const Open open = open_.back();
        const bool is_spare = surplus(closer.kind) < 0;
        if (closer.kind == closer_of(open.kind)) {
            if (is_spare && line_only_closes_ && indent_ > open.indent) return drop(closer);
        } else {
            if (is_spare && surplus(open.kind) <= 0) return drop(closer);
            session_.diagnostics
                .report(Code::E0011, closer.span, "{} cannot close {}", describe(closer.kind), describe(open.kind))
                .label(fmt::format("expected {}", describe(closer_of(open.kind))))
                .also(repaired_[open.index].span, "opened here");
            ++surplus(closer.kind);
            --surplus(open.kind);
            closer.kind = closer_of(open.kind);
            closer.has_error = repaired_[open.index].has_error = true;
        }
        open_.pop_back();
        repaired_.push_back(closer);
    }

    void drop(const Token& closer) {
        Diagnostic& report =
            session_.diagnostics.report(Code::E0011, closer.span, "this {} closes nothing", describe(closer.kind));
        ++surplus(closer.kind);
        const size_t suspect = outer_lines_.empty() ? 0 : outer_lines_.back().index;
        if (closer.starts_line && suspect < repaired_.size() && !is_closer(repaired_.back().kind)) {
            report.also(repaired_[suspect].span, "its opening bracket may be missing from this line");
        }
        for (size_t index = std::max(suspect, errors_end_); index < repaired_.size(); ++index) {
            repaired_[index].has_error = true;
        }
        repaired_.push_back({.span = closer.span, .kind = TokenKind::Invalid, .has_error = true});
        errors_end_ = repaired_.size();
    }

    Session& session_;
    std::vector<Token> repaired_;
    std::vector<Open> open_;
    std::vector<Line> outer_lines_; // the latest line at each indentation up to the present one
    std::array<int, 3> surplus_{};  // openers less closers, for each kind
    uint32_t indent_ = 1;
    bool line_only_closes_ = false;
    size_t errors_end_ = 0;
};

} // namespace

bool balance_brackets(Session& session, TokenList& list) {
    Pairing pairing = pair_brackets(session.diagnostics, list.tokens);
    if (pairing == Pairing::Unbalanced) {
        list.tokens = BracketRepair(session).mend(list.tokens);
        list.has_errors = true;
        pairing = pair_brackets(session.diagnostics, list.tokens);
    }
    return pairing == Pairing::Balanced;
}

void report_nesting(Diagnostics& diagnostics, Span span) {
    diagnostics.report(Code::E0801, span, "this is nested more than {} levels deep", max_nesting)
        .help("give the inner parts names of their own, with `let`, `fn` or `type`");
}

} // namespace wye
