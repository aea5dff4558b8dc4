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
using ConstraintId = Id<struct ConstraintTag>;

struct Ident {
    NameId name;
    Span span;
};

// Exactly one member is set. A bare name is always parsed as a type, though it may turn out to be a constant.
struct GenericArg {
    TypeExprId type{};
    ExprId value{};
    Ident lifetime{}; // lifetimes and labels keep their quote: "'a"
    ConstraintId constraint{};
};

// `self`, `Self`, `super` and `crate` are segments with those names.
struct PathSegment {
    Ident ident;
    List<GenericArg> args;
    bool is_parenthesized = false; // `Fn(A, B) -> C`, which has the arguments of `Fn<(A, B), Output = C>`
};

struct Path {
    Span span;
    List<PathSegment> segments;
    TypeExprId qualifier;   // `<T>::name`; for `<T as Trait>::name`, an AsTraitType
    bool inferred = false;  // `.Variant`: one segment, in the enum that the context expects
    bool is_rooted = false; // it starts with `::`
};

// A receiver has a BindingPat named `self` and its type spelled out: `&mut self` is `self: &mut Self`.
// A parameter of Rust 2015 that is a type alone has a WildcardPat with an empty span.
struct Param {
    PatId pattern;   // none in the type of a `fn` pointer
    TypeExprId type; // may be none in a closure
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
