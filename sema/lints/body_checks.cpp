#include "sema/lints/body_checks.h"

#include "sema/model/tree_walk.h"

namespace wye::lints {

using namespace tree;

void BodyChecks::run() {
    tree_.prefetch();
    for (const PatId param : tree_[body_.params]) {
        patterns_.check_irrefutable(param, patterns::BindingSite::Parameter);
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

void BodyChecks::walk_children(ExprId id) {
    for_each_child(tree_, id, [&](ExprId child) { walk(child); });
}

void BodyChecks::walk(ExprId id) {
    const Expr& expr = tree_[id];
    switch (expr.kind) {
    case ExprKind::Variable: return unused_.note_read(expr.as<Variable>().local);
    case ExprKind::Assign: return walk_assignment(id, expr.as<Assign>().place, expr.as<Assign>().value);
    case ExprKind::CompoundAssign:
        return walk_assignment(id, expr.as<CompoundAssign>().place, expr.as<CompoundAssign>().value);
    case ExprKind::Borrow:
        if (expr.as<Borrow>().is_mut) {
            mutability_.check_borrow(expr.as<Borrow>().operand, expr.span);
            mutations_.push_back({expr.as<Borrow>().operand, expr.span});
        }
        return walk_children(id);
    case ExprKind::Let: return walk_condition(id, {});
    case ExprKind::Sugar: bind_sugar(expr.as<Sugar>()); return walk_children(id);
    case ExprKind::Declare: return walk_declare(expr);
    case ExprKind::Block: return walk_block(expr.as<Block>());
    case ExprKind::If: return walk_if(expr.as<If>());
    case ExprKind::Match: return walk_match(id);
    case ExprKind::While: return walk_while(expr.as<While>());
    case ExprKind::For: return walk_for(tree_[expr.as<For>().loop]);
    case ExprKind::Error:
    case ExprKind::Int:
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
    case ExprKind::And:
    case ExprKind::Or:
    case ExprKind::Cast:
    case ExprKind::Unsize:
    case ExprKind::Deref:
    case ExprKind::Field:
    case ExprKind::Index:
    case ExprKind::Subslice:
    case ExprKind::Loop:
    case ExprKind::Break:
    case ExprKind::Continue:
    case ExprKind::Return:
    case ExprKind::Try:
    case ExprKind::Print:
    case ExprKind::Panic: return walk_children(id);
    }
}

void BodyChecks::walk_assignment(ExprId id, ExprId place, ExprId value) {
    walk(value);
    mutations_.push_back({place, tree_[id].span});
    if (tree_[place].is<Variable>()) {
        const LocalId local = tree_[place].as<Variable>().local;
        unused_.note_assigned(local);
        // Only the flow graph can tell whether this is its first value, which needs no `mut`.
        if (starts_unset_[local.index] && tree_[id].is<Assign>()) return;
    } else {
        walk(place);
    }
    mutability_.check_assignment(place, tree_[id].span);
}

void BodyChecks::walk_declare(const Expr& expr) {
    const auto node = expr.as<Declare>();
    if (node.value) walk(node.value);
    bind(node.pattern, node.value);
    if (node.otherwise) {
        patterns_.check_refutable(node.pattern, tree_[node.pattern].span, "so the `else` block never runs");
        walk(node.otherwise);
    } else {
        patterns_.check_irrefutable(node.pattern, patterns::BindingSite::Let);
    }
    if (!node.value) {
        for_each_binding(tree_, node.pattern, [&](BindingPat binding) { starts_unset_[binding.local.index] = true; });
    }
}

void BodyChecks::walk_block(Block block) {
    const auto visit = [&](ExprId statement) {
        dead_code_.check(statement);
        walk(statement);
    };
    for (const ExprId statement : tree_[block.statements]) visit(statement);
    if (block.tail) visit(block.tail);
}

// `effect_if_certain` ends the warning for a `let` that always matches. It is empty where that is no mistake.
void BodyChecks::walk_condition(ExprId id, std::string_view effect_if_certain) {
    const Expr& expr = tree_[id];
    if (!expr.is<Let>()) return walk(id);
    const auto [pattern, value] = expr.as<Let>();
    bind(pattern, value);
    if (!effect_if_certain.empty()) {
        patterns_.check_refutable(pattern, expr.span, effect_if_certain);
    } else {
        patterns_.check_ranges(pattern);
    }
    walk(value);
}

void BodyChecks::bind_sugar(Sugar sugar) {
    switch (sugar.form) {
    case SugarForm::Shorthand:
        bind(sugar.pattern, sugar.operand);
        for_each_binding(tree_, sugar.pattern, [&](BindingPat binding) { mutability_.note_shorthand(binding.local); });
        patterns_.check_ranges(sugar.pattern);
        break;
    case SugarForm::ResultElse: bind(sugar.pattern, {}); break;
    case SugarForm::Truthy: break;
    }
}

void BodyChecks::walk_if(If node) {
    duplicates_.check(node);
    for (const Clause clause : tree_[node.clauses]) {
        walk_condition(clause.condition, "so the `if` tests nothing");
        walk(clause.body);
    }
    if (node.otherwise) walk(node.otherwise);
}

void BodyChecks::walk_match(ExprId id) {
    const Expr& expr = tree_[id];
    const auto node = expr.as<Match>();
    walk(node.scrutinee);
    if (!patterns_.check_match(expr)) dead_code_.note_incomplete_match(id);
    std::vector<patterns::Mutation> in_guards;
    for (const Arm arm : tree_[node.arms]) {
        const auto earlier_mutations = static_cast<ptrdiff_t>(mutations_.size());
        bind(arm.pattern, node.scrutinee);
        if (arm.guard) walk_condition(arm.guard, "so the guard tests nothing");
        in_guards.insert(in_guards.end(), mutations_.begin() + earlier_mutations, mutations_.end());
        walk(arm.body);
    }
    patterns::check_guards(program_, tree_, node, in_guards);
}

void BodyChecks::walk_while(While loop) {
    walk_condition(loop.condition, loop.is_for ? "" : "so the loop never ends by itself");
    if (loop.is_for) {
        const auto some = tree_[tree_[loop.condition].as<Let>().pattern].as<ConstructPat>();
        patterns_.check_irrefutable(tree_[some.fields][0].pattern, patterns::BindingSite::For);
    }
    walk(loop.body);
}

void BodyChecks::walk_for(ForLoop loop) {
    walk(loop.first);
    for (const ExprId bound : {loop.last, loop.step}) {
        if (bound) walk(bound);
    }
    for (const PatId pattern : {loop.counter, loop.pattern}) {
        if (!pattern) continue;
        patterns_.check_irrefutable(pattern, patterns::BindingSite::For);
        bind(pattern, {});
    }
    walk(loop.body);
}

} // namespace wye::lints
