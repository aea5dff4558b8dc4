#include "driver/check.h"

#include "eval/evaluator.h"
#include "flow/analysis.h"
#include "instances/instances.h"
#include "sema/items/exports.h"
#include "sema/items/items.h"

namespace wye {
namespace {

Checked check_with(Session& session, const ast::Ast& ast, Scoping scoping) {
    Checked checked;
    checked.program = std::make_unique<Program>(session, ast);
    Program& program = *checked.program;
    program.scoping = scoping;

    auto owned_items = std::make_unique<Items>(program);
    Items& items = *owned_items;
    program.on_demand = &items;
    checked.scopes = &items.scopes();
    checked.checker = std::move(owned_items);
    checked.evaluator = std::make_unique<Evaluator>(program);
    program.const_eval = checked.evaluator.get();

    items.collect_program();
    items.check_all();
    items.find_entry_points();
    check_c_interface(program);
    analyse(program);
    check_instances(program, *checked.evaluator);
    return checked;
}

} // namespace

Checked::Checked() = default;
Checked::Checked(Checked&&) noexcept = default;
Checked& Checked::operator=(Checked&&) noexcept = default;
Checked::~Checked() = default;

// A program that makes sense only with the scoping of Wye 0.1 keeps that meaning.
Checked check(Session& session, const ast::Ast& ast) {
    Diagnostics other = session.diagnostics;
    Checked checked = check_with(session, ast, Scoping::Rust);
    if (session.diagnostics.error_count() == 0 || !checked.program->has_contested_name) return checked;
    std::swap(other, session.diagnostics);
    Checked second = check_with(session, ast, Scoping::OuterFirst);
    if (session.diagnostics.error_count() == 0) return second;
    session.diagnostics = std::move(other);
    return checked;
}

} // namespace wye
