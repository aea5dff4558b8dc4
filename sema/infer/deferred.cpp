// Nodes whose meaning depends on a type that only later code settles.
#include <utility>

#include "sema/infer/context.h"
#include "sema/items/signatures.h"

namespace wye {
namespace {

// Past this many, the waiting choices take their defaults, so that looking through them is never quadratic.
constexpr size_t most_waiting = 256;

} // namespace

tree::ExprId BodyChecker::wait_for(TypeId decider, ExprId node, const PathValue& callee) {
    if (late_choices_.size() == most_waiting) settle_late_choices(true);
    late_choices_.push_back({node, decider, callee});
    return node;
}

// A cast to the same type, which becomes a dereference if the operand turns out to be a reference.
tree::ExprId BodyChecker::late_operand(ExprId operand) {
    const Span span = tree_[operand].span;
    return wait_for(type_of(operand), add(span, inference_.fresh(span), tree::Cast{operand}), {});
}

void BodyChecker::choose_operand(ExprId node) {
    const ExprId operand = tree_[node].as<tree::Cast>().value;
    TypeId type = type_of(operand);
    if (is_read_through(type)) {
        type = types_[type].element;
        tree_.exprs[node].set(tree::Deref{operand});
    }
    if (inference_.unify(type, tree_[node].type)) return;
    report_mismatch(operand, Expect::firm(tree_[node].type));
    tree_.exprs[node].set(tree::Error{});
}

// The overloads of `try_into` take no argument, and differ in the payload of their `Ok`.
tree::ExprId BodyChecker::late_call(const PathValue& callee, ExprId receiver, Span span) {
    const FunctionId id{callee.id};
    const TypeId payload = inference_.fresh(callee.segment.ident.span);
    const TypeId outcomes[] = {payload, types_[types_[signature_of(items_, id).result].list][1]};
    const TypeId result = types_.adt(program_.result, types_.list(outcomes));
    return wait_for(payload, add(span, result, tree::Call{id, {}, tree_.expr_lists.add_one(receiver)}), callee);
}

tree::ExprId BodyChecker::borrowed_mutably(ExprId reference) {
    const tree::Expr node = tree_[reference];
    const bool is_own_borrow = node.is<tree::Borrow>() && node.as<tree::Borrow>().is_implicit;
    return implicit_borrow(is_own_borrow ? node.as<tree::Borrow>().operand : deref(reference), true);
}

void BodyChecker::choose_call(const LateChoice& choice) {
    const ExprId receiver = tree_[tree_[choice.node].as<tree::Call>().args][0];
    for (const Member& member : choice.callee.members) {
        const FunctionId id{member.def.id};
        const Function& function = signature_of(items_, id);
        const bool is_mut = types_[types_[function.params][0]].is_mut;
        const Inference::Mark before = inference_.mark();
        const TypeListId generics =
            instantiate(choice.callee, id, types_.ref(parts_of(type_of(receiver)).element, is_mut));
        if (inference_.unify(types_.substitute(function.result, generics), tree_[choice.node].type)) {
            const List<ExprId> args = tree_.expr_lists.add_one(is_mut ? borrowed_mutably(receiver) : receiver);
            return tree_.exprs[choice.node].set(tree::Call{id, generics, args});
        }
        inference_.roll_back(before);
    }
    report(Code::E0306, tree_[choice.node].span, "`{}` does not convert to `{}`", name_of(type_of(receiver)),
           name_of(choice.decider))
        .note("a slice converts to an array of its elements, or to a reference to one");
    tree_.exprs[choice.node].set(tree::Error{});
}

void BodyChecker::settle_late_choices(bool takes_defaults) {
    if (takes_defaults) settle_late_choices(false);
    for (bool settled_any = !late_choices_.empty(); settled_any;) {
        settled_any = false;
        for (LateChoice& choice : std::exchange(late_choices_, {})) {
            if (!takes_defaults && is_unknown(choice.decider)) {
                late_choices_.push_back(std::move(choice));
                continue;
            }
            settled_any = true;
            if (choice.callee.members.empty()) {
                choose_operand(choice.node);
            } else {
                choose_call(choice);
            }
        }
        if (settled_any) settle_obligations();
    }
}

} // namespace wye
