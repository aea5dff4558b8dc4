#include "codegen/c/value_range.h"

#include <algorithm>

#include "codegen/quirks/arithmetic.h"

namespace wye::codegen {
namespace {

// Looking deeper seldom tells more, and would make a long chain quadratic.
constexpr unsigned depth_limit = 5;

std::optional<ValueRange> exact_result(BinaryOp op, ValueRange left, ValueRange right) {
    if (op == BinaryOp::Add) return ValueRange{left.low + right.low, left.high + right.high};
    if (op == BinaryOp::Sub) return ValueRange{left.low - right.high, left.high - right.low};
    if (left.high > INT64_MAX && right.high > INT64_MAX) return std::nullopt;
    const auto [low, high] =
        std::minmax({left.low * right.low, left.low * right.high, left.high * right.low, left.high * right.high});
    return ValueRange{low, high};
}

WideInt all_ones_over(WideInt value) {
    WideInt mask = 0;
    while (mask < value) mask = mask * 2 + 1;
    return mask;
}

std::optional<ValueRange> binary_range(c::Op op, ValueRange left, ValueRange right, TypeKind kind) {
    const auto if_it_fits = [&](BinaryOp exact) {
        return always_fits(exact, left, right, kind) ? exact_result(exact, left, right) : std::nullopt;
    };
    switch (op) {
    case c::Op::Add: return if_it_fits(BinaryOp::Add);
    case c::Op::Sub: return if_it_fits(BinaryOp::Sub);
    case c::Op::Mul: return if_it_fits(BinaryOp::Mul);
    case c::Op::Div:
        if (right.low <= 0) return std::nullopt;
        return ValueRange{std::min(left.low / right.low, WideInt{0}), std::max(left.high / right.low, WideInt{0})};
    case c::Op::Rem:
        if (right.low < 0 || right.high == 0) return std::nullopt;
        return ValueRange{left.low < 0 ? 1 - right.high : 0, right.high - 1};
    case c::Op::Shr:
        if (right.low != right.high || right.low < 0 || right.low > 63) return std::nullopt;
        return ValueRange{left.low >> right.low, left.high >> right.low};
    case c::Op::BitAnd:
        if (left.low < 0 && right.low < 0) return std::nullopt;
        return ValueRange{0, left.low < 0 ? right.high : right.low < 0 ? left.high : std::min(left.high, right.high)};
    case c::Op::BitOr:
    case c::Op::BitXor:
        if (left.low < 0 || right.low < 0) return std::nullopt;
        return ValueRange{0, all_ones_over(std::max(left.high, right.high))};
    case c::Op::Shl:
    case c::Op::Lt:
    case c::Op::Le:
    case c::Op::Gt:
    case c::Op::Ge:
    case c::Op::Eq:
    case c::Op::Ne:
    case c::Op::And:
    case c::Op::Or:
    case c::Op::Comma:
    case c::Op::Assign:
    case c::Op::Negate:
    case c::Op::Not:
    case c::Op::Complement:
    case c::Op::AddressOf:
    case c::Op::Deref:
    case c::Op::Increment:
    case c::Op::Decrement: break;
    }
    return std::nullopt;
}

std::optional<ValueRange> derive_within(const c::Tree& c, const c::Expr& expr, TypeKind kind, unsigned depth);

ValueRange range_within(const c::Tree& c, c::ExprId value, TypeKind kind, unsigned depth) {
    const c::Expr& expr = c[value];
    if (expr.is_constant) return {widen(kind, expr.value), widen(kind, expr.value)};
    const std::optional<ValueRange> derived = depth == 0 ? std::nullopt : derive_within(c, expr, kind, depth);
    return derived ? *derived : possible_range(kind);
}

inline std::optional<ValueRange> derive_within(const c::Tree& c, const c::Expr& expr, TypeKind kind, unsigned depth) {
    const auto operand = [&](c::ExprId part) { return range_within(c, part, kind, depth - 1); };
    switch (expr.kind) {
    case c::ExprKind::Variable: {
        const c::Variable& counter = c[expr.variable()];
        if (!counter.least) break;
        const ValueRange whole = possible_range(kind);
        const ValueRange range{operand(counter.least).low, counter.greatest ? operand(counter.greatest).high
                                                           : counter.below  ? operand(counter.below).high - 1
                                                                            : whole.high};
        if (range.low <= range.high && whole.contains(range)) return range;
        break;
    }
    case c::ExprKind::Binary:
        if (c::compares(expr.op) || expr.op >= c::Op::And) break;
        return binary_range(expr.op, operand(expr.left), operand(expr.right), kind);
    case c::ExprKind::Call:
        if (const c::ExprId constant = quirks::hidden_constant(c, expr)) return operand(constant);
        break;
    case c::ExprKind::Conditional: {
        const ValueRange left = operand(expr.left);
        const ValueRange right = operand(expr.right);
        return ValueRange{std::min(left.low, right.low), std::max(left.high, right.high)};
    }
    case c::ExprKind::Cast: {
        const TypeKind from = integral_kind(c[expr.left].type);
        if (from == TypeKind::Error) break;
        const ValueRange source = range_within(c, expr.left, from, depth - 1);
        if (portable_range(kind).contains(source)) return source;
        break;
    }
    case c::ExprKind::None:
    case c::ExprKind::Text:
    case c::ExprKind::Symbol:
    case c::ExprKind::Unary:
    case c::ExprKind::Assign:
    case c::ExprKind::Member:
    case c::ExprKind::Index:
    case c::ExprKind::Braces:
    case c::ExprKind::Designated:
    case c::ExprKind::Statements:
    case c::ExprKind::Pair: break;
    }
    return std::nullopt;
}

} // namespace

ValueRange possible_range(TypeKind kind) {
    if (kind == TypeKind::Bool) return {0, 1};
    if (kind == TypeKind::Char) return {0, 0x10ffff};
    const uint64_t ones = UINT64_MAX >> (64 - bit_width(kind));
    const auto greatest = static_cast<int64_t>(ones / 2);
    return is_signed(kind) ? ValueRange{-greatest - 1, greatest} : ValueRange{0, ones};
}

ValueRange portable_range(TypeKind kind) {
    return possible_range(kind == TypeKind::Usize ? TypeKind::U16 : kind == TypeKind::Isize ? TypeKind::I16 : kind);
}

ValueRange range_of(const c::Tree& c, c::ExprId value, TypeKind kind) {
    const c::Expr& expr = c[value];
    if (expr.depth == 0 || expr.type != primitive(kind)) return range_within(c, value, kind, depth_limit);
    return expr.range ? c.ranges[expr.range] : possible_range(kind);
}

std::optional<ValueRange> derive_range(const c::Tree& c, const c::Expr& expr, TypeKind kind) {
    return derive_within(c, expr, kind, depth_limit);
}

bool always_fits(BinaryOp op, ValueRange left, ValueRange right, TypeKind kind) {
    const std::optional<ValueRange> result = exact_result(op, left, right);
    return result && portable_range(kind).contains(*result);
}

} // namespace wye::codegen
