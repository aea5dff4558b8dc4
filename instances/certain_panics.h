// Refuses an operation that panics whenever it runs, as rustc's `arithmetic_overflow` and `unconditional_panic` do.
#pragma once

#include "eval/engine.h"
#include "flow/flow_graph.h"

namespace wye {

// False under an `#[allow]` of either lint, on the function, its `impl` or the root file.
bool refuses_certain_panics(const Program& program, const Function& function);

// For one body with no generic parameters. Code that jumps or constants make unreachable is left alone.
class CertainPanics final : private flow::ConstantBranches {
public:
    CertainPanics(Program& program, Evaluator::Engine& engine, const Body& body)
        : program_(program), engine_(engine), body_(body) {}

    // Looks at one operator or index. Says whether its operands still need a look.
    bool check(tree::ExprId id);

private:
    std::optional<bool> outcome(tree::ExprId condition) override;
    std::optional<uint32_t> chosen_arm(tree::ExprId match) override;

    std::optional<uint64_t> known_number(tree::ExprId expr);
    void check_right_operand(tree::ExprId id, Span span, BinaryOp op, tree::ExprId left, tree::ExprId right);
    void check_index(tree::ExprId id);
    void report(tree::ExprId id, Span span, std::string_view message);

    Program& program_;
    Evaluator::Engine& engine_;
    const Body& body_;
    std::optional<flow::FlowGraph> flow_; // built at the first panic that is found
};

} // namespace wye
