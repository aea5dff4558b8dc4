#include "codegen/quirks/stale_stores.h"

#include <algorithm>

#include "codegen/quirks/old_compilers.h"

namespace wye::codegen::quirks {
namespace {

// Past this many stores in one run, they are all forgotten if any is stale.
constexpr size_t most_stores = 32;

class StoreTracker {
public:
    explicit StoreTracker(Builder& builder) : builder_(builder), c_(builder.c) {}

    void visit(c::BlockId block) {
        for (c::StmtId at = c_[block].first; at; at = c_[at].next) {
            if (loads_stale(c_[at].expr) || loads_stale(c_[at].init)) at = insert_barrier(block, at);
            const c::Stmt stmt = c_[at];
            if (stmt.kind == c::StmtKind::Scope) {
                visit(stmt.body);
            } else if (stmt.kind == c::StmtKind::Evaluate) {
                note_effects(stmt.expr);
            } else {
                for (const c::BlockId inner : {stmt.body, stmt.otherwise}) {
                    stores_.clear();
                    visit(inner);
                }
                stores_.clear();
            }
        }
    }

private:
    struct Store {
        c::ExprId place;
        bool is_stale = false;
    };

    // Gives the statement's new position.
    c::StmtId insert_barrier(c::BlockId block, c::StmtId at) {
        const c::StmtId moved = c_.stmts.add(c::Stmt(c_[at]));
        c_[at] = {.offset = c_[moved].offset, .next = moved, .expr = c_.call("WYE_FORGET_STORES", {})};
        if (c_[block].last == at) c_[block].last = moved;
        stores_.clear();
        return moved;
    }

    bool is_through_pointer(c::ExprId place) const { return c_[c_.root_of(place)].op == c::Op::Deref; }
    c::ExprId base_of(c::ExprId place) const {
        return is_through_pointer(place) ? c_[c_.root_of(place)].left : c_.root_of(place);
    }

    // Whether it is a number or a pointer that SDCC reaches by an address.
    bool has_address(c::ExprId place) const {
        const c::Expr& expr = c_[place];
        return (expr.is_part() || expr.op == c::Op::Deref) && expr.type && !is_c_struct(builder_.types.repr(expr.type));
    }

    // Whether another pointer may lead to it.
    bool is_shared(c::ExprId place) const {
        const c::Expr& base = c_[base_of(place)];
        if (base.kind != c::ExprKind::Variable) return true;
        const c::Variable& variable = c_[base.variable()];
        return is_through_pointer(place) ? !variable.is_only_pointer : variable.write.has(c::Effects::WritesMemory);
    }

    bool has_variable_index(c::ExprId place) const {
        for (;; place = c_[place].left) {
            if (c_[place].kind == c::ExprKind::Index && !c_[c_[place].right].is_constant) return true;
            if (!c_[place].is_part()) return false;
        }
    }

    bool are_types_alike(c::ExprId one, c::ExprId other) const {
        return c_[one].type == c_[other].type || builder_.program.pointer_uses.has_stray_pointers();
    }

    bool may_overlap(c::ExprId one, c::ExprId other) const {
        if (c_.same(base_of(one), base_of(other)) && c_[one].type == c_[other].type)
            return has_variable_index(one) || has_variable_index(other);
        return (is_through_pointer(one) || is_through_pointer(other)) && !c_.same(base_of(one), base_of(other)) &&
               is_shared(one) && is_shared(other) && are_types_alike(one, other);
    }

    // Whether SDCC may see that the two have one address. It follows what is assigned to a local pointer or index.
    bool may_look_alike(c::ExprId one, c::ExprId other) const {
        const auto is_followed = [&](c::ExprId place) {
            const c::Expr& base = c_[base_of(place)];
            return is_through_pointer(place) &&
                   (base.kind != c::ExprKind::Variable || !c_[base.variable()].is_parameter);
        };
        const auto is_member = [&](c::ExprId place) { return c_[place].kind == c::ExprKind::Member; };
        if (!c_.same(base_of(one), base_of(other)))
            return are_types_alike(one, other) && (is_followed(one) || is_followed(other));
        return is_member(one) && is_member(other) ? c_[one].text == c_[other].text : c_[one].type == c_[other].type;
    }

    bool loads_stale(c::ExprId id) const {
        const auto is_stale = [](const Store& store) { return store.is_stale; };
        if (!id || std::none_of(stores_.begin(), stores_.end(), is_stale)) return false;
        return stores_.size() > most_stores || reads_stale(id, true);
    }

    bool reads_stale(c::ExprId id, bool is_read) const {
        const c::Expr& expr = c_[id];
        const auto is_it = [&](const Store& store) { return store.is_stale && may_look_alike(store.place, id); };
        bool found = is_read && has_address(id) && std::any_of(stores_.begin(), stores_.end(), is_it);
        const bool skips_left =
            expr.is(c::Op::AddressOf) || (expr.kind == c::ExprKind::Assign && expr.op == c::Op::Assign);
        c_.for_each_operand(
            id, [&](c::ExprId operand) { found = found || reads_stale(operand, !skips_left || operand != expr.left); });
        return found;
    }

    void note_effects(c::ExprId id) {
        // Any other callee may be a macro.
        const auto is_call = [&](const c::Expr& part) {
            return part.kind == c::ExprKind::Call && (c_[part.left].kind != c::ExprKind::Text || part.effects.acts());
        };
        if (!stores_.empty() && c_.contains(id, is_call)) stores_.clear();
        const c::ExprId place = c_[id].left;
        if (c_[id].kind != c::ExprKind::Assign || !has_address(place)) return;
        for (Store& earlier : stores_) earlier.is_stale = earlier.is_stale || may_overlap(earlier.place, place);
        if (stores_.size() > most_stores) stores_.back().is_stale = true;
        if (stores_.size() <= most_stores) stores_.push_back({place});
    }

    Builder& builder_;
    c::Tree& c_;
    std::vector<Store> stores_; // since the last call or branch
};

} // namespace

void forget_stale_stores(Builder& builder) {
    if (works_round_old_compilers(builder.unit.options)) StoreTracker(builder).visit(builder.body);
}

} // namespace wye::codegen::quirks
