#include "sema/lints/body_checks.h"

#include <utility>

#include "sema/model/tree_walk.h"

namespace wye::analysis {

using namespace tree;

void BodyChecks::run() {
    for (const PatId param : tree_[body_.params]) {
        patterns_.check_irrefutable(param, BindingSite::Parameter);
        bind(param, {});
    }
    walk(body_.value);
    unused_.report();
}

void BodyChecks::bind(PatId pattern, ExprId value) {
    bool borrows_mutably = false;
    for_each_binding(tree_, pattern, [&](BindingPat binding) {
        unused_.note_bound(binding.local);
        borrows_mutably |= binding.mode == BindingMode::RefMut;
    });
    if (borrows_mutably) mutability_.check_bindings(pattern, value);
}

ExprId BodyChecks::walk_children(ExprId id) {
    ExprId exit;
    for_each_child(tree_, id, [&](ExprId child) {
        const ExprId found = walk(child);
        if (!exit) exit = found;
    });
    return exit || tree_[id].type != never_type ? exit : id;
}

ExprId BodyChecks::walk(ExprId id) {
    const Expr expr = tree_[id];
    switch (expr.kind) {
    case ExprKind::Int: return {};
    case ExprKind::Variable: unused_.note_read(expr.as<Variable>().local); return {};
    case ExprKind::Assign: return walk_assignment(id, expr.as<Assign>().place, expr.as<Assign>().value);
    case ExprKind::CompoundAssign:
        return walk_assignment(id, expr.as<CompoundAssign>().place, expr.as<CompoundAssign>().value);
    case ExprKind::Borrow:
        if (expr.as<Borrow>().is_mut) {
            mutability_.check_borrow(expr.as<Borrow>().operand, expr.span);
            mutations_.push_back({expr.as<Borrow>().operand, expr.span});
        }
        return walk_children(id);
    case ExprKind::And:
    case ExprKind::Or:
    case ExprKind::Let: return walk_condition(id, {});
    case ExprKind::Sugar: return walk_sugar(expr.as<Sugar>());
    case ExprKind::Declare: return walk_declare(expr);
    case ExprKind::Block: return walk_block(expr.as<Block>());
    case ExprKind::If: return walk_if(id);
    case ExprKind::Match: return walk_match(id);
    case ExprKind::Loop: walk(expr.as<Loop>().body); return tree_[expr.as<Loop>().target].has_break ? ExprId{} : id;
    case ExprKind::While: walk_while(expr.as<While>()); return {};
    case ExprKind::For: return walk_for(tree_[expr.as<For>().loop]);
    case ExprKind::Error:
    case ExprKind::Float:
    case ExprKind::String:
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
    case ExprKind::Cast:
    case ExprKind::Unsize:
    case ExprKind::Deref:
    case ExprKind::Field:
    case ExprKind::Index:
    case ExprKind::Subslice:
    case ExprKind::Break:
    case ExprKind::Continue:
    case ExprKind::Return:
    case ExprKind::Try:
    case ExprKind::Print:
    case ExprKind::Panic: break;
    }
    return walk_children(id);
}

ExprId BodyChecks::walk_assignment(ExprId id, ExprId place, ExprId value) {
    const ExprId exit = walk(value);
    mutations_.push_back({place, tree_[id].span});
    if (tree_[place].is<Variable>()) {
        const LocalId local = tree_[place].as<Variable>().local;
        unused_.note_assigned(local);
        // Only the flow graph can tell whether this is its first value, which needs no `mut`.
        if (starts_unset_[local.index] && tree_[id].is<Assign>()) return exit;
    } else {
        walk(place);
    }
    mutability_.check_assignment(place, tree_[id].span);
    return exit;
}

ExprId BodyChecks::walk_declare(const Expr& expr) {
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
        for_each_binding(tree_, node.pattern, [&](BindingPat binding) { starts_unset_[binding.local.index] = true; });
    }
    return exit;
}

ExprId BodyChecks::walk_block(Block block) {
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

// `effect_if_certain` ends the warning for a `let` that always matches. It is empty where that is no mistake.
ExprId BodyChecks::walk_condition(ExprId id, std::string_view effect_if_certain) {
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

ExprId BodyChecks::walk_sugar(Sugar sugar) {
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

ExprId BodyChecks::walk_if(ExprId id) {
    const auto node = tree_[id].as<If>();
    duplicates_.check(node);
    std::optional<ExprId> first_exit;
    bool all_leave = true;
    for (const Clause clause : tree_[node.clauses]) {
        const ExprId found = walk_condition(clause.condition, "so the `if` tests nothing");
        if (!first_exit) first_exit = found;
        all_leave &= walk(clause.body) || found;
    }
    all_leave &= node.otherwise && walk(node.otherwise);
    return *first_exit || !all_leave ? *first_exit : id;
}

ExprId BodyChecks::walk_match(ExprId id) {
    const Expr expr = tree_[id];
    const auto node = expr.as<Match>();
    const ExprId exit = walk(node.scrutinee);
    bool all_leave = patterns_.check_match(expr);
    std::vector<Mutation> in_guards;
    for (const Arm arm : tree_[node.arms]) {
        const auto earlier_mutations = static_cast<ptrdiff_t>(mutations_.size());
        bind(arm.pattern, node.scrutinee);
        if (arm.guard) walk_condition(arm.guard, "so the guard tests nothing");
        in_guards.insert(in_guards.end(), mutations_.begin() + earlier_mutations, mutations_.end());
        all_leave &= static_cast<bool>(walk(arm.body));
    }
    check_guards(program_, tree_, node, in_guards);
    return exit || !all_leave ? exit : id;
}

void BodyChecks::walk_while(While loop) {
    walk_condition(loop.condition, loop.is_for ? "" : "so the loop never ends by itself");
    if (loop.is_for) {
        const auto some = tree_[tree_[loop.condition].as<Let>().pattern].as<ConstructPat>();
        patterns_.check_irrefutable(tree_[some.fields][0].pattern, BindingSite::For);
    }
    walk(loop.body);
}

ExprId BodyChecks::walk_for(ForLoop loop) {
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
