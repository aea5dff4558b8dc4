#include "flow/flow_graph.h"

#include "sema/model/tree_walk.h"

namespace wye::flow {

using namespace tree;

FlowGraph::FlowGraph(const Body& body, ConstantBranches* constants)
    : tree_(body.tree), constants_(constants), ranges_(tree_.exprs.size()) {
    steps_.reserve(ranges_.size() * 2);
    for (const PatId param : tree_[body.params]) bind(param);
    value(body.value);
    emit(StepKind::Stop);
}

void FlowGraph::emit(StepKind kind, uint32_t operand, ExprId expr) {
    const bool is_reachable = steps_.empty() || (steps_.back().is_reachable && steps_.back().goes_on()) ||
                              (kind == StepKind::Land && is_jumped_to_[operand]);
    steps_.push_back({kind, is_reachable, operand, expr});
    if (is_reachable && steps_.back().jumps()) is_jumped_to_[operand] = true;
}

uint32_t FlowGraph::open(StepKind kind) {
    is_jumped_to_.push_back(false);
    landings_.push_back(here());
    emit(kind, label_count() - 1);
    return label_count() - 1;
}

void FlowGraph::land(uint32_t label) {
    landings_[label] = here();
    emit(StepKind::Land, label);
}

void FlowGraph::value(ExprId id) {
    const uint32_t begin = here();
    const Expr& expr = tree_[id];
    if (expr.is<Variable>()) {
        emit(StepKind::Read, expr.as<Variable>().local.index, id);
    } else {
        parts(id);
        if (expr.type == never_type) emit(StepKind::Stop);
        emit(StepKind::Value, 0, id);
    }
    ranges_[id.index] = {begin, here()};
}

template <class Test>
void FlowGraph::loop(TargetId target, ExprId body, Test test) {
    const uint32_t done = open();
    const uint32_t head = open(StepKind::Head);
    const uint32_t again = open();
    exits_[target.index] = {done, again};
    test(done);
    value(body);
    land(again);
    emit(StepKind::Repeat, head);
    land(done);
}

void FlowGraph::parts(ExprId id) {
    const Expr& expr = tree_[id];
    const auto children = [&] { for_each_child(tree_, id, [&](ExprId child) { value(child); }); };
    switch (expr.kind) {
    case ExprKind::And:
    case ExprKind::Or: {
        const uint32_t done = open();
        condition(id, done);
        return land(done);
    }
    case ExprKind::Assign: {
        const auto assign = expr.as<Assign>();
        if (!tree_[assign.place].is<Variable>()) return children();
        value(assign.value);
        return emit(StepKind::Assign, tree_[assign.place].as<Variable>().local.index, id);
    }
    case ExprKind::Declare: return declare(expr.as<Declare>());
    case ExprKind::Block: {
        const TargetId target = expr.as<Block>().target;
        if (!target) return children();
        const uint32_t done = exits_[target.index].on_break = open();
        children();
        return land(done);
    }
    case ExprKind::If: return ladder(expr.as<If>());
    case ExprKind::Match: return match(id);
    case ExprKind::Loop: return loop(expr.as<Loop>().target, expr.as<Loop>().body, [](uint32_t) {});
    case ExprKind::While: {
        const auto node = expr.as<While>();
        return loop(node.target, node.body, [&](uint32_t done) { condition(node.condition, done); });
    }
    case ExprKind::For: {
        const ForLoop& node = tree_[expr.as<For>().loop];
        for (const ExprId part : {node.first, node.last, node.step}) {
            if (part) value(part);
        }
        return loop(node.target, node.body, [&](uint32_t done) {
            emit(StepKind::Fork, done);
            bind(node.counter);
            bind(node.pattern);
        });
    }
    case ExprKind::Break: children(); return emit(StepKind::Jump, exits_[expr.as<Break>().target.index].on_break);
    case ExprKind::Continue: return emit(StepKind::Jump, exits_[expr.as<Continue>().target.index].on_continue);
    case ExprKind::Error:
    case ExprKind::Sugar:
    case ExprKind::Int:
    case ExprKind::Float:
    case ExprKind::String:
    case ExprKind::Variable:
    case ExprKind::StaticRef:
    case ExprKind::ConstRef:
    case ExprKind::ConstParam:
    case ExprKind::FunctionRef:
    case ExprKind::Call:
    case ExprKind::CallPointer:
    case ExprKind::Construct:
    case ExprKind::Array:
    case ExprKind::Repeat:
    case ExprKind::Unary:
    case ExprKind::Binary:
    case ExprKind::Let:
    case ExprKind::Cast:
    case ExprKind::Unsize:
    case ExprKind::Borrow:
    case ExprKind::Deref:
    case ExprKind::Field:
    case ExprKind::Index:
    case ExprKind::Subslice:
    case ExprKind::CompoundAssign:
    case ExprKind::Return:
    case ExprKind::Try:
    case ExprKind::Print:
    case ExprKind::Panic: return children();
    }
}

void FlowGraph::condition(ExprId id, uint32_t on_false) {
    if (const std::optional<bool> outcome = constants_ != nullptr ? constants_->outcome(id) : std::nullopt) {
        if (!*outcome) emit(StepKind::Jump, on_false);
        return;
    }
    const uint32_t begin = here();
    const Expr& expr = tree_[id];
    if (expr.is<And>()) {
        for (const ExprId operand : tree_[expr.as<And>().operands]) condition(operand, on_false);
    } else if (expr.is<Or>()) {
        const uint32_t on_true = open();
        for (const ExprId operand : tree_[expr.as<Or>().operands]) {
            const uint32_t next = open();
            condition(operand, next);
            emit(StepKind::Jump, on_true);
            land(next);
        }
        emit(StepKind::Jump, on_false);
        land(on_true);
    } else if (expr.is<Unary>()) {
        const uint32_t on_true = open();
        condition(expr.as<Unary>().operand, on_true);
        emit(StepKind::Jump, on_false);
        land(on_true);
    } else if (expr.is<Let>()) {
        value(expr.as<Let>().value);
        emit(StepKind::Fork, on_false);
        bind(expr.as<Let>().pattern);
    } else {
        value(id);
        return emit(StepKind::Fork, on_false);
    }
    ranges_[id.index] = {begin, here()};
}

void FlowGraph::bind(PatId pattern) {
    if (!pattern) return;
    if (tree_[pattern].is<BindingPat>()) {
        const auto binding = tree_[pattern].as<BindingPat>();
        if (binding.mode != BindingMode::Copy) bind_steps_[pattern.index] = here();
        emit(StepKind::Bind, binding.local.index);
    }
    for_each_child(tree_, pattern, [&](PatId inner) { bind(inner); });
}

void FlowGraph::declare(Declare declare) {
    if (!declare.value) {
        for_each_binding(tree_, declare.pattern, [&](BindingPat late) { emit(StepKind::Declare, late.local.index); });
        return;
    }
    value(declare.value);
    if (declare.otherwise) {
        const uint32_t matched = open();
        emit(StepKind::Fork, matched);
        value(declare.otherwise);
        emit(StepKind::Stop);
        land(matched);
    }
    bind(declare.pattern);
}

void FlowGraph::ladder(If ladder) {
    const uint32_t done = open();
    for (const Clause clause : tree_[ladder.clauses]) {
        const uint32_t next = open();
        condition(clause.condition, next);
        value(clause.body);
        emit(StepKind::Jump, done);
        land(next);
    }
    if (ladder.otherwise) value(ladder.otherwise);
    land(done);
}

void FlowGraph::match(ExprId id) {
    const auto match = tree_[id].as<Match>();
    if (const std::optional<uint32_t> arm = constants_ != nullptr ? constants_->chosen_arm(id) : std::nullopt)
        return value(tree_[match.arms][*arm].body);
    value(match.scrutinee);
    const uint32_t done = open();
    for (const Arm arm : tree_[match.arms]) {
        const uint32_t next = open();
        emit(StepKind::Fork, next);
        bind(arm.pattern);
        if (arm.guard) condition(arm.guard, next);
        value(arm.body);
        emit(StepKind::Jump, done);
        land(next);
    }
    emit(StepKind::Stop);
    land(done);
}

} // namespace wye::flow
