#include "desugar/desugar.h"

#include "desugar/temporaries.h"

namespace wye {
namespace {

using namespace tree;

class Desugarer {
public:
    Desugarer(const Program& program, Tree& tree) : program_(program), tree_(tree) {}

    // A node comes after its parts, so each finds them already desugared.
    void run() {
        const uint32_t end = tree_.exprs.size();
        for (ExprId id{1}; id.index < end; ++id.index) {
            if (tree_[id].is<Sugar>()) remove(id, tree_[id].as<Sugar>());
            if (tree_[id].is<If>() && tree_[tree_[id].as<If>().otherwise].is_sugar(SugarForm::ResultElse))
                result_if(id);
        }
    }

private:
    void remove(ExprId id, Sugar sugar) {
        switch (sugar.form) {
        case SugarForm::Shorthand: return tree_.exprs[id].set(Let{sugar.pattern, sugar.operand});
        case SugarForm::Truthy: return truthiness(id, sugar.operand);
        case SugarForm::ResultElse: return; // goes with its `if`
        }
    }

    // The last clause and the `else` become a `match` of two arms.
    void result_if(ExprId id) {
        const Expr node = tree_[id];
        If rest = node.as<If>();
        const auto failure = tree_[rest.otherwise].as<Sugar>();
        tree_.exprs[rest.otherwise].set(Construct{}); // nothing refers to it any more
        const Clause last = tree_[rest.clauses].back();
        if (!tree_[last.condition].is<Let>()) return tree_.exprs[id].set(If{rest.clauses, failure.operand}); // E0209
        const Let test = tree_[last.condition].as<Let>();
        const Arm arms[] = {{test.pattern, {}, last.body}, {failure.pattern, {}, failure.operand}};
        const Match match{test.value, tree_.arms.add(arms), true, last.is_const};
        if (--rest.clauses.count == 0) return tree_.exprs[id].set(match);
        const bool diverges = tree_[last.body].type == never_type && tree_[failure.operand].type == never_type;
        const Span span = tree_[last.condition].span.to(node.span);
        rest.otherwise = tree_.add_expr(span, diverges ? never_type : node.type, match);
        tree_.exprs[id].set(rest);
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
    void truthiness(ExprId id, ExprId value) {
        const Span span = tree_[id].span;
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

    const Program& program_;
    Tree& tree_;
};

} // namespace

void desugar(const Program& program, Body& body) {
    body.contents = contents_of(body.tree);
    if (body.contents.sugar) {
        body.with_sugar = std::make_unique<Tree>(body.tree);
        Desugarer(program, body.tree).run();
        body.contents = contents_of(body.tree);
    }
    if (!body.has_errors && body.contents.borrows) scope_temporaries(body);
}

} // namespace wye
