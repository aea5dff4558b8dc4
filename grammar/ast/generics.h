// Generic parameters, bounds and `where` clauses, as written.
#pragma once

#include "grammar/ast/ids.h"

namespace wye::ast {

struct GenericParam;

enum class BoundKind : uint8_t { Error, Trait, Lifetime, Use };

// Parentheses around a bound leave no node.
struct Bound {
    BoundKind kind = BoundKind::Error;
    bool is_maybe = false; // `?Sized`
    Span span;
    PathId trait{};
    List<GenericParam> binder{}; // the lifetimes in `for<'a> Trait`
    Ident lifetime{};
    List<GenericArg> captures{}; // `use<'a, T>`
};

// `Item = u8` or `Item: Copy`, among the generic arguments of a trait.
struct Constraint {
    Span span;
    PathSegment member;
    GenericArg value; // none after a `:`
    List<Bound> bounds;
};

enum class GenericKind : uint8_t { Lifetime, Type, Const };

struct GenericParam {
    GenericKind kind = GenericKind::Type;
    Ident name;
    List<Bound> bounds;
    TypeExprId type; // of a const parameter
    GenericArg default_value;
};

struct WherePredicate {
    List<GenericParam> binder; // the lifetimes in `for<'a> &'a T: Trait`
    GenericArg subject;        // a type or a lifetime
    List<Bound> bounds;
};

struct Generics {
    List<GenericParam> params;
    List<WherePredicate> predicates;
};

} // namespace wye::ast
