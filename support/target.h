// What differs between machines, as far as a program can tell while it is transpiled.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace wye {

// A set of TargetInfo::Fact.
using TargetFacts = unsigned;

// The defaults are those of x86-64, whose types are the largest.
struct TargetInfo {
    // The C asserts each of these that the program has relied on.
    enum Fact : uint16_t {
        UsizeWidth = 1,
        ByteOrder = 2,
        DataPointerWidth = 4,
        FunctionPointerWidth = 8,
        IntWidth = 16,
        LongWidth = 32,
        DoubleWidth = 64,
        CharSign = 128,
        EnumWidth = 256,
        Alignment16 = 512, // of the scalars with so many bits
        Alignment32 = 1024,
        Alignment64 = 2048,
        Alignments = Alignment16 | Alignment32 | Alignment64,
    };

    uint8_t usize_bits = 64;
    uint8_t data_pointer_bits = 64;
    uint8_t function_pointer_bits = 64;
    uint8_t int_bits = 32;
    uint8_t long_bits = 64;
    uint8_t double_bits = 64;
    uint8_t max_alignment = 8; // in bytes
    bool is_big_endian = false;
    bool has_signed_char = true;
    bool has_short_enums = false; // a C `enum` is the narrowest integer that holds it, and not an `int`

    // Of a number or a pointer of so many bytes.
    unsigned alignment_of(unsigned size) const;
};

struct NamedTarget {
    const char* name;
    TargetInfo target;
};

// The first is `host`.
std::span<const NamedTarget> named_targets();

// The help of every E0605.
inline constexpr std::string_view target_flag_help = "name the target with `--target`, as in `--target=host`";

} // namespace wye
