#include "codegen/c/literals.h"

#include <cmath>
#include <cstdlib>

#include <fmt/core.h>

#include "codegen/c/value_range.h"
#include "codegen/quirks/source_text.h"
#include "codegen/runtime/calls.h"
#include "codegen/runtime/pieces.h"
#include "eval/arithmetic.h"

namespace wye::codegen {
namespace {

constexpr size_t longest_c89_string = 509;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// The escape for a byte that has a short one, or nothing.
std::string_view short_escape(uint64_t byte) {
    switch (byte) {
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    case '\\': return "\\\\";
    }
    return {};
}

bool is_printable(uint64_t byte) { return byte >= ' ' && byte <= '~'; }

std::string character_text(uint64_t code) {
    if (const std::string_view escape = short_escape(code); !escape.empty()) return fmt::format("'{}'", escape);
    return code == '\'' ? "'\\''" : fmt::format("'{}'", static_cast<char>(code));
}

// The literal has the type's own signedness and no more bits than it, whatever the width of `int`; or else it is a
// small `int`, which converts to any type.
std::string number_text(TypeKind kind, WideInt value, bool is_hex) {
    const ValueRange limits = possible_range(kind);
    if (!is_pointer_sized(kind) && bit_width(kind) > 8) {
        if (value == limits.low && value != 0) return c_limit_name(kind, false);
        if (value == limits.high && !is_hex) return c_limit_name(kind, true);
    }
    const auto magnitude = static_cast<uint64_t>(value < 0 ? -value : value);
    if (value == INT64_MIN) return "INT64_MIN";
    const std::string_view sign = value < 0 ? "-" : "";
    const std::string digits = !is_hex            ? std::to_string(magnitude)
                               : magnitude > 0xff ? fmt::format("0x{:x}", magnitude)
                                                  : fmt::format("0x{:02x}", magnitude);
    if (magnitude <= INT16_MAX) return fmt::format("{}{}", sign, digits);
    if (is_unsigned(kind)) {
        if (magnitude > UINT32_MAX) return fmt::format("UINT64_C({})", digits);
        if (is_hex) return digits;
        return kind == TypeKind::U16 ? fmt::format("UINT16_C({})", digits) : digits + "u";
    }
    if (magnitude > INT32_MAX) return fmt::format("{}INT64_C({})", sign, digits);
    if (is_hex && magnitude <= UINT16_MAX) return fmt::format("{}INT32_C({})", sign, digits);
    return fmt::format("{}{}", sign, digits);
}

} // namespace

std::string quoted_string(std::string_view bytes) {
    std::string text = "\"";
    for (size_t i = 0; i < bytes.size(); ++i) {
        const auto byte = static_cast<unsigned char>(bytes[i]);
        if (quirks::needs_octal_backslash(bytes.substr(i))) {
            text += "\\134";
        } else if (const std::string_view escape = short_escape(byte); !escape.empty()) {
            text += escape;
        } else if (is_printable(byte)) {
            if (byte == '"' || (byte == '?' && text.back() == '?')) text += '\\';
            text += bytes[i];
        } else if (byte == 0 && (i + 1 == bytes.size() || !is_digit(bytes[i + 1]))) {
            text += "\\0";
        } else {
            text += fmt::format("\\{:03o}", byte);
        }
    }
    return text + '"';
}

c::ExprId string_literal(Builder& builder, std::string_view bytes) {
    std::string text = quoted_string(bytes);
    if (bytes.size() > longest_c89_string) text = fmt::format("WYE_LONG_STRING({})", text);
    return builder.c.text(builder.c.keep(text));
}

c::ExprId integer_literal(Builder& builder, TypeKind kind, uint64_t value, Radix radix, bool is_byte) {
    if (kind == TypeKind::Bool) return builder.c.boolean(value != 0);
    const bool is_character = kind == TypeKind::Char || is_byte;
    const bool is_hex = radix != Radix::Decimal || is_character;
    if (!is_hex && value <= INT16_MAX && (kind != TypeKind::I16 || value != INT16_MAX)) return builder.c.number(value);

    const WideInt number = widen(kind, value);
    std::string text = is_character && (is_printable(value) || !short_escape(value).empty())
                           ? character_text(value)
                           : number_text(kind == TypeKind::Char ? TypeKind::U32 : kind, number, is_hex);
    if (is_pointer_sized(kind) && !portable_range(kind).contains(number)) {
        const bool fits_32_bits = possible_range(is_signed(kind) ? TypeKind::I32 : TypeKind::U32).contains(number);
        text = fmt::format("WYE_USIZE_{}({})", fits_32_bits ? 32 : 64, text);
    }
    return builder.c.constant(builder.c.keep(text), value);
}

c::ExprId float_bits_literal(Builder& builder, TypeKind kind, double value) {
    const uint64_t bits = eval::float_to_bits(eval::Cell::real(value), kind).bits;
    return integer_literal(builder, kind == TypeKind::F32 ? TypeKind::U32 : TypeKind::U64, bits, Radix::Hex);
}

c::ExprId float_literal(Builder& builder, TypeKind kind, double value, std::string_view digits) {
    if (std::isnan(value))
        return builder.c.call(runtime_name(builder, "from_bits", kind), {float_bits_literal(builder, kind, value)});
    if (std::isinf(value)) return builder.c.text(value < 0 ? "WYE_NEG_INFINITY" : "WYE_INFINITY");

    std::string text = std::signbit(value) ? "-" : "";
    const double magnitude = std::fabs(value);
    // A literal that underflows draws a warning from C.
    if (magnitude != 0 && digits.find_first_of(".eE") != std::string_view::npos) {
        for (const char c : digits.substr(0, digits.find('f'))) {
            if (c != '_') text += c;
        }
    } else {
        text += kind == TypeKind::F32 ? fmt::format("{}", static_cast<float>(magnitude)) : fmt::format("{}", magnitude);
        if (text.find_first_of(".e") == std::string::npos) text += ".0";
    }
    const long double written = std::strtold(text.c_str(), nullptr);
    if (quirks::may_round_twice(written, value, kind == TypeKind::F32)) text = fmt::format("{:.17e}", value);
    const c::ExprId literal = builder.c.text(builder.c.keep(kind == TypeKind::F32 ? text + "f" : text));
    builder.c.exprs[literal].is_unrounded = written == value;
    return literal;
}

} // namespace wye::codegen
