// The ids of the syntax tree, and the small parts that several kinds of node share.
#pragma once

#include "support/names.h"
#include "support/source.h"

namespace wye::ast {

using ExprId = Id<struct ExprTag>;
using PatId = Id<struct PatTag>;
using TypeExprId = Id<struct TypeExprTag>;
using PathId = Id<struct PathTag>;
using ItemId = Id<struct ItemTag>;

struct Ident {
    NameId name;
    Span span;
};

// Exactly one member is set. A bare name is always parsed as a type, though it may turn out to be a constant.
struct GenericArg {
    TypeExprId type;
    ExprId value;
    Ident lifetime; // lifetimes and labels keep their quote: "'a"
};

// `self`, `Self`, `super` and `crate` are segments with those names.
struct PathSegment {
    Ident ident;
    List<GenericArg> args;
};

struct Path {
    Span span;
    List<PathSegment> segments;
    TypeExprId qualifier;   // `<T>::name`
    bool inferred = false;  // `.Variant`: one segment, in the enum that the context expects
    bool is_rooted = false; // it starts with `::`
};

// `#[name]`, `#[name(words)]`, `#[name = "text"]` or `#[bind_shorthand(patterns)]`. `#[unsafe(x)]` is `#[x]`.
struct Attribute {
    Ident name;
    Span span;
    List<Ident> words; // a path is one word ("clippy::all"); `not(test)` is the two words `not` and `test`
    List<PatId> patterns;
    NameId text;                  // also the string in `#[should_panic(expected = "text")]`
    bool is_inner = false;        // `#![...]`
    bool needs_expansion = false; // it is conditional, or calls a macro
};

} // namespace wye::ast
