// The tokens of one file.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include "support/names.h"
#include "support/source.h"

namespace wye {

constexpr uint32_t max_nesting = 256;

enum class TokenKind : uint8_t {
#define WYE_TOKEN(kind, description) kind,
#include "lexer/tokens.def"
#undef WYE_TOKEN
};

constexpr std::string_view token_descriptions[] = {
#define WYE_TOKEN(kind, description) description,
#include "lexer/tokens.def"
#undef WYE_TOKEN
};
constexpr size_t token_kind_count = std::size(token_descriptions);

constexpr std::string_view describe(TokenKind kind) { return token_descriptions[static_cast<size_t>(kind)]; }
constexpr bool is_keyword(TokenKind kind) { return kind >= TokenKind::As && kind <= TokenKind::Yield; }
constexpr bool is_opener(TokenKind kind) { return kind >= TokenKind::OpenHidden && kind <= TokenKind::FieldBrace; }
constexpr bool is_closer(TokenKind kind) { return kind >= TokenKind::CloseParen && kind <= TokenKind::CloseHidden; }
constexpr bool is_open_brace(TokenKind kind) { return kind == TokenKind::OpenBrace || kind == TokenKind::FieldBrace; }

constexpr bool is_invisible(TokenKind kind) {
    return (kind >= TokenKind::OpenHidden && kind < TokenKind::OpenParen) || kind == TokenKind::CloseFragment ||
           kind == TokenKind::CloseHidden;
}

// What `$name:kind` matches in a macro. Statements is all that a call in a block expands to.
enum class Fragment : uint8_t {
    None,
    Block,
    Expr,
    Ident,
    Item,
    Lifetime,
    Literal,
    Meta,
    Pat,
    Path,
    Stmt,
    Tt,
    Ty,
    Vis,
    Statements
};

struct Token {
    Span span;
    // The NameId of a name or label, with its marks; for a string, a NameId that has only marks, if any;
    // for a bracket, the index of its partner.
    uint32_t value = 0;
    TokenKind kind = TokenKind::End;
    Edition edition = Edition::Wye;
    Fragment fragment = Fragment::None; // of an invisible bracket
    bool starts_line : 1 = false;
    bool has_error : 1 = false;   // an error was reported here, so the parser reports no further one near it
    bool is_resolved : 1 = false; // of a `!`, or the end of an import's path: the macro that it means is known

    NameId name() const { return NameId{value}; }
};
static_assert(sizeof(Token) == 16);

// The first token that begins at or after `offset`, or else the last.
inline uint32_t index_at(std::span<const Token> tokens, uint32_t offset) {
    const auto found = std::partition_point(tokens.begin(), tokens.end() - 1,
                                            [&](const Token& token) { return token.span.begin < offset; });
    return static_cast<uint32_t>(found - tokens.begin());
}

// The brackets of the copy do not know their partners.
inline std::vector<Token> visible_tokens(std::span<const Token> tokens) {
    std::vector<Token> visible;
    std::ranges::copy_if(tokens, std::back_inserter(visible),
                         [](const Token& token) { return !is_invisible(token.kind); });
    return visible;
}

struct DocComment {
    Span text;           // without its markers
    uint32_t before = 0; // where the next token begins
    bool is_inner = false;
    bool is_block = false;
};

struct TokenList {
    FileId file;
    std::vector<Token> tokens; // the last is End, and the brackets balance
    std::vector<DocComment> docs;
    bool has_errors = false;
    bool is_generated = false; // so it may hold marks and invisible brackets
};

} // namespace wye
