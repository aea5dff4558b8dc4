#include "sema/check.h"

#include "sema/analysis/analysis.h"
#include "sema/evaluator.h"
#include "sema/exports.h"
#include "sema/instances.h"
#include "sema/items/items.h"

namespace wye {

Checked::Checked() = default;
Checked::Checked(Checked&&) noexcept = default;
Checked& Checked::operator=(Checked&&) noexcept = default;
Checked::~Checked() = default;

Checked check(Session& session, const ast::Ast& ast) {
    Checked checked;
    checked.program = std::make_unique<Program>(session, ast);
    Program& program = *checked.program;
    // Growing a table copies it, and untouched room costs nothing.
    program.tree.exprs.reserve(size_t{ast.exprs.size()} * 2);
    program.tree.pats.reserve(size_t{ast.pats.size()} * 2);
    program.tree.locals.reserve(ast.pats.size());
    program.tree.expr_lists.reserve(ast.exprs.size());

    auto owned_items = std::make_unique<Items>(program);
    Items& items = *owned_items;
    program.on_demand = &items;
    checked.checker = std::move(owned_items);
    checked.evaluator = std::make_unique<Evaluator>(program);
    items.set_evaluator(*checked.evaluator);

    items.collect_program();
    items.check_all();
    items.find_entry_points();
    check_c_interface(program);
    analyse(program, *checked.evaluator);
    check_instances(program, *checked.evaluator);
    return checked;
}

} // namespace wye
