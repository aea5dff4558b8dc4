#include "driver/check.h"

#include <algorithm>

#include "desugar/desugar.h"
#include "eval/evaluator.h"
#include "flow/flow.h"
#include "instances/instances.h"
#include "sema/items/c_interface.h"
#include "sema/items/collect.h"
#include "sema/items/entry_points.h"
#include "sema/items/item_checks.h"
#include "sema/items/on_demand.h"
#include "sema/lints/body_checks.h"
#include "sema/lints/dangling_else.h"
#include "sema/model/later_stages.h"

namespace wye {
namespace {

class Stages final : public LaterStages {
public:
    Stages(const Program& program, Evaluator& evaluator) : program_(program), evaluator_(evaluator) {}

    void desugar(Body& body) override { wye::desugar(program_, body); }

    const Values& values() const override { return evaluator_.values(); }
    std::optional<Value> constant(ConstId id, TypeListId generics) override {
        return evaluator_.constant(id, generics);
    }
    std::optional<uint64_t> integer(const Body& body) override { return evaluator_.integer(body); }
    std::optional<Value> fold(const Body& body, tree::ExprId expr, TypeListId generics) override {
        return evaluator_.fold(body, expr, generics);
    }
    std::optional<bool> outcome(const Body& body, tree::ExprId condition) override {
        const std::optional<Decision> decision = evaluator_.decide(body, condition, {});
        return decision ? std::optional(decision->is_taken) : std::nullopt;
    }
    std::optional<Value> defined_value(ConstId id) override { return evaluator_.defined_value(id); }

private:
    const Program& program_;
    Evaluator& evaluator_;
};

// These wait until every body is typed: a constant in a pattern may call the very function that matches on it.
void check_bodies(Program& program) {
    patterns::PatternSpace space(program);
    flow::FlowChecks flow(program);
    flow.check_declarations();
    for (AdtId id{1}; id.index < program.adts.size(); ++id.index) {
        const Adt& adt = program.adts[id];
        patterns::PatternChecks(program, program.bodies[adt.checked_shorthand], space).check_shorthand(adt);
    }
    const auto check = [&](const auto& item, FunctionId function) {
        const Body& body = program.bodies[item.body];
        if (!body.is_sound() || program.is_prelude(item)) return;
        lints::BodyChecks(program, body, space).run();
        flow.check(body, function);
    };
    for (FunctionId id{1}; id.index < program.functions.size(); ++id.index) check(program.functions[id], id);
    for (ConstId id{1}; id.index < program.constants.size(); ++id.index) check(program.constants[id], {});
    for (StaticId id{1}; id.index < program.statics.size(); ++id.index) check(program.statics[id], {});
    lints::check_dangling_else(program.session, program.ast);
}

bool is_only_wye_files(const Sources& sources, std::span<const CrateSpec> crates) {
    for (FileId file{1}; file.index <= sources.count(); ++file.index) {
        if (sources[file].edition != Edition::Wye) return false;
    }
    return std::ranges::none_of(crates, &CrateSpec::is_package);
}

// The crate's name, with its version if the program has another of that name.
std::string c_prefix(std::span<const CrateSpec> crates, const CrateSpec& crate) {
    const bool has_twin = std::ranges::count(crates.first(crates.size() - 1), crate.name, &CrateSpec::name) > 1;
    std::string prefix = has_twin ? fmt::format("{}_{}_", crate.name, crate.version) : crate.name + "_";
    std::ranges::replace_if(
        prefix, [](char letter) { return letter == '.' || letter == '-' || letter == '+'; }, '_');
    return prefix;
}

Checked check_with(Session& session, const ast::Ast& ast, std::span<const CrateSpec> crates, Scoping scoping) {
    Checked checked;
    checked.program = std::make_unique<Program>(session, ast);
    Program& program = *checked.program;
    program.scoping = scoping;
    program.unsupported = report_unsupported_syntax(session, ast);
    for (const CrateSpec& crate : crates) program.crates.push_back({{}, c_prefix(crates, crate)});
    program.crates.resize(ast.crates.size());

    auto on_demand = std::make_unique<ItemsOnDemand>(program);
    Items& items = on_demand->items();
    program.on_demand = on_demand.get();
    checked.scopes = &items.scopes;
    checked.checker = std::move(on_demand);
    checked.evaluator = std::make_unique<Evaluator>(program);
    checked.later_stages = std::make_unique<Stages>(program, *checked.evaluator);
    program.later_stages = checked.later_stages.get();

    collect_program(items);
    check_items(items);
    find_entry_points(items);
    check_c_interface(program);
    check_bodies(program);
    checked.instances = collect_instances(program, *checked.evaluator);
    program.unsupported.drop_follow_on_reports(session.diagnostics);
    return checked;
}

} // namespace

Checked::Checked() = default;
Checked::Checked(Checked&&) noexcept = default;
Checked& Checked::operator=(Checked&&) noexcept = default;
Checked::~Checked() = default;

Checked check(Session& session, const ast::Ast& ast, std::span<const CrateSpec> crates) {
    Diagnostics other = session.diagnostics;
    Checked checked = check_with(session, ast, crates, Scoping::Rust);
    if (session.diagnostics.error_count() == 0) return checked;
    // A program that makes sense only with the scoping of Wye 0.1 keeps that meaning.
    if (!checked.program->has_contested_name || !is_only_wye_files(session.sources, crates)) return checked;
    std::swap(other, session.diagnostics);
    Checked second = check_with(session, ast, crates, Scoping::OuterFirst);
    if (session.diagnostics.error_count() == 0) return second;
    session.diagnostics = std::move(other);
    return checked;
}

} // namespace wye
