#include "instances/const_items.h"

#include "eval/constness.h"

namespace wye {

using namespace tree;
using namespace eval;

RefusedConditions check_const_conditions(Program& program) {
    RefusedConditions refused;
    for (BodyId id{1}; id.index < program.bodies.size(); ++id.index) {
        if (!program.bodies[id].contents.const_conditions) continue;
        const Tree& tree = program.bodies[id].tree;
        const auto check = [&](ExprId condition) {
            if (!check_constness(program, tree, condition, ConstContext::Condition))
                refused.emplace(id.index, condition.index);
        };
        for (ExprId expr{1}; expr.index < tree.exprs.size(); ++expr.index) {
            if (tree[expr].is<Match>() && tree[expr].as<Match>().is_const) check(tree[expr].as<Match>().scrutinee);
            if (!tree[expr].is<If>()) continue;
            for (const Clause clause : tree[tree[expr].as<If>().clauses]) {
                if (clause.is_const) check(clause.condition);
            }
        }
    }
    return refused;
}

void check_const_function(Program& program, const Function& function) {
    if (const Body& body = program.bodies[function.body]; function.is_const && body.is_sound())
        check_constness(program, body.tree, body.value, ConstContext::Function);
}

void check_generic_constant(Program& program, const Constant& constant) {
    if (const Body& body = program.bodies[constant.body]; body.is_sound())
        check_constness(program, body.tree, body.value, ConstContext::Value);
}

} // namespace wye
