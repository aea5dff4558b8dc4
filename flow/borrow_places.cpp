// Tracing places: reading, borrowing and assigning them, and matching patterns against them.
#include <algorithm>

#include "flow/borrow_tracer.h"
#include "sema/model/places.h"
#include "sema/model/tree_walk.h"

namespace wye::flow {

using namespace tree;

BorrowTracer::Slots BorrowTracer::variable(LocalId local) {
    Slots& slots = variables_[local.index];
    if (slots.empty()) slots = fresh(count(tree_[local].type), local);
    return slots;
}

BorrowTracer::Arguments BorrowTracer::split(Slots whole, Type type) {
    Arguments parts;
    uint32_t used = type.kind == TypeKind::Adt ? context_.lifetimes.lifetime_count(type.adt()) : 0;
    parts.lifetimes = part(whole, 0, used);
    for (const TypeId each : types_[type.list]) {
        parts.generics.push_back(part(whole, used, count(each)));
        used += count(each);
    }
    return parts;
}

BorrowTracer::Slots BorrowTracer::field_slots(Slots whole, TypeId type, uint32_t variant, uint32_t field) {
    if (whole.count != count(type) || type == never_type) return {};
    const Type info = types_[type];
    if (info.kind == TypeKind::Tuple) return whole.empty() ? whole : split(whole, info).generics[field];
    const Terms& terms = context_.lifetimes.adt(info.adt()).fields[variant][field];
    return terms.empty() ? Slots{} : expand(terms, split(whole, info));
}

void BorrowTracer::keep_live(const Place& place, StepRange steps) {
    keep_live(place.slots, steps);
    if (place.via && steps.begin < steps.end) graph_.live_ranges.push_back({place.via, steps});
}

BorrowTracer::Place BorrowTracer::project(Place whole, Path::Kind kind, uint32_t index) {
    if (whole.path && !whole.is_in_payload) whole.path = graph_.paths.add({kind, index, whole.path});
    return whole;
}

BorrowTracer::Place BorrowTracer::dereference(const Place& pointer, TypeId type) {
    if (types_.kind(type) != TypeKind::Ref || pointer.slots.empty()) return unnamed(fresh(count(types_[type].element)));
    Place target = unnamed(target_of(pointer.slots));
    target.via = region(pointer.slots, 0);
    if (!pointer.is_in_payload) target.path = project(pointer, Path::Kind::Deref).path;
    return target;
}

BorrowTracer::Place BorrowTracer::place(ExprId id) {
    const Place found = locate(id);
    if (!tree_[id].is<Variable>()) keep_live(found, {flow_.range(id).last(), flow_.range(id).end});
    return found;
}

BorrowTracer::Place BorrowTracer::locate(ExprId id) {
    const Expr& expr = tree_[id];
    if (expr.is<Variable>()) {
        const LocalId local = expr.as<Variable>().local;
        return {variable(local),
                {},
                {local, {}, graph_.scopes[local.index]},
                graph_.paths.add({Path::Kind::Local, local.index, {}}),
                false};
    }
    if (expr.is<StaticRef>()) return unnamed(static_slots(expr.type));
    if (expr.is<Deref>()) return dereference(place(expr.as<Deref>().operand), tree_[expr.as<Deref>().operand].type);
    if (expr.is<Field>()) {
        const auto field = expr.as<Field>();
        Place found = project(place(field.base), Path::Kind::Field, field.index);
        found.slots = field_slots(found.slots, tree_[field.base].type, 0, field.index);
        return found;
    }
    if (expr.is<Index>()) return element(id, expr.as<Index>().base, expr.as<Index>().index);
    if (expr.is<Subslice>()) return element(id, expr.as<Subslice>().base, {});
    Place made = unnamed(value(id));
    made.storage = temporary(id);
    return made;
}

Storage BorrowTracer::temporary(ExprId id) const {
    const auto found = std::partition_point(body_.temporaries.begin(), body_.temporaries.end(),
                                            [&](const Temporary& each) { return each.value.index < id.index; });
    if (found == body_.temporaries.end() || found->value != id) return {};
    const StepRange owner = flow_.range(found->scope.owner);
    switch (found->scope.kind) {
    case TemporaryScope::Kind::Body:
        return is_function_ ? Storage{{}, id, {0, flow_.range(body_.value).end}} : Storage{};
    case TemporaryScope::Kind::Statement: return {{}, id, owner};
    case TemporaryScope::Kind::Block: return {{}, id, {owner.begin, owner.last()}};
    case TemporaryScope::Kind::Iteration: return {{}, id, iteration_of(found->scope.owner)};
    }
    return {};
}

BorrowTracer::Place BorrowTracer::element(ExprId id, ExprId base, ExprId index) {
    Place whole = place(base);
    keep_live(whole, until_use(base, id));
    for_each_child(tree_, id, [&](ExprId child) {
        if (child != base) value(child);
    });
    // A subslice stands for the whole, and numbers its elements anew.
    if (!index) return whole;
    if (!tree_[index].is<Int>() || tree_[base].is<Subslice>()) return project(whole, Path::Kind::AnyElement);
    return project(whole, Path::Kind::Element, tree_[index].as<Int>().value.low);
}

BorrowTracer::Slots BorrowTracer::borrow(const Place& place, Loan loan) {
    if (!flow_.steps()[loan.step].is_reachable) return {};
    loan.region = graph_.owners.add({});
    loan.storage = place.storage;
    loan.path = place.path;
    if (place.via) connect(place.via, loan.region);
    if (loan.storage || loan.path) graph_.loans.push_back(loan);
    if (!place.is_in_payload) return prepend(loan.region, place.slots);
    const RegionId inside = graph_.owners.add({});
    connect(loan.region, inside, EdgeKind::Payload);
    return prepend(inside, place.slots);
}

BorrowTracer::Slots BorrowTracer::borrow(ExprId id) {
    const auto node = tree_[id].as<Borrow>();
    const Place borrowed = place(node.operand);
    if (node.is_promoted || types_.kind(tree_[id].type) != TypeKind::Ref) return {};
    if (node.is_mut) note_mutation(borrowed, node.operand, id);
    return borrow(borrowed, {{}, flow_.range(id).last(), tree_[id].span, id, {}, {}});
}

void BorrowTracer::note_mutation(const Place& place, ExprId place_expr, ExprId expr) {
    if (place.path) graph_.mutations.push_back({flow_.range(expr).last(), place.path, place_expr, expr});
}

void BorrowTracer::assign(ExprId id) {
    const auto node = tree_[id].as<Assign>();
    const Slots assigned = operand(node.value, id);
    const Place target = place(node.place);
    assign_slots(assigned, {target.slots, tree_[node.place].type}, EdgeKind::Plain, id);
    note_mutation(target, node.place, id);
}

void BorrowTracer::bind(PatId id, const Place& place, StepRange scope) {
    const Pat& pattern = tree_[id];
    if (pattern.is<BindingPat>()) {
        const auto binding = pattern.as<BindingPat>();
        graph_.scopes[binding.local.index] = scope;
        const bool borrows = binding.mode != BindingMode::Copy;
        const Slots slots = borrows ? borrow(place, {{}, flow_.bind_step(id), pattern.span, {}, {}, {}}) : place.slots;
        assign_slots(slots, {variable(binding.local), tree_[binding.local].type});
    }
    if (pattern.is<ConstructPat>()) {
        const auto construct = pattern.as<ConstructPat>();
        Place whole = place;
        whole.is_in_payload |= is_enum(context_.program, pattern.type);
        for (const FieldPat field : tree_[construct.fields]) {
            Place inner = project(whole, Path::Kind::Field, field.index);
            inner.slots = field_slots(place.slots, pattern.type, construct.variant, field.index);
            bind(field.pattern, inner, scope);
        }
        return;
    }
    const Place inner = pattern.is<DerefPat>()   ? dereference(place, pattern.type)
                        : pattern.is<SlicePat>() ? project(place, Path::Kind::AnyElement)
                                                 : place;
    for_each_child(tree_, id, [&](PatId child) { bind(child, inner, scope); });
}

} // namespace wye::flow
