#include "driver/trees.h"

#include <stdexcept>

#include "expand/packages/packages.h"
#include "flow/graph_dump.h"
#include "grammar/ast/dump.h"
#include "grammar/ast/verify.h"
#include "sema/model/dump.h"
#include "sema/model/verify.h"

namespace wye {
namespace {

template <class Dump>
std::string dump_bodies(const Program& program, Dump dump_body) {
    std::string text;
    const auto add = [&](std::string_view keyword, const auto& items, auto id) {
        for (; id.index < items.size(); ++id.index) {
            const Body& body = program.bodies[items[id].body];
            if (program.is_prelude(items[id]) || !body.is_sound()) continue;
            text += fmt::format("{} {}\n{}", keyword, program.session.names[items[id].name], dump_body(body));
        }
    };
    add("const", program.constants, ConstId{1});
    add("static", program.statics, StaticId{1});
    add("fn", program.functions, FunctionId{1});
    return text;
}

void refuse_faults(std::string_view tree, const std::vector<std::string>& faults) {
    if (!faults.empty()) throw std::logic_error(fmt::format("the {} is malformed: {}", tree, faults.front()));
}

} // namespace

std::string dump_crates(const CrateGraph& crates) {
    std::string text;
    for (const CrateSpec& crate : crates) {
        text += fmt::format("{} {} {}\n  edition {}\n", crate.name, crate.version, crate.root_path,
                            edition_years[static_cast<size_t>(crate.edition)]);
        for (const Cfg& cfg : crate.cfgs) text += fmt::format("  {} {}\n", cfg.name, cfg.value.value_or(""));
        for (const auto& [name, index] : crate.dependencies) {
            text += fmt::format("  uses {} {} as {}\n", crates[index].name, crates[index].version, name);
        }
        if (crate.has_build_script) text += "  has a build script, which is skipped\n";
    }
    return text;
}

std::string dump_stage(Stage stage, const Checked& checked) {
    const Program& program = *checked.program;
    switch (stage) {
    case Stage::Syntax: return dump(program.session, program.ast);
    case Stage::Typed:
        return dump_bodies(program, [&](const Body& body) { return dump(program, body, body.as_written()); });
    case Stage::Desugared:
        return dump_bodies(program, [&](const Body& body) { return dump(program, body, body.tree); });
    case Stage::Flow:
        return dump_bodies(program, [&](const Body& body) { return dump(program, body, flow::FlowGraph(body)); });
    case Stage::Instances: return dump(checked.instances, program);
    case Stage::None:
    case Stage::Crates:
    case Stage::CTree: break;
    }
    return "";
}

void verify_syntax(const Session& session, const ast::Ast& ast) { refuse_faults("syntax tree", verify(session, ast)); }

void verify_checked(const Checked& checked) {
    Program& program = *checked.program;
    for (BodyId id{1}; id.index < program.bodies.size(); ++id.index) {
        const Body& body = program.bodies[id];
        if (!body.is_sound()) continue;
        if (body.with_sugar) refuse_faults("typed tree", verify(program, body, SugarIs::Allowed));
        refuse_faults("desugared tree", verify(program, body, SugarIs::Gone));
        refuse_faults("flow graph", verify(body, flow::FlowGraph(body).steps()));
    }
    if (program.session.diagnostics.error_count() == 0)
        refuse_faults("instance graph", verify(checked.instances, program));
}

} // namespace wye
