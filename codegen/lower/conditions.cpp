// `if`, and conditions with their `&&`, `||` and `let`.
#include <algorithm>

#include "codegen/lower/lowering.h"
#include "codegen/runtime/operations.h"
#include "sema/model/tree_walk.h"

namespace wye::codegen {
namespace {

constexpr uint32_t most_joined_tests = 64;
// Past these, a ladder reads better as statements, and repeating tests costs more than a `goto`.
constexpr size_t most_conditional_rungs = 8;
constexpr size_t most_retested_alternatives = 8;

// The value that a block does nothing but deliver.
c::ExprId sole_value(c::Tree& c, c::BlockId body, Destination destination) {
    if (c[body].empty() || c[body].first != c[body].last) return {};
    const c::Stmt& stmt = c[c[body].first];
    const c::Expr store = c[stmt.expr];
    if (destination.kind == Destination::Kind::Return)
        return stmt.kind == c::StmtKind::Return ? stmt.expr : c::ExprId{};
    if (stmt.kind != c::StmtKind::Evaluate || store.kind != c::ExprKind::Assign || store.left != destination.place)
        return {};
    if (store.op == c::Op::Assign) return store.right;
    // A store of `x >> 1` in `x` has become `x >>= 1`.
    return c.typed(c.binary(store.op, store.left, store.right), c[store.left].type);
}

bool may_fold_alike(const c::Tree& c, c::ExprId one, c::ExprId other) {
    if (c[one].is_constant && c[other].is_constant) return c[one].value == c[other].value;
    const auto is_unknown = [](const c::Expr& part) {
        return part.kind == c::ExprKind::Variable || part.effects.bits != 0;
    };
    const bool are_known = !c.contains(one, is_unknown) && !c.contains(other, is_unknown);
    return c.same(one, other) || (are_known && (c[one].depth != 0 || c[other].depth != 0));
}

bool is_enumerator(const c::Tree& c, c::ExprId value) {
    return c[value].is_constant || (c[value].kind == c::ExprKind::Conditional && is_enumerator(c, c[value].left));
}

c::ExprId choose(c::Tree& c, c::ExprId test, c::ExprId then, c::ExprId otherwise, TypeId type) {
    if (type != bool_type) return c.conditional(test, then, otherwise);
    const bool negates = c.is_constant(then, 0) || (c.is_constant(otherwise, 1) && !c[then].is_constant);
    if (!c[then].is_constant && !c[otherwise].is_constant) return c.conditional(test, then, otherwise);
    const bool is_first_known = c[then].is_constant;
    const c::ExprId both[] = {negates ? c.negation(test) : test, is_first_known ? otherwise : then};
    return c[is_first_known ? then : otherwise].value != 0 ? c.any_of(both) : c.all_of(both);
}

// GCC can lose the range of a call, a quotient or a shift; of the last two, above all when UBSan checks them.
bool hides_range(const c::Tree& c, c::ExprId value) {
    return c.contains(value, [](const c::Expr& part) {
        return part.kind == c::ExprKind::Call || part.is(c::Op::Shl) || part.is(c::Op::Shr) || part.is(c::Op::Div) ||
               part.is(c::Op::Rem);
    });
}

} // namespace

Condition Lowering::condition(tree::ExprId id, c::LabelId fail) {
    Condition chain;
    chain.fail = fail;
    const uint32_t offset = builder_.offset;
    add_operand(chain, id);
    builder_.offset = offset;
    return chain;
}

void Lowering::add_operand(Condition& chain, tree::ExprId id) {
    const tree::Expr expr = tree_[id];
    if (expr.is<tree::And>()) {
        for (const tree::ExprId one : tree_[expr.as<tree::And>().operands]) add_operand(chain, one);
        return;
    }
    if (expr.is<tree::Or>() && holds_let(id)) return add_alternatives(chain, id);
    const uint32_t first_node = c_.exprs.size();
    builder_.offset = expr.span.begin;
    if (!expr.is<tree::Let>()) {
        const Pending tested = pending(id);
        return add_test(chain, tested.setup, tested.value, first_node);
    }
    const auto let = expr.as<tree::Let>();
    c::ExprId matched;
    c::ExprId matches;
    const c::BlockId setup = builder_.collect([&] {
        matched = subject(let.value, {&let.pattern, 1}, false);
        if (builder_.is_reachable()) matches = test(let.pattern, matched);
    });
    add_test(chain, setup, matches, first_node);
    if (!chain.bindings) chain.bindings = c_.blocks.add({});
    if (matches) builder_.extend(chain.bindings, [&] { bind(let.pattern, matched); });
}

// Bindings wait for as long as the tests after them can do without, so that those tests can share one `if`.
void Lowering::add_test(Condition& chain, c::BlockId setup, c::ExprId tested, uint32_t first_node) {
    if (!tested) tested = c_.boolean(false);
    bool needs_step = chain.steps.empty() || !c_[setup].empty() || chain.joined == most_joined_tests;
    if (chain.bindings && !c_[chain.bindings].empty() &&
        (needs_step || !inline_bindings(builder_, chain.bindings, tested, first_node, c_.exprs.size()))) {
        builder_.extend(chain.bindings, [&] { builder_.splice(setup); });
        setup = std::exchange(chain.bindings, {});
        needs_step = true;
    } else if (chain.bindings && needs_step) {
        builder_.extend(setup, [&] { builder_.splice(std::exchange(chain.bindings, {})); });
    }
    if (!needs_step) {
        const c::ExprId both[] = {chain.steps.back().test, tested};
        chain.steps.back().test = c_.all_of(both);
        ++chain.joined;
    } else if (!chain.steps.empty() && c_.is_constant(chain.steps.back().test, 1)) {
        builder_.extend(chain.steps.back().setup, [&] { builder_.splice(setup); });
        chain.steps.back().test = tested;
        chain.joined = 1;
    } else {
        chain.steps.push_back({setup, tested});
        chain.joined = 1;
    }
}

void Lowering::add_alternatives(Condition& chain, tree::ExprId id) {
    const ListView<tree::ExprId> list = tree_[tree_[id].as<tree::Or>().operands];
    const uint32_t first_node = c_.exprs.size();
    const c::BlockId block = builder_.collect([&] { declare_bound(id); });
    std::vector<Rung> rungs;
    std::vector<c::ExprId> tests;
    bool can_retest = list.size() <= most_retested_alternatives;
    for (const tree::ExprId one : list) {
        rungs.push_back({condition(one), c_.blocks.add({}), tree_[one].span.begin});
        const Condition& side = rungs.back().condition;
        if (!side.is_simple() || !c_[side.steps[0].setup].empty()) continue;
        tests.push_back(side.steps[0].test);
        can_retest = can_retest && !c_[tests.back()].effects.acts() && c_[tests.back()].depth < c::statements_depth;
    }
    bool shares_names = false;
    std::vector<uint32_t> first_names;
    for_each_bound(list[0], [&](tree::LocalId local) { first_names.push_back(local.index); });
    for_each_bound(list.back(), [&](tree::LocalId local) {
        shares_names =
            shares_names || std::find(first_names.begin(), first_names.end(), local.index) != first_names.end();
    });

    if (tests.size() == rungs.size() && !shares_names)
        return add_test(chain, c_.blocks.add({}), c_.any_of(tests), first_node);
    if (tests.size() == rungs.size() && can_retest) {
        // The tests say that one side holds, and the bindings ask again which.
        rungs.back().condition.steps.clear();
        builder_.extend(block, [&] { emit_ladder(builder_, rungs, {}); });
        // The ladder may use earlier bindings as well, which is sound whether or not they are put in its place.
        add_test(chain, c_.blocks.add({}), c_.any_of(tests), first_node);
        if (!chain.bindings) chain.bindings = c_.blocks.add({});
        return builder_.extend(chain.bindings, [&] { builder_.splice(block); });
    }
    if (!chain.fail) chain.fail = builder_.label("otherwise");
    builder_.extend(block, [&] { emit_ladder(builder_, rungs, builder_.collect([&] { builder_.jump(chain.fail); })); });
    add_test(chain, block, c_.boolean(true), first_node);
}

bool Lowering::holds_let(tree::ExprId id) const {
    bool found = tree_[id].is<tree::Let>();
    if (tree_[id].is<tree::And>() || tree_[id].is<tree::Or>())
        tree::for_each_child(tree_, id, [&](tree::ExprId one) { found = found || holds_let(one); });
    return found;
}

void Lowering::for_each_bound(tree::ExprId id, const std::function<void(tree::LocalId)>& visit) const {
    if (tree_[id].is<tree::Let>())
        tree::for_each_binding(tree_, tree_[id].as<tree::Let>().pattern,
                               [&](tree::BindingPat one) { visit(one.local); });
    else if (tree_[id].is<tree::And>() || tree_[id].is<tree::Or>())
        tree::for_each_child(tree_, id, [&](tree::ExprId one) { for_each_bound(one, visit); });
}

void Lowering::declare_bound(tree::ExprId id) {
    for_each_bound(id, [&](tree::LocalId local) { declare_local(local); });
}

// The value of an `&&`.
c::ExprId Lowering::truth(tree::ExprId id) {
    Rung rung{condition(id), {}, builder_.offset};
    if (rung.condition.is_simple()) {
        builder_.splice(rung.condition.steps[0].setup);
        return rung.condition.steps[0].test;
    }
    const c::ExprId holds = builder_.temporary(bool_type);
    builder_.assign(holds, c_.boolean(false));
    Step& last = rung.condition.steps.back();
    rung.body = builder_.collect([&] { builder_.assign(holds, std::exchange(last.test, c_.boolean(true))); });
    emit_ladder(builder_, {&rung, 1}, {});
    return holds;
}

// The value of an `||`. Each run of operands that needs statements first is an `if` of its own, none inside another.
c::ExprId Lowering::any_true(List<tree::ExprId> list) {
    c::ExprId holds;
    c::BlockId setup;
    std::vector<c::ExprId> run;
    const auto finish_run = [&] {
        const bool is_first = !holds;
        if (is_first) holds = builder_.temporary(bool_type);
        builder_.extend(setup, [&] { builder_.assign(holds, c_.typed(c_.any_of(run), bool_type)); });
        builder_.emit_if(is_first ? c_.boolean(true) : c_.negation(holds), setup);
        run.clear();
    };
    for (const tree::ExprId id : tree_[list]) {
        const Pending next = pending(id);
        if (!run.empty() && !c_[next.setup].empty()) finish_run();
        if (run.empty()) setup = next.setup;
        run.push_back(next.value ? next.value : c_.boolean(true));
    }
    if (holds) {
        finish_run();
        return holds;
    }
    builder_.splice(setup);
    return c_.any_of(run);
}

Condition Lowering::decided(std::span<const BoundValue> bindings) {
    Condition chain;
    chain.bindings = builder_.collect([&] {
        for (const BoundValue& bound : bindings)
            builder_.assign(declare_local(bound.local), constants_.expression(bound.value, owner_));
    });
    return chain;
}

// `temporaries` were live before the condition. The rest are done with once the branch is.
Rung Lowering::rung(Condition chain, tree::ExprId body, Destination destination, uint32_t offset, size_t temporaries) {
    Rung made{std::move(chain), {}, offset, c_.exprs.size()};
    builder_.offset = tree_[body].span.begin;
    made.body = builder_.collect([&] { lower_into(body, destination); });
    made.end_node = c_.exprs.size();
    // A branch that is one expression may yet become a part of a larger one, which outlasts this call.
    if (destination.kind == Destination::Kind::Discard || is_aggregate(repr(type_of(body))))
        builder_.release(temporaries);
    return made;
}

// Gives the value if it is a plain expression, and otherwise none, having delivered it.
c::ExprId Lowering::branch(tree::ExprId id, Destination destination) {
    const uint32_t offset = builder_.offset;
    const c::ExprId plain = tree_[id].is<tree::If>() ? ladder(tree_[id].as<tree::If>(), type_of(id), destination)
                                                     : match(id, type_of(id), destination);
    builder_.offset = offset;
    return plain;
}

c::ExprId Lowering::ladder(tree::If branches, TypeId type, Destination destination) {
    std::vector<Rung> rungs;
    rungs.reserve(branches.clauses.count + 1);
    tree::ExprId last = branches.otherwise;
    Condition last_condition;
    for (const tree::Clause clause : tree_[branches.clauses]) {
        const size_t temporaries = builder_.live_temporaries.size();
        const uint32_t offset = builder_.offset = tree_[clause.condition].span.begin;
        if (const std::optional<Decision> decision = evaluator_.decide(body_, clause.condition, generics_)) {
            if (!decision->is_taken) continue;
            last = clause.body;
            last_condition = decided(decision->bindings);
            break;
        }
        rungs.push_back(rung(condition(clause.condition), clause.body, destination, offset, temporaries));
    }
    if (last)
        rungs.push_back(rung(std::move(last_condition), last, destination, tree_[last].span.begin,
                             builder_.live_temporaries.size()));
    return finish_ladder(rungs, type, destination);
}

c::ExprId Lowering::finish_ladder(std::span<Rung> rungs, TypeId type, Destination destination) {
    const bool may_be_plain = destination.kind != Destination::Kind::Discard && !is_c_struct(repr(type)) &&
                              !rungs.empty() && rungs.size() <= most_conditional_rungs;
    std::vector<c::ExprId> values;
    for (size_t at = 0; may_be_plain && at < rungs.size(); ++at) {
        const Rung& one = rungs[at];
        const c::ExprId result = sole_value(c_, one.body, destination);
        const bool has_setup = at != 0 && !one.condition.steps.empty() && !c_[one.condition.steps[0].setup].empty();
        if (!result || !one.condition.is_simple() || has_setup || c_[result].depth >= c::statements_depth) break;
        values.push_back(result);
    }
    bool is_plain =
        may_be_plain && values.size() == rungs.size() && c_.is_constant(sole_test(builder_, rungs.back().condition), 1);
    for (size_t at = 0; is_plain && at < rungs.size(); ++at)
        is_plain = c_[rungs[at].condition.bindings].empty() ||
                   inline_bindings(builder_, rungs[at].condition.bindings, values[at], rungs[at].first_node,
                                   rungs[at].end_node);
    // SDCC takes `f() ? x : x` for `x`, and loses the call.
    for (size_t at = 1; is_plain && at < rungs.size(); ++at) {
        is_plain = !may_fold_alike(c_, values[at - 1], values[at]) ||
                   !c_[sole_test(builder_, rungs[at - 1].condition)].effects.acts();
    }
    // SDCC's 8051 back end gives a choice of pointers the memory space of its first arm.
    const auto is_derived = [&](c::ExprId one) { return c_.is_derived_pointer(one); };
    if (is_plain && values.size() > 1 && builder_.unit.options.dialect == Dialect::C89 &&
        builder_.types.layout(type).holds_pointer)
        is_plain = std::all_of(values.begin(), values.end(), is_derived);
    if (!is_plain) {
        emit_ladder(builder_, rungs, {});
        return {};
    }
    if (!rungs[0].condition.steps.empty()) builder_.splice(rungs[0].condition.steps[0].setup);
    // C++ warns of an enumerator beside an integer.
    const auto is_name = [&](c::ExprId one) { return is_enumerator(c_, one); };
    if (repr(type) == Repr::Enum && !std::all_of(values.begin(), values.end(), is_name))
        for (c::ExprId& one : values)
            if (is_name(one)) one = c_.cast(builder_.types.spell(type), one);
    c::ExprId result = values.back();
    for (size_t at = rungs.size() - 1; at > 0; --at)
        result = choose(c_, sole_test(builder_, rungs[at - 1].condition), values[at - 1], result, type);
    // GCC moves calls and operators out of casts as it simplifies, and then warns that the choice is an `int`.
    const auto narrows = [&](c::ExprId one) {
        return c_[one].kind == c::ExprKind::Cast && c_[c_[one].left].kind == c::ExprKind::Binary;
    };
    const auto is_fragile = [&](c::ExprId one) {
        const c::Expr& node = c_[one];
        if (node.kind == c::ExprKind::Binary && (narrows(node.left) || narrows(node.right))) return true;
        if (node.kind == c::ExprKind::Call) return false;
        if (node.effects.acts()) return true;
        const bool is_one_step = node.kind == c::ExprKind::Binary && c_.is_lvalue(node.left) &&
                                 c_[node.right].is_constant && !is_signed(types_.kind(type));
        return !is_one_step && !c_.is_lvalue(one) && hides_range(c_, one);
    };
    const bool needs_cast = values.size() > 1 && std::any_of(values.begin(), values.end(), is_fragile);
    return needs_cast ? exactly_typed(builder_, result, type) : result;
}

} // namespace wye::codegen
