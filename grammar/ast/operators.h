// Operators and literal types, shared by the syntax tree and the typed tree.
#pragma once

#include <cstdint>
#include <string_view>

namespace wye {

enum class UnaryOp : uint8_t { Negate, Not };
enum class BinaryOp : uint8_t { Add, Sub, Mul, Div, Rem, BitAnd, BitOr, BitXor, Shl, Shr, Eq, Ne, Lt, Le, Gt, Ge };
enum class Radix : uint8_t { Decimal, Hex, Octal, Binary };

constexpr bool is_comparison(BinaryOp op) { return op >= BinaryOp::Eq; }
constexpr bool is_shift(BinaryOp op) { return op == BinaryOp::Shl || op == BinaryOp::Shr; }
constexpr bool is_bitwise(BinaryOp op) { return op >= BinaryOp::BitAnd && op <= BinaryOp::BitXor; }

constexpr std::string_view spelling(BinaryOp op) {
    constexpr std::string_view spellings[] = {"+",  "-",  "*",  "/",  "%", "&",  "|", "^",
                                              "<<", ">>", "==", "!=", "<", "<=", ">", ">="};
    return spellings[static_cast<uint8_t>(op)];
}

} // namespace wye
