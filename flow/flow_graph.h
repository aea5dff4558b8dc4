// A body as a line of steps with jumps, for the analyses that follow every path through it.
#pragma once

#include <optional>
#include <unordered_map>

#include "sema/model/program.h"

namespace wye::flow {

enum class StepKind : uint8_t {
    Value,   // `expr` has been evaluated
    Read,    // `expr` is a use of the local
    Declare, // the local exists, with no value
    Bind,    // the local exists, with a value from a pattern
    Assign,  // `expr` gives the whole local a value
    Open,    // comes before every jump to the label; labels open and land like brackets
    Fork,    // goes on, or to the label
    Jump,    // goes to the label
    Land,    // the label
    Head,    // a label that starts a loop
    Repeat,  // goes back to the Head with that label
    Stop,    // no path goes on
};

struct Step {
    StepKind kind = StepKind::Value;
    bool is_reachable = true;
    uint32_t operand = 0; // a local or a label
    tree::ExprId expr;

    tree::LocalId local() const { return {operand}; }
    bool jumps() const { return kind == StepKind::Fork || kind == StepKind::Jump || kind == StepKind::Repeat; }
    bool goes_on() const { return kind != StepKind::Jump && kind != StepKind::Repeat && kind != StepKind::Stop; }
};

// Steps from `begin` to before `end`.
struct StepRange {
    uint32_t begin = 0;
    uint32_t end = 0;

    bool contains(uint32_t step) const { return begin <= step && step < end; }
    uint32_t last() const { return end - 1; }
};

// Tells which way a branch always goes, where constants decide it.
class ConstantBranches {
public:
    virtual ~ConstantBranches() = default;

    virtual std::optional<bool> outcome(tree::ExprId condition) = 0;
    virtual std::optional<uint32_t> chosen_arm(tree::ExprId match) = 0;
};

class FlowGraph {
public:
    // With `constants`, what they decide or rule out gets no steps.
    explicit FlowGraph(const Body& body, ConstantBranches* constants = nullptr);

    const std::vector<Step>& steps() const { return steps_; }
    uint32_t label_count() const { return static_cast<uint32_t>(landings_.size()); }
    // The last step of an expression that is not a condition is its Value or Read.
    StepRange range(tree::ExprId expr) const { return ranges_[expr.index]; }
    // Whether any path comes to its start.
    bool is_reachable(tree::ExprId expr) const {
        return range(expr).end != 0 && steps_[range(expr).begin].is_reachable;
    }
    // Of a BindingPat that borrows.
    uint32_t bind_step(tree::PatId binding) const { return bind_steps_.at(binding.index); }

    template <class Visit>
    void for_each_successor(uint32_t at, Visit visit) const {
        if (steps_[at].goes_on()) visit(at + 1);
        if (steps_[at].jumps()) visit(landings_[steps_[at].operand]);
    }

private:
    struct Exits {
        uint32_t on_break = 0;
        uint32_t on_continue = 0;
    };

    uint32_t here() const { return static_cast<uint32_t>(steps_.size()); }
    void emit(StepKind kind, uint32_t operand = 0, tree::ExprId expr = {});
    uint32_t open(StepKind kind = StepKind::Open);
    void land(uint32_t label);

    void value(tree::ExprId id);
    void parts(tree::ExprId id);
    // Goes on if the condition holds.
    void condition(tree::ExprId id, uint32_t on_false);
    void bind(tree::PatId pattern);
    void declare(tree::Declare declare);
    void ladder(tree::If ladder);
    void match(tree::ExprId id);
    template <class Test>
    void loop(tree::TargetId target, tree::ExprId body, Test test);

    const tree::Tree& tree_;
    ConstantBranches* constants_;
    std::vector<Step> steps_;
    std::vector<uint32_t> landings_;
    std::vector<bool> is_jumped_to_; // by label
    std::vector<StepRange> ranges_;
    std::unordered_map<uint32_t, uint32_t> bind_steps_;
    std::unordered_map<uint32_t, Exits> exits_;
};

} // namespace wye::flow
