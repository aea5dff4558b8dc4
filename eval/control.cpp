// Blocks, conditions, loops and jumps.
#include "eval/machine.h"
#include "sema/model/tree_walk.h"

namespace wye::eval {

using namespace tree;

namespace {

constexpr uint64_t endless = ~uint64_t{0};
constexpr uint64_t first_surrogate = 0xD800;
constexpr uint64_t surrogate_count = 0x800;

// Numbers the characters without the gap that the surrogates leave.
uint64_t rank_of(uint64_t character) { return character < first_surrogate ? character : character - surrogate_count; }
uint64_t character_at(uint64_t rank) { return rank < first_surrogate ? rank : rank + surrogate_count; }

} // namespace

bool Machine::test(ExprId condition) { return evaluate(condition).bits != 0 && !is_jumping(); }

bool Machine::chain(List<ExprId> operands, bool stop_at) {
    for (const ExprId operand : nodes()[operands]) {
        if (test(operand) == stop_at || is_jumping()) return stop_at;
    }
    return !stop_at;
}

Cell Machine::declare(Declare declare) {
    if (!declare.value) {
        for_each_binding(nodes(), declare.pattern, [&](BindingPat binding) { bind(binding.local, {}); });
    } else if (is_plain_name(declare.pattern)) {
        bind_pattern(declare.pattern, evaluate(declare.value));
    } else if (const Place subject = place(declare.value); !is_jumping() && !matches(declare.pattern, subject)) {
        if (declare.otherwise) evaluate(declare.otherwise);
        if (!is_jumping()) already_reported();
    }
    return Cell::unit();
}

Cell Machine::block(Block block) {
    for (const ExprId statement : nodes()[block.statements]) {
        evaluate(statement);
        if (is_jumping()) break;
    }
    Cell value = block.tail && !is_jumping() ? evaluate(block.tail) : Cell::unit();
    return land(JumpKind::Break, block.target, std::move(value));
}

Cell Machine::ladder(If ladder) {
    for (const Clause clause : nodes()[ladder.clauses]) {
        if (test(clause.condition)) return evaluate(clause.body);
        if (is_jumping()) return {};
    }
    return ladder.otherwise ? evaluate(ladder.otherwise) : Cell::unit();
}

uint32_t Machine::choose(Match match) {
    const Place subject = place(match.scrutinee);
    const ListView<Arm> arms = nodes()[match.arms];
    for (uint32_t at = 0; at < arms.size() && !is_jumping(); ++at) {
        if (matches(arms[at].pattern, subject, arms[at].guard)) return at;
    }
    if (!is_jumping()) already_reported();
    return 0;
}

Cell Machine::jump(JumpKind kind, TargetId target, ExprId value) {
    Cell carried = value ? evaluate(value) : Cell::unit();
    if (!is_jumping()) jump_ = {kind, target, std::move(carried)};
    return {};
}

// Ends the jump if it is the one named, and gives its value.
Cell Machine::land(JumpKind kind, TargetId target, Cell otherwise) {
    if (jump_.kind != kind || jump_.target != target) return otherwise;
    jump_.kind = JumpKind::None;
    return std::move(jump_.value);
}

Cell Machine::propagate(Try attempt) {
    Cell value = evaluate(attempt.value);
    if (is_jumping()) return {};
    const bool is_option = types_[concrete(nodes()[attempt.value].type)].adt() == program_.option;
    if (value.index == (is_option ? 1 : 0)) return value.object->at(0);
    jump_ = {JumpKind::Return, {}, std::move(value)};
    return {};
}

bool Machine::ends_loop(TargetId target) {
    if (jump_.kind == JumpKind::Continue && jump_.target == target) jump_.kind = JumpKind::None;
    return is_jumping();
}

Cell Machine::loop(ExprId condition, ExprId body, TargetId target) {
    do {
        if (!condition || test(condition)) {
            evaluate(body);
        } else if (!is_jumping()) {
            break;
        }
    } while (!ends_loop(target));
    return land(JumpKind::Break, target, Cell::unit());
}

Machine::Sequence Machine::sequence(const ForLoop& loop) {
    Cell first = evaluate(loop.first);
    const Cell last = loop.last && !is_jumping() ? evaluate(loop.last) : Cell{};
    if (is_jumping()) return {};
    const TypeId type = concrete(nodes()[loop.first].type);
    const TypeKind kind = types_.kind(type);
    if (loop.source != ForSource::Range) {
        const Place run = kind == TypeKind::Array ? elements(temporary(std::move(first)), type)
                                                  : elements(dereference(first), types_[type].element);
        return {run, kind, run.bits};
    }
    if (!loop.last) return {first, kind, endless};
    if (std::is_gt(compare_scalars(queries_, kind, first, last))) return {first, kind, 0};
    // The budget ends a loop long before it could reach the limit of a `usize` of 32 bits.
    const bool is_limit_far = queries_.target == nullptr || queries_.target->usize_bits > 16;
    if (last.kind == CellKind::BelowMax && first.kind == CellKind::Int && !loop.is_reversed && is_limit_far)
        return {first, kind, endless};
    const uint64_t span = kind == TypeKind::Char ? rank_of(last.bits) - rank_of(first.bits)
                                                 : exact(queries_, last, kind) - exact(queries_, first, kind);
    if (span == endless && loop.is_reversed) fail(Code::E0802, "this range is too long to run at compile time");
    return {first, kind, loop.is_inclusive && span != endless ? span + 1 : span};
}

Cell Machine::item(const ForLoop& loop, const Sequence& items, uint64_t position) {
    if (loop.source == ForSource::References) return element(items.first, position);
    if (loop.source == ForSource::Values) return load(element(items.first, position));
    if (items.type == TypeKind::Char) return Cell::integer(character_at(rank_of(items.first.bits) + position));
    const uint64_t start = exact(queries_, items.first, items.type);
    Cell number = convert(queries_, Cell::integer(start + position), TypeKind::I64, items.type);
    // As in Rust, `a..` computes its next value before it yields this one, and so can overflow early.
    if (!loop.last) {
        if (exact(queries_, number, items.type) != start + position) panic("attempt to add with overflow");
        arithmetic(queries_, BinaryOp::Add, items.type, number, Cell::integer(1), OnOverflow::Panic);
    }
    return number;
}

Cell Machine::for_loop(const Expr& expr) {
    const ForLoop loop = nodes()[expr.as<For>().loop];
    const Sequence items = sequence(loop);
    const Cell stride = loop.step && !is_jumping() ? evaluate(loop.step) : Cell::integer(1);
    if (is_jumping()) return {};
    const uint64_t step = exact(queries_, stride);
    at_ = expr.span;
    if (step == 0) panic("assertion failed: step != 0");

    const uint64_t passes = items.count == 0 ? 0 : (items.count - 1) / step + 1;
    const Handle results = loop.yields ? memory_.allocate(array_length(expr.type), true) : Handle{};
    if (results && results->count != passes) already_reported();
    for (uint64_t pass = 0; pass < passes; ++pass) {
        const uint64_t position = loop.is_reversed ? items.count - 1 - pass * step : pass * step;
        at_ = expr.span;
        if (loop.counter) bind_pattern(loop.counter, Cell::integer(loop.counts_down ? position : pass));
        bind_pattern(loop.pattern, item(loop, items, position));
        Cell value = evaluate(loop.body);
        if (ends_loop(loop.target)) break;
        if (results) results->cells[pass] = std::move(value);
    }
    return results ? Cell::compound(0, results) : land(JumpKind::Break, loop.target, Cell::unit());
}

} // namespace wye::eval
