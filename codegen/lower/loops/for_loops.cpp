#include "codegen/lower/loops/for_loops.h"

#include "codegen/lower/expressions.h"
#include "codegen/lower/locals.h"
#include "codegen/lower/loops/counted_loops.h"
#include "codegen/lower/loops/jumps.h"
#include "codegen/lower/loops/loops.h"
#include "codegen/lower/patterns/bindings.h"
#include "codegen/lower/values/operands.h"
#include "codegen/lower/values/places.h"
#include "codegen/quirks/control_flow.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

// No `char` lies in this gap, so a range of them is counted as if it were closed up.
constexpr uint64_t first_surrogate = 0xd800;
constexpr uint64_t surrogate_count = 0x800;

// Turns a `char` into a count with Sub, and back with Add.
c::ExprId across_surrogates(Lowering& cx, c::ExprId code, c::Op op, TypeId type) {
    const auto literal = [&](uint64_t number) {
        return integer_literal(cx.builder, TypeKind::U32, number, Radix::Hex);
    };
    const c::ExprId is_below =
        comparison(cx.builder, BinaryOp::Lt, code, literal(first_surrogate), primitive(TypeKind::U32));
    return cx.c.typed(cx.c.conditional(is_below, code, cx.c.binary(op, code, literal(surrogate_count))), type);
}

// A loop reads its bound or its array once, whatever its body does. That takes a copy only if the body can change the
// original, which is not known until the body is lowered. So this gives a node of its own, which copy_if_overwritten
// can later replace.
c::ExprId defer_copy(Lowering& cx, c::ExprId given) {
    if (!cx.c.is_lvalue(given) || cx.c[given].effects.acts() || cx.c[given].effects.bits == 0)
        return cx.builder.frozen(given);
    return cx.c.exprs.add(c::Expr(cx.c[given]));
}

void copy_if_overwritten(Lowering& cx, c::ExprId deferred, c::BlockId iteration) {
    if (!cx.c[deferred].effects.must_precede(cx.c[iteration].effects)) return;
    const c::ExprId copy = cx.builder.frozen(cx.c.exprs.add(c::Expr(cx.c[deferred])));
    cx.c.exprs[deferred] = cx.c[copy];
}

void count_over_range(Lowering& cx, const tree::ForLoop& loop, CountedLoop& counted) {
    counted.type = cx.type_of(loop.first);
    counted.is_inclusive = loop.is_inclusive;
    LoweredOperand parts[] = {lower_operand(cx, loop.first),
                              loop.last ? lower_operand(cx, loop.last) : LoweredOperand{},
                              loop.step ? lower_operand(cx, loop.step) : LoweredOperand{}};
    sequence_operands(cx, parts);
    if (!cx.builder.is_reachable()) return;
    // A plain upward count reads its start once, before the body can change it.
    const bool is_plain =
        !loop.is_reversed && !loop.is_inclusive && !loop.step && loop.last && counted.type != char_type;
    counted.low = is_plain ? parts[0].value : cx.builder.frozen(parts[0].value);
    counted.high = is_plain ? defer_copy(cx, parts[1].value) : cx.builder.frozen(parts[1].value);
    counted.step = cx.builder.frozen(parts[2].value);
    counted.skips_surrogates =
        counted.type == char_type && !(cx.c[counted.high].is_constant && cx.c[counted.high].value < first_surrogate &&
                                       cx.c[counted.low].is_constant);
    if (counted.type == char_type) counted.type = primitive(TypeKind::U32);
    if (!counted.skips_surrogates) return;
    if (!counted.high) {
        counted.high = integer_literal(cx.builder, TypeKind::Char, 0x10ffff);
        counted.is_inclusive = true;
    }
    for (c::ExprId* end : {&counted.low, &counted.high})
        *end = cx.builder.frozen(across_surrogates(cx, *end, c::Op::Sub, counted.type));
}

// Gives the array, or the Pair, that holds the elements.
c::ExprId count_over_elements(Lowering& cx, const tree::ForLoop& loop, CountedLoop& counted) {
    const TypeId type = cx.type_of(loop.first);
    const bool is_array = cx.types.kind(type) == TypeKind::Array;
    c::ExprId given = is_array ? lower_place(cx, loop.first, Access::Read) : lower_value(cx, loop.first);
    if (loop.step) counted.step = cx.builder.frozen(lower_value_after(cx, given, loop.step));
    if (!cx.builder.is_reachable()) return {};
    const c::ExprId elements = is_array ? defer_copy(cx, given) : cx.builder.target(cx.builder.frozen(given), type);
    counted.type = usize_type;
    counted.low = cx.builder.count(0);
    counted.high = cx.builder.length(elements, is_array || cx.repr(type) == Repr::Fat ? type : cx.types[type].element);
    return elements;
}

// The pattern's own variable if the body never changes it, and otherwise a new one called `name`.
c::ExprId counter_for_pattern(Lowering& cx, tree::PatId pattern, std::string_view name, TypeId type) {
    const tree::LocalId local = pattern ? simple_binding(cx, pattern) : tree::LocalId{};
    if (!local || describe_local(cx, local).read.bits != 0 || !cx.tree[local].name)
        return declare_counter(cx, name, type);
    return cx.local_place(local) = declare_counter(cx, cx.builder.unit.names.text(cx.tree[local].name), type);
}

// Records the range of the counter, so that the body can leave out checks that cannot fail.
void note_bounds(Lowering& cx, const CountedLoop& counted) {
    c::Variable& variable = cx.c[cx.c[counted.variable].variable()];
    variable.least = counted.low;
    (counted.is_inclusive ? variable.greatest : variable.below) = counted.high;
}

// The item is a value, so a `ref` binding must not reach the element or the counter that it came from.
void bind_item(Lowering& cx, tree::PatId pattern, c::ExprId item) {
    const tree::LocalId local = simple_binding(cx, pattern);
    if (local && cx.local_place(local)) return;
    bind_pattern(cx, pattern, local ? item : copy_for_ref_bindings(cx, pattern, cx.builder.reusable(item)));
}

} // namespace

void lower_for(Lowering& cx, tree::ExprId id, TypeId type, Destination destination) {
    const tree::Expr& expr = cx.tree[id];
    const tree::ForLoop loop = cx.tree[expr.as<tree::For>().loop];
    const size_t temporaries = cx.builder.live_temporaries.size();
    const bool is_range = loop.source == tree::ForSource::Range;
    const bool is_in_place = !loop.yields || (destination.kind == Destination::Kind::Store && destination.is_fresh);
    const c::ExprId array = is_in_place ? destination.place : cx.builder.temporary(type);
    CountedLoop counted;
    counted.is_reversed = loop.is_reversed || loop.counts_down;
    c::ExprId elements;
    if (is_range)
        count_over_range(cx, loop, counted);
    else
        elements = count_over_elements(cx, loop, counted);
    if (!cx.builder.is_reachable()) return;
    if (counted.step) {
        const c::ExprId is_zero = comparison(cx.builder, BinaryOp::Eq, counted.step, cx.builder.count(0), usize_type);
        cx.builder.emit_if(
            is_zero, cx.builder.collect([&] { emit_panic(cx.builder, "assertion failed: step != 0", expr.span); }));
        if (cx.c.is_constant(counted.step, 1)) counted.step = {};
    }

    const bool counts_iterations =
        counted.type == usize_type && cx.c.is_constant(counted.low, 0) && !counted.step && !counted.is_reversed;
    const bool counts_positions = counts_iterations || loop.counts_down;
    const tree::PatId own = is_range ? (counted.skips_surrogates ? tree::PatId{} : loop.pattern)
                                     : (counts_positions ? loop.counter : tree::PatId{});
    counted.variable = counter_for_pattern(cx, own, "i", counted.type);
    note_bounds(cx, counted);
    if ((loop.counter && !counts_positions) || (loop.yields && array && !counts_iterations)) {
        counted.iterations =
            counter_for_pattern(cx, counts_positions ? tree::PatId{} : loop.counter, "count", usize_type);
        cx.builder.assign(counted.iterations, cx.builder.count(0));
    }

    const JumpTarget target =
        loop.yields ? JumpTarget{cx.builder.label("end"), {}, {}} : open_jump_target(cx, loop.target, {});
    const c::BlockId iteration = lower_loop_body(cx, id, target, [&] {
        c::ExprId item = counted.variable;
        if (counted.skips_surrogates) item = across_surrogates(cx, item, c::Op::Add, char_type);
        if (!is_range) {
            const TypeId source = cx.type_of(loop.first);
            const bool is_direct = cx.types.kind(source) == TypeKind::Array || cx.repr(source) == Repr::Fat;
            item = cx.builder.element(elements, is_direct ? source : cx.types[source].element, item);
            if (loop.source == tree::ForSource::References) item = cx.builder.borrow(item, cx.type_of(loop.pattern));
        }
        if (loop.counter) bind_item(cx, loop.counter, counts_positions ? counted.variable : counted.iterations);
        bind_item(cx, loop.pattern, item);
        const c::ExprId position = counts_iterations ? counted.variable : counted.iterations;
        lower_into(cx, loop.body,
                   Destination::fresh(loop.yields && array ? cx.builder.element(array, type, position) : c::ExprId{}));
    });
    cx.builder.offset = expr.span.begin;
    if (is_range || cx.types.kind(cx.type_of(loop.first)) == TypeKind::Array)
        copy_if_overwritten(cx, is_range ? counted.high : elements, iteration);
    const bool leaves_at_once = loop.yields && quirks::leaves_array_unfilled(cx.builder, iteration, type);
    emit_counted_loop(cx, counted, iteration, target, expr.span);
    if (leaves_at_once) cx.builder.emit_unreachable();
    if (!is_in_place) deliver(cx, array, type, destination);
    cx.builder.release(temporaries);
}

} // namespace wye::codegen
