#include "codegen/c/tidy.h"

#include <algorithm>

#include "codegen/quirks/sdcc_statements.h"
#include "codegen/quirks/stale_stores.h"
#include "codegen/quirks/wide_counters.h"

namespace wye::codegen {
namespace {

// A point numbers a position in the code. Two positions have the same point if nothing runs between them.
constexpr uint32_t end_of_function = 1;
// How many earlier temporaries are tried for reuse.
constexpr size_t reuse_window = 24;
constexpr int most_passes = 4;

template <class Visit>
void for_each_statement_expression(const c::Tree& c, c::ExprId expr, Visit& visit) {
    if (c[expr].depth < c::statements_depth) return;
    if (c[expr].kind == c::ExprKind::Statements) visit(c[expr].block());
    c.for_each_operand(expr, [&](c::ExprId operand) { for_each_statement_expression(c, operand, visit); });
}

} // namespace

void Tidier::tidy() {
    points_ = end_of_function;
    simplify_jumps(builder_.body, builder_.types.is_empty(builder_.result) ? end_of_function : ++points_, {});
    count_reads(builder_.body, 1);
    has_kept_store_.assign(c_.variables.size(), false);
    // In a loop, a store may come after the last read of its variable, which is removed later.
    for (int passes = 0; passes == 0 || (has_more_dead_code_ && passes < most_passes); ++passes) {
        has_more_dead_code_ = false;
        remove_dead_code(builder_.body);
    }
    quirks::forget_stale_stores(builder_);
    quirks::mark_wide_counters(builder_);
    c::StmtId last;
    for (const c::VariableId parameter : builder_.parameters)
        if (c_[parameter].reads == 0) last = insert(builder_.body, last, mark_as_used(parameter));
    quirks::fill_empty_function(builder_);
    undeclared_in_.assign(c_.variables.size(), 0);
    place_declarations(builder_.body);
}

template <class Visit>
void Tidier::for_each_block_in_expressions(c::StmtId stmt, Visit&& visit) {
    if (!builder_.unit.style.statement_expressions) return;
    for (const c::ExprId part : {c_[stmt].expr, c_[stmt].init, c_[stmt].step})
        for_each_statement_expression(c_, part, visit);
}

template <class Keep>
void Tidier::filter_backwards(c::BlockId block, Keep&& keep) {
    if (c_[block].empty()) return;
    const size_t base = statements_.size();
    for (c::StmtId at = c_[block].first; at; at = c_[at].next) statements_.push_back(at);
    c::StmtId following;
    c_[block].last = {};
    for (; statements_.size() > base; statements_.pop_back()) {
        const c::StmtId id = statements_.back();
        if (!keep(id)) continue;
        c_[id].next = std::exchange(following, id);
        if (!c_[block].last) c_[block].last = id;
    }
    c_[block].first = following;
}

// `point` is where the block's end leads. Every jump goes forward, so a walk backwards meets its label first.
void Tidier::simplify_jumps(c::BlockId block, uint32_t point, Exits exits) {
    filter_backwards(block, [&](c::StmtId id) {
        c::Stmt& stmt = c_[id];
        if (stmt.kind == c::StmtKind::Label) {
            c_[stmt.label()].point = point;
            return true;
        }
        if (stmt.kind == c::StmtKind::Goto || (stmt.kind == c::StmtKind::Return && !stmt.expr))
            return simplify_jump(stmt, point, exits);
        for_each_block_in_expressions(id, [&](c::BlockId inner) { simplify_jumps(inner, ++points_, {}); });
        if (stmt.kind == c::StmtKind::Loop) {
            const uint32_t next_pass = ++points_;
            simplify_jumps(stmt.body, next_pass, {point, next_pass});
        } else if (stmt.kind == c::StmtKind::Switch) {
            simplify_jumps(stmt.body, ++points_, {point, exits.on_continue});
        } else if (stmt.body) {
            simplify_jumps(stmt.body, stmt.kind == c::StmtKind::Case ? ++points_ : point, exits);
            simplify_jumps(stmt.otherwise, point, exits);
        }
        point = ++points_;
        return true;
    });
}

// Gives false for a jump to where control would go anyway.
bool Tidier::simplify_jump(c::Stmt& stmt, uint32_t& point, Exits exits) {
    const uint32_t target = stmt.kind == c::StmtKind::Goto ? c_[stmt.label()].point : end_of_function;
    if (std::exchange(point, target) == target) return false;
    if (stmt.kind == c::StmtKind::Return) return true;
    if (target == exits.on_break)
        stmt.kind = c::StmtKind::Break;
    else if (target == exits.on_continue)
        stmt.kind = c::StmtKind::Continue;
    else if (target == end_of_function)
        stmt.kind = c::StmtKind::Return;
    else
        ++c_[stmt.label()].uses;
    return true;
}

void Tidier::count_reads(c::BlockId block, int change) {
    for (c::StmtId at = c_[block].first; at; at = c_[at].next) {
        const c::Stmt& stmt = c_[at];
        for (const c::ExprId part : {stmt.expr, stmt.init, stmt.step})
            if (part) count_reads(part, change);
        if (stmt.body) count_reads(stmt.body, change);
        if (stmt.otherwise) count_reads(stmt.otherwise, change);
    }
}

// As C compilers count them: storing into a variable or a part of it, even by `+=`, does not read it.
void Tidier::count_reads(c::ExprId id, int change) {
    const c::Expr& expr = c_[id];
    if (expr.kind == c::ExprKind::Variable) {
        c_[expr.variable()].reads += static_cast<uint32_t>(change);
        if (c_[expr.variable()].reads == 0 && has_kept_store_[expr.id]) has_more_dead_code_ = true;
    } else if (expr.kind == c::ExprKind::Assign || expr.is(c::Op::Increment) || expr.is(c::Op::Decrement)) {
        c::ExprId place = expr.left;
        for (; c_[place].is_part(); place = c_[place].left) count_reads(c_[place].right, change);
        if (c_[place].kind != c::ExprKind::Variable) count_reads(place, change);
        count_reads(expr.right, change);
    } else if (expr.depth != 0) {
        if (expr.kind == c::ExprKind::Statements) count_reads(expr.block(), change);
        c_.for_each_operand(id, [&](c::ExprId operand) { count_reads(operand, change); });
    }
}

void Tidier::remove_dead_code(c::BlockId block) {
    filter_backwards(block, [&](c::StmtId id) { return is_needed(id); });
}

// Leaves of `stmt` only what `value`, a part of it, does. Gives false if that is nothing.
bool Tidier::reduce_to_effects(c::Stmt& stmt, c::ExprId value) {
    const bool acts = c_[value].effects.acts();
    if (acts) count_reads(value, 1);
    count_reads(stmt.expr, -1);
    stmt = {.offset = stmt.offset, .expr = acts ? value : c::ExprId{}};
    return acts;
}

bool Tidier::is_needed(c::StmtId id) {
    c::Stmt& stmt = c_[id];
    if (stmt.kind == c::StmtKind::Label) return c_[stmt.label()].uses != 0;
    if (stmt.kind == c::StmtKind::Evaluate && c_[stmt.expr].kind == c::ExprKind::Assign) {
        const c::Expr& store = c_[stmt.expr];
        const c::Expr& root = c_[c_.root_of(store.left)];
        if (root.kind == c::ExprKind::Variable) has_kept_store_[root.id] = true;
        // A loop's step stays, and so does the first value of what it counts.
        if (root.kind == c::ExprKind::Variable && c_[root.variable()].reads == 0 && !c_[root.variable()].is_counter &&
            !c_.address_effects(store.left).acts() && !reduce_to_effects(stmt, store.right))
            return false;
    }
    if (stmt.otherwise) remove_dead_code(stmt.otherwise);
    if (stmt.body) remove_dead_code(stmt.body);
    for_each_block_in_expressions(id, [&](c::BlockId inner) { remove_dead_code(inner); });
    if (!c_[stmt.body].empty()) return true;
    if (stmt.kind == c::StmtKind::Scope) return false;
    if (stmt.kind != c::StmtKind::If) return true;
    if (c_[stmt.otherwise].empty()) return reduce_to_effects(stmt, stmt.expr);
    stmt.expr = c_.negation(stmt.expr);
    stmt.body = std::exchange(stmt.otherwise, {});
    return true;
}

c::StmtId Tidier::insert(c::BlockId block, c::StmtId after, c::Stmt stmt) {
    stmt.next = after ? c_[after].next : c_[block].first;
    const c::StmtId id = c_.stmts.add(stmt);
    (after ? c_[after].next : c_[block].first) = id;
    if (!stmt.next) c_[block].last = id;
    return id;
}

c::Stmt Tidier::mark_as_used(c::VariableId variable) { return {.expr = c_.variable(variable)}; }

// A variable is declared when it is first mentioned, so one that never is has no declaration.
void Tidier::place_declarations(c::BlockId block) {
    if (c_[block].empty()) return;
    open_.push_back({block, {}, {}, {}});
    const size_t level = open_.size() - 1;
    const auto earlier = static_cast<ptrdiff_t>(reusable_.size());
    for (c::StmtId at = c_[block].declared; at; at = c_[at].next)
        undeclared_in_[c_[at].id] = static_cast<uint32_t>(open_.size());
    for (c::StmtId at = c_[block].first; at; at = c_[at].next) {
        open_[level].visiting = at;
        const c::Stmt stmt = c_[at];
        for (const c::ExprId part : {stmt.init, stmt.expr, stmt.step})
            if (part) declare_mentioned(part);
        if (stmt.body) place_declarations(stmt.body);
        if (stmt.otherwise) place_declarations(stmt.otherwise);
        if (c_[at].kind == c::StmtKind::Declare && open_[level].last_declaration == open_[level].previous)
            open_[level].last_declaration = at;
        open_[level].previous = at;
    }
    open_.pop_back();
    const auto is_ours = [&](const auto& entry) { return entry.first == level; };
    reusable_.erase(std::remove_if(reusable_.begin() + earlier, reusable_.end(), is_ours), reusable_.end());
}

inline void Tidier::declare_mentioned(c::ExprId id) {
    if (c_[id].kind == c::ExprKind::Variable) {
        if (undeclared_in_[c_[id].id] != 0) declare(c_[id].variable());
    } else if (c_[id].depth != 0) {
        declare_in_operands(id);
    }
}

void Tidier::declare_in_operands(c::ExprId id) {
    if (c_[id].kind == c::ExprKind::Assign) {
        // The value first: it may mention variables that must be declared ahead of an initialiser.
        declare_mentioned(c_[id].right);
        declare_mentioned(c_[id].left);
    } else {
        if (c_[id].kind == c::ExprKind::Statements) place_declarations(c_[id].block());
        c_.for_each_operand(id, [&](c::ExprId operand) { declare_mentioned(operand); });
    }
}

// Compilers for small machines give every variable its own stack space, so C89 reuses those that are done with.
bool Tidier::reuse(c::VariableId id, size_t level) {
    c::Variable& variable = c_[id];
    if (variable.dies == UINT32_MAX || variable.reads == 0) return false;
    for (size_t at = reusable_.size() - std::min(reusable_.size(), reuse_window); at < reusable_.size(); ++at) {
        c::Variable& earlier = c_[reusable_[at].second];
        if (reusable_[at].first != level || earlier.dies > variable.born ||
            ((earlier.is_counter || variable.is_counter) && earlier.wanted_name != variable.wanted_name) ||
            builder_.types.spell(earlier.type) != builder_.types.spell(variable.type))
            continue;
        earlier.dies = variable.dies;
        earlier.is_wide_counter = earlier.is_wide_counter || variable.is_wide_counter;
        if (earlier.wanted_name != variable.wanted_name) earlier.wanted_name = {};
        variable.merged_into = reusable_[at].second;
        return true;
    }
    reusable_.emplace_back(level, id);
    return false;
}

void Tidier::declare(c::VariableId variable) {
    const size_t level = std::exchange(undeclared_in_[variable.index], 0) - 1;
    OpenBlock& block = open_[level];
    const bool is_anywhere = builder_.unit.style.declares_at_first_use;
    if (!is_anywhere && reuse(variable, level)) return;
    const auto sets_it = [&](c::ExprId store) {
        const c::Expr& place = c_[c_[store].left];
        return c_[store].kind == c::ExprKind::Assign && c_[store].op == c::Op::Assign &&
               place.kind == c::ExprKind::Variable && place.variable() == variable && c_[variable].reads != 0 &&
               !c_.mentions(c_[store].right, variable);
    };
    c::Stmt& first_use = c_[block.visiting];
    if (is_anywhere && first_use.kind == c::StmtKind::Loop && c_[variable].is_counter && sets_it(first_use.init)) {
        first_use.id = variable.index;
        return;
    }
    const bool opens_block = block.previous == block.last_declaration;
    const TypeId type = c_[variable].type;
    const bool can_initialise = is_anywhere || (opens_block && !(type && is_c_struct(builder_.types.repr(type))));
    if (can_initialise && first_use.kind == c::StmtKind::Evaluate && sets_it(first_use.expr)) {
        first_use.kind = c::StmtKind::Declare;
        first_use.expr = c_[first_use.expr].right;
        first_use.id = variable.index;
        return;
    }
    const c::StmtId made = insert(block.id, is_anywhere ? block.previous : block.last_declaration,
                                  {.kind = c::StmtKind::Declare, .id = variable.index});
    if (is_anywhere || opens_block) block.previous = made;
    block.last_declaration = made;
    if (c_[variable].reads == 0) block.previous = insert(block.id, block.previous, mark_as_used(variable));
}

} // namespace wye::codegen
