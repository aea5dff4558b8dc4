// Items, as written.
#pragma once

#include "grammar/ast/generics.h"

namespace wye::ast {

// `pub(self)` is Private.
enum class Visibility : uint8_t { Private, Super, In, Crate, Public };
enum class Shape : uint8_t { Unit, Tuple, Named };

struct FieldDecl {
    Ident name; // a tuple field is named by its index, and has its type's span
    TypeExprId type;
    Visibility visibility = Visibility::Private;
    PathId visible_in; // `pub(in path)`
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
    Union,
    Trait,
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
    Shape shape = Shape::Unit; // Struct, Union
    bool is_const = false;     // Fn
    bool is_async = false;     // Fn
    bool is_unsafe = false;    // Fn, Trait, Impl, ExternBlock
    bool is_safe = false;      // `safe fn` or `safe static` in an ExternBlock
    bool is_variadic = false;  // Fn in an ExternBlock
    bool has_receiver = false; // Fn
    bool is_mut = false;       // Static
    bool has_own_file = false; // `mod name;`
    bool has_errors = false;   // a syntax error inside it, so its body is not checked
    PathId visible_in;         // `pub(in path)`
    Span span;
    Ident name;                 // that of a Macro has a mark of its own, and so stands for this one definition
    NameId docs;                // `///` lines without their markers, joined by newlines
    List<Attribute> attributes; // outer, then inner
    NameId abi; // Fn, ExternBlock: the string after `extern`, "C" if that is left out, and none with no `extern`
    Generics generics;
    List<Bound> bounds; // a Trait's supertraits, or the bounds of a TypeAlias in a trait
    PathId trait;       // an Impl's, or none for an inherent one
    List<Param> params;
    TypeExprId type; // a Fn's result, an Impl's subject, the type of a Const or Static, or a TypeAlias's, if any
    ExprId value;    // a Fn's body (any expression after `=`), or an initialiser; none before a bare `;`
    List<FieldDecl> fields;
    List<VariantDecl> variants;
    List<ItemId> items;   // Trait, Impl, Mod, ExternBlock
    List<Import> imports; // Use; an ExternCrate has one
    FileId file;          // a Mod that has a file of its own
};

} // namespace wye::ast
