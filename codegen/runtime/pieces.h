// The pieces of runtime-c/, each made for one width and found by the names that it defines.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "sema/model/types.h"

namespace wye::codegen {

// Replaces each `from` by its `to`, in one pass.
struct Replacement {
    std::string_view from;
    std::string to;
};
std::string replace_all(std::string_view text, std::span<const Replacement> replacements);

// The C type of a number, `bool` or `char`, and the macros for an integer's limits.
std::string_view c_scalar_name(TypeKind kind);
std::string c_limit_name(TypeKind kind, bool is_max);

constexpr TypeKind to_unsigned(TypeKind kind) {
    constexpr int distance = static_cast<int>(TypeKind::U8) - static_cast<int>(TypeKind::I8);
    return is_signed(kind) ? static_cast<TypeKind>(static_cast<int>(kind) + distance) : kind;
}

struct RuntimePiece {
    std::string name; // the first that it defines
    std::string_view file;
    std::string_view pattern;            // written for i32, u32 and f32
    TypeKind integer = TypeKind::Error;  // what i32 stands for, if it belongs to a family
    TypeKind floating = TypeKind::Error; // what f32 stands for

    std::string text() const;
};

class RuntimePieces {
public:
    RuntimePieces();

    // Each comes after those that it uses.
    const std::vector<RuntimePiece>& all() const { return pieces_; }
    // Marks the pieces that define a name which `code` holds outside its strings and comments.
    void mark_used(const std::string& code, bool is_program, std::vector<bool>& used) const;
    void mark(std::string_view name, std::vector<bool>& used) const;

private:
    struct NameHash {
        using is_transparent = void;
        size_t operator()(std::string_view name) const { return std::hash<std::string_view>()(name); }
    };

    void add_family(std::string_view file, std::string_view marker, std::string_view pattern);

    std::vector<RuntimePiece> pieces_;
    std::unordered_map<std::string, std::vector<uint32_t>, NameHash, std::equal_to<>> by_name_;
};

} // namespace wye::codegen
