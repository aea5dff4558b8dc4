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

// Where one variant's fields lie in a struct. An Empty field has no name.
struct VariantLayout {
    std::string_view member; // of a Tagged enum; it is the field itself if `is_bare`
    bool is_bare = false;
    std::vector<std::string_view> fields;
    std::vector<TypeId> types;
    // For each field, the Layout::aligned_as of the Empty ones just before it, which C would not pad for.
    std::vector<TypeId> aligned_as;
};

struct Layout {
    Repr repr = Repr::Empty;
    bool has_union = false;   // several variants hold something, and `as` holds them
    bool holds_union = false; // in any part
    bool holds_pointer = false;
    bool holds_mut_pointer = false;
    bool holds_float = false;
    TypeId aligned_as;       // the unsigned integer with its alignment; none for a byte
    TypeId empty_aligned_as; // the same among its Empty fields at the end, which go on its first member
    TypeId tag;              // the integer type of an Enum, or of a Tagged's `tag`
    uint64_t size = 0;       // a rough count of bytes, to choose between ways of copying
    std::vector<VariantLayout> variants;
};

// How a function takes and gives aggregates.
enum class Convention : uint8_t { ByValue, ByPointer };
// A Split parameter is a Fat's pointer and then its length.
enum class Passing : uint8_t { Omitted, Value, Pointer, Split };

// A `fn` pointer can appear in a header, so its convention is the same in every dialect.
constexpr Convention pointer_convention(const Type& function) {
    return function.is_extern ? Convention::ByValue : Convention::ByPointer;
}

class CTypes {
public:
    CTypes(Program& program, CNames& names);

    const Layout& layout(TypeId type) {
        const Entry* known = type.index < entries_.size() ? entries_[type.index].get() : nullptr;
        return known != nullptr && known->is_laid_out ? known->layout : first_layout(type);
    }
    Repr repr(TypeId type) { return layout(type).repr; }
    bool is_empty(TypeId type) { return repr(type) == Repr::Empty; }
    // The type of a Fat's `ptr`. For text that is `str` itself, which is spelled `const char *`.
    TypeId data_pointer(TypeId fat);
    TypeId element_pointer(TypeId element, bool is_mut);
    bool is_c_void(TypeId type) const;
    // Whether it is a raw pointer that C knows as `void *` or `char *`, and so not as a pointer to its target's type.
    // `c_char` is only a name for `i8`, so in a program that uses it every raw pointer to `i8` is one, but for those
    // that C sees: see spell_as_written().
    bool is_respelled(TypeId pointer) const;

    // "uint8_t", "const Point *", or "void" if Empty. A type is defined in the C once it has been spelled.
    std::string_view spell(TypeId type);
    // For a declaration that C sees: `char` exactly where it is written with `c_char`.
    std::string_view spell_as_written(TypeId type, ast::TypeExprId written);
    // The argument of WYE_ALIGNED_AS and its kin, for a Layout::aligned_as.
    std::string_view spell_alignment(TypeId aligned_as) {
        return aligned_as == primitive(TypeKind::U64) ? "wye_widest" : spell(aligned_as);
    }
    TypeId stricter(TypeId one, TypeId other) const;
    // The type to access a value as: a twin that may alias, where a number or a pointer needs one.
    std::string_view spell_accessed(TypeId type, Route route);
    // A union of the type, as `value`, and first of its twin with integers for floats. C89 cannot write a NaN.
    std::string_view spell_with_bits(TypeId type);
    // A part of an identifier: "u8", "Option_i32", "Slice_u8".
    std::string_view mangle(TypeId type);
    std::string mangle(std::string_view stem, TypeListId generics);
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

    // Says that an array of this type is laid over a part of a longer one.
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
        bool is_laid_out = false;
        bool is_overlaid = false;
        bool is_padded = false;
        bool is_exported = false;
        Layout layout;
        std::string_view spelling;
        std::string_view mangled;
        std::set<uint32_t> constant_variants;
    };

    Entry& entry(TypeId type);
    const Layout& first_layout(TypeId type);
    bool is_enum(TypeId type) const;
    bool fits_enumerators(AdtId adt, TypeId tag) const;
    bool is_c_enum(TypeId type);
    bool mentions_users_type(TypeId id) const;
    // Whether the headers of two libraries may share it. It must then not depend on the constants of either.
    bool is_shared(TypeId type) { return entry(type).is_exported && !mentions_users_type(type); }
    std::string_view twin_name(std::string_view kind, TypeId type);
    Layout lay_out(TypeId id);
    Layout lay_out_empty(TypeId type);
    Layout lay_out_fields(TypeId id);
    // The one among the types that share a C type which gives it its name.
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
    std::map<std::string_view, TypeId> aliasing_twins_;
    std::map<std::string_view, TypeId> with_bits_;
    std::map<std::string, std::string_view> twinned_; // by a twin's name, the spelling of its original
};

} // namespace wye::codegen
