#include "desugar/temporaries.h"

#include <algorithm>

#include "sema/model/tree_walk.h"

namespace wye {

using namespace tree;

namespace {

using Kind = TemporaryScope::Kind;

// Where a temporary that is made at some point in the tree would end.
struct Surroundings {
    TemporaryScope here;
    TemporaryScope enclosing; // what `here` is without a `let` to extend it

    static Surroundings of(TemporaryScope scope) { return {scope, scope}; }
    Surroundings unextended() const { return of(enclosing); }
};

class ScopeFinder {
public:
    explicit ScopeFinder(Body& body) : tree_(body.tree), found_(body.temporaries) {}

    void visit(ExprId id, Surroundings around) {
        const Expr& expr = tree_[id];
        const auto visit_children = [&](Surroundings inner) {
            for_each_child(tree_, id, [&](ExprId child) { visit(child, inner); });
        };
        const Surroundings iteration = Surroundings::of({Kind::Iteration, id});
        switch (expr.kind) {
        case ExprKind::Borrow: return visit_place(expr.as<Borrow>().operand, around);
        case ExprKind::Let: return visit_place(expr.as<Let>().value, around.unextended());
        case ExprKind::Call:
        case ExprKind::CallPointer: return visit_children(around.unextended());
        case ExprKind::Loop:
        case ExprKind::While: return visit_children(iteration);
        case ExprKind::For: {
            const ExprId body = tree_[expr.as<For>().loop].body;
            return for_each_child(tree_, id,
                                  [&](ExprId child) { visit(child, child == body ? iteration : around.unextended()); });
        }
        case ExprKind::Match: {
            const ExprId scrutinee = expr.as<Match>().scrutinee;
            visit_place(scrutinee, around.unextended());
            return for_each_child(tree_, id, [&](ExprId child) {
                if (child != scrutinee) visit(child, around);
            });
        }
        case ExprKind::Block:
            for (const ExprId statement : tree_[expr.as<Block>().statements]) visit_statement(statement, id, around);
            if (expr.as<Block>().tail) visit(expr.as<Block>().tail, around);
            return;
        case ExprKind::Error:
        case ExprKind::Sugar:
        case ExprKind::Int:
        case ExprKind::Float:
        case ExprKind::String:
        case ExprKind::Variable:
        case ExprKind::StaticRef:
        case ExprKind::ConstRef:
        case ExprKind::ConstParam:
        case ExprKind::FunctionRef:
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
        case ExprKind::Assign:
        case ExprKind::CompoundAssign:
        case ExprKind::Declare:
        case ExprKind::If:
        case ExprKind::Break:
        case ExprKind::Continue:
        case ExprKind::Return:
        case ExprKind::Try:
        case ExprKind::Print:
        case ExprKind::Panic: return visit_children(around);
        }
    }

private:
    void visit_place(ExprId place, Surroundings around) {
        if (!is_place(tree_, place)) found_.push_back({whole_of(tree_, place), around.here});
        visit(place, around);
    }

    void visit_statement(ExprId id, ExprId block, Surroundings outer) {
        const TemporaryScope statement{Kind::Statement, id};
        if (!tree_[id].is<Declare>()) return visit(id, Surroundings::of(statement));
        const auto declare = tree_[id].as<Declare>();
        const Pat& pattern = tree_[declare.pattern];
        // A `let` that the compiler wrote is part of a larger expression.
        const bool is_synthetic = pattern.is<BindingPat>() && tree_[pattern.as<BindingPat>().local].is_synthetic;
        const Surroundings around = is_synthetic ? outer.unextended() : Surroundings{{Kind::Block, block}, statement};
        if (declare.value) visit_place(declare.value, around);
        if (declare.otherwise) visit(declare.otherwise, around);
    }

    const Tree& tree_;
    std::vector<Temporary>& found_;
};

} // namespace

void scope_temporaries(Body& body) {
    ScopeFinder(body).visit(body.value, Surroundings::of({Kind::Body, {}}));
    std::sort(body.temporaries.begin(), body.temporaries.end(),
              [](const Temporary& left, const Temporary& right) { return left.value.index < right.value.index; });
}

} // namespace wye
