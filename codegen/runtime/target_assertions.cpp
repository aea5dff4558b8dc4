#include "codegen/runtime/target_assertions.h"

#include <fmt/core.h>

namespace wye::codegen {
namespace {

// Of the ways to assert in C89, only two declarations that conflict make every compiler print the name.
std::string assert_equal(std::string_view need, unsigned expected, std::string_view found) {
    return fmt::format("extern char wye_needs_{0}[{1}], wye_needs_{0}[{2}];\n", need, expected, found);
}

std::string assert_width(std::string_view what, unsigned bits, std::string_view type, std::string_view prefix = "") {
    return assert_equal(fmt::format("{}{}_bit_{}", prefix, bits, what), bits / 8, fmt::format("sizeof({})", type));
}

std::string assert_alignment(const TargetInfo& target, unsigned bits) {
    const unsigned alignment = target.alignment_of(bits / 8);
    const std::string text = fmt::format("struct wye_after_byte_u{0} {{ char byte; uint{0}_t number; }};\n", bits) +
                             assert_equal(fmt::format("u{}_aligned_to_{}", bits, alignment), alignment + bits / 8,
                                          fmt::format("sizeof(struct wye_after_byte_u{})", bits));
    return bits == 64 ? fmt::format("#ifdef UINT64_MAX\n{}#endif\n", text) : text;
}

// A compiler that does not tell its byte order is taken on trust.
std::string assert_byte_order(bool is_big) {
    constexpr std::string_view big_chips = "__SDCC_stm8 || defined __SDCC_hc08 || defined __SDCC_s08";
    const std::string is_other =
        is_big ? fmt::format("defined _MSC_VER || defined __CC65__ || \\\n    (defined __SDCC && !(defined {}))",
                             big_chips)
               : fmt::format("defined {}", big_chips);
    return fmt::format("#if (defined __BYTE_ORDER__ && __BYTE_ORDER__ != __ORDER_{0}_ENDIAN__) || \\\n    {1}\n"
                       "#error \"wye_needs_{2}_endian: this file is for a {2}-endian target\"\n#endif\n",
                       is_big ? "BIG" : "LITTLE", is_other, is_big ? "big" : "little");
}

std::string assert_char_sign(bool is_signed) {
    return fmt::format("#include <limits.h>\n#if CHAR_MIN {0} 0\n"
                       "#error \"wye_needs_{1}_char: this file is for a target whose char is {1}\"\n#endif\n",
                       is_signed ? "==" : "!=", is_signed ? "signed" : "unsigned");
}

} // namespace

std::string target_assertions(const TargetInfo& target, TargetFacts facts) {
    if (facts == 0) return {};
    const auto uses = [&](TargetInfo::Fact fact) { return (facts & fact) != 0; };
    std::string text = "/* What this file assumes of its target. Where a size differs, two declarations conflict. */\n";
    if (uses(TargetInfo::UsizeWidth)) text += "#include <stddef.h>\n";
    if (uses(TargetInfo::Alignments)) text += "#include <stdint.h>\n";
    if (uses(TargetInfo::CharSign)) text += assert_char_sign(target.has_signed_char);
    if (uses(TargetInfo::ByteOrder)) text += assert_byte_order(target.is_big_endian);
    if (uses(TargetInfo::UsizeWidth)) text += assert_width("usize", target.usize_bits, "size_t", "exactly_");
    if (uses(TargetInfo::DataPointerWidth)) text += assert_width("pointers", target.data_pointer_bits, "void *");
    if (uses(TargetInfo::FunctionPointerWidth))
        text += assert_width("function_pointers", target.function_pointer_bits, "void (*)(void)");
    if (uses(TargetInfo::IntWidth)) text += assert_width("int", target.int_bits, "int");
    if (uses(TargetInfo::LongWidth)) text += assert_width("long", target.long_bits, "long");
    if (uses(TargetInfo::DoubleWidth)) text += assert_width("double", target.double_bits, "double");
    if (uses(TargetInfo::EnumWidth)) {
        text += "enum wye_least_enum { WYE_LEAST_ENUMERATOR };\n";
        text += assert_width("enums", target.has_short_enums ? 8 : target.int_bits, "enum wye_least_enum");
    }
    if (uses(TargetInfo::Alignment16)) text += assert_alignment(target, 16);
    if (uses(TargetInfo::Alignment32)) text += assert_alignment(target, 32);
    if (uses(TargetInfo::Alignment64)) text += assert_alignment(target, 64);
    return text + "\n";
}

} // namespace wye::codegen
