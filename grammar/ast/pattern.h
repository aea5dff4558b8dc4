// Patterns, as written.
#pragma once

#include "grammar/ast/ids.h"
#include "support/node.h"

namespace wye::ast {

struct FieldPat {
    Ident field;
    PatId pattern;
    bool is_shorthand = false;
};

enum class PatKind : uint8_t {
    Error,
    Wildcard,
    Rest,
    Binding,
    Literal,
    Range,
    Path,
    TupleStruct,
    Struct,
    Tuple,
    Slice,
    Ref,
    Paren,
    Or
};

struct ErrorPat {
    WYE_KIND(PatKind::Error);
};
struct WildcardPat {
    WYE_KIND(PatKind::Wildcard);
};
// `..`
struct RestPat {
    WYE_KIND(PatKind::Rest);
};
// A bare name is a binding here, though it may turn out to be a constant or a variant.
struct BindingPat {
    WYE_KIND(PatKind::Binding);
    NameId name;
    PatId inner; // after `@`
    bool is_ref = false;
    bool is_mut = false;
};
struct LiteralPat {
    WYE_KIND(PatKind::Literal);
    ExprId value; // a literal, or a Unary that negates one
};
struct RangePat {
    WYE_KIND(PatKind::Range);
    ExprId low; // as in LiteralPat, or a Name or PathExpr
    ExprId high;
    bool is_inclusive = false;
};
struct PathPat {
    WYE_KIND(PatKind::Path);
    PathId path;
};
struct TupleStructPat {
    WYE_KIND(PatKind::TupleStruct);
    PathId path;
    List<PatId> elements;
};
struct StructPat {
    WYE_KIND(PatKind::Struct);
    PathId path;
    List<FieldPat> fields;
    bool has_rest = false;
};
struct TuplePat {
    WYE_KIND(PatKind::Tuple);
    List<PatId> elements;
};
struct SlicePat {
    WYE_KIND(PatKind::Slice);
    List<PatId> elements;
};
struct RefPat {
    WYE_KIND(PatKind::Ref);
    PatId inner;
    bool is_mut = false;
};
struct ParenPat {
    WYE_KIND(PatKind::Paren);
    PatId inner;
};
struct OrPat {
    WYE_KIND(PatKind::Or);
    List<PatId> alternatives;
};

using Pat = Node<PatKind, 16>;

} // namespace wye::ast
