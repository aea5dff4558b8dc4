#include "desugar/desugar.h"

namespace wye {
namespace {

using namespace tree;

class Desugarer {
public:
    Desugarer(Program& program, Tree& tree) : program_(program), tree_(tree) {}

    void run() {
        // A node comes after its parts, so a result `if` finds its shorthand already made a `let`.
        const uint32_t end = tree_.exprs.size();
        for (ExprId id{1}; id.index < end; ++id.index) {
            const Expr& node = tree_[id];
            if (node.is<Shorthand>()) {
                tree_.exprs[id].set(Let{node.as<Shorthand>().pattern, node.as<Shorthand>().value});
            } else if (node.is<Truthy>()) {
                truthiness(id);
            } else if (node.is<If>()) {
                ladder(id);
            }
        }
    }

private:
    // A `const if` is folded like any `if` on a constant, and the last clause of a result `if` is a `match`.
    void ladder(ExprId id) {
        const Expr node = tree_[id];
        If rest = node.as<If>();
        for (uint32_t at = 0; at < rest.clauses.count; ++at) tree_.clauses.at(rest.clauses, at).is_const = false;
        if (!rest.failure) return;
        const Clause last = tree_[rest.clauses].back();
        const Let test = tree_[last.condition].as<Let>();
        const Arm arms[] = {{test.pattern, {}, last.body}, {rest.failure, {}, rest.otherwise}};
        const Match match{test.value, tree_.arms.add(arms), true};
        if (--rest.clauses.count == 0) return tree_.exprs[id].set(match);
        const bool never_ends = tree_[last.body].type == never_type && tree_[rest.otherwise].type == never_type;
        const Span span = tree_[last.condition].span.to(node.span);
        tree_.exprs[id].set(If{rest.clauses, tree_.add_expr(span, never_ends ? never_type : node.type, match), {}});
    }

    // What makes a value of this type false, or none if nothing does.
    PatId falsy_pattern(TypeId type, Span span) {
        const Type parts = program_.types[type];
        const auto is_false = [&] { return tree_.add_pat(span, bool_type, ValuePat{truth(false, span)}); };
        if (parts.kind == TypeKind::Bool) return is_false();
        if (parts.kind == TypeKind::Ref) {
            const PatId inner = falsy_pattern(parts.element, span);
            return inner ? tree_.add_pat(span, type, DerefPat{inner}) : inner;
        }
        if (parts.kind != TypeKind::Adt || parts.adt() != program_.option) return {};
        const PatId none = tree_.add_pat(span, type, ConstructPat{0, {}});
        if (program_.types[parts.list][0] != bool_type) return none;
        const PatId alternatives[] = {
            none, tree_.add_pat(span, type, ConstructPat{1, tree_.field_pats.add_one({0, is_false()})})};
        return tree_.add_pat(span, type, OrPat{tree_.pat_lists.add(alternatives)});
    }

    // `!matches!(value, falsy)`, or `matches!(value, _)` for a type that is always true.
    void truthiness(ExprId id) {
        const Span span = tree_[id].span;
        const ExprId value = tree_[id].as<Truthy>().value;
        const TypeId type = tree_[value].type;
        const PatId falsy = falsy_pattern(type, span);
        const auto anything = [&] { return tree_.add_pat(span, type, WildcardPat{}); };
        const Arm arms[] = {{falsy ? falsy : anything(), {}, truth(true, span)}, {anything(), {}, truth(false, span)}};
        const Match test{value, tree_.arms.add(arms), true};
        if (!falsy) return tree_.exprs[id].set(test);
        const Unary negation{UnaryOp::Not, tree_.add_expr(span, bool_type, test)};
        tree_.exprs[id].set(negation);
    }

    ExprId truth(bool value, Span span) { return tree_.add_expr(span, bool_type, Int{Bits64::of(value ? 1 : 0)}); }

    Program& program_;
    Tree& tree_;
};

} // namespace

void desugar(Program& program) {
    for (BodyId id{1}; id.index < program.bodies.size(); ++id.index) Desugarer(program, program.bodies[id].tree).run();
}

} // namespace wye
