// Types, as written.
#pragma once

#include "grammar/ast/ids.h"
#include "support/node.h"

namespace wye::ast {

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
    List<TypeExprId> params;
    TypeExprId result;
    bool is_extern = false;
    bool is_unsafe = false;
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
