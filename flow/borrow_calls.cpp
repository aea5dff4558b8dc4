// Tracing calls, which move references as their signatures say.
#include <algorithm>

#include "flow/borrow_tracer.h"

namespace wye::flow {

using namespace tree;

namespace {

bool borrow_alike(const Signature& left, const Signature& right) {
    const auto same_terms = [](const Terms& one, const Terms& other) {
        return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                          [](Term first, Term second) { return first.same_as(second) && !first.is_generic; });
    };
    return same_terms(left.result, right.result) &&
           std::equal(left.params.begin(), left.params.end(), right.params.begin(), right.params.end(), same_terms);
}

} // namespace

const std::vector<Instance>& ReferenceContext::pointees(TypeId pointer) {
    if (pointees_by_type) return (*pointees_by_type)[pointer.index];
    pointees_by_type.emplace();
    for_each_node<FunctionRef>(program, [&](const Tree&, const Expr& expr) {
        const Instance instance{expr.as<FunctionRef>().function, expr.as<FunctionRef>().generics};
        std::vector<Instance>& known = (*pointees_by_type)[expr.type.index];
        const auto is_alike = [&](Instance other) {
            return other == instance ||
                   borrow_alike(lifetimes.signature(other.function), lifetimes.signature(instance.function));
        };
        if (std::none_of(known.begin(), known.end(), is_alike)) known.push_back(instance);
    });
    return pointees(pointer);
}

Instance ReferenceContext::next_of(TypeId iterator, TypeId item) {
    const auto [entry, is_new] = next_by_type.try_emplace(iterator.index);
    if (!is_new || program.types.kind(iterator) != TypeKind::Adt) return entry->second;
    const NameId name = program.session.names.intern("next");
    for (FunctionId id{1}; id.index < program.functions.size(); ++id.index) {
        if (program.functions[id].name != name || program.functions[id].intrinsic != Intrinsic::Dispatch) continue;
        const TypeId generics[] = {item, iterator};
        return entry->second = program.resolve({id, program.types.list(generics)});
    }
    return {};
}

std::vector<BorrowTracer::Slots> BorrowTracer::arguments(ExprId call, List<ExprId> args) {
    std::vector<Slots> values;
    for (const ExprId arg : tree_[args]) {
        values.push_back(operand(arg, call));
        // An implicit `&mut` takes effect only once all arguments are there, so `self.set(*n)` may still read `n`.
        const ExprId borrow = tree_[arg].is<Unsize>() ? tree_[arg].as<Unsize>().value : arg;
        const bool is_implicit = tree_[borrow].is<Borrow>() && tree_[borrow].as<Borrow>().is_implicit;
        if (is_implicit && !graph_.mutations.empty() && graph_.mutations.back().expr == borrow) {
            graph_.mutations.back().step = flow_.range(tree_[args].back()).last();
        }
    }
    return values;
}

bool BorrowTracer::returns_payload(const Signature& signature, Term reference, TypeListId generics) {
    if (reference.is_generic || reference.index == 0 || !reference.target) return false;
    Types& types = context_.program.types;
    return std::any_of(signature.result.begin(), signature.result.end(), [&](Term returned) {
        return returned.same_as(reference) && returned.target &&
               context_.payloads.is_only_in_payload(types.substitute(reference.target, generics),
                                                    types.substitute(returned.target, generics));
    });
}

void BorrowTracer::apply_bounds(Instance callee, const Arguments& own, ExprId call) {
    const Signature& signature = context_.lifetimes.signature(callee.function);
    for (const Outlives bound : signature.bounds) {
        if (bound.longer.is_generic) continue;
        const Slots pair = expand({bound.longer, {bound.shorter, false, false, {}}}, own);
        connect(region(pair, 0), region(pair, 1));
    }
    // The items of an iterator borrow what its own `next` says.
    for (const ItemBound& bound : signature.items) {
        const TypeId written = context_.program.functions[callee.function].generics[bound.iterator].bound_argument;
        const TypeId item = context_.program.types.substitute(written, callee.generics);
        if (count(item) == 0) continue;
        const Instance next = context_.next_of(types_[callee.generics][bound.iterator], item);
        if (!next.function) continue;
        const Slots receiver = prepend(graph_.owners.add({}), own.generics[bound.iterator]);
        const Slots given = apply(next, {&receiver, 1}, call);
        assign_slots(given, {expand(bound.item, own), item});
    }
}

BorrowTracer::Slots BorrowTracer::apply(Instance callee, std::span<const Slots> args, ExprId call) {
    const Signature& signature = context_.lifetimes.signature(callee.function);
    if (signature.has_errors) return {};
    Arguments own{fresh(static_cast<uint32_t>(signature.names.size() - 1)), {}};
    for (const TypeId generic : types_[callee.generics]) own.generics.push_back(fresh(count(generic)));
    apply_bounds(callee, own, call);
    const TypeListId params = context_.program.functions[callee.function].params;
    for (uint32_t at = 0; at < signature.params.size(); ++at) {
        if (args[at].empty() || signature.params[at].empty()) continue;
        const Slots param = expand(signature.params[at], own);
        assign_slots(args[at], {param, context_.program.types.substitute(types_[params][at], callee.generics)},
                     EdgeKind::Plain, call);
        if (returns_payload(signature, signature.params[at].front(), callee.generics)) {
            connect(region(args[at], 0), region(param, 0), EdgeKind::Payload);
        }
    }
    return expand(signature.result, own);
}

BorrowTracer::Slots BorrowTracer::call(ExprId id) {
    const auto node = tree_[id].as<Call>();
    const std::vector<Slots> args = arguments(id, node.args);
    if (std::all_of(args.begin(), args.end(), [](Slots slots) { return slots.empty(); })) return {};
    return apply({node.function, node.generics}, args, id);
}

// The type of a pointer has no lifetimes, so the call borrows as any function that it may point to does.
BorrowTracer::Slots BorrowTracer::call_pointer(ExprId id) {
    const auto node = tree_[id].as<CallPointer>();
    value(node.callee);
    const std::vector<Slots> args = arguments(id, node.args);
    if (std::all_of(args.begin(), args.end(), [](Slots slots) { return slots.empty(); })) return {};
    const Destination result = destination(id);
    const std::vector<Instance>& callees = context_.pointees(tree_[node.callee].type);
    for (const Instance callee : callees) assign_slots(apply(callee, args, id), result);
    if (!callees.empty() || result.slots.empty()) return result.slots;
    // In generic code no function has just this type. A reference to a `T` can only come from the arguments.
    const Type returned = types_[result.type];
    const TypeId first = returned.kind == TypeKind::Adt && returned.list ? types_[returned.list][0] : result.type;
    if (types_.kind(first) != TypeKind::Ref || !types_.has_params(first)) return result.slots;
    const auto borrows = [](Slots slots) { return !slots.empty(); };
    if (std::count_if(args.begin(), args.end(), borrows) == 1) {
        connect(region(*std::find_if(args.begin(), args.end(), borrows), 0), region(result.slots, 0));
    }
    return result.slots;
}

} // namespace wye::flow
