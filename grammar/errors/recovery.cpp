// After a syntax error: where the item, statement or arm that holds it ends, and what it declared.
#include "grammar/build/builder.h"
#include "lexer/brackets.h"
#include "lexer/token_filter.h"

namespace wye {
namespace {

using enum TokenKind;

bool starts_item(TokenKind kind) {
    return kind == Fn || kind == Struct || kind == Enum || kind == Union || kind == Trait || kind == Impl ||
           kind == Const || kind == Static || kind == Type || kind == Mod || kind == Use || kind == Pub ||
           kind == Extern || kind == Hash;
}

bool starts_statement(TokenKind kind) {
    return starts_item(kind) || kind == Let || kind == If || kind == While || kind == For || kind == Loop ||
           kind == Match || kind == Return;
}

bool continues_after_brace(TokenKind kind) {
    return kind == Else || kind == Dot || kind == Question || kind == Semicolon || kind == Comma || kind == FatArrow ||
           kind == Equal || kind == OpenBrace;
}

// Such as `#include <stdio.h>`.
bool is_a_line_of_its_own(const SyntaxError& error) {
    const TokenKind first = error.kind(error.start);
    return error.at <= error.start + 1 && (first == Invalid || first == At || first == Hash) &&
           !error.starts_ori_function(error.start);
}

// The body after a broken condition can be read as a block, for the errors in it.
bool opens_body(const SyntaxError& error, uint32_t index) {
    const TokenKind first = error.kind(error.start);
    return error.list == ListKind::Statements && error.kind(index) == OpenBrace && index > error.at &&
           (first == If || first == While || first == Else) && !error.find_before(index, Match) &&
           error.token(index + 1).starts_line && error.kind(error.token(index).value + 1) != OpenBrace;
}

bool ends_before(const SyntaxError& error, uint32_t index) {
    const Token& token = error.token(index);
    const TokenKind previous = error.kind(index - 1);
    const bool splits_condition = index == error.at + 1 && error.expects(Then) && !token.starts_line;
    if (splits_condition && previous == Semicolon) return false;
    if (previous == (error.list == ListKind::Arms ? Comma : Semicolon)) return index > error.at && token.kind != Else;
    if (previous == CloseBrace && index > error.at && !continues_after_brace(token.kind)) {
        if (token.starts_line || error.list == ListKind::Items) return true;
    }
    if (!token.starts_line) return false;
    if (is_a_line_of_its_own(error)) return true;
    if (error.list == ListKind::Items) return starts_item(token.kind) || token.kind == At;
    // At the error itself, a new line most likely means that only a `;` or a `,` was left out.
    if (error.list == ListKind::Arms) return index == error.at && error.expects(Comma);
    const bool is_elseif = token.span == error.span(index - 1);
    return starts_statement(token.kind) && !is_elseif && previous != AndAnd && previous != OrOr &&
           (index > error.at || error.expects(Semicolon) || previous == Name);
}

uint32_t end_of_broken_element(const SyntaxError& error) {
    uint32_t index = error.start;
    while (!is_closer(error.kind(index)) && error.kind(index) != End) {
        index = (is_opener(error.kind(index)) ? error.token(index).value : index) + 1;
        if (index >= error.at && (opens_body(error, index) || ends_before(error, index))) break;
    }
    // The end of a statement's fragment reads as a `;`, which may be the very token that does not fit.
    while (error.kind(index) == CloseHidden) ++index;
    return index;
}

// An item may start with a path only if it is a macro call, so without a `!` the path is what does not fit.
void blame_start_of_path(SyntaxError& error) {
    uint32_t first = error.start;
    while (error.kind(first) == Hash && error.kind(first + 1) == OpenBracket) first = error.token(first + 1).value + 1;
    const TokenKind kind = error.kind(first);
    if (first >= error.at || (kind != Name && kind != PathKeyword && kind != PathSeparator)) return;
    for (uint32_t index = first; index < error.at; ++index) {
        if (error.kind(index) == Bang || error.kind(index) == MacroBang) return;
    }
    error.at = first;
    error.expected = TokenSet().set(static_cast<size_t>(Struct));
}

// The names that a broken item would have declared.
std::vector<ast::Ident> declared_names(const Names& names, std::span<const Token> tokens, uint32_t start,
                                       uint32_t end) {
    std::vector<ast::Ident> declared;
    bool is_use = false;
    for (uint32_t index = start; index < end && tokens[index].kind != Impl; ++index) {
        const Token& token = tokens[index];
        const TokenKind next = tokens[index + 1].kind;
        is_use = is_use || token.kind == Use;
        if (!is_use && is_opener(token.kind)) index = token.value;
        if (token.kind != Name || next == Name || next == PathSeparator || next == As || scanned_kind(next) == Bang)
            continue;
        declared.push_back({names.plain(token.name()), token.span});
        if (!is_use) break;
    }
    return declared;
}

} // namespace

void Builder::recover(ListKind kind, uint32_t offset) {
    const std::span<const Token> tokens = cursor_.tokens();
    uint32_t start = cursor_.index_at(offset);
    // A closing bracket that the lexer inserted has an empty span, and belongs to the previous element.
    while (start < cursor_.latest() && is_closer(tokens[start].kind)) ++start;
    SyntaxError error{session_, tokens, kind, start, cursor_.latest(), expected_};
    if (kind == ListKind::Items) blame_start_of_path(error);
    const uint32_t end = end_of_broken_element(error);
    const std::span<const Token> element = tokens.subspan(start, std::max(end, error.at + 1) - start);
    const bool is_follow_on =
        latest_bare_struct_ >= tokens[start].span.begin ||
        std::any_of(element.begin(), element.end(), [](const Token& token) { return token.has_error; });
    const bool is_orphaned_else = tokens[start].kind == Else && recovered_bodies_.contains(start - 1);
    if (opens_body(error, end)) recovered_bodies_.insert(tokens[end].value);
    if (!is_follow_on && !is_orphaned_else) report_syntax_error(error);
    skipped_ = tokens[start].span.to(tokens[end - 1].span);
    error_spans_.push_back(skipped_);
    cursor_.resume_at(end);
}

OpenBody Builder::recover_item(OpenBody body, uint32_t offset) {
    recover(ListKind::Items, offset);
    ast::Item lost;
    lost.visibility = ast::Visibility::Public;
    lost.span = skipped_;
    for (const Ident name : declared_names(session_.names, cursor_.tokens(), cursor_.index_at(skipped_.begin),
                                           cursor_.index_at(skipped_.end))) {
        lost.name = name;
        body.elements = lists.append(body.elements, tree.items.add(lost));
    }
    return body;
}

void Builder::overflow(Span span) { report_nesting(session_.diagnostics, span); }

} // namespace wye
