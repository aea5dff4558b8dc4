// The tokens of one file.
#pragma once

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
constexpr bool is_opener(TokenKind kind) { return kind >= TokenKind::OpenParen && kind <= TokenKind::FieldBrace; }
constexpr bool is_closer(TokenKind kind) { return kind >= TokenKind::CloseParen && kind <= TokenKind::CloseBrace; }
constexpr bool is_open_brace(TokenKind kind) { return kind == TokenKind::OpenBrace || kind == TokenKind::FieldBrace; }

struct Token {
    Span span;
    uint32_t value = 0; // the NameId of a name or label; for a bracket, the index of its partner
    TokenKind kind = TokenKind::End;
    bool starts_line = false;
    bool has_error = false; // an error was reported here, so the parser reports no further one near it

    NameId name() const { return NameId{value}; }
};

struct DocComment {
    Span text;           // without its markers
    uint32_t before = 0; // where the next token begins
    bool is_inner = false;
    bool is_block = false;
};

struct TokenList {
    std::vector<Token> tokens; // the last is End, and the brackets balance
    std::vector<DocComment> docs;
    bool has_errors = false;
};

} // namespace wye
