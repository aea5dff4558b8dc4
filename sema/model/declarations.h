// The items of a program, with their names resolved and their signatures typed.
#pragma once

#include <string>
#include <vector>

#include "grammar/ast/ids.h"
#include "grammar/ast/item.h"
#include "sema/model/body.h"
#include "support/options.h"

namespace wye {

enum class Intrinsic : uint8_t {
    None,
#define WYE_INTRINSIC(identifier, name) identifier,
#include "sema/model/intrinsics.def"
#undef WYE_INTRINSIC
};

// The traits from Integer on exist only in the prelude, where they stand in for what Rust does with macros.
enum class Trait : uint8_t {
    Clone,
    Copy,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Debug,
    Default,
    Display,
    Hash,
    Integer,
    Signed,
    Unsigned,
    Float,
    Number,
    Iterator, // Iterator<Item>: has `next(&mut self) -> Option<Item>`
    Same,     // Same<T>: is T
    Twin,     // Twin<T>: an integer as wide as T, with the other signedness
    StoredAs, // StoredAs<[u8; N]>: an integer of N bytes
    Parsed,   // Parsed<Error>: a number or a bool, which `str::parse` gives or fails to with Error
    From,     // From<Source>: a number, bool or char that converts with no loss
};

class TraitSet {
public:
    bool has(Trait trait) const { return (bits_ >> static_cast<unsigned>(trait) & 1U) != 0; }
    void add(Trait trait) { bits_ |= 1U << static_cast<unsigned>(trait); }
    bool empty() const { return bits_ == 0; }

private:
    uint32_t bits_ = 0;
};

// Lifetimes are not among these.
struct GenericParam {
    ast::Ident name;
    TypeId const_type; // none for a type parameter
    TraitSet bounds;
    TypeId bound_argument; // of its Iterator or From bound
    TypeId default_value;
    bool may_be_unsized = false;
};

// A file, a `mod`, or a block that holds items.
struct Module {
    NameId name; // none for a crate's root and for the prelude's top; a block has its function's name
    ModuleId parent;
    uint32_t crate = 0; // means nothing in the prelude
    FileId file;        // the one that was read, not the one that macros made of it
    RuleSet rules = RuleSet::Wye;
    bool is_block = false;
    bool is_prelude = false;
    bool is_dependency = false;
    bool has_implicit_prelude = true;
};

struct Crate {
    ModuleId root;
    std::string prefix; // sets its C names apart from those of the others
};

struct Declaration {
    NameId name;
    Span span; // of the name
    ModuleId module;
    ast::ItemId syntax;  // has the doc comment and the attributes
    ModuleId visible_in; // this module and all inside it; none for `pub`
    Progress signature = Progress::NotStarted;
};

struct FieldDef {
    NameId name; // a tuple field is named by its index
    Span span;
    TypeId type; // in terms of the Adt's parameters
    ast::TypeExprId syntax;
    ModuleId visible_in;
    NameId docs;
};

struct Variant {
    NameId name;
    Span span;
    ast::Shape shape = ast::Shape::Unit;
    std::vector<FieldDef> fields;
    uint64_t discriminant = 0; // sign-extended
    bool has_written_discriminant = false;
    bool is_non_exhaustive = false;
    NameId docs;
};

// A struct, which has one variant with its own name, or an enum.
struct Adt : Declaration {
    bool is_enum = false;
    bool has_variant_fields = false;
    bool is_repr_c = false;
    bool is_non_exhaustive = false; // of an enum: a struct has this on its variant
    TypeId repr;                    // #[repr(u8)] and the like
    TraitSet derives;
    uint32_t default_variant = 0;
    std::vector<GenericParam> generics;
    std::vector<Variant> variants;
    ast::PatId success; // #[bind_shorthand]
    ast::PatId failure;
    BodyId checked_shorthand; // of a user's type, if they are well formed: its parameters are those two patterns
    Progress discriminants = Progress::NotStarted;
    size_t numbered_variants = 0; // while that runs: a discriminant may use those before it

    // An enum whose variants have no fields.
    bool is_fieldless() const { return is_enum && !has_variant_fields; }
};

struct Impl : Declaration {
    TypeId subject;
    std::vector<GenericParam> generics;
};

struct Function : Declaration {
    ImplId impl;
    std::vector<GenericParam> generics; // the impl's, then its own
    TypeListId params;
    TypeId result;
    BodyId body; // none until it is asked for
    Intrinsic intrinsic = Intrinsic::None;
    bool has_receiver = false;
    bool is_by_ref = false; // takes `self` as a method, and `&self` when named by its path
    bool is_const = false;
    bool is_unsafe = false;
    bool is_extern = false;  // `extern "C"`, defined here or not
    bool is_foreign = false; // declared in an `extern` block
    bool is_variadic = false;
    bool is_inline = false;
    bool is_no_mangle = false;
    bool is_test = false;
    bool is_ignored = false;
    bool should_panic = false;
    NameId expected_panic;
    NameId exported_as; // of a dependency's function, the name that the root crate gives it
};

struct Constant : Declaration {
    ImplId impl; // its generic parameters are the impl's
    TypeId type;
    BodyId body;
    Intrinsic intrinsic = Intrinsic::None;
};

struct Static : Declaration {
    TypeId type;
    BodyId body;
    bool is_mut = false;
    bool is_foreign = false;
    bool is_no_mangle = false;
};

} // namespace wye
