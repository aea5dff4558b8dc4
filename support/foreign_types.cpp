#include "support/foreign_types.h"

#include <fmt/core.h>

namespace wye {
namespace {

struct Synonyms {
    std::string_view type;
    std::string_view names; // each between spaces
};

constexpr Synonyms synonyms[] = {
    {"i8", " int8 int8_t sbyte "},
    {"i16", " int16 int16_t short "},
    {"i32", " int32 int32_t int integer signed "},
    {"i64", " int64 int64_t long "},
    {"isize", " ssize_t ptrdiff_t intptr_t "},
    {"u8", " uint8 uint8_t byte uchar "},
    {"u16", " uint16 uint16_t ushort "},
    {"u32", " uint32 uint32_t uint unsigned "},
    {"u64", " uint64 uint64_t ulong "},
    {"usize", " size_t uintptr_t "},
    {"f32", " flt32 float32 float "},
    {"f64", " flt64 float64 double number "},
    {"bool", " boolean _Bool "},
    {"char", " rune "},
    {"&str", " string "},
    {"()", " void "},
};

} // namespace

std::string_view wye_type_for(std::string_view name) {
    const std::string word = fmt::format(" {} ", name);
    for (const Synonyms& row : synonyms) {
        if (row.type == name || row.names.find(word) != std::string_view::npos) return row.type;
    }
    return {};
}

} // namespace wye
