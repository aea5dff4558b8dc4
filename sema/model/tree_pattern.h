// Patterns of the typed tree. A pattern's type is that of the value that it is matched against.
#pragma once

#include "sema/model/ids.h"
#include "support/node.h"

namespace wye::tree {

enum class BindingMode : uint8_t { Copy, Ref, RefMut };

struct FieldPat {
    uint32_t index = 0;
    PatId pattern;
};

enum class PatKind : uint8_t { Wildcard, Binding, Value, Range, Construct, Deref, Slice, Or };

// Also stands for a pattern with errors.
struct WildcardPat {
    WYE_KIND(PatKind::Wildcard);
};
// Alternatives that bind one name share its local.
struct BindingPat {
    WYE_KIND(PatKind::Binding);
    LocalId local;
    PatId inner; // after `@`
    BindingMode mode = BindingMode::Copy;
};
// Equal to a constant of the pattern's type. A byte string may also stand for a `&[u8]`.
struct ValuePat {
    WYE_KIND(PatKind::Value);
    ExprId value; // Int, Float, String or ConstRef
};
struct RangePat {
    WYE_KIND(PatKind::Range);
    ExprId low; // as in ValuePat; either end may be missing
    ExprId high;
    bool is_inclusive = false;
};
// A tuple, a struct or an enum variant. Fields left out match anything.
struct ConstructPat {
    WYE_KIND(PatKind::Construct);
    uint32_t variant = 0;
    List<FieldPat> fields;
};
// `&pattern`, written or implied by default binding modes.
struct DerefPat {
    WYE_KIND(PatKind::Deref);
    PatId inner;
};
// Of an array or a slice. The rest is an array of what is left in the first case, and a slice in the second.
struct SlicePat {
    WYE_KIND(PatKind::Slice);
    List<PatId> elements;       // without the rest
    uint32_t rest_position = 0; // how many elements come before it
    PatId rest;                 // none without `..`; else a WildcardPat or a BindingPat
};
struct OrPat {
    WYE_KIND(PatKind::Or);
    List<PatId> alternatives;
};

struct Pat : Node<PatKind, 16> {
    TypeId type;
};

} // namespace wye::tree
