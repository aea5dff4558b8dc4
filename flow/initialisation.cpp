// One pass over the steps. Facts go on an undo log, and a label keeps only those added since it opened, so
// a branch costs what it assigns, however many variables there are.
#include "flow/initialisation.h"

#include <algorithm>

#include "sema/model/places.h"

namespace wye::flow {
namespace {

struct LateVariable {
    std::optional<uint32_t> declared_at;
    bool is_certain = false; // assigned on every path to here
    tree::ExprId assignment; // one that may have run
    tree::ExprId written;    // one above here, even on a path that has ended
    bool is_reported = false;
};

// That a variable is certainly assigned or, with `assignment`, that it may be.
struct Fact {
    tree::LocalId local;
    tree::ExprId assignment;
    uint64_t serial = 0; // grows along the trail
};

struct Join {
    uint32_t opened_at = 0;
    size_t trail_size = 0;
    bool is_reached = false;
    uint64_t heard_serial = 0; // the facts up to this one came with an earlier jump
    std::vector<Fact> certain;
    std::vector<Fact> possible;
};

class Initialisation {
public:
    Initialisation(Program& program, const Body& body, const FlowGraph& graph)
        : program_(program), tree_(body.tree), graph_(graph), variables_(body.tree.locals.size()),
          joins_(graph.label_count()) {}

    void take(uint32_t at) {
        const Step step = graph_.steps()[at];
        if (!step.is_reachable && step.kind != StepKind::Open && step.kind != StepKind::Land) return;
        switch (step.kind) {
        case StepKind::Value:
        case StepKind::Bind:
        case StepKind::Stop: break;
        case StepKind::Read: read(step.local(), step.expr); break;
        case StepKind::Declare: variable(step.local()).declared_at = at; break;
        case StepKind::Assign: assign(step.local(), step.expr); break;
        case StepKind::Open:
        case StepKind::Head:
            joins_[step.operand].opened_at = at;
            joins_[step.operand].trail_size = trail_.size();
            break;
        case StepKind::Fork:
        case StepKind::Jump: arrive(joins_[step.operand]); break;
        case StepKind::Land:
            if (graph_.steps()[at - 1].is_reachable && graph_.steps()[at - 1].goes_on()) arrive(joins_[step.operand]);
            land(joins_[step.operand]);
            break;
        case StepKind::Repeat: repeat(joins_[step.operand]); break;
        }
    }

private:
    LateVariable& variable(tree::LocalId local) { return variables_[local.index]; }
    std::span<const Fact> learned_since(const Join& join) const { return std::span(trail_).subspan(join.trail_size); }

    void learn(Fact fact) {
        LateVariable& late = variable(fact.local);
        if (fact.assignment ? static_cast<bool>(late.assignment) : late.is_certain) return;
        if (fact.assignment) {
            late.assignment = fact.assignment;
        } else {
            late.is_certain = true;
        }
        fact.serial = ++serial_;
        trail_.push_back(fact);
    }

    void forget(Fact fact) {
        if (fact.assignment) {
            variable(fact.local).assignment = {};
        } else {
            variable(fact.local).is_certain = false;
        }
    }

    void arrive(Join& join) {
        std::erase_if(join.certain, [&](Fact fact) { return !variable(fact.local).is_certain; });
        const std::span<const Fact> learned = learned_since(join);
        const auto is_old = [&](Fact fact) { return fact.serial <= join.heard_serial; };
        for (const Fact fact : std::span(std::partition_point(learned.begin(), learned.end(), is_old), learned.end())) {
            if (*variable(fact.local).declared_at > join.opened_at) continue;
            if (fact.assignment) join.possible.push_back(fact);
            if (!fact.assignment && !join.is_reached) join.certain.push_back(fact);
        }
        join.is_reached = true;
        join.heard_serial = serial_;
    }

    void land(Join& join) {
        for (const Fact fact : learned_since(join)) forget(fact);
        trail_.resize(join.trail_size);
        for (const Fact fact : join.certain) learn(fact);
        for (const Fact fact : join.possible) learn(fact);
        join = {};
    }

    void repeat(const Join& head) {
        for (const Fact fact : learned_since(head)) {
            if (!fact.assignment || tree_[fact.local].is_mut) continue;
            if (*variable(fact.local).declared_at > head.opened_at) continue;
            report_second_assignment(fact.local, fact.assignment).label("this can run again in the next iteration");
        }
    }

    void assign(tree::LocalId local, tree::ExprId assignment) {
        LateVariable& late = variable(local);
        if (!late.declared_at) return;
        late.written = assignment;
        if (late.assignment && !tree_[local].is_mut) {
            report_second_assignment(local, assignment)
                .label("second assignment")
                .also(tree_[late.assignment].span, "first assignment");
        }
        learn({local, {}});
        learn({local, assignment});
    }

    void read(tree::LocalId local, tree::ExprId use) {
        LateVariable& late = variable(local);
        if (!late.declared_at || late.is_certain || late.is_reported) return;
        late.is_reported = true;
        Diagnostic& error = program_.session.diagnostics.report(
            Code::E0502, tree_[use].span, "`{}` is used {}", name_of(program_, tree_, local),
            late.written ? "where it may not have a value yet" : "before it has a value");
        error.label("used here").also(tree_[local].span, "declared here with no value");
        if (late.written) {
            error.also(tree_[late.written].span, "this does not run on every path")
                .help("assign it on the other paths too, or give it a value in its `let`");
        } else {
            error.help("give it a whole value first");
        }
    }

    Diagnostic& report_second_assignment(tree::LocalId local, tree::ExprId assignment) {
        const std::string_view name = name_of(program_, tree_, local);
        return program_.session.diagnostics
            .report(Code::E0500, tree_[assignment].span, "cannot assign twice to `{}`, as it is not declared `mut`",
                    name)
            .also(tree_[local].span, "declared here")
            .help(fmt::format("declare it as `mut {}`", name));
    }

    Program& program_;
    const tree::Tree& tree_;
    const FlowGraph& graph_;
    std::vector<LateVariable> variables_;
    std::vector<Join> joins_;
    std::vector<Fact> trail_;
    uint64_t serial_ = 0;
};

} // namespace

void check_initialisation(Program& program, const Body& body, const FlowGraph& graph) {
    Initialisation analysis(program, body, graph);
    for (uint32_t at = 0; at < graph.steps().size(); ++at) analysis.take(at);
}

} // namespace wye::flow
