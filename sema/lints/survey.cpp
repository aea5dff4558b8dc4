#include "sema/lints/survey.h"

#include <utility>

#include "sema/model/places.h"
#include "sema/model/tree_walk.h"

namespace wye::analysis {

using namespace tree;

void Survey::run() {
    for (const PatId param : tree_[body_.params]) {
        patterns_.check_irrefutable(param, BindingSite::Parameter);
        bind(param, {});
    }
    walk(body_.value);
    for (LocalId local{1}; local.index < tree_.locals.size(); ++local.index) {
        if (usage(local).is_bound && !usage(local).is_read) report_unused(local);
    }
}

void Survey::report_unused(LocalId local) {
    const std::string_view name = name_of(program_, tree_, local);
    if (tree_[local].is_synthetic || name.starts_with('_') || name == "self") return;
    program_.session.diagnostics.report(Code::UnusedVariable, tree_[local].span, "unused variable `{}`", name)
        .label(usage(local).is_assigned ? "assigned, but never read" : "never read")
        .help(fmt::format("if that is meant, bind it as `_{}` or `_`", name));
}

void Survey::bind(PatId pattern, ExprId value) {
    bool borrows_mutably = false;
    for_each_binding(tree_, pattern, [&](BindingPat binding) {
        usage(binding.local).is_bound = true;
        borrows_mutably |= binding.mode == BindingMode::RefMut;
    });
    if (borrows_mutably) mutability_.check_bindings(pattern, value);
}

ExprId Survey::walk_children(ExprId id) {
    ExprId exit;
    for_each_child(tree_, id, [&](ExprId child) {
        const ExprId found = walk(child);
        if (!exit) exit = found;
    });
    return exit || tree_[id].type != never_type ? exit : id;
}

ExprId Survey::walk(ExprId id) {
    const Expr expr = tree_[id];
    switch (expr.kind) {
    case ExprKind::Int: return {};
    case ExprKind::Variable: usage(expr.as<Variable>().local).is_read = true; return {};
    case ExprKind::Assign: return assignment(id, expr.as<Assign>().place, expr.as<Assign>().value);
    case ExprKind::CompoundAssign:
        return assignment(id, expr.as<CompoundAssign>().place, expr.as<CompoundAssign>().value);
    case ExprKind::Borrow:
        if (expr.as<Borrow>().is_mut) {
            mutability_.check_borrow(expr.as<Borrow>().operand, expr.span);
            mutations_.push_back({expr.as<Borrow>().operand, expr.span});
        }
        return walk_children(id);
    case ExprKind::And:
    case ExprKind::Or:
    case ExprKind::Let: return condition(id, {});
    case ExprKind::Sugar: return sugar(expr.as<Sugar>());
    case ExprKind::Declare: return declare(expr);
    case ExprKind::Block: return block(expr.as<Block>());
    case ExprKind::If: return ladder(id);
    case ExprKind::Match: return match(id);
    case ExprKind::Loop: walk(expr.as<Loop>().body); return tree_[expr.as<Loop>().target].has_break ? ExprId{} : id;
    case ExprKind::While: while_loop(expr.as<While>()); return {};
    case ExprKind::For: return for_loop(tree_[expr.as<For>().loop]);
    default: return walk_children(id);
    }
}

ExprId Survey::assignment(ExprId id, ExprId place, ExprId value) {
    const ExprId exit = walk(value);
    mutations_.push_back({place, tree_[id].span});
    if (tree_[place].is<Variable>()) {
        Usage& assigned = usage(tree_[place].as<Variable>().local);
        assigned.is_assigned = true;
        if (assigned.is_late && tree_[id].is<Assign>()) return exit;
    } else {
        walk(place);
    }
    mutability_.check_assignment(place, tree_[id].span);
    return exit;
}

ExprId Survey::declare(const Expr& expr) {
    const auto node = expr.as<Declare>();
    const ExprId exit = node.value ? walk(node.value) : ExprId{};
    bind(node.pattern, node.value);
    if (node.otherwise) {
        patterns_.check_refutable(node.pattern, tree_[node.pattern].span, "so the `else` block never runs");
        walk(node.otherwise);
    } else {
        patterns_.check_irrefutable(node.pattern, BindingSite::Let);
    }
    if (!node.value) {
        for_each_binding(tree_, node.pattern, [&](BindingPat binding) { usage(binding.local).is_late = true; });
    }
    return exit;
}

ExprId Survey::block(Block block) {
    ExprId exit;
    bool has_warned = false;
    const auto visit = [&](ExprId statement) {
        if (exit && !std::exchange(has_warned, true)) {
            program_.session.diagnostics.report(Code::DeadCode, tree_[statement].span, "this code can never run")
                .label("never reached")
                .also(tree_[exit].span, "this never finishes");
        }
        const ExprId found = walk(statement);
        if (!exit) exit = found;
    };
    for (const ExprId statement : tree_[block.statements]) visit(statement);
    if (block.tail) visit(block.tail);
    return block.target && tree_[block.target].has_break ? ExprId{} : exit;
}

// `effect_if_certain` is given for a whole condition.
ExprId Survey::condition(ExprId id, std::string_view effect_if_certain) {
    const Expr expr = tree_[id];
    if (expr.is<And>() || expr.is<Or>()) {
        std::optional<ExprId> first_exit;
        for_each_child(tree_, id, [&](ExprId operand) {
            const ExprId found = walk(operand);
            if (!first_exit) first_exit = found;
        });
        return *first_exit;
    }
    if (!expr.is<Let>()) return walk(id);
    const auto [pattern, value] = expr.as<Let>();
    bind(pattern, value);
    if (!effect_if_certain.empty()) {
        patterns_.check_refutable(pattern, expr.span, effect_if_certain);
    } else {
        patterns_.check_ranges(pattern);
    }
    return walk(value);
}

ExprId Survey::sugar(Sugar sugar) {
    switch (sugar.form) {
    case SugarForm::Shorthand:
        bind(sugar.pattern, sugar.operand);
        for_each_binding(tree_, sugar.pattern, [&](BindingPat binding) { mutability_.note_shorthand(binding.local); });
        patterns_.check_ranges(sugar.pattern);
        break;
    case SugarForm::ResultElse: bind(sugar.pattern, {}); break;
    case SugarForm::Truthy: break;
    }
    return walk(sugar.operand);
}

ExprId Survey::ladder(ExprId id) {
    const auto node = tree_[id].as<If>();
    duplicates_.check(node);
    std::optional<ExprId> first_exit;
    bool all_leave = true;
    for (const Clause clause : tree_[node.clauses]) {
        const ExprId found = condition(clause.condition, "so the `if` tests nothing");
        if (!first_exit) first_exit = found;
        all_leave &= walk(clause.body) || found;
    }
    all_leave &= node.otherwise && walk(node.otherwise);
    return *first_exit || !all_leave ? *first_exit : id;
}

ExprId Survey::match(ExprId id) {
    const Expr expr = tree_[id];
    const auto node = expr.as<Match>();
    const ExprId exit = walk(node.scrutinee);
    bool all_leave = patterns_.check_match(expr);
    std::vector<Mutation> in_guards;
    for (const Arm arm : tree_[node.arms]) {
        const auto earlier_mutations = static_cast<ptrdiff_t>(mutations_.size());
        bind(arm.pattern, node.scrutinee);
        if (arm.guard) condition(arm.guard, "so the guard tests nothing");
        in_guards.insert(in_guards.end(), mutations_.begin() + earlier_mutations, mutations_.end());
        all_leave &= static_cast<bool>(walk(arm.body));
    }
    check_guards(program_, tree_, node, in_guards);
    return exit || !all_leave ? exit : id;
}

void Survey::while_loop(While loop) {
    condition(loop.condition, loop.is_for ? "" : "so the loop never ends by itself");
    if (loop.is_for) {
        const auto some = tree_[tree_[loop.condition].as<Let>().pattern].as<ConstructPat>();
        patterns_.check_irrefutable(tree_[some.fields][0].pattern, BindingSite::For);
    }
    walk(loop.body);
}

ExprId Survey::for_loop(ForLoop loop) {
    const ExprId exit = walk(loop.first);
    for (const ExprId bound : {loop.last, loop.step}) {
        if (bound) walk(bound);
    }
    for (const PatId pattern : {loop.counter, loop.pattern}) {
        if (!pattern) continue;
        patterns_.check_irrefutable(pattern, BindingSite::For);
        bind(pattern, {});
    }
    walk(loop.body);
    return exit;
}

} // namespace wye::analysis
