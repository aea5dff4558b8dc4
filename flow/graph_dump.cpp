#include "flow/graph_dump.h"

#include "sema/model/dump.h"

namespace wye::flow {
namespace {

std::string describe_step(const Program& program, const tree::Tree& tree, const Step& step) {
    const auto of_local = [&](const char* kind) { return kind + describe(program, tree, step.local()); };
    const auto of_label = [&](const char* kind) { return fmt::format("{} L{}", kind, step.operand); };
    switch (step.kind) {
    case StepKind::Value: return "Value " + describe(program, tree, step.expr);
    case StepKind::Read: return of_local("Read ");
    case StepKind::Declare: return of_local("Declare ");
    case StepKind::Bind: return of_local("Bind ");
    case StepKind::Assign: return of_local("Assign ");
    case StepKind::Open: return of_label("Open");
    case StepKind::Fork: return of_label("Fork");
    case StepKind::Jump: return of_label("Jump");
    case StepKind::Land: return of_label("Land");
    case StepKind::Head: return of_label("Head");
    case StepKind::Repeat: return of_label("Repeat");
    case StepKind::Stop: return "Stop";
    }
    return "";
}

} // namespace

std::string dump(const Program& program, const Body& body, const FlowGraph& graph) {
    std::string text;
    uint32_t number = 0;
    for (const Step& step : graph.steps()) {
        text += fmt::format("  {} {}{}\n", number++, describe_step(program, body.tree, step),
                            step.is_reachable ? "" : " (unreachable)");
    }
    return text;
}

std::vector<std::string> verify(const Body& body, std::span<const Step> steps) {
    struct Label {
        bool is_open = false;
        bool is_jumped_to = false;
    };
    std::vector<Label> labels(steps.size());
    std::vector<uint32_t> open;
    std::vector<std::string> faults;
    bool falls_through = true;
    for (size_t at = 0; at < steps.size(); ++at) {
        const Step& step = steps[at];
        const auto require = [&](bool holds, std::string_view fault) {
            if (!holds) faults.push_back(fmt::format("step {}: {}", at, fault));
            return holds;
        };
        bool is_reachable = falls_through;
        switch (step.kind) {
        case StepKind::Value:
        case StepKind::Stop: break;
        case StepKind::Read:
        case StepKind::Declare:
        case StepKind::Bind:
        case StepKind::Assign:
            require(step.local() && step.operand < body.tree.locals.size(), "there is no such local");
            break;
        case StepKind::Open:
        case StepKind::Head:
            if (!require(step.operand < labels.size(), "there is no such label")) break;
            labels[step.operand].is_open = true;
            open.push_back(step.operand);
            break;
        case StepKind::Fork:
        case StepKind::Jump:
            if (require(step.operand < labels.size() && labels[step.operand].is_open, "its label is not open"))
                labels[step.operand].is_jumped_to |= is_reachable;
            break;
        case StepKind::Land:
        case StepKind::Repeat:
            if (!require(!open.empty() && open.back() == step.operand, "its label is not the innermost open one"))
                break;
            is_reachable = is_reachable || (step.kind == StepKind::Land && labels[step.operand].is_jumped_to);
            labels[step.operand].is_open = false;
            open.pop_back();
            break;
        }
        require(step.is_reachable == is_reachable, "its reachability is wrong");
        falls_through = is_reachable && step.goes_on();
    }
    if (falls_through || !open.empty()) faults.emplace_back("the graph has no proper end");
    return faults;
}

} // namespace wye::flow
