// Runs the stages that judge a program: every error and warning after parsing comes from here.
#pragma once

#include <memory>
#include <span>

#include "expand/crate_graph.h"
#include "instances/graph.h"
#include "sema/model/program.h"

namespace wye {

class Evaluator;
class Scopes;

struct Checked {
    Checked();
    Checked(Checked&&) noexcept;
    Checked& operator=(Checked&&) noexcept;
    ~Checked();

    std::unique_ptr<Program> program;
    std::unique_ptr<Evaluator> evaluator;
    std::unique_ptr<LaterStages> later_stages;
    std::unique_ptr<OnDemand> checker;
    Scopes* scopes = nullptr; // the checker's
    InstanceGraph instances;
};

// The result may go on to later passes only if `session.diagnostics` holds no error.
// `crates` are those that the tree was parsed from, and may be left out for a file by itself.
Checked check(Session& session, const ast::Ast& ast, std::span<const CrateSpec> crates = {});

} // namespace wye
