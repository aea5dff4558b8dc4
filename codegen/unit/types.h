// How each Wye type is held in C. Every type given here has its generic arguments put in.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "codegen/unit/names.h"
#include "sema/model/layout.h"

namespace wye::codegen {

enum class Repr : uint8_t {
    Empty,    // zero-sized or uninhabited, or a reference to such: no variable, field, parameter or value
    Scalar,   // a number, `bool`, `char`, thin pointer or `fn` pointer
    Enum,     // an enum whose variants hold nothing: an integer
    Nullable, // an Option of a thin reference or a `fn` pointer: that pointer, or NULL
    Fat,      // a pointer to a slice or a `str`: struct { ptr; len; }, or a c::ExprKind::Pair of the two
    Struct,   // a struct or a tuple
    Array,    // struct { at[N]; }, so that it can be assigned
    Tagged,   // struct { tag; payloads }
};

constexpr bool is_aggregate(Repr repr) { return repr >= Repr::Struct; }
constexpr bool is_c_struct(Repr repr) { return repr >= Repr::Fat; }

// The members of the C struct that hold one variant's fields.
struct VariantMembers {
    std::string_view member;              // the member of a Tagged for this variant; none if it holds nothing
    bool is_bare = false;                 // `member` is the variant's one field, with no struct around it
    std::vector<std::string_view> fields; // an Empty field has no name
    std::vector<TypeId> types;
    // For each field, the alignment of the Empty fields just before it. C lacks those, so the field takes it on.
    std::vector<TypeId> aligned_as;
};

// How a type is represented in C. An alignment differs between targets, so it is given as the unsigned integer type
// that has it, or as none for that of a byte.
struct Representation {
    Repr repr = Repr::Empty;
    bool has_union = false;   // several variants hold something, and the member `as` holds them
    bool holds_union = false; // it or any part has one
    bool holds_pointer = false;
    bool holds_mut_pointer = false;
    bool holds_float = false;
    TypeId aligned_as;
    TypeId empty_aligned_as;   // the alignment of its last fields if they are Empty, which its first member takes on
    TypeId tag;                // the integer type of an Enum, or of a Tagged's `tag`
    uint64_t typical_size = 0; // in bytes, on a small chip: good only for choosing between ways to write the C
    std::vector<VariantMembers> variants;
};

// How a function takes and gives aggregates.
enum class Convention : uint8_t { ByValue, ByPointer };
// How one argument is passed. Split is a Fat as two arguments: its pointer, then its length.
enum class Passing : uint8_t { Omitted, Value, Pointer, Split };

// A `fn` pointer can appear in a header, so its convention is the same in every dialect.
constexpr Convention pointer_convention(const Type& function) {
    return function.is_extern ? Convention::ByValue : Convention::ByPointer;
}

class CTypes {
public:
    CTypes(Program& program, CNames& names);

    const Representation& representation(TypeId type) {
        const Entry* known = type.index < entries_.size() ? entries_[type.index].get() : nullptr;
        return known != nullptr && known->is_represented ? known->representation : first_representation(type);
    }
    Repr repr(TypeId type) { return representation(type).repr; }
    bool is_empty(TypeId type) { return repr(type) == Repr::Empty; }
    // The type of a Fat's `ptr`. For text that is `str` itself, which is spelled `const char *`.
    TypeId data_pointer(TypeId fat);
    TypeId element_pointer(TypeId element, bool is_mut);
    bool is_c_void(TypeId type) const;
    // Whether it is a raw pointer that C spells `void *` or `char *`. `c_char` is only a name for `i8`, so a program
    // that uses it has `char *` for every raw pointer to `i8`, except where spell_as_written() applies.
    bool is_respelled(TypeId pointer) const;

    // "uint8_t", "const Point *", or "void" if Empty. A type is defined in the C once it has been spelled.
    std::string_view spell(TypeId type);
    // For a declaration that C sees: `char` exactly where it is written with `c_char`.
    std::string_view spell_as_written(TypeId type, ast::TypeExprId written);
    // The argument of WYE_ALIGNED_AS and its kin, for a Representation::aligned_as.
    std::string_view spell_alignment(TypeId aligned_as) {
        return aligned_as == primitive(TypeKind::U64) ? "wye_widest" : spell(aligned_as);
    }
    // The greater of two alignments.
    TypeId stricter(TypeId one, TypeId other) const;
    // The type to access a value through: its own, or a typedef marked WYE_MAY_ALIAS if other types may overlap it.
    std::string_view spell_accessed(TypeId type, Route route);
    // C89 cannot write a NaN, so data with one is this union: `bits`, with integers for floats, and then `value`.
    std::string_view spell_with_bits(TypeId type);
    // A part of an identifier: "u8", "Option_i32", "Slice_u8".
    std::string_view mangle(TypeId type);
    std::string mangle(std::string_view stem, TypeListId generics);
    uint64_t discriminant(AdtId adt, uint32_t variant) const {
        return program_.adts[adt].variants[variant].discriminant;
    }
    // The name of the constant for a variant of an Enum or a Tagged.
    std::string_view variant_constant(TypeId type, uint32_t variant);

    Passing passing(TypeId type, Convention convention);
    // Whether the result is stored through a last parameter.
    bool has_out_pointer(TypeId result, Convention convention);
    std::vector<TypeId> c_parameters(TypeListId params, TypeId result, Convention convention);

    // C89 can initialise only a union's first member, so constant data says which variants it holds.
    void note_constant_variant(TypeId type, uint32_t variant);
    // The variants that an initialiser of a Tagged lists, in order. Final once all data has been noted.
    std::vector<uint32_t> initialised_variants(TypeId type);

    // A library's header names the type, and so all that it holds or points to.
    void note_exported(TypeId type);

    // Records that a part of a longer array is accessed as an array of this type.
    void note_overlay(TypeId array) { entry(array).is_overlaid = true; }
    // Whether a value of another type may be read or written as this one.
    bool may_alias(TypeId type) {
        return entry(type).is_overlaid || program_.pointer_uses.may_alias(type, Route::RawPointer);
    }
    // See padded_results.h.
    void note_padding(TypeId result) { entry(result).is_padded = true; }

    // The definitions of all the types spelled so far, or of those that `roots` mention, each after those it needs.
    std::string definitions();
    std::string definitions(std::span<const TypeId> roots, std::span<const TypeId> with_bits);

private:
    friend class TypeWriter;

    struct Entry {
        bool is_represented = false;
        bool is_overlaid = false;
        bool is_padded = false;
        bool is_exported = false;
        Representation representation;
        std::string_view spelling;
        std::string_view mangled;
        std::set<uint32_t> constant_variants;
    };

    Entry& entry(TypeId type);
    const Representation& first_representation(TypeId type);
    bool is_enum(TypeId type) const;
    bool is_c_enum(TypeId type);
    bool mentions_users_type(TypeId id) const;
    // Whether the headers of two libraries may share it. It must then not depend on the constants of either.
    bool is_shared(TypeId type) { return entry(type).is_exported && !mentions_users_type(type); }
    // "wye_alias_u32": the name of a C type that is derived from this one.
    std::string_view derived_name(std::string_view kind, TypeId type);
    Representation represent(TypeId id);
    Representation represent_empty(TypeId type);
    Representation represent_fields(TypeId id);
    // Several Wye types may share one C type. Gives the one that it is named after.
    TypeId canonical(TypeId id);
    std::string make_spelling(TypeId id);
    std::string make_mangled(TypeId id);
    std::string_view keep(std::string_view text) { return names_.text(names_.intern(text)); }

    Program& program_;
    Types& types_;
    CNames& names_;
    Layouts layouts_;
    bool spells_char_;
    std::vector<std::unique_ptr<Entry>> entries_;
    std::vector<TypeId> named_; // those that need a definition
    std::map<std::string_view, TypeId> may_alias_typedefs_;
    std::map<std::string_view, TypeId> with_bits_;
    std::map<std::string, std::string_view> derived_from_; // the original's spelling, by derived_name()
};

} // namespace wye::codegen
