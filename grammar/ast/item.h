// Items, as written.
#pragma once

#include "grammar/ast/ids.h"

namespace wye::ast {

// `pub(in path)` counts as Crate, and `pub(self)` as Private.
enum class Visibility : uint8_t { Private, Super, Crate, Public };
enum class Shape : uint8_t { Unit, Tuple, Named };
enum class GenericKind : uint8_t { Lifetime, Type, Const };

struct GenericParam {
    GenericKind kind = GenericKind::Type;
    Ident name;
    List<GenericArg> bounds; // a trait is a path type; `?Sized` is an OptionalType
    TypeExprId type;         // of a const parameter
    GenericArg default_value;
};

struct WherePredicate {
    GenericArg subject;
    List<GenericArg> bounds;
};

struct Generics {
    List<GenericParam> params;
    List<WherePredicate> predicates;
};

// A receiver has a BindingPat named `self` and its type spelled out: `&mut self` is `self: &mut Self`.
struct Param {
    PatId pattern;
    TypeExprId type;
};

struct FieldDecl {
    Ident name; // a tuple field is named by its index, and has its type's span
    TypeExprId type;
    Visibility visibility = Visibility::Private;
    NameId docs;
};

struct VariantDecl {
    Ident name;
    Shape shape = Shape::Unit;
    List<FieldDecl> fields;
    ExprId discriminant;
    List<Attribute> attributes;
    NameId docs;
};

// One leaf of a `use` tree with its whole path: `use a::{self, b as c, d::*}` has the paths a, a::b and a::d.
struct Import {
    List<Ident> path;
    Ident alias;              // the name that it declares; none for a glob
    bool is_rooted = false;   // it starts with `::`
    bool names_macro = false; // so it need not name a type or a value
};

enum class ItemKind : uint8_t {
    Error,
    Fn,
    Struct,
    Enum,
    Impl,
    Const,
    Static,
    TypeAlias,
    Mod,
    Use,
    ExternBlock,
    ExternCrate,
    Macro
};

struct Item {
    ItemKind kind = ItemKind::Error; // Error keeps the name, if one was read, so that its uses stay silent
    Visibility visibility = Visibility::Private;
    Shape shape = Shape::Unit; // Struct
    bool is_const = false;     // Fn
    bool is_unsafe = false;    // Fn
    bool is_safe = false;      // `safe fn` or `safe static` in an ExternBlock
    bool is_extern = false;    // `extern "C" fn`
    bool is_variadic = false;  // Fn in an ExternBlock
    bool has_receiver = false; // Fn
    bool is_mut = false;       // Static
    bool has_own_file = false; // `mod name;`
    bool has_errors = false;   // a syntax error inside it, so its body is not checked
    Span span;
    Ident name;                 // that of a Macro has a mark of its own, and so stands for this one definition
    NameId docs;                // `///` lines without their markers, joined by newlines
    List<Attribute> attributes; // outer, then inner
    Generics generics;
    List<Param> params;
    TypeExprId type; // a Fn's result, an Impl's subject, or the type of a Const, Static or TypeAlias
    ExprId value;    // a Fn's body (any expression after `=`), or an initialiser; none before a bare `;`
    List<FieldDecl> fields;
    List<VariantDecl> variants;
    List<ItemId> items;   // Impl, Mod, ExternBlock
    List<Import> imports; // Use; an ExternCrate has one
    FileId file;          // a Mod that has a file of its own
};

} // namespace wye::ast
