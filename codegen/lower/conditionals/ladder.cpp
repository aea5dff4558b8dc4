#include "codegen/lower/conditionals/ladder.h"

#include <algorithm>

#include "codegen/quirks/control_flow.h"

namespace wye::codegen {
namespace {

// Past these, `goto` takes the place of nesting.
constexpr size_t most_nested_steps = 6;
constexpr size_t most_nested_runs = 4;
constexpr uint32_t deepest_body = 64;

class LadderWriter {
public:
    LadderWriter(Builder& builder) : builder_(builder), c_(builder.c), done_(builder.label("done")) {}

    // A run is one `if` and its `else if`s. The ladder is built from its end, so that each run has what follows it.
    void write(std::span<Branch> branches, c::BlockId rest) {
        std::vector<size_t> starts;
        for (size_t at = 0; at < branches.size(); ++at)
            if (at == 0 || at - starts.back() == quirks::longest_else_if_chain || !can_follow_else(branches[at]) ||
                !is_one_if(branches[at - 1]))
                starts.push_back(at);
        const bool may_nest = starts.size() <= most_nested_runs;
        const uint32_t offset = builder_.offset;
        for (size_t end = branches.size(); end != 0; starts.pop_back()) {
            const std::span<Branch> run = branches.subspan(starts.back(), end - starts.back());
            const auto leaves = [&](const Branch& branch) { return c_[branch.body].diverges; };
            const bool nests = end == branches.size() || (may_nest && c_[rest].depth < deepest_body &&
                                                          !std::all_of(run.begin(), run.end(), leaves));
            const bool is_simple = is_one_if(run[0]);
            rest = builder_.collect([&] {
                if (is_simple)
                    write_run(run, nests ? rest : c::BlockId{}, !nests);
                else
                    write_steps(run[0]);
                if (!nests || !is_simple) builder_.splice(rest);
            });
            end = starts.back();
        }
        builder_.offset = offset;
        builder_.splice(rest);
        builder_.place_label(done_);
    }

private:
    bool is_deep(const Branch& branch) const { return c_[branch.body].depth >= deepest_body; }
    bool is_one_if(const Branch& branch) const { return branch.condition.is_simple() && !is_deep(branch); }
    bool can_follow_else(const Branch& branch) const {
        return is_one_if(branch) && (branch.condition.steps.empty() || c_[branch.condition.steps[0].setup].empty());
    }

    c::BlockId body_of(const Branch& branch, bool jumps) {
        const c::BlockId block = branch.condition.bindings ? branch.condition.bindings : branch.body;
        builder_.extend(block, [&] {
            if (block != branch.body) builder_.splice(branch.body);
            if (jumps) builder_.jump(done_);
        });
        return block;
    }

    void write_run(std::span<Branch> run, c::BlockId rest, bool jumps) {
        // The setups after the first hold no statements, but may hold variables.
        for (const Branch& branch : run)
            if (!branch.condition.steps.empty()) builder_.splice(branch.condition.steps[0].setup);
        for (size_t left = run.size(); left > 0; --left) {
            const Branch& branch = run[left - 1];
            builder_.offset = branch.offset;
            rest = builder_.collect(
                [&] { builder_.emit_if(sole_test(builder_, branch.condition), body_of(branch, jumps), rest); });
        }
        builder_.splice(rest);
    }

    void write_steps(Branch& branch) {
        Condition& condition = branch.condition;
        builder_.offset = branch.offset;
        const size_t nested = is_deep(branch)                               ? 0
                              : condition.steps.size() <= most_nested_steps ? condition.steps.size()
                                                                            : 1;
        c::BlockId inner = body_of(branch, true);
        for (size_t count = 0; count < nested; ++count, condition.steps.pop_back()) {
            inner = builder_.collect([&] {
                builder_.splice(condition.steps.back().setup);
                builder_.emit_if(condition.steps.back().test, inner);
            });
        }
        if (!condition.fail && !condition.steps.empty()) condition.fail = builder_.label("otherwise");
        condition.bindings = inner;
        emit_guards(builder_, condition, condition.fail);
        builder_.place_label(condition.fail);
    }

    Builder& builder_;
    c::Tree& c_;
    c::LabelId done_;
};

} // namespace

void emit_ladder(Builder& builder, std::span<Branch> branches, c::BlockId otherwise) {
    LadderWriter(builder).write(branches, otherwise);
}

void emit_guards(Builder& builder, const Condition& condition, c::LabelId exit) {
    for (const Step& step : condition.steps) {
        builder.splice(step.setup);
        if (builder.is_reachable() && !builder.c.is_constant(step.test, 1))
            builder.emit_if(builder.c.negation(step.test), builder.collect([&] { builder.jump(exit); }));
    }
    builder.splice(condition.bindings);
}

c::ExprId sole_test(Builder& builder, const Condition& condition) {
    return condition.steps.empty() ? builder.c.boolean(true) : condition.steps[0].test;
}

} // namespace wye::codegen
