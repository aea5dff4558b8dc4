// A `macro_rules!` definition, in the form in which it is matched and transcribed.
#pragma once

#include <optional>

#include "expand/passages.h"

namespace wye::macros {

struct Variable {
    uint32_t name = 0; // the index of its token
    Fragment fragment = Fragment::None;
    bool takes_alternatives = false; // a `pat` from 2021 on
    bool takes_more_starts = false;  // an `expr` from 2024 on, which may start with `_` or `const`
    uint32_t depth = 0;              // how many repetitions it is in
};

// A matcher is a program for an automaton that follows every choice at once.
struct Step {
    enum class Kind : uint8_t {
        Token,    // `operand` is the index of one to compare with
        Variable, // `operand` is its index
        Enter,    // a repetition, inside `depth` others, of the variables from `operand` up to `end`
        Fork,     // go on both with the next step and with step `operand`
        Jump,
        Accept,
    };

    Kind kind = Kind::Accept;
    uint32_t operand = 0;
    uint32_t end = 0;
    uint32_t depth = 0;
};

// A part of a rule's body.
struct Piece {
    enum class Kind : uint8_t { Tokens, Variable, Crate, Repetition };

    Kind kind = Kind::Tokens;
    TokenRange tokens;               // as written
    TokenRange separator;            // of a repetition
    bool needs_one = false;          // a repetition with `+`
    std::vector<uint32_t> variables; // the one that it is, or those that it holds
    std::vector<Piece> pieces;
};

struct Rule {
    std::vector<Variable> variables;
    std::vector<Step> matcher;
    const TokenList* body_tokens = nullptr;
    TokenRange body_range;
    std::vector<Piece> body;
};

struct Rules {
    const TokenList* tokens = nullptr; // of the matchers
    std::vector<Rule> rules;
};

// Reads the group that starts at `opener`. Gives nothing after an error.
std::optional<Rules> read_rules(Session& session, Passages& passages, const TokenList& tokens, uint32_t opener);

} // namespace wye::macros
