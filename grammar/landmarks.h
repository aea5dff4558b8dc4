// What the expander needs to know of parsed tokens: where `cfg` may remove something, and where macros are named.
#pragma once

#include "grammar/ast/ids.h"

namespace wye {

// What a run of tokens is parsed as.
enum class Syntax : uint8_t { Items, Statements, Expr, Type, Pattern, SinglePattern, Path, Item, Statement };

struct Landmark {
    // Of those with one span, the earlier kind encloses the later.
    enum class Kind : uint8_t {
        Attributes, // some of which are conditional or call a macro; the span runs to the end of what they are on
        Block,      // that may declare a macro or import one
        Item,       // a `mod`, `use`, `extern crate` or `macro_rules!`
        Call,
    };

    Kind kind = Kind::Call;
    Span span;                    // with any outer attributes, but for a call
    Syntax syntax = Syntax::Expr; // of a call; one that is a statement counts as an expression
    ast::ItemId item;
    bool may_reach_checker = false; // of attributes: they are on an item, a statement or a variant
};

} // namespace wye
