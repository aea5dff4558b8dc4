// From the text of one file to the tokens that the parser reads.
#pragma once

#include <optional>

#include "lexer/token.h"
#include "support/session.h"

namespace wye {

// The limit for a whole program. It bounds the memory that later passes take, which the size of a file does not.
constexpr size_t max_tokens = 10'000'000;

// Gives nothing, after an error, for a file that cannot be parsed at all or has more than `token_budget` tokens.
// Text in the `skipped` spans, which must be sorted, gives no tokens.
std::optional<TokenList> tokenize(Session& session, FileId file, size_t token_budget = max_tokens,
                                  std::span<const Span> skipped = {});

// Sets `before` in each doc comment.
void place_docs(TokenList& list);

} // namespace wye
