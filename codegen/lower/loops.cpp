// `loop`, `while` and `for`. Every `for` becomes a count, over its range or over the positions of its elements.
#include "codegen/c/value_range.h"
#include "codegen/lower/lowering.h"
#include "codegen/runtime/calls.h"
#include "codegen/runtime/pieces.h"

namespace wye::codegen {
namespace {

// No `char` lies in this gap, so a range of them is counted as if it were closed up.
constexpr uint64_t first_surrogate = 0xd800;
constexpr uint64_t surrogate_count = 0x800;

} // namespace

struct Lowering::Counting {
    TypeId type;
    c::ExprId variable;
    c::ExprId low;
    c::ExprId high;   // none for a range with no end
    c::ExprId step;   // none for 1
    c::ExprId passes; // counts them, for `enumerate` and `yield`
    bool is_inclusive = false;
    bool is_reversed = false;
    bool skips_surrogates = false;

    // The last part of the `for`.
    c::ExprId with_count(c::Tree& c, c::ExprId advance) const {
        if (!passes) return advance;
        const c::ExprId count = c.unary(c::Op::Increment, passes);
        return advance ? c.binary(c::Op::Comma, advance, count) : count;
    }
};

// One pass, with the guard if the loop needs it: last, or first if a `continue` could skip it there.
c::BlockId Lowering::loop_pass(tree::ExprId loop, const Exit& exit, const std::function<void()>& fill) {
    const c::BlockId pass = builder_.collect(fill);
    const bool continues = c_[exit.next_pass].is_target;
    if ((c_[pass].diverges && !continues) || !loop_guards_.is_needed(loop, {function_, generics_})) return pass;
    return builder_.collect([&] {
        if (!continues) builder_.splice(pass);
        builder_.emit({.expr = c_.call("WYE_KEEP_LOOP", {})});
        if (continues) builder_.splice(pass);
    });
}

void Lowering::endless_loop(tree::ExprId id, Destination destination) {
    const auto loop = tree_[id].as<tree::Loop>();
    const uint32_t offset = builder_.offset;
    const Exit exit = open_exit(loop.target, destination);
    const c::BlockId pass = loop_pass(id, exit, [&] { lower_into(loop.body, {}); });
    builder_.offset = offset;
    builder_.emit_for({}, {}, {}, pass, exit.end, exit.next_pass);
}

void Lowering::while_loop(tree::ExprId id) {
    const auto loop = tree_[id].as<tree::While>();
    const uint32_t offset = builder_.offset;
    const Exit exit = open_exit(loop.target, {});
    Condition chain = condition(loop.condition, exit.end);
    c::ExprId first_test;
    if (c_[chain.steps[0].setup].empty()) first_test = std::exchange(chain.steps[0].test, c_.boolean(true));
    const c::BlockId pass = loop_pass(id, exit, [&] {
        builder_.offset = offset;
        emit_guards(builder_, chain, exit.end);
        lower_into(loop.body, {});
    });
    builder_.offset = offset;
    builder_.emit_for({}, first_test, {}, pass, exit.end, exit.next_pass);
}

// A variable that only its `for` changes, between passes.
c::ExprId Lowering::counter(std::string_view name, TypeId type) {
    c::Variable variable = builder_.describe(builder_.unit.names.intern(name), type);
    variable.is_counter = true;
    const c::ExprId made = builder_.declare(variable, builder_.current());
    builder_.live_temporaries.push_back(c_[made].variable());
    return made;
}

// The pattern's own variable, if it can do the counting.
c::ExprId Lowering::counter_for(tree::PatId pattern, std::string_view name, TypeId type) {
    const tree::LocalId local = pattern ? simple_binding(pattern) : tree::LocalId{};
    if (!local || describe(local).read.bits != 0 || !tree_[local].name) return counter(name, type);
    return slot(local) = counter(builder_.unit.names.text(tree_[local].name), type);
}

void Lowering::for_each_position(uint64_t first, uint64_t end, const std::function<void(c::ExprId)>& emit) {
    const size_t temporaries = builder_.live_temporaries.size();
    const c::ExprId position = counter("i", usize_type);
    builder_.emit_for(c_.assign(position, builder_.count(first)), c_.binary(c::Op::Lt, position, builder_.count(end)),
                      c_.unary(c::Op::Increment, position), builder_.collect([&] { emit(position); }));
    builder_.release(temporaries);
}

// A loop keeps what it was given, whatever its body does. That takes a copy only if the body can change the original,
// which is not known until the body is lowered: so this gives a stand-in, and `settle` decides what it stands for.
c::ExprId Lowering::held(c::ExprId given) {
    if (!c_.is_lvalue(given) || c_[given].effects.acts() || c_[given].effects.bits == 0) return builder_.frozen(given);
    return c_.exprs.add(c::Expr(c_[given]));
}

void Lowering::settle(c::ExprId stand_in, c::BlockId pass) {
    if (!c_[stand_in].effects.must_precede(c_[pass].effects)) return;
    const c::ExprId copy = builder_.frozen(c_.exprs.add(c::Expr(c_[stand_in])));
    c_.exprs[stand_in] = c_[copy];
}

void Lowering::count_range(const tree::ForLoop& loop, Counting& counting) {
    counting.type = type_of(loop.first);
    counting.is_inclusive = loop.is_inclusive;
    Pending parts[] = {pending(loop.first), loop.last ? pending(loop.last) : Pending{},
                       loop.step ? pending(loop.step) : Pending{}};
    put_in_order(parts);
    if (!builder_.is_reachable()) return;
    // The start of a plain count is read once, at once.
    const bool is_plain =
        !loop.is_reversed && !loop.is_inclusive && !loop.step && loop.last && counting.type != char_type;
    counting.low = is_plain ? parts[0].value : builder_.frozen(parts[0].value);
    counting.high = is_plain ? held(parts[1].value) : builder_.frozen(parts[1].value);
    counting.step = builder_.frozen(parts[2].value);
    counting.skips_surrogates =
        counting.type == char_type &&
        !(c_[counting.high].is_constant && c_[counting.high].value < first_surrogate && c_[counting.low].is_constant);
    if (counting.type == char_type) counting.type = primitive(TypeKind::U32);
    if (!counting.skips_surrogates) return;
    if (!counting.high) {
        counting.high = integer_literal(builder_, TypeKind::Char, 0x10ffff);
        counting.is_inclusive = true;
    }
    for (c::ExprId* end : {&counting.low, &counting.high})
        *end = builder_.frozen(across_surrogates(*end, c::Op::Sub, counting.type));
}

c::ExprId Lowering::across_surrogates(c::ExprId code, c::Op op, TypeId type) {
    const auto literal = [&](uint64_t number) { return integer_literal(builder_, TypeKind::U32, number, Radix::Hex); };
    const c::ExprId is_below =
        comparison(builder_, BinaryOp::Lt, code, literal(first_surrogate), primitive(TypeKind::U32));
    return c_.typed(c_.conditional(is_below, code, c_.binary(op, code, literal(surrogate_count))), type);
}

// Gives the array, or the Pair, that holds the elements.
c::ExprId Lowering::count_elements(const tree::ForLoop& loop, Counting& counting) {
    const TypeId type = type_of(loop.first);
    const bool is_array = types_.kind(type) == TypeKind::Array;
    c::ExprId given = is_array ? place(loop.first, Access::Read) : value(loop.first);
    if (loop.step) counting.step = builder_.frozen(value_after(given, loop.step));
    if (!builder_.is_reachable()) return {};
    const c::ExprId elements = is_array ? held(given) : builder_.target(builder_.frozen(given), type);
    counting.type = usize_type;
    counting.low = builder_.count(0);
    counting.high = builder_.length(elements, is_array || repr(type) == Repr::Fat ? type : types_[type].element);
    return elements;
}

void Lowering::for_loop(tree::ExprId id, TypeId type, Destination destination) {
    const tree::Expr expr = tree_[id];
    const tree::ForLoop loop = tree_[expr.as<tree::For>().loop];
    const size_t temporaries = builder_.live_temporaries.size();
    const bool is_range = loop.source == tree::ForSource::Range;
    const bool is_in_place = !loop.yields || (destination.kind == Destination::Kind::Store && destination.is_fresh);
    const c::ExprId array = is_in_place ? destination.place : builder_.temporary(type);
    Counting counting;
    counting.is_reversed = loop.is_reversed || loop.counts_down;
    c::ExprId elements;
    if (is_range)
        count_range(loop, counting);
    else
        elements = count_elements(loop, counting);
    if (!builder_.is_reachable()) return;
    if (counting.step) {
        const c::ExprId is_zero = comparison(builder_, BinaryOp::Eq, counting.step, builder_.count(0), usize_type);
        builder_.emit_if(is_zero,
                         builder_.collect([&] { emit_panic(builder_, "assertion failed: step != 0", expr.span); }));
        if (c_.is_constant(counting.step, 1)) counting.step = {};
    }

    const bool counts_passes =
        counting.type == usize_type && c_.is_constant(counting.low, 0) && !counting.step && !counting.is_reversed;
    const bool counts_positions = counts_passes || loop.counts_down;
    const tree::PatId own = is_range ? (counting.skips_surrogates ? tree::PatId{} : loop.pattern)
                                     : (counts_positions ? loop.counter : tree::PatId{});
    counting.variable = counter_for(own, "i", counting.type);
    note_bounds(counting);
    if ((loop.counter && !counts_positions) || (loop.yields && array && !counts_passes)) {
        counting.passes = counter_for(counts_positions ? tree::PatId{} : loop.counter, "count", usize_type);
        builder_.assign(counting.passes, builder_.count(0));
    }

    const Exit exit = loop.yields ? Exit{builder_.label("end"), {}, {}} : open_exit(loop.target, {});
    const c::BlockId pass = loop_pass(id, exit, [&] {
        c::ExprId item = counting.variable;
        if (counting.skips_surrogates) item = across_surrogates(item, c::Op::Add, char_type);
        if (!is_range) {
            const TypeId source = type_of(loop.first);
            const bool is_direct = types_.kind(source) == TypeKind::Array || repr(source) == Repr::Fat;
            item = builder_.element(elements, is_direct ? source : types_[source].element, item);
            if (loop.source == tree::ForSource::References) item = builder_.borrow(item, type_of(loop.pattern));
        }
        if (loop.counter) bind_item(loop.counter, counts_positions ? counting.variable : counting.passes);
        bind_item(loop.pattern, item);
        const c::ExprId position = counts_passes ? counting.variable : counting.passes;
        lower_into(loop.body,
                   Destination::fresh(loop.yields && array ? builder_.element(array, type, position) : c::ExprId{}));
    });
    builder_.offset = expr.span.begin;
    if (is_range || types_.kind(type_of(loop.first)) == TypeKind::Array)
        settle(is_range ? counting.high : elements, pass);
    // Such a loop never fills its array, and C compilers would warn of the code that goes on to read it.
    const bool leaves_at_once = loop.yields && c_[pass].diverges && types_.array_length(type) > 0;
    emit_counting(counting, pass, exit, expr.span);
    if (leaves_at_once) builder_.emit_unreachable();
    if (!is_in_place) deliver(array, type, destination);
    builder_.release(temporaries);
}

// The item is a value, so a `ref` binding must not reach the element or the counter that it came from.
void Lowering::bind_item(tree::PatId pattern, c::ExprId item) {
    const tree::LocalId local = simple_binding(pattern);
    if (local && slot(local)) return;
    bind(pattern, local ? item : own_copy(pattern, builder_.reusable(item)));
}

// Lets the checks in the body see what the counter can be.
void Lowering::note_bounds(const Counting& counting) {
    c::Variable& variable = c_[c_[counting.variable].variable()];
    variable.least = counting.low;
    (counting.is_inclusive ? variable.greatest : variable.below) = counting.high;
}

// In the unsigned twin of `type`, where the distance between any two of its values fits.
c::ExprId Lowering::wrapping(BinaryOp op, c::ExprId left, c::ExprId right, TypeId type) {
    const TypeId twin = primitive(to_unsigned(types_.kind(type)));
    const auto as_twin = [&](c::ExprId one) { return c_.typed(conversion(builder_, one, c_[one].type, twin), twin); };
    return c_.typed(wrapping_operation(builder_, op, as_twin(c_.typed(left, type)), as_twin(right), types_.kind(twin)),
                    twin);
}

// The test of an ordinary C loop, or none if the counter could then step past the end of its type.
c::ExprId Lowering::plain_test(const Counting& counting) {
    const c::ExprId limit = counting.is_reversed ? counting.low : counting.high;
    const bool is_known = !counting.step || (c_[counting.step].is_constant && c_[counting.step].value <= INT8_MAX);
    if (!limit || !is_known || (counting.is_reversed && !counting.is_inclusive)) return {};
    const TypeKind kind = types_.kind(counting.type);
    const WideInt beyond = (counting.step ? WideInt{c_[counting.step].value} : 1) - (counting.is_inclusive ? 0 : 1);
    const ValueRange end = range_of(builder_, limit, kind);
    if (beyond != 0 && !portable_range(kind).holds(counting.is_reversed ? end.low - beyond : end.high + beyond))
        return {};
    const BinaryOp op = counting.is_reversed ? BinaryOp::Ge : counting.is_inclusive ? BinaryOp::Le : BinaryOp::Lt;
    return comparison(builder_, op, counting.variable, limit, counting.type);
}

void Lowering::emit_counting(const Counting& counting, c::BlockId pass, const Exit& exit, Span span) {
    const c::ExprId i = counting.variable;
    const bool is_down = counting.is_reversed;
    c::Variable& bounds = c_[c_[i].variable()];
    bounds.least = bounds.greatest = bounds.below = {};
    const c::ExprId start = c_.assign(i, is_down ? counting.high : counting.low);
    if (is_down && !counting.is_inclusive && !counting.step) {
        const c::BlockId body = builder_.collect([&] {
            builder_.emit({.expr = c_.unary(c::Op::Decrement, i)});
            builder_.splice(pass);
        });
        const c::ExprId goes_on = comparison(builder_, BinaryOp::Gt, i, counting.low, counting.type);
        return builder_.emit_for(start, goes_on, counting.with_count(c_, {}), body, exit.end, exit.next_pass);
    }
    const c::ExprId goes_on = plain_test(counting);
    if (!goes_on) return emit_careful_counting(counting, pass, exit, span);
    const c::ExprId advance = counting.step ? c_.assign(i, counting.step, is_down ? c::Op::Sub : c::Op::Add)
                                            : c_.unary(is_down ? c::Op::Decrement : c::Op::Increment, i);
    if (c_.is_constant(goes_on, 0)) builder_.discard(c_[start].right);
    builder_.emit_for(start, goes_on, counting.with_count(c_, advance), pass, exit.end, exit.next_pass);
}

// Whether one more step would pass `end`.
c::ExprId Lowering::is_last_pass(const Counting& counting, c::ExprId end) {
    const c::ExprId i = counting.variable;
    if (!counting.step) return comparison(builder_, BinaryOp::Eq, i, end, counting.type);
    c::ExprId distance = counting.is_reversed ? wrapping(BinaryOp::Sub, i, c_.typed(end, counting.type), counting.type)
                                              : wrapping(BinaryOp::Sub, end, i, counting.type);
    const BinaryOp op = counting.is_reversed || counting.is_inclusive || !counting.high ? BinaryOp::Lt : BinaryOp::Le;
    const TypeKind kind = types_.kind(c_[distance].type);
    if (c_[counting.step].is_constant && !is_pointer_sized(kind)) {
        if (!possible_range(kind).holds(WideInt{c_[counting.step].value})) return c_.boolean(true);
        return comparison(builder_, op, distance, counting.step, c_[distance].type);
    }
    return c_.binary(c_operator(op), distance, counting.step);
}

// A loop that finds its last pass before it steps.
void Lowering::emit_careful_counting(const Counting& counting, c::BlockId pass, const Exit& exit, Span span) {
    const TypeId type = counting.type;
    const c::ExprId i = counting.variable;
    const bool is_down = counting.is_reversed;
    const bool is_endless = !counting.high;
    const bool panics = is_endless && builder_.unit.options.overflow == OverflowMode::Panic;
    const c::ExprId one = c_.typed(c_.number(1), primitive(to_unsigned(types_.kind(type))));
    const auto moved = [&](c::ExprId from, c::ExprId distance) {
        const c::ExprId to = wrapping(is_down ? BinaryOp::Sub : BinaryOp::Add, from, distance, type);
        return conversion(builder_, to, c_[to].type, type);
    };
    const auto overflow_if = [&](c::ExprId test) {
        builder_.emit_if(test, builder_.collect([&] { emit_panic(builder_, "attempt to add with overflow", span); }));
    };
    const c::ExprId end = is_endless ? c_.typed(intrinsic_call(builder_, Intrinsic::Max, {}, {}, type, span), type)
                          : is_down  ? counting.low
                                     : counting.high;
    const c::BlockId body = builder_.collect([&] {
        // Rust works out the value after each one before it gives that one.
        if (panics) overflow_if(comparison(builder_, BinaryOp::Eq, i, end, type));
        builder_.splice(pass);
        builder_.place_label(exit.next_pass);
        if (!is_endless)
            builder_.emit_if(is_last_pass(counting, end), builder_.collect([&] { builder_.jump(exit.end); }));
        if (panics && counting.step) overflow_if(is_last_pass(counting, end));
    });
    const c::ExprId start = !is_down ? counting.low : counting.is_inclusive ? counting.high : moved(counting.high, one);
    const c::ExprId advance = counting.step || (is_endless && !panics)
                                  ? c_.assign(i, moved(i, counting.step ? counting.step : one))
                                  : c_.unary(is_down ? c::Op::Decrement : c::Op::Increment, i);
    const BinaryOp order = counting.is_inclusive ? BinaryOp::Le : BinaryOp::Lt;
    builder_.emit_if(is_endless ? c_.boolean(true) : comparison(builder_, order, counting.low, counting.high, type),
                     builder_.collect([&] {
                         builder_.emit_for(c_.assign(i, start), {}, counting.with_count(c_, advance), body, exit.end);
                     }));
}

} // namespace wye::codegen
