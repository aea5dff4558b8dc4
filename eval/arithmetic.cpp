#include "eval/arithmetic.h"

#include <cmath>
#include <initializer_list>
#include <limits>
#include <optional>

#include "eval/failure.h"

namespace wye::eval {
namespace {

constexpr unsigned pointer_widths[] = {16, 32, 64};
constexpr uint64_t max_distance = uint64_t{1} << 31U;

int64_t as_signed(uint64_t bits) { return static_cast<int64_t>(bits); }

// An integer type on one target. Its values are sign-extended to 64 bits.
struct Width {
    unsigned bits = 64;
    bool is_signed = false;

    uint64_t max() const { return ~uint64_t{0} >> (64 - bits + (is_signed ? 1 : 0)); }
    uint64_t min() const { return is_signed ? ~max() : 0; }
    uint64_t wrap(uint64_t value) const {
        const unsigned spare = 64 - bits;
        return is_signed ? static_cast<uint64_t>(as_signed(value << spare) >> spare) : value << spare >> spare;
    }
    bool holds(const Cell& value) const {
        return value.kind == CellKind::Int ? wrap(value.bits) == value.bits : value.bits <= max();
    }
    uint64_t read(const Cell& value) const {
        if (value.kind == CellKind::Int) return value.bits;
        return value.kind == CellKind::BelowMax ? max() - value.bits : min() + value.bits;
    }
};

Width width_of(TypeKind type, unsigned pointer_bits = 64) {
    if (!is_integer(type)) return {32, false};
    return {is_pointer_sized(type) ? pointer_bits : bit_width(type), is_signed(type)};
}

struct Outcome {
    uint64_t bits = 0;
    const char* panic = nullptr;
};

Cell unwrap(Outcome outcome) {
    if (outcome.panic != nullptr) panic(outcome.panic);
    return Cell::integer(outcome.bits);
}

// Runs `compute(pointer_bits)` for each target that can hold the operands, and gives what all of them agree on.
// On the other targets, a compile-time assertion in the C already refuses the operand.
template <class Compute>
std::optional<Cell> on_every_target(TypeKind from, std::initializer_list<const Cell*> operands, TypeKind to,
                                    Compute&& compute) {
    const Outcome widest = compute(64U);
    const uint64_t below_max = width_of(to).max() - widest.bits;
    const uint64_t above_min = widest.bits - width_of(to).min();
    bool is_same = true;
    bool is_below_max = is_pointer_sized(to) && below_max < max_distance;
    bool is_above_min = to == TypeKind::Isize && above_min < max_distance;
    for (const unsigned bits : pointer_widths) {
        bool holds = true;
        for (const Cell* operand : operands) holds = holds && width_of(from, bits).holds(*operand);
        if (!holds) continue;
        const Outcome outcome = compute(bits);
        if (outcome.panic != widest.panic) return std::nullopt;
        const Width result = width_of(to, bits);
        is_same = is_same && outcome.bits == widest.bits;
        is_below_max = is_below_max && outcome.bits == result.wrap(result.max() - below_max);
        is_above_min = is_above_min && outcome.bits == result.wrap(result.min() + above_min);
    }
    if (is_same || widest.panic != nullptr) return unwrap(widest);
    if (is_below_max) return Cell::of(CellKind::BelowMax, below_max);
    if (is_above_min) return Cell::of(CellKind::AboveMin, above_min);
    return std::nullopt;
}

// Prefers the value that needs no target, if there is one and it is right on this target.
template <class Compute>
Cell on_this_target(TargetQueries& queries, std::optional<Cell> portable, TypeKind type, Compute&& compute) {
    if (!portable) return unwrap(compute(queries.usize_bits()));
    if (queries.target == nullptr || queries.target->usize_bits == 64) return std::move(*portable);
    const Width width = width_of(type, queries.target->usize_bits);
    const Cell own = unwrap(compute(queries.target->usize_bits));
    if (width.holds(*portable) && width.read(*portable) == own.bits) return std::move(*portable);
    queries.used |= TargetInfo::UsizeWidth;
    return own;
}

template <class Integer>
bool overflows(BinaryOp op, Integer left, Integer right) {
    Integer result = 0;
    if (op == BinaryOp::Add) return __builtin_add_overflow(left, right, &result);
    if (op == BinaryOp::Sub) return __builtin_sub_overflow(left, right, &result);
    return __builtin_mul_overflow(left, right, &result);
}

Outcome apply_overflow_mode(uint64_t wrapped, bool has_overflowed, OnOverflow on_overflow, const char* message) {
    if (on_overflow == OnOverflow::Report) return {has_overflowed ? 1U : 0U};
    return {wrapped, has_overflowed && on_overflow == OnOverflow::Panic ? message : nullptr};
}

Outcome divide(BinaryOp op, Width width, uint64_t left, uint64_t right) {
    const bool is_quotient = op == BinaryOp::Div;
    if (right == 0) {
        return {0, is_quotient ? "attempt to divide by zero"
                               : "attempt to calculate the remainder with a divisor of zero"};
    }
    if (!width.is_signed) return {is_quotient ? left / right : left % right};
    if (left == width.min() && as_signed(right) == -1) {
        return {0,
                is_quotient ? "attempt to divide with overflow" : "attempt to calculate the remainder with overflow"};
    }
    return {
        static_cast<uint64_t>(is_quotient ? as_signed(left) / as_signed(right) : as_signed(left) % as_signed(right))};
}

uint64_t shift_right(Width width, uint64_t value, uint64_t count) {
    return width.is_signed ? static_cast<uint64_t>(as_signed(value) >> count) : value >> count;
}

Outcome integer_operation(BinaryOp op, Width width, uint64_t left, uint64_t right, OnOverflow on_overflow) {
    const auto checked = [&](uint64_t result, const char* message) {
        const bool is_lost =
            width.is_signed ? overflows(op, as_signed(left), as_signed(right)) : overflows(op, left, right);
        return apply_overflow_mode(width.wrap(result), is_lost || width.wrap(result) != result, on_overflow, message);
    };
    const auto shifted = [&](uint64_t result, const char* message) {
        return apply_overflow_mode(width.wrap(result), right >= width.bits, on_overflow, message);
    };
    const uint64_t count = right & (width.bits - 1);
    switch (op) {
    case BinaryOp::Add: return checked(left + right, "attempt to add with overflow");
    case BinaryOp::Sub: return checked(left - right, "attempt to subtract with overflow");
    case BinaryOp::Mul: return checked(left * right, "attempt to multiply with overflow");
    case BinaryOp::Div:
    case BinaryOp::Rem: return divide(op, width, left, right);
    case BinaryOp::BitAnd: return {left & right};
    case BinaryOp::BitOr: return {left | right};
    case BinaryOp::BitXor: return {left ^ right};
    case BinaryOp::Shl: return shifted(left << count, "attempt to shift left with overflow");
    case BinaryOp::Shr: return shifted(shift_right(width, left, count), "attempt to shift right with overflow");
    case BinaryOp::Eq:
    case BinaryOp::Ne:
    case BinaryOp::Lt:
    case BinaryOp::Le:
    case BinaryOp::Gt:
    case BinaryOp::Ge: break;
    }
    already_reported();
}

Cell rounded(double value, TypeKind type) {
    return Cell::real(type == TypeKind::F32 ? static_cast<float>(value) : value);
}

// A double holds more than twice the digits of a float, so rounding its result again is exact.
double float_operation(BinaryOp op, double left, double right) {
    switch (op) {
    case BinaryOp::Add: return left + right;
    case BinaryOp::Sub: return left - right;
    case BinaryOp::Mul: return left * right;
    case BinaryOp::Div: return left / right;
    case BinaryOp::Rem: return std::fmod(left, right);
    case BinaryOp::BitAnd:
    case BinaryOp::BitOr:
    case BinaryOp::BitXor:
    case BinaryOp::Shl:
    case BinaryOp::Shr:
    case BinaryOp::Eq:
    case BinaryOp::Ne:
    case BinaryOp::Lt:
    case BinaryOp::Le:
    case BinaryOp::Gt:
    case BinaryOp::Ge: break;
    }
    already_reported();
}

Cell pointer_sized_operation(TargetQueries& queries, BinaryOp op, TypeKind type, const Cell& left, const Cell& right,
                             OnOverflow on_overflow) {
    const auto compute = [&](unsigned bits) {
        const Width width = width_of(type, bits);
        return integer_operation(op, width, width.read(left), width.read(right), on_overflow);
    };
    if (left.kind == CellKind::Int && right.kind == CellKind::Int && on_overflow == OnOverflow::Panic) {
        // A result too large for a narrow target is still a value: the C asserts at compile time that it fits.
        const Cell result = unwrap(compute(64));
        if (op != BinaryOp::Shl || shift_right(width_of(type), result.bits, right.bits) == left.bits)
            return on_this_target(queries, result, type, compute);
    }
    const TypeKind to = on_overflow == OnOverflow::Report ? TypeKind::Bool : type;
    return on_this_target(queries, on_every_target(type, {&left, &right}, to, compute), to, compute);
}

std::partial_ordering order(Width width, uint64_t left, uint64_t right) {
    return width.is_signed ? as_signed(left) <=> as_signed(right) : left <=> right;
}

uint64_t saturate(double value, Width width) {
    const double limit = std::ldexp(1.0, static_cast<int>(width.bits) - (width.is_signed ? 1 : 0));
    if (std::isnan(value)) return 0;
    if (value >= limit) return width.max();
    if (value <= (width.is_signed ? -limit : 0.0)) return width.min();
    return width.is_signed ? static_cast<uint64_t>(static_cast<int64_t>(value)) : static_cast<uint64_t>(value);
}

Cell convert_float(TargetQueries& queries, double value, TypeKind to) {
    if (is_float(to)) return rounded(value, to);
    const Width width = width_of(to);
    const uint64_t result = saturate(value, width);
    if (!is_pointer_sized(to)) return Cell::integer(result);
    if (result == width.max()) return max_value(to);
    if (result == width.min()) return min_value(to);
    return on_this_target(queries, Cell::integer(result), to,
                          [&](unsigned bits) { return Outcome{saturate(value, width_of(to, bits))}; });
}

template <class Real>
Cell integer_to_real(uint64_t bits, TypeKind from) {
    return Cell::real(is_signed(from) ? static_cast<Real>(as_signed(bits)) : static_cast<Real>(bits));
}

// A NaN goes between the two widths bit by bit, since the processor would make it quiet.
constexpr unsigned extra_mantissa_bits = 29;
constexpr uint32_t f32_exponent = 0x7F800000;
constexpr uint32_t f32_mantissa = 0x007FFFFF;
constexpr uint32_t f32_sign = 0x80000000;
constexpr uint64_t f64_exponent = 0x7FF0000000000000;

} // namespace

uint64_t exact(TargetQueries& queries, const Cell& value, TypeKind type) {
    return value.kind == CellKind::Int ? value.bits : width_of(type, queries.usize_bits()).read(value);
}

Cell arithmetic(TargetQueries& queries, BinaryOp op, TypeKind type, const Cell& left, const Cell& right,
                OnOverflow on_overflow) {
    if (is_float(type)) {
        const double result = float_operation(op, left.number(), right.number());
        // The sign of a new NaN differs between processors, and the C must not.
        return std::isnan(result) ? Cell::real(std::numeric_limits<double>::quiet_NaN()) : rounded(result, type);
    }
    if (is_shift(op) && right.kind != CellKind::Int)
        return arithmetic(queries, op, type, left, Cell::integer(exact(queries, right)), on_overflow);
    if (is_pointer_sized(type)) return pointer_sized_operation(queries, op, type, left, right, on_overflow);
    return unwrap(integer_operation(op, width_of(type), left.bits, right.bits, on_overflow));
}

Cell unary(TargetQueries& queries, UnaryOp op, TypeKind type, const Cell& operand, OnOverflow on_overflow) {
    if (is_float(type)) return Cell::real(-operand.number());
    if (type == TypeKind::Bool) return Cell::boolean(operand.bits == 0);
    const auto compute = [&](unsigned bits) {
        const Width width = width_of(type, bits);
        const uint64_t value = width.read(operand);
        if (op == UnaryOp::Not) return Outcome{width.wrap(~value)};
        const bool has_overflowed = width.is_signed ? value == width.min() : value != 0;
        return apply_overflow_mode(width.wrap(0 - value), has_overflowed, on_overflow,
                                   "attempt to negate with overflow");
    };
    if (!is_pointer_sized(type)) return unwrap(compute(64));
    return on_this_target(queries, on_every_target(type, {&operand}, type, compute), type, compute);
}

std::partial_ordering compare_scalars(TargetQueries& queries, TypeKind type, const Cell& left, const Cell& right) {
    if (is_float(type)) return left.number() <=> right.number();
    const auto order_at = [&](unsigned bits) {
        const Width width = width_of(type, bits);
        return order(width, width.read(left), width.read(right));
    };
    const bool differs = left.kind != right.kind && order_at(pointer_widths[0]) != order_at(64);
    return order_at(differs ? queries.usize_bits() : 64);
}

Cell convert(TargetQueries& queries, const Cell& value, TypeKind from, TypeKind to) {
    if (is_float(from)) return convert_float(queries, value.number(), to);
    if (to == TypeKind::F32) return integer_to_real<float>(exact(queries, value, from), from);
    if (to == TypeKind::F64) return integer_to_real<double>(exact(queries, value, from), from);
    if (value.kind == CellKind::Int && !is_pointer_sized(to)) return Cell::integer(width_of(to).wrap(value.bits));
    const auto compute = [&](unsigned bits) {
        return Outcome{width_of(to, bits).wrap(width_of(from, bits).read(value))};
    };
    const bool keeps_value =
        value.kind == CellKind::Int && (is_signed(from) == is_signed(to) || as_signed(value.bits) >= 0);
    return on_this_target(queries, keeps_value ? value : on_every_target(from, {&value}, to, compute), to, compute);
}

Cell min_value(TypeKind type) {
    return type == TypeKind::Isize ? Cell::of(CellKind::AboveMin, 0) : Cell::integer(width_of(type).min());
}

Cell max_value(TypeKind type) {
    return is_pointer_sized(type) ? Cell::of(CellKind::BelowMax, 0) : Cell::integer(width_of(type).max());
}

Cell float_to_bits(const Cell& value, TypeKind type) {
    if (type == TypeKind::F64) return Cell::integer(value.bits);
    if (!std::isnan(value.number())) return Cell::integer(std::bit_cast<uint32_t>(static_cast<float>(value.number())));
    return Cell::integer((value.bits >> 32U & f32_sign) | f32_exponent |
                         (value.bits >> extra_mantissa_bits & f32_mantissa));
}

Cell float_from_bits(uint64_t bits, TypeKind type) {
    if (type == TypeKind::F64) return Cell::of(CellKind::Float, bits);
    const auto number = std::bit_cast<float>(static_cast<uint32_t>(bits));
    if (!std::isnan(number)) return Cell::real(number);
    return Cell::of(CellKind::Float,
                    (bits & f32_sign) << 32U | f64_exponent | (bits & f32_mantissa) << extra_mantissa_bits);
}

} // namespace wye::eval
