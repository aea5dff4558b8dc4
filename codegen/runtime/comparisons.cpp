// Comparisons, and the functions that derived equality and ordering become.
#include <optional>

#include "codegen/c/value_range.h"
#include "codegen/quirks/arithmetic.h"
#include "codegen/quirks/false_warnings.h"
#include "codegen/quirks/pointers.h"
#include "codegen/runtime/calls.h"

namespace wye::codegen {
namespace {

std::optional<bool> known_outcome(BinaryOp op, ValueRange left, ValueRange right) {
    const bool may_be_less = left.low < right.high;
    const bool may_be_equal = left.low <= right.high && right.low <= left.high;
    const bool may_be_greater = left.high > right.low;
    const bool if_less = op == BinaryOp::Lt || op == BinaryOp::Le || op == BinaryOp::Ne;
    const bool if_equal = op == BinaryOp::Le || op == BinaryOp::Ge || op == BinaryOp::Eq;
    const bool if_greater = op == BinaryOp::Gt || op == BinaryOp::Ge || op == BinaryOp::Ne;
    const bool may_hold = (may_be_less && if_less) || (may_be_equal && if_equal) || (may_be_greater && if_greater);
    const bool may_fail = (may_be_less && !if_less) || (may_be_equal && !if_equal) || (may_be_greater && !if_greater);
    return may_hold && may_fail ? std::nullopt : std::optional(may_hold);
}

// Whether `masked` is `x & k` or `x | k`, and so can never equal `constant`.
bool mask_rules_out(const c::Tree& c, c::ExprId masked, c::ExprId constant) {
    const c::Expr& expr = c[masked];
    if (!c[constant].is_constant || (!expr.is(c::Op::BitAnd) && !expr.is(c::Op::BitOr))) return false;
    const c::Expr& mask = c[c[expr.left].is_constant ? expr.left : expr.right];
    const uint64_t value = c[constant].value;
    return mask.is_constant && (expr.is(c::Op::BitAnd) ? value & mask.value : value | mask.value) != value;
}

// C compilers warn of a comparison whose outcome they can see, so none is written.
std::optional<bool> integer_outcome(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    const c::Tree& c = builder.c;
    if (!c[left].effects.has(c::Effects::WritesLocal | c::Effects::WritesMemory) && c.same(left, right)) {
        return known_outcome(op, {}, {});
    }
    if (!is_integer(kind) && kind != TypeKind::Bool && kind != TypeKind::Char) return std::nullopt;
    if ((op == BinaryOp::Eq || op == BinaryOp::Ne) &&
        (mask_rules_out(c, left, right) || mask_rules_out(c, right, left))) {
        return op == BinaryOp::Ne;
    }
    return known_outcome(op, range_of(builder.c, left, kind), range_of(builder.c, right, kind));
}

c::ExprId scalar_comparison(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeId type) {
    const TypeKind kind = builder.program.types.kind(type);
    if (is_float(kind)) {
        left = quirks::drop_excess_precision(builder, left, kind);
        right = quirks::drop_excess_precision(builder, right, kind);
    } else if (const std::optional<bool> outcome = integer_outcome(builder, op, left, right, kind)) {
        builder.discard(left);
        builder.discard(right);
        return builder.c.boolean(*outcome);
    }
    const bool is_order = op != BinaryOp::Eq && op != BinaryOp::Ne;
    if ((kind == TypeKind::Pointer || kind == TypeKind::Fn) && is_order) {
        return builder.c.binary(c_operator(op), builder.c.cast("uintptr_t", left), builder.c.cast("uintptr_t", right));
    }
    if (kind == TypeKind::Pointer) {
        left = quirks::spill_compared_address(builder, left, type);
        right = quirks::spill_compared_address(builder, right, type);
    }
    if (kind == TypeKind::Bool && is_order) {
        left = quirks::spill_ordered_bool(builder, left);
        right = quirks::spill_ordered_bool(builder, right);
    }
    left = quirks::spill_compared_complement(builder, left, type);
    right = quirks::spill_compared_complement(builder, right, type);
    return builder.c.binary(c_operator(op), left, right);
}

bool is_scalar(Builder& builder, TypeId type) {
    const Repr repr = builder.types.repr(type);
    return repr == Repr::Scalar || repr == Repr::Enum;
}

// Fills in a function of `a` and `b` that walks their parts in order and returns at the first that differ: `false`
// for equality, and -1 or 1 for order. Floats that have no order give 1, so only `< 0` and `<= 0` mean anything.
class PartsComparer {
public:
    PartsComparer(Builder& builder, bool is_order) : builder_(builder), c_(builder.c), is_order_(is_order) {}

    // The operands have been seen through references, and are no scalars.
    static c::ExprId call(Builder& builder, Operand left, Operand right, bool is_order) {
        const TypeId type = left.type;
        const auto define = [=](Builder& inner) { PartsComparer(inner, is_order).define(type); };
        const c::ExprId callee =
            type == str_ref_type ? builder.c.text(is_order ? "wye_str_compare" : "wye_str_equal")
                                 : builder.c.symbol(builder.unit.helper(is_order ? "compare" : "equal", type, define));
        std::vector<c::ExprId> args;
        append_arguments(builder, left, args);
        append_arguments(builder, right, args);
        return builder.c.call(callee, args, {c::Effects::ReadsMemory | c::Effects::ReadsLocal});
    }

private:
    void define(TypeId type) {
        builder_.result = is_order_ ? primitive(TypeKind::I8) : bool_type;
        const Operand a = receive_parameter(builder_, "a", type);
        const Operand b = receive_parameter(builder_, "b", type);
        if (builder_.types.repr(type) == Repr::Fat) {
            compare_slices(a, b);
        } else {
            compare_tags(a, b);
            emit_variant_switch(builder_, a, [&](uint32_t variant) { compare_fields(a, b, variant); });
        }
        builder_.emit_return(is_order_ ? c_.number(0) : c_.boolean(true));
    }

    void compare_slices(Operand a, Operand b) {
        const c::ExprId lengths[] = {builder_.length(a.value, a.type), builder_.length(b.value, b.type)};
        const Types& types = builder_.program.types;
        if (!is_order_) compare_scalars(lengths[0], lengths[1], usize_type);
        if (types.kind(a.type) == TypeKind::Pointer) {
            compare_scalars(builder_.data(a.value, a.type), builder_.data(b.value, b.type),
                            builder_.types.data_pointer(a.type));
        } else if (!builder_.types.is_empty(types[types[a.type].element].element)) {
            emit_counting_loop(builder_, std::span(lengths, is_order_ ? 2 : 1), [&](c::ExprId position) {
                compare(element_of(builder_, a, position), element_of(builder_, b, position));
            });
        }
        if (is_order_) compare_scalars(lengths[0], lengths[1], usize_type);
    }

    void compare_tags(Operand a, Operand b) {
        const Repr repr = builder_.types.repr(a.type);
        if (repr == Repr::Tagged) {
            return_if_unequal(builder_.tag(a.value, a.type), builder_.tag(b.value, b.type));
        } else if (repr == Repr::Nullable) {
            const c::ExprId is_some = builder_.is_variant(a.value, a.type, 1);
            return_if_unequal(is_some, builder_.is_variant(b.value, b.type, 1), c_.negation(is_some));
        }
    }

    void compare_fields(Operand a, Operand b, uint32_t variant) {
        for (uint32_t i = 0; i < builder_.program.field_count(a.type, variant); ++i) {
            compare(field_of(builder_, a, variant, i), field_of(builder_, b, variant, i));
        }
    }

    void compare(Operand a, Operand b) {
        if (!a.value) return;
        a = seen_through_references(builder_, a);
        b = seen_through_references(builder_, b);
        if (is_scalar(builder_, a.type)) return compare_scalars(a.value, b.value, a.type);
        const c::ExprId outcome = call(builder_, a, b, is_order_);
        if (!is_order_) return return_if(c_.negation(outcome), c_.boolean(false));
        const c::ExprId order = builder_.variable("order", builder_.result);
        builder_.assign(order, outcome);
        return_if(c_.binary(c::Op::Ne, order, c_.number(0)), order);
    }

    void compare_scalars(c::ExprId a, c::ExprId b, TypeId type) {
        const TypeKind kind = builder_.program.types.kind(type);
        const bool is_address = is_order_ && (kind == TypeKind::Pointer || kind == TypeKind::Fn);
        return_if_unequal(is_address ? c_.cast("uintptr_t", a) : a, is_address ? c_.cast("uintptr_t", b) : b);
    }

    void return_if_unequal(c::ExprId a, c::ExprId b, c::ExprId is_less = {}) {
        if (!is_less) is_less = c_.binary(c::Op::Lt, a, b);
        return_if(c_.binary(c::Op::Ne, a, b),
                  is_order_ ? c_.conditional(is_less, c_.text("-1"), c_.number(1)) : c_.boolean(false));
    }

    void return_if(c::ExprId test, c::ExprId value) {
        builder_.emit_if(test, builder_.collect([&] { builder_.emit_return(value); }));
    }

    Builder& builder_;
    c::Tree& c_;
    bool is_order_;
};

} // namespace

c::ExprId comparison(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeId type) {
    if (!left) return builder.c.boolean(*known_outcome(op, {}, {}));
    Operand a = seen_through_references(builder, {left, type});
    Operand b = seen_through_references(builder, {right, type});
    if (is_scalar(builder, a.type)) return scalar_comparison(builder, op, a.value, b.value, a.type);
    if (op == BinaryOp::Eq || op == BinaryOp::Ne) {
        const c::ExprId equal = PartsComparer::call(builder, a, b, false);
        return op == BinaryOp::Eq ? equal : builder.c.negation(equal);
    }
    if (op == BinaryOp::Gt || op == BinaryOp::Ge) std::swap(a, b);
    return builder.c.binary(op == BinaryOp::Lt || op == BinaryOp::Gt ? c::Op::Lt : c::Op::Le,
                            PartsComparer::call(builder, a, b, true), builder.c.number(0));
}

} // namespace wye::codegen
