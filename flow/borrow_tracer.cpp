#include "flow/borrow_tracer.h"

#include "sema/model/tree_walk.h"

namespace wye::flow {

using namespace tree;

BorrowTracer::BorrowTracer(ReferenceContext& context, const Body& body, const FlowGraph& flow)
    : context_(context), types_(context.program.types), body_(body), tree_(body.tree), flow_(flow),
      variables_(body.tree.locals.size()) {
    graph_.scopes.resize(variables_.size());
}

BorrowGraph BorrowTracer::trace(ReferenceContext& context, const Body& body, FunctionId function,
                                const FlowGraph& flow) {
    BorrowTracer tracer(context, body, flow);
    const StepRange whole{0, flow.range(body.value).end};
    if (!function) {
        tracer.graph_.lifetime_count = tracer.fresh(1).count;
        const TypeId type = tracer.tree_[body.value].type;
        tracer.result_ = {tracer.static_slots(type), type};
    } else {
        const Signature& signature = context.lifetimes.signature(function);
        const Function& declaration = context.program.functions[function];
        tracer.graph_.lifetime_count = static_cast<uint32_t>(signature.names.size());
        const Arguments own{target_of(tracer.fresh(tracer.graph_.lifetime_count)),
                            std::vector<Slots>(declaration.generics.size())};
        for (uint32_t at = 0; at < body.params.count; ++at) {
            tracer.bind(tracer.tree_[body.params][at], unnamed(tracer.expand(signature.params[at], own)), whole);
        }
        tracer.result_ = {tracer.expand(signature.result, own), declaration.result};
        tracer.is_function_ = true;
    }
    tracer.evaluate_into(body.value, tracer.result_, EdgeKind::Return);
    return std::move(tracer.graph_);
}

BorrowTracer::Slots BorrowTracer::part(Slots slots, uint32_t skipped, uint32_t count) {
    return skipped < slots.count && count <= slots.count - skipped ? Slots{slots.start + skipped, count} : Slots{};
}

BorrowTracer::Slots BorrowTracer::fresh(uint32_t count, LocalId owner) {
    const Slots slots{slots_.size(), count};
    for (uint32_t at = 0; at < count; ++at) slots_.add_one(graph_.owners.add(owner));
    return slots;
}

BorrowTracer::Slots BorrowTracer::static_slots(TypeId type) {
    return slots_.add(std::vector(count(type), static_region));
}

BorrowTracer::Slots BorrowTracer::prepend(RegionId first, Slots rest) {
    const uint32_t start = slots_.add_one(first).start;
    for (const RegionId region : slots_[rest]) slots_.add_one(region);
    return {start, rest.count + 1};
}

BorrowTracer::Slots BorrowTracer::expand(const Terms& terms, const Arguments& arguments) {
    const uint32_t start = slots_.size();
    for (const Term term : terms) {
        if (!term.is_generic) {
            slots_.add_one(term.index == 0 ? static_region : region(arguments.lifetimes, term.index - 1));
            continue;
        }
        for (const RegionId each : slots_[arguments.generics[term.index]]) slots_.add_one(each);
    }
    return {start, slots_.size() - start};
}

void BorrowTracer::connect(RegionId from, RegionId to, EdgeKind kind, ExprId expr) {
    if (from == to || from == static_region) return;
    graph_.edges.push_back({from, to, kind, expr});
    graph_.has_payload_edges |= kind == EdgeKind::Payload;
}

// What is stored through an invariant slot of the copy also lands in the original.
void BorrowTracer::assign_slots(Slots from, Destination to, EdgeKind kind, ExprId expr) {
    if (from.empty() || from.count != to.slots.count || from.count != count(to.type)) return;
    if (from.count == Lifetimes::max_slots) return;
    const std::vector<bool>& is_invariant = context_.lifetimes.invariance(to.type);
    for (uint32_t at = 0; at < from.count; ++at) {
        connect(region(from, at), region(to.slots, at), kind, expr);
        if (is_invariant[at]) connect(region(to.slots, at), region(from, at), kind, expr);
    }
}

void BorrowTracer::keep_live(Slots slots, StepRange steps) {
    if (steps.begin >= steps.end) return;
    for (const RegionId each : slots_[slots]) graph_.live_ranges.push_back({each, steps});
}

StepRange BorrowTracer::until_use(ExprId operand, ExprId parent) const {
    return {flow_.range(operand).end, flow_.range(parent).last()};
}

BorrowTracer::Slots BorrowTracer::value(ExprId id) {
    const uint32_t expected = count(tree_[id].type);
    if (expected == Lifetimes::max_slots) graph_.too_large = id;
    if (!flow_.is_reachable(id)) return {};
    Slots slots = compute(id);
    if (slots.count != expected) slots = fresh(expected);
    if (!tree_[id].is<Variable>()) keep_live(slots, {flow_.range(id).last(), flow_.range(id).end});
    return slots;
}

BorrowTracer::Slots BorrowTracer::operand(ExprId id, ExprId parent) {
    const Slots slots = value(id);
    keep_live(slots, until_use(id, parent));
    return slots;
}

void BorrowTracer::evaluate_into(ExprId id, Destination to, EdgeKind kind) {
    if (!id) return;
    const Slots slots = value(id);
    if (flow_.steps()[flow_.range(id).last()].is_reachable) assign_slots(slots, to, kind, id);
}

// Gives no slots for a value that borrows nothing.
BorrowTracer::Slots BorrowTracer::compute(ExprId id) {
    const Expr& expr = tree_[id];
    switch (expr.kind) {
    case ExprKind::Variable: return variable(expr.as<Variable>().local);
    case ExprKind::Deref:
    case ExprKind::Field:
    case ExprKind::Index:
    case ExprKind::Subslice: return locate(id).slots;
    case ExprKind::Borrow: return borrow(id);
    case ExprKind::Cast: return value(expr.as<Cast>().value);
    case ExprKind::Unsize: return value(expr.as<Unsize>().value);
    case ExprKind::Call: return call(id);
    case ExprKind::CallPointer: return call_pointer(id);
    case ExprKind::Construct: return construct(id);
    case ExprKind::Array:
    case ExprKind::Repeat: {
        const Destination array = destination(id);
        for_each_child(tree_, id, [&](ExprId element) { assign_slots(operand(element, id), array); });
        return array.slots;
    }
    case ExprKind::Assign: assign(id); return {};
    case ExprKind::Block: return block(id);
    case ExprKind::If: return ladder(id);
    case ExprKind::Match: return match(id);
    case ExprKind::Loop: return loop(id, expr.as<Loop>().target, {}, expr.as<Loop>().body);
    case ExprKind::While: return loop(id, expr.as<While>().target, expr.as<While>().condition, expr.as<While>().body);
    case ExprKind::For: return for_loop(id);
    case ExprKind::Break:
        evaluate_into(expr.as<Break>().value, breaks_[expr.as<Break>().target.index], EdgeKind::Branch);
        return {};
    case ExprKind::Return: evaluate_into(expr.as<Return>().value, result_, EdgeKind::Return); return {};
    case ExprKind::Try: return propagate(id);
    case ExprKind::And:
    case ExprKind::Or: condition(id, flow_.range(id)); return {};
    case ExprKind::Error:
    case ExprKind::Sugar:
    case ExprKind::Int:
    case ExprKind::Float:
    case ExprKind::String:
    case ExprKind::StaticRef:
    case ExprKind::ConstRef:
    case ExprKind::ConstParam:
    case ExprKind::FunctionRef:
    case ExprKind::Unary:
    case ExprKind::Binary:
    case ExprKind::Let:
    case ExprKind::CompoundAssign:
    case ExprKind::Declare:
    case ExprKind::Continue:
    case ExprKind::Print:
    case ExprKind::Panic: break;
    }
    for_each_child(tree_, id, [&](ExprId child) { operand(child, id); });
    return {};
}

BorrowTracer::Destination BorrowTracer::destination(ExprId id, TargetId target) {
    const Destination made{fresh(count(tree_[id].type)), tree_[id].type};
    if (target && !made.slots.empty()) breaks_[target.index] = made;
    return made;
}

BorrowTracer::Slots BorrowTracer::construct(ExprId id) {
    const auto node = tree_[id].as<Construct>();
    const Destination whole = destination(id);
    std::vector<bool> is_given(node.base ? context_.program.field_count(whole.type, node.variant) : 0);
    for (const FieldInit field : tree_[node.fields]) {
        const Slots slots = operand(field.value, id);
        if (!slots.empty()) {
            assign_slots(slots,
                         {field_slots(whole.slots, whole.type, node.variant, field.index), tree_[field.value].type});
        }
        if (node.base) is_given[field.index] = true;
    }
    if (!node.base) return whole.slots;
    const Slots base = value(node.base);
    for (uint32_t field = 0; field < is_given.size(); ++field) {
        if (is_given[field]) continue;
        assign_slots(field_slots(base, whole.type, node.variant, field),
                     {field_slots(whole.slots, whole.type, node.variant, field),
                      context_.program.field_type(whole.type, node.variant, field)});
    }
    return whole.slots;
}

void BorrowTracer::statement(ExprId id, StepRange block_scope) {
    if (!tree_[id].is<Declare>()) {
        value(id);
        return;
    }
    const auto declare = tree_[id].as<Declare>();
    const Place matched = declare.value ? place(declare.value) : Place{};
    if (declare.otherwise) {
        keep_live(matched, {flow_.range(declare.value).end, flow_.range(declare.otherwise).begin});
        value(declare.otherwise);
    }
    bind(declare.pattern, matched, block_scope);
}

BorrowTracer::Slots BorrowTracer::block(ExprId id) {
    const auto node = tree_[id].as<Block>();
    const Destination result = destination(id, node.target);
    for (const ExprId each : tree_[node.statements]) statement(each, {flow_.range(id).begin, flow_.range(id).last()});
    evaluate_into(node.tail, result, EdgeKind::Branch);
    return result.slots;
}

void BorrowTracer::condition(ExprId id, StepRange scope) {
    const Expr& expr = tree_[id];
    if (expr.is<And>() || expr.is<Or>() || expr.is<Unary>()) {
        for_each_child(tree_, id, [&](ExprId each) { condition(each, scope); });
    } else if (expr.is<Let>()) {
        const auto test = expr.as<Let>();
        const Place matched = place(test.value);
        keep_live(matched, {flow_.range(test.value).end, flow_.range(id).end});
        bind(test.pattern, matched, scope);
    } else {
        value(id);
    }
}

BorrowTracer::Slots BorrowTracer::ladder(ExprId id) {
    const auto node = tree_[id].as<If>();
    const Destination result = destination(id);
    for (const Clause clause : tree_[node.clauses]) {
        condition(clause.condition, {flow_.range(clause.condition).begin, flow_.range(clause.body).end});
        evaluate_into(clause.body, result, EdgeKind::Branch);
    }
    evaluate_into(node.otherwise, result, EdgeKind::Branch);
    return result.slots;
}

BorrowTracer::Slots BorrowTracer::match(ExprId id) {
    const auto node = tree_[id].as<Match>();
    const Destination result = destination(id);
    const Place matched = place(node.scrutinee);
    uint32_t begin = flow_.range(node.scrutinee).end;
    for (const Arm arm : tree_[node.arms]) {
        const StepRange scope{begin, flow_.range(arm.body).end};
        keep_live(matched, {begin, flow_.range(arm.body).begin});
        bind(arm.pattern, matched, scope);
        if (arm.guard) condition(arm.guard, scope);
        evaluate_into(arm.body, result, EdgeKind::Branch);
        begin = scope.end;
    }
    return result.slots;
}

StepRange BorrowTracer::iteration_of(ExprId loop) const {
    const Expr& expr = tree_[loop];
    if (expr.is<While>())
        return {flow_.range(expr.as<While>().condition).begin, flow_.range(expr.as<While>().body).end};
    return flow_.range(expr.is<Loop>() ? expr.as<Loop>().body : tree_[expr.as<For>().loop].body);
}

BorrowTracer::Slots BorrowTracer::loop(ExprId id, TargetId target, ExprId test, ExprId body) {
    const Destination result = destination(id, target);
    if (test) condition(test, iteration_of(id));
    value(body);
    return result.slots;
}

BorrowTracer::Slots BorrowTracer::for_loop(ExprId id) {
    const ForLoop& node = tree_[tree_[id].as<For>().loop];
    Slots items = operand(node.first, id);
    if (node.source == ForSource::Values && types_.kind(tree_[node.first].type) == TypeKind::Ref)
        items = target_of(items);
    for (const ExprId bound : {node.last, node.step}) {
        if (bound) value(bound);
    }
    const StepRange iteration = iteration_of(id);
    if (node.counter) bind(node.counter, {}, iteration);
    Place item = unnamed(items);
    item.storage = {{}, node.first, {flow_.range(node.first).end, iteration.end}};
    bind(node.pattern, item, iteration);
    const Destination result = destination(id);
    assign_slots(value(node.body), result);
    keep_live(result.slots, until_use(node.first, id));
    return result.slots;
}

// The slots of a `Result<T, E>` are those of T and then those of E.
BorrowTracer::Slots BorrowTracer::propagate(ExprId id) {
    const ExprId tried = tree_[id].as<Try>().value;
    const Slots slots = value(tried);
    const uint32_t kept = count(tree_[id].type);
    if (slots.count > kept && slots.count - kept <= result_.slots.count) {
        const uint32_t returned = slots.count - kept;
        const TypeId error = types_[types_[tree_[tried].type].list].back();
        assign_slots(part(slots, kept, returned),
                     {part(result_.slots, result_.slots.count - returned, returned), error}, EdgeKind::Return, id);
    }
    return part(slots, 0, kept);
}

} // namespace wye::flow
