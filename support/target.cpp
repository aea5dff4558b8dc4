#include "support/target.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <type_traits>

namespace wye {
namespace {

enum HostEnum { HostEnumerator }; // NOLINT(performance-enum-size): its size is what is measured

struct HostMembers {
    char first;
    uint64_t widest;
};

constexpr TargetInfo host_target{.usize_bits = 8 * sizeof(size_t),
                                 .data_pointer_bits = 8 * sizeof(void*),
                                 .function_pointer_bits = 8 * sizeof(void (*)()),
                                 .int_bits = 8 * sizeof(int),
                                 .long_bits = 8 * sizeof(long),
                                 .double_bits = 8 * sizeof(double),
                                 .max_alignment = offsetof(HostMembers, widest),
                                 .is_big_endian = std::endian::native == std::endian::big,
                                 .has_signed_char = std::is_signed_v<char>,
                                 .has_short_enums = sizeof(HostEnum) < sizeof(int)};

// The boards, as their compilers in docs/targets.md measure.
// clang-format off
constexpr NamedTarget target_table[] = {
    {"host", host_target},
    //           usize data fn  int long double align big    signed short enums
    {"arm",     {32,   32,  32, 32, 32,  64,    8,    false, false, true}},
    {"riscv",   {32,   32,  32, 32, 32,  64,    8,    false, false, false}},
    {"powerpc", {32,   32,  32, 32, 32,  64,    8,    true,  false, false}},
    {"avr",     {16,   16,  16, 16, 32,  32,    1,    false, true,  false}},
    {"6502",    {16,   16,  16, 16, 32,  32,    1,    false, false, false}},
    {"z80",     {16,   16,  16, 16, 32,  32,    1,    false, false, true}},
    {"stm8",    {16,   16,  16, 16, 32,  32,    1,    true,  false, true}},
    {"mcs51",   {16,   24,  16, 16, 32,  32,    1,    false, false, true}},
};
// clang-format on

} // namespace

unsigned TargetInfo::alignment_of(unsigned size) const {
    return std::min<unsigned>(1U << static_cast<unsigned>(std::countr_zero(size)), max_alignment);
}

std::span<const NamedTarget> named_targets() { return target_table; }

} // namespace wye
