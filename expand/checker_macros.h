// The built-in macros that the checker implements, such as `println!`. The parser reads their arguments.
#pragma once

#include <bitset>
#include <optional>

#include "lexer/token.h"

namespace wye {

constexpr std::string_view checker_macros[] = {
    "println",   "print",         "eprintln",     "eprint",          "panic",           "assert",
    "assert_eq", "assert_ne",     "debug_assert", "debug_assert_eq", "debug_assert_ne", "unreachable",
    "todo",      "unimplemented", "matches",      "addr_of",         "addr_of_mut"};

// Those whose names the program has given to macros of its own.
using ShadowedMacros = std::bitset<std::size(checker_macros)>;

// Gives the `!` of each call its kind. It guesses which calls are to the checker, so that most files need no second
// parse, and notes the definitions that would make the guess wrong.
void classify_calls(const Names& names, std::vector<Token>& tokens, ShadowedMacros& shadowed);

} // namespace wye
