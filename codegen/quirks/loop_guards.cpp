#include "codegen/quirks/loop_guards.h"

#include "sema/model/tree_walk.h"

namespace wye::codegen {

using tree::ExprId;

namespace {

template <class Predicate>
uint32_t count_nodes(const tree::Tree& tree, ExprId id, const Predicate& matches) {
    uint32_t count = matches(tree[id]) ? 1 : 0;
    tree::for_each_child(tree, id, [&](ExprId child) { count += count_nodes(tree, child, matches); });
    return count;
}

tree::LocalId variable_of(const tree::Tree& tree, ExprId id) {
    return tree[id].is<tree::Variable>() ? tree[id].as<tree::Variable>().local : tree::LocalId{};
}

bool lies_in(Span inner, Span outer) { return inner.begin >= outer.begin && inner.begin < outer.end; }

} // namespace

bool LoopGuards::is_needed(ExprId loop, Instance instance) {
    const tree::Expr& expr = tree_[loop];
    Search search{expr.span, instance.generics, {}, {}};
    ExprId pass = loop;
    if (expr.is<tree::For>()) {
        const tree::ForLoop& counted = tree_[expr.as<tree::For>().loop];
        pass = counted.body;
        search.item = counted.pattern;
    } else if (expr.is<tree::While>() && expr.as<tree::While>().is_for) {
        pass = expr.as<tree::While>().body;
        search.item = tree_[expr.as<tree::While>().condition].as<tree::Let>().pattern;
    }
    const bool may_spin = may_never_end(loop, instance);
    if (!may_spin && pass != loop) find_choices(pass, false, search);
    if (!may_spin && pass == loop)
        tree::for_each_child(tree_, loop, [&](ExprId child) { find_choices(child, false, search); });
    return (may_spin || search.found.are_risky()) && !always_acts(pass);
}

// Whether it cannot finish without output, a volatile access or a call into C.
bool LoopGuards::always_acts(ExprId id) const {
    const tree::Expr& expr = tree_[id];
    if (expr.is<tree::Print>()) return true;
    if (expr.is<tree::Call>()) {
        const Function& callee = program_.functions[expr.as<tree::Call>().function];
        if (callee.is_foreign || callee.intrinsic == Intrinsic::ReadVolatile ||
            callee.intrinsic == Intrinsic::WriteVolatile)
            return true;
    }
    const bool branches = expr.is<tree::If>() || expr.is<tree::Match>() || expr.is<tree::And>() ||
                          expr.is<tree::Or>() || expr.is<tree::While>() || expr.is<tree::For>() ||
                          expr.is<tree::Declare>();
    const auto skips = [](const tree::Expr& part) { return part.is<tree::Continue>() || part.is<tree::Break>(); };
    bool acts = false;
    bool is_reached = true;
    tree::for_each_child(tree_, id, [&](ExprId child) {
        if (acts || !is_reached) return;
        acts = always_acts(child);
        is_reached = !branches && !acts && count_nodes(tree_, child, skips) == 0;
    });
    return acts;
}

bool LoopGuards::may_never_end(ExprId loop, Instance instance) {
    const tree::Expr& expr = tree_[loop];
    const Function& function = program_.functions[instance.function];
    if (program_.is_prelude(function)) return !are_finite(function.generics, instance.generics);
    if (expr.is<tree::For>()) {
        const tree::ForLoop& counted = tree_[expr.as<tree::For>().loop];
        return counted.source == tree::ForSource::Range && !counted.last &&
               program_.session.options.overflow == OverflowMode::Wrap;
    }
    if (expr.is<tree::Loop>()) {
        const auto endless = expr.as<tree::Loop>();
        return tree_[endless.target].has_continue || !counts_to_an_end(loop, endless.body, {});
    }
    const auto tested = expr.as<tree::While>();
    if (!tested.is_for)
        return tree_[tested.target].has_continue || !counts_to_an_end(loop, tested.body, tested.condition);
    const tree::Expr& next = tree_[tree_[tested.condition].as<tree::Let>().value];
    const TypeId receiver = tree_[tree_[next.as<tree::Call>().args][0]].type;
    return !is_finite(program_.types.substitute(receiver, instance.generics));
}

bool LoopGuards::is_finite(TypeId iterator) {
    const Type type = program_.types[iterator];
    if (type.kind == TypeKind::Ref) return is_finite(type.element);
    if (type.kind != TypeKind::Adt) return true;
    const Adt& adt = program_.adts[type.adt()];
    const std::string_view name = program_.session.names[adt.name];
    return program_.is_prelude(adt) && name != "Repeat" && name != "RangeFrom" && are_finite(adt.generics, type.list);
}

bool LoopGuards::are_finite(const std::vector<GenericParam>& params, TypeListId arguments) {
    for (uint32_t at = 0; at < params.size(); ++at)
        if (params[at].bounds.has(Trait::Iterator) && !is_finite(program_.types[arguments][at])) return false;
    return true;
}

// Whether each pass moves a counter one way, until it overflows and panics or the condition stops it.
bool LoopGuards::counts_to_an_end(ExprId loop, ExprId body, ExprId condition) const {
    if (!tree_[body].is<tree::Block>()) return false;
    const auto block = tree_[body].as<tree::Block>();
    const auto is_count = [&](ExprId id) {
        if (!id || !tree_[id].is<tree::CompoundAssign>()) return false;
        const auto step = tree_[id].as<tree::CompoundAssign>();
        const tree::LocalId counter = variable_of(tree_, step.place);
        if (!counter || !tree_[step.value].is<tree::Int>() || !is_integer(program_.types.kind(tree_[counter].type)) ||
            tree_[counter].is_borrowed_mut || lies_in(tree_[counter].span, tree_[loop].span))
            return false;
        const uint64_t amount = tree_[step.value].as<tree::Int>().value.get();
        const bool is_sum = step.op == BinaryOp::Add || step.op == BinaryOp::Sub;
        const bool shrinks = is_unsigned(program_.types.kind(tree_[counter].type)) &&
                             (step.op == BinaryOp::Div ? amount > 1 : step.op == BinaryOp::Shr && amount % 8 != 0);
        const bool panics = is_sum && amount != 0 && program_.session.options.overflow == OverflowMode::Panic;
        const bool stops = (is_sum ? amount == 1 : shrinks) && is_bounded_by(condition, counter, step.op);
        const auto changes_it = [&](const tree::Expr& part) {
            return (part.is<tree::Assign>() && variable_of(tree_, part.as<tree::Assign>().place) == counter) ||
                   (part.is<tree::CompoundAssign>() &&
                    variable_of(tree_, part.as<tree::CompoundAssign>().place) == counter);
        };
        return (panics || stops) && count_nodes(tree_, loop, changes_it) == 1;
    };
    if (block.target) return false;
    // A counter is stepped first or last, and trying every statement would take quadratic time.
    const ListView<ExprId> statements = tree_[block.statements];
    return is_count(block.tail) || (!statements.empty() && (is_count(statements.back()) || is_count(statements[0])));
}

bool LoopGuards::is_bounded_by(ExprId condition, tree::LocalId counter, BinaryOp step) const {
    if (!condition) return false;
    if (tree_[condition].is<tree::And>()) {
        for (const ExprId one : tree_[tree_[condition].as<tree::And>().operands])
            if (is_bounded_by(one, counter, step)) return true;
    }
    if (!tree_[condition].is<tree::Binary>()) return false;
    const auto test = tree_[condition].as<tree::Binary>();
    if (variable_of(tree_, test.left) != counter) return false;
    const bool is_zero = tree_[test.right].is<tree::Int>() && tree_[test.right].as<tree::Int>().value.get() == 0;
    return test.op == (step == BinaryOp::Add ? BinaryOp::Lt : BinaryOp::Gt) || (test.op == BinaryOp::Ne && is_zero);
}

void LoopGuards::find_choices(ExprId id, bool is_conditional, Search& search) {
    const tree::Expr& expr = tree_[id];
    Choices& found = search.found;
    if (found.are_risky()) return;
    if (expr.is<tree::Assign>()) {
        note_store(expr.as<tree::Assign>().place, is_conditional, search);
    } else if (expr.is<tree::CallPointer>()) {
        found.stores_sometimes = true;
    } else if (expr.is<tree::Call>()) {
        const auto call = expr.as<tree::Call>();
        const Choices inner = choices_of({call.function, program_.types.substitute(call.generics, search.generics)});
        found.stores = found.stores || inner.stores;
        found.stores_sometimes = inner.stores_sometimes || (is_conditional && inner.stores);
        found.may_keep = found.may_keep || inner.may_keep;
    }
    const bool branches = expr.is<tree::If>() || expr.is<tree::Match>() || expr.is<tree::And>() ||
                          expr.is<tree::Or>() || expr.is<tree::While>() || expr.is<tree::Loop>();
    bool is_first = true;
    tree::for_each_child(tree_, id, [&](ExprId child) {
        const bool is_branch = branches && !std::exchange(is_first, false);
        const bool is_outcome = expr.is<tree::Return>() || expr.is<tree::Break>() ||
                                (is_branch && tree_[child].type == expr.type && expr.type != unit_type);
        found.may_keep = found.may_keep || (is_outcome && may_be_old_value(child));
        find_choices(child, is_conditional || is_branch || search.may_have_left, search);
    });
    if (expr.is<tree::Continue>() || expr.is<tree::Break>() || expr.is<tree::Return>() || expr.is<tree::Try>())
        search.may_have_left = true;
}

void LoopGuards::note_store(ExprId place, bool is_conditional, Search& search) const {
    const auto is_item = [&](const tree::Expr& part) {
        bool is_bound = false;
        if (search.item && part.is<tree::Variable>()) {
            tree::for_each_binding(tree_, search.item, [&](tree::BindingPat binding) {
                is_bound = is_bound || binding.local == part.as<tree::Variable>().local;
            });
        }
        return is_bound;
    };
    const tree::LocalId local = variable_of(tree_, tree::whole_of(tree_, place));
    Choices& found = search.found;
    if (local && lies_in(tree_[local].span, search.region)) {
        found.may_keep = found.may_keep || is_conditional;
    } else if (count_nodes(tree_, place, is_item) == 0) {
        found.stores = true;
        found.stores_sometimes = found.stores_sometimes || is_conditional;
    }
}

bool LoopGuards::may_be_old_value(ExprId branch) const {
    const tree::Expr& expr = tree_[branch];
    if (expr.is<tree::Block>()) return expr.as<tree::Block>().tail && may_be_old_value(expr.as<tree::Block>().tail);
    bool may_be = tree::is_place(tree_, branch);
    if (expr.is<tree::Construct>() || expr.is<tree::Cast>() || expr.is<tree::Call>())
        tree::for_each_child(tree_, branch, [&](ExprId part) { may_be = may_be || may_be_old_value(part); });
    return may_be;
}

LoopGuards::Choices LoopGuards::choices_of(Instance written) {
    const InstanceId id = instances_.find(written);
    if (!id) return {}; // the call is in a branch that is ruled out
    const Instance callee = instances_[id].instance;
    const Body& body = program_.bodies[instances_[id].body];
    if (!body.value) return {};
    const uint64_t key = uint64_t{callee.function.index} << 32U | callee.generics.index;
    const auto [known, is_new] = callees_.try_emplace(key);
    if (!is_new) return known->second;
    Search search{{0, UINT32_MAX}, callee.generics, {}, {}};
    LoopGuards(program_, instances_, body.tree, callees_).find_choices(body.value, false, search);
    return callees_[key] = search.found;
}

} // namespace wye::codegen
