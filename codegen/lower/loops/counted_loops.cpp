#include "codegen/lower/loops/counted_loops.h"

#include "codegen/c/value_range.h"
#include "codegen/lower/locals.h"
#include "codegen/runtime/calls.h"
#include "codegen/runtime/operations.h"
#include "codegen/runtime/pieces.h"

namespace wye::codegen {
namespace {

// Wraps, in the unsigned type as wide as `type`, where the distance between any two values fits.
c::ExprId unsigned_operation(Lowering& cx, BinaryOp op, c::ExprId left, c::ExprId right, TypeId type) {
    const TypeId unsigned_type = primitive(to_unsigned(cx.types.kind(type)));
    const auto as_unsigned = [&](c::ExprId one) {
        return cx.c.typed(conversion(cx.builder, one, cx.c[one].type, unsigned_type), unsigned_type);
    };
    return cx.c.typed(wrapping_operation(cx.builder, op, as_unsigned(cx.c.typed(left, type)), as_unsigned(right),
                                         cx.types.kind(unsigned_type)),
                      unsigned_type);
}

// The test of an ordinary C loop, or none if the counter could then step past the end of its type.
c::ExprId top_test(Lowering& cx, const CountedLoop& counted) {
    const c::ExprId limit = counted.is_reversed ? counted.low : counted.high;
    const bool is_known = !counted.step || (cx.c[counted.step].is_constant && cx.c[counted.step].value <= INT8_MAX);
    if (!limit || !is_known || (counted.is_reversed && !counted.is_inclusive)) return {};
    const TypeKind kind = cx.types.kind(counted.type);
    const WideInt beyond = (counted.step ? WideInt{cx.c[counted.step].value} : 1) - (counted.is_inclusive ? 0 : 1);
    const ValueRange end = range_of(cx.c, limit, kind);
    if (beyond != 0 && !portable_range(kind).contains(counted.is_reversed ? end.low - beyond : end.high + beyond))
        return {};
    const BinaryOp op = counted.is_reversed ? BinaryOp::Ge : counted.is_inclusive ? BinaryOp::Le : BinaryOp::Lt;
    return comparison(cx.builder, op, counted.variable, limit, counted.type);
}

// Whether one more step would pass `end`.
c::ExprId is_last_iteration(Lowering& cx, const CountedLoop& counted, c::ExprId end) {
    const c::ExprId i = counted.variable;
    if (!counted.step) return comparison(cx.builder, BinaryOp::Eq, i, end, counted.type);
    c::ExprId distance = counted.is_reversed
                             ? unsigned_operation(cx, BinaryOp::Sub, i, cx.c.typed(end, counted.type), counted.type)
                             : unsigned_operation(cx, BinaryOp::Sub, end, i, counted.type);
    const BinaryOp op = counted.is_reversed || counted.is_inclusive || !counted.high ? BinaryOp::Lt : BinaryOp::Le;
    const TypeKind kind = cx.types.kind(cx.c[distance].type);
    if (cx.c[counted.step].is_constant && !is_pointer_sized(kind)) {
        if (!possible_range(kind).contains(WideInt{cx.c[counted.step].value})) return cx.c.boolean(true);
        return comparison(cx.builder, op, distance, counted.step, cx.c[distance].type);
    }
    return cx.c.binary(c_operator(op), distance, counted.step);
}

// A loop that tests for its last iteration before it steps, and so can reach the end of its type.
void emit_bottom_tested_loop(Lowering& cx, const CountedLoop& counted, c::BlockId iteration, const JumpTarget& target,
                             Span span) {
    const TypeId type = counted.type;
    const c::ExprId i = counted.variable;
    const bool is_down = counted.is_reversed;
    const bool is_endless = !counted.high;
    const bool panics = is_endless && cx.builder.unit.options.overflow == OverflowMode::Panic;
    const c::ExprId one = cx.c.typed(cx.c.number(1), primitive(to_unsigned(cx.types.kind(type))));
    const auto moved = [&](c::ExprId from, c::ExprId distance) {
        const c::ExprId to = unsigned_operation(cx, is_down ? BinaryOp::Sub : BinaryOp::Add, from, distance, type);
        return conversion(cx.builder, to, cx.c[to].type, type);
    };
    const auto overflow_if = [&](c::ExprId test) {
        cx.builder.emit_if(test,
                           cx.builder.collect([&] { emit_panic(cx.builder, "attempt to add with overflow", span); }));
    };
    const c::ExprId end = is_endless ? cx.c.typed(intrinsic_call(cx.builder, Intrinsic::Max, {}, {}, type, span), type)
                          : is_down  ? counted.low
                                     : counted.high;
    const c::BlockId body = cx.builder.collect([&] {
        // Rust steps an endless range before it gives each value, so the panic comes before the body.
        if (panics) overflow_if(comparison(cx.builder, BinaryOp::Eq, i, end, type));
        cx.builder.splice(iteration);
        cx.builder.place_label(target.next_iteration);
        if (!is_endless)
            cx.builder.emit_if(is_last_iteration(cx, counted, end),
                               cx.builder.collect([&] { cx.builder.jump(target.end); }));
        if (panics && counted.step) overflow_if(is_last_iteration(cx, counted, end));
    });
    const c::ExprId start = !is_down ? counted.low : counted.is_inclusive ? counted.high : moved(counted.high, one);
    const c::ExprId advance = counted.step || (is_endless && !panics)
                                  ? cx.c.assign(i, moved(i, counted.step ? counted.step : one))
                                  : cx.c.unary(is_down ? c::Op::Decrement : c::Op::Increment, i);
    const BinaryOp order = counted.is_inclusive ? BinaryOp::Le : BinaryOp::Lt;
    cx.builder.emit_if(is_endless ? cx.c.boolean(true) : comparison(cx.builder, order, counted.low, counted.high, type),
                       cx.builder.collect([&] {
                           cx.builder.emit_for(cx.c.assign(i, start), {}, counted.with_count(cx.c, advance), body,
                                               target.end);
                       }));
}

} // namespace

void emit_counted_loop(Lowering& cx, const CountedLoop& counted, c::BlockId iteration, const JumpTarget& target,
                       Span span) {
    const c::ExprId i = counted.variable;
    const bool is_down = counted.is_reversed;
    c::Variable& bounds = cx.c[cx.c[i].variable()];
    bounds.least = bounds.greatest = bounds.below = {};
    const c::ExprId start = cx.c.assign(i, is_down ? counted.high : counted.low);
    if (is_down && !counted.is_inclusive && !counted.step) {
        const c::BlockId body = cx.builder.collect([&] {
            cx.builder.emit({.expr = cx.c.unary(c::Op::Decrement, i)});
            cx.builder.splice(iteration);
        });
        const c::ExprId goes_on = comparison(cx.builder, BinaryOp::Gt, i, counted.low, counted.type);
        return cx.builder.emit_for(start, goes_on, counted.with_count(cx.c, {}), body, target.end,
                                   target.next_iteration);
    }
    const c::ExprId goes_on = top_test(cx, counted);
    if (!goes_on) return emit_bottom_tested_loop(cx, counted, iteration, target, span);
    const c::ExprId advance = counted.step ? cx.c.assign(i, counted.step, is_down ? c::Op::Sub : c::Op::Add)
                                           : cx.c.unary(is_down ? c::Op::Decrement : c::Op::Increment, i);
    if (cx.c.is_constant(goes_on, 0)) cx.builder.discard(cx.c[start].right);
    cx.builder.emit_for(start, goes_on, counted.with_count(cx.c, advance), iteration, target.end,
                        target.next_iteration);
}

void emit_index_loop(Lowering& cx, uint64_t first, uint64_t end, const std::function<void(c::ExprId)>& emit) {
    const size_t temporaries = cx.builder.live_temporaries.size();
    const c::ExprId position = declare_counter(cx, "i", usize_type);
    cx.builder.emit_for(cx.c.assign(position, cx.builder.count(first)),
                        cx.c.binary(c::Op::Lt, position, cx.builder.count(end)), cx.c.unary(c::Op::Increment, position),
                        cx.builder.collect([&] { emit(position); }));
    cx.builder.release(temporaries);
}

} // namespace wye::codegen
