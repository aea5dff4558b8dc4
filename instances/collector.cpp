#include "instances/collector.h"

#include <utility>

#include "sema/model/tree_walk.h"

namespace wye {

using namespace tree;
using namespace eval;

namespace {

bool measures_a_type(Intrinsic intrinsic) {
    return intrinsic == Intrinsic::SizeOf || intrinsic == Intrinsic::SizeOfValue || intrinsic == Intrinsic::AlignOf;
}

} // namespace

void Collector::add_constant(ConstId id) { visit_value(engine_.constant(id, {}), program_.constants[id].span); }

void Collector::add_static(StaticId id) {
    const Static& variable = program_.statics[id];
    if (!variable.is_foreign) visit_value(engine_.initial_value(id), variable.span);
    if (variable.is_foreign && variable.type) check_type(variable.type, variable.span);
}

void Collector::add_function(FunctionId id) {
    const InstanceId found = find_or_add({id, {}});
    if (!std::exchange(marks_[found.index].is_queued, true)) pending_.push_back({found, program_.functions[id].span});
}

// Depth first, so that a type that grows trips its limit before the instances multiply.
void Collector::visit_pending() {
    while (!pending_.empty() && !limits_.has_runaway()) {
        const Pending next = pending_.back();
        pending_.pop_back();
        visit_instance(next);
    }
}

InstanceId Collector::find_or_add(Instance instance) {
    if (const InstanceId known = graph_.find(instance)) return known;
    const InstanceId id = graph_.add(instance);
    marks_.resize(graph_.size());
    return id;
}

// Gives none if it has reported an error.
InstanceId Collector::resolve(Instance callee, Span span) {
    if (const InstanceId known = graph_.find(callee)) return known;
    const Instance resolved = program_.resolve(callee);
    if (!resolved.function) {
        program_.session.diagnostics.report(Code::E0108, blame(span), "`{}` has no method `{}`, which this needs",
                                            program_.type_name(types_[callee.generics][0]),
                                            program_.session.names[program_.functions[callee.function].name]);
        return {};
    }
    const InstanceId id = find_or_add(resolved);
    if (resolved != callee) graph_.add_name(callee, id);
    return id;
}

// Gives the instance that the current one means by `written`, and queues it if it is new.
InstanceId Collector::request(Instance written, Span span) {
    const Function& callee = program_.functions[written.function];
    // It is queued in its turn, by add_function.
    if (!written.generics && !program_.is_prelude(callee)) return find_or_add(written);
    const InstanceId id = resolve({written.function, types_.substitute(written.generics, generics_)}, span);
    if (!id) return id;
    const TypeListId generics = graph_[id].instance.generics;
    if (std::exchange(marks_[id.index].is_queued, true)) return id;
    if (measures_a_type(callee.intrinsic)) {
        limits_.check_type(types_[generics][0], blame(span));
        if (!limits_.has_runaway()) program_.note_measured(types_[generics][0]);
    }
    if (callee.intrinsic == Intrinsic::Default) engine_.default_value(types_[generics][0], blame(span));
    if (limits_.admit_instance(callee.name, generics, blame(span))) pending_.push_back({id, blame(span)});
    return id;
}

void Collector::add_edge(EdgeKind kind, InstanceId target) {
    if (kind == EdgeKind::Address && target) graph_[target].is_address_taken = true;
    Marks& marks = marks_[target.index];
    InstanceId& last = kind == EdgeKind::Address ? marks.last_address_taker : marks.last_caller;
    if (std::exchange(last, current_) != current_) graph_.add_edge(current_, {kind, target});
}

void Collector::visit_instance(Pending pending) {
    const Instance instance = graph_[pending.id].instance;
    const Function& function = program_.functions[instance.function];
    const Body& body = program_.on_demand->body(instance.function);
    graph_[pending.id].body = function.body;
    current_ = pending.id;
    body_ = &body;
    generics_ = instance.generics;
    origin_ = pending.origin;
    is_prelude_ = program_.is_prelude(function);
    if (body.has_errors) return;
    for (const TypeId param : types_[function.params]) check_type(param, function.span);
    if (function.result) check_type(function.result, function.span);
    if (generics_) limits_.count_generic_body(body);
    if (function.is_foreign) add_edge(EdgeKind::Unknown, {});
    body.tree.prefetch();
    aliases_.enter(body);
    panics_.emplace(program_, engine_, body);
    if (body.is_sound()) visit(body.value, !generics_ && !is_prelude_ && refuses_certain_panics(program_, function));
}

// A constant can hold pointers to instances that nothing else names.
void Collector::visit_value(std::optional<Value> value, Span span) {
    if (!value) return;
    if (value->kind == ValueKind::Function) {
        if (const InstanceId id = request(value->function(), span)) graph_[id].is_address_taken = true;
        return;
    }
    const bool is_address = value->kind == ValueKind::Address;
    if (is_address || types_.kind(value->type) == TypeKind::Pointer) aliases_.note(*value, engine_.values());
    if (!is_address && value->kind != ValueKind::Aggregate && value->kind != ValueKind::Repeat) return;
    if (!seen_values_.insert(*value).second) return;
    check_type(value->type, span);
    if (is_address) return visit_value(engine_.values().address(*value).data, span);
    if (!limits_.check_data(*value, blame(span))) return;
    for (const Value part : engine_.values().parts(*value)) visit_value(part, span);
}

void Collector::visit_bindings(const std::vector<BoundValue>& bindings, Span span) {
    for (const BoundValue& binding : bindings) visit_value(binding.value, span);
}

void Collector::visit_pattern(PatId id) {
    const Pat& pattern = nodes()[id];
    if (pattern.is<BindingPat>()) check_type(pattern.type, pattern.span);
    if (pattern.is<ValuePat>()) visit(pattern.as<ValuePat>().value, false);
    if (pattern.is<RangePat>()) {
        for (const ExprId end : {pattern.as<RangePat>().low, pattern.as<RangePat>().high}) {
            if (end) visit(end, false);
        }
    }
    for_each_child(nodes(), id, [&](PatId inner) { visit_pattern(inner); });
}

void Collector::visit(ExprId id, bool lints) {
    const Expr& expr = nodes()[id];
    check_type(expr.type, expr.span);
    if (expr.is<Int>() || expr.is<Variable>()) return;
    if (!is_prelude_) aliases_.note(id, generics_);
    switch (expr.kind) {
    case ExprKind::ConstRef: {
        const auto use = expr.as<ConstRef>();
        if (use.generics) visit_value(engine_.constant(use.id, types_.substitute(use.generics, generics_)), expr.span);
        return;
    }
    case ExprKind::FunctionRef:
        add_edge(EdgeKind::Address,
                 request({expr.as<FunctionRef>().function, expr.as<FunctionRef>().generics}, expr.span));
        break;
    case ExprKind::CallPointer: add_edge(EdgeKind::Unknown, {}); break;
    case ExprKind::Call:
        add_edge(EdgeKind::Call, request({expr.as<Call>().function, expr.as<Call>().generics}, expr.span));
        if (!is_prelude_ && program_.functions[expr.as<Call>().function].intrinsic == Intrinsic::Convert)
            pointers_.note_cast(nodes(), nodes()[expr.as<Call>().args][0], expr, generics_);
        break;
    case ExprKind::Cast:
        if (!is_prelude_) pointers_.note_cast(nodes(), expr.as<Cast>().value, expr, generics_);
        break;
    case ExprKind::Borrow:
        if (!is_prelude_) pointers_.note_borrow(nodes(), expr, generics_);
        break;
    case ExprKind::Unary:
    case ExprKind::Binary:
    case ExprKind::Index:
    case ExprKind::CompoundAssign: lints = lints && panics_->check(id); break;
    case ExprKind::If: return visit_ladder(expr.as<If>(), lints);
    case ExprKind::Match:
        if (const auto match = expr.as<Match>(); match.is_const) {
            if (refused_conditions_.contains({body_->id.index, match.scrutinee.index})) return;
            if (!engine_.require_arm(*body_, id, generics_)) return;
        }
        if (const std::optional<ArmChoice> choice = engine_.choose_arm(*body_, id, generics_)) {
            visit_bindings(choice->bindings, expr.span);
            return visit(nodes()[expr.as<Match>().arms][choice->arm].body, lints);
        }
        break;
    case ExprKind::Error:
    case ExprKind::Sugar:
    case ExprKind::Int:
    case ExprKind::Float:
    case ExprKind::String:
    case ExprKind::Variable:
    case ExprKind::StaticRef:
    case ExprKind::ConstParam:
    case ExprKind::Construct:
    case ExprKind::Array:
    case ExprKind::Repeat:
    case ExprKind::And:
    case ExprKind::Or:
    case ExprKind::Let:
    case ExprKind::Unsize:
    case ExprKind::Deref:
    case ExprKind::Field:
    case ExprKind::Subslice:
    case ExprKind::Assign:
    case ExprKind::Declare:
    case ExprKind::Block:
    case ExprKind::Loop:
    case ExprKind::While:
    case ExprKind::For:
    case ExprKind::Break:
    case ExprKind::Continue:
    case ExprKind::Return:
    case ExprKind::Try:
    case ExprKind::Print:
    case ExprKind::Panic: break;
    }
    for_each_child(
        nodes(), id, [&](ExprId child) { visit(child, lints); }, [&](PatId pattern) { visit_pattern(pattern); });
}

void Collector::visit_ladder(If ladder, bool lints) {
    for (const Clause clause : nodes()[ladder.clauses]) {
        if (clause.is_const && refused_conditions_.contains({body_->id.index, clause.condition.index})) return;
        const std::optional<Decision> decision = clause.is_const ? engine_.require(*body_, clause.condition, generics_)
                                                                 : engine_.decide(*body_, clause.condition, generics_);
        if (!decision && clause.is_const) return;
        if (!decision) visit(clause.condition, lints);
        if (decision && !decision->is_taken) continue;
        visit(clause.body, lints);
        if (decision) return visit_bindings(decision->bindings, nodes()[clause.condition].span);
    }
    if (ladder.otherwise) visit(ladder.otherwise, lints);
}

} // namespace wye
