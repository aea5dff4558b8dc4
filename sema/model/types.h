// Interned types: two types are equal exactly when their ids are. Lifetimes are not part of a type.
#pragma once

#include <span>
#include <string_view>

#include "sema/model/ids.h"
#include "support/names.h"

namespace wye {

// The kinds up to Str have no parts, and the id of each is its kind plus one.
enum class TypeKind : uint8_t {
    Error,
    Never,
    Bool,
    Char,
    I8,
    I16,
    I32,
    I64,
    Isize,
    U8,
    U16,
    U32,
    U64,
    Usize,
    F32,
    F64,
    Str,
    Tuple,   // list
    Array,   // element, length
    Slice,   // element
    Ref,     // element, is_mut
    Pointer, // element, is_mut
    Fn,      // list of parameters, element as the result, is_extern, is_unsafe
    Adt,     // adt(), list of generic arguments
    Param,   // a generic parameter, type or const: index(), name()
    Const,   // a const generic argument or an array length: value, sign-extended
    Infer,   // only while a body is being checked: index()
};

struct Type {
    TypeKind kind = TypeKind::Error;
    bool is_mut = false;
    bool is_extern = false;
    bool is_unsafe = false;
    TypeId element;
    TypeId length; // a Const or a Param
    TypeListId list;
    uint64_t value = 0;

    AdtId adt() const { return AdtId{static_cast<uint32_t>(value)}; }
    uint32_t index() const { return static_cast<uint32_t>(value); }
    NameId name() const { return NameId{static_cast<uint32_t>(value >> 32U)}; }
    bool operator==(const Type&) const = default;
};

constexpr bool is_signed(TypeKind kind) { return kind >= TypeKind::I8 && kind <= TypeKind::Isize; }
constexpr bool is_unsigned(TypeKind kind) { return kind >= TypeKind::U8 && kind <= TypeKind::Usize; }
constexpr bool is_integer(TypeKind kind) { return kind >= TypeKind::I8 && kind <= TypeKind::Usize; }
constexpr bool is_float(TypeKind kind) { return kind == TypeKind::F32 || kind == TypeKind::F64; }
constexpr bool is_pointer_sized(TypeKind kind) { return kind == TypeKind::Isize || kind == TypeKind::Usize; }
constexpr bool is_unsized(TypeKind kind) { return kind == TypeKind::Str || kind == TypeKind::Slice; }

// Of an integer. `isize` and `usize` give 64, the widest that a target may have.
constexpr unsigned bit_width(TypeKind kind) {
    constexpr unsigned widths[] = {8, 16, 32, 64, 64};
    return widths[(static_cast<unsigned>(kind) - static_cast<unsigned>(TypeKind::I8)) % 5];
}

// Of a kind up to Str: "u8", "bool", "!".
std::string_view primitive_name(TypeKind kind);

constexpr TypeId primitive(TypeKind kind) { return TypeId{static_cast<uint32_t>(kind) + 1}; }
inline constexpr TypeId error_type = primitive(TypeKind::Error);
inline constexpr TypeId never_type = primitive(TypeKind::Never);
inline constexpr TypeId bool_type = primitive(TypeKind::Bool);
inline constexpr TypeId char_type = primitive(TypeKind::Char);
inline constexpr TypeId i32_type = primitive(TypeKind::I32);
inline constexpr TypeId u8_type = primitive(TypeKind::U8);
inline constexpr TypeId usize_type = primitive(TypeKind::Usize);
inline constexpr TypeId str_type = primitive(TypeKind::Str);
inline constexpr TypeId unit_type{str_type.index + 1};
inline constexpr TypeId str_ref_type{str_type.index + 2};

class Types {
public:
    Types();

    Type operator[](TypeId type) const { return rows_[type.index].type; }
    ListView<TypeId> operator[](TypeListId list) const { return elements_[lists_[list.index].elements]; }
    TypeKind kind(TypeId type) const { return rows_[type.index].type.kind; }
    // Valid ids are 1 to size() - 1.
    uint32_t size() const { return static_cast<uint32_t>(rows_.size()); }

    TypeId intern(const Type& type);
    TypeListId list(std::span<const TypeId> elements);
    TypeId tuple(std::span<const TypeId> elements);
    TypeId array(TypeId element, TypeId length);
    TypeId slice(TypeId element);
    TypeId ref(TypeId target, bool is_mut);
    TypeId pointer(TypeId target, bool is_mut);
    TypeId adt(AdtId adt, TypeListId generics);
    TypeId param(uint32_t index, NameId name);
    TypeId constant(uint64_t value);
    TypeId infer(uint32_t index);

    bool has_params(TypeId type) const { return (rows_[type.index].contents & holds_param) != 0; }
    bool has_infer(TypeId type) const { return (rows_[type.index].contents & holds_infer) != 0; }
    bool has_error(TypeId type) const { return (rows_[type.index].contents & holds_error) != 0; }
    bool has_params(TypeListId list) const { return (lists_[list.index].contents & holds_param) != 0; }
    bool has_infer(TypeListId list) const { return (lists_[list.index].contents & holds_infer) != 0; }
    // How many nodes the type has when written out, saturating: it grows fast under runaway generics.
    uint32_t weight(TypeId type) const { return rows_[type.index].weight; }

    // Replaces each Param by the argument at its index.
    TypeId substitute(TypeId type, TypeListId generics) { return has_params(type) ? replace(type, generics) : type; }
    TypeListId substitute(TypeListId elements, TypeListId generics);

    // Of an array type with no parameters left.
    uint64_t array_length(TypeId array) const { return (*this)[(*this)[array].length].value; }

private:
    static constexpr uint8_t holds_param = 1;
    static constexpr uint8_t holds_infer = 2;
    static constexpr uint8_t holds_error = 4;

    struct Row {
        Type type;
        uint32_t weight = 0;
        uint8_t contents = 0;
    };
    struct ListRow {
        List<TypeId> elements;
        uint32_t weight = 0;
        uint8_t contents = 0;
    };
    // Open addressing over row numbers; 0 is an empty slot.
    struct Slot {
        uint32_t hash = 0;
        uint32_t row = 0;
    };

    TypeId replace(TypeId type, TypeListId generics);
    static void insert(std::vector<Slot>& slots, size_t at, Slot slot);

    std::vector<Row> rows_;
    std::vector<ListRow> lists_;
    Pool<TypeId> elements_;
    std::vector<Slot> type_slots_;
    std::vector<Slot> list_slots_;
};

} // namespace wye
