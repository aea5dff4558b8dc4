// Types, as written.
#pragma once

#include "grammar/ast/generics.h"
#include "support/node.h"

namespace wye::ast {

using FnPointerId = Id<struct FnPointerTag>;

struct FnPointer {
    List<GenericParam> binder; // the lifetimes in `for<'a> fn(&'a u8)`
    List<Param> params;
    TypeExprId result;
    NameId abi; // as in an Item
    bool is_unsafe = false;
    bool is_variadic = false;
};

enum class TypeExprKind : uint8_t {
    Error,
    Infer,
    Never,
    Path,
    Tuple,
    Array,
    Slice,
    Ref,
    Pointer,
    Fn,
    Dyn,
    Impl,
    AsTrait,
    Optional,
    Fallible
};

struct ErrorType {
    WYE_KIND(TypeExprKind::Error);
};
// `_`
struct InferType {
    WYE_KIND(TypeExprKind::Infer);
};
struct NeverType {
    WYE_KIND(TypeExprKind::Never);
};
struct PathType {
    WYE_KIND(TypeExprKind::Path);
    PathId path;
};
// Parentheses around one type leave no node.
struct TupleType {
    WYE_KIND(TypeExprKind::Tuple);
    List<TypeExprId> elements;
};
struct ArrayType {
    WYE_KIND(TypeExprKind::Array);
    TypeExprId element;
    ExprId length;
};
struct SliceType {
    WYE_KIND(TypeExprKind::Slice);
    TypeExprId element;
};
struct RefType {
    WYE_KIND(TypeExprKind::Ref);
    TypeExprId target;
    NameId lifetime;
    bool is_mut = false;
};
struct PointerType {
    WYE_KIND(TypeExprKind::Pointer);
    TypeExprId target;
    bool is_mut = false;
};
struct FnType {
    WYE_KIND(TypeExprKind::Fn);
    FnPointerId parts;
};
// Without `dyn`, a lone trait with no `for<'a>` is a PathType.
struct DynType {
    WYE_KIND(TypeExprKind::Dyn);
    List<Bound> bounds;
    bool has_keyword = true;
};
struct ImplType {
    WYE_KIND(TypeExprKind::Impl);
    List<Bound> bounds;
};
// `<T as Trait>`, which is only ever the qualifier of a path.
struct AsTraitType {
    WYE_KIND(TypeExprKind::AsTrait);
    TypeExprId subject;
    PathId trait;
};
// `?T`
struct OptionalType {
    WYE_KIND(TypeExprKind::Optional);
    TypeExprId value;
};
// `E!T`
struct FallibleType {
    WYE_KIND(TypeExprKind::Fallible);
    TypeExprId error;
    TypeExprId value;
};

using TypeExpr = Node<TypeExprKind, 16>;

} // namespace wye::ast
