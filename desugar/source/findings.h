// What checking one build of a program, with its tests or without, says about the sugar in its syntax.
#pragma once

#include <map>

#include "desugar/source/syntax_editor.h"
#include "sema/names/scopes.h"

namespace wye {

struct ShorthandPatterns {
    ast::PatId success; // none if the shorthand has to stay
    ast::PatId failure;
};

struct Wrapping {
    ast::ExprId value;
    bool is_optional = false;
};

// Expressions and items are keyed by their indices. The new nodes are in the editor's tree.
struct Findings {
    std::map<uint32_t, ShorthandPatterns> shorthands; // those that test; any other propagates
    std::map<uint32_t, ast::PatId> falsy;             // of a truthy operand; none if it is always true
    std::map<uint32_t, bool> decisions;               // of a `const if`
    std::vector<Wrapping> wrappings;                  // innermost first
    std::map<uint32_t, ast::ExprId> defined_values;   // of the constants that -D names
    std::set<uint32_t> diverging_ends;                // where the last statement of a block that never ends begins
    std::vector<Span> unchecked;                      // in order, and apart

    bool is_checked(Span span) const;
    // Takes what the other build found in the parts that this one leaves out.
    void complete_from(const Findings& other, const ast::Ast& tree);
};

// The session's options must still be those that it was checked with.
Findings findings_of(Program& program, Scopes& scopes, SyntaxEditor& editor);

} // namespace wye
