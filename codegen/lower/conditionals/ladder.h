// Turns conditions that need statements of their own into C's `if`, with no branch written twice.
#pragma once

#include <vector>

#include "codegen/c/builder.h"

namespace wye::codegen {

// Runs `setup`, and goes on only if `test` holds.
struct Step {
    c::BlockId setup;
    c::ExprId test;
};

// A chain of `&&`.
struct Condition {
    std::vector<Step> steps; // none if it always holds
    c::BlockId bindings;     // run once all the steps have passed
    c::LabelId fail;         // where a setup jumps if it finds the condition false
    uint32_t joined = 0;     // how many operands the last step's test has

    // Whether it is one test, with no statements but those that come before it.
    bool is_simple() const { return steps.size() <= 1 && !fail; }
};

// One `if` or `else if` of a ladder. An `else` has a condition that always holds.
struct Branch {
    Condition condition;
    c::BlockId body;
    uint32_t offset = 0; // of the condition, in the source
    // The range of C expressions that were made for the body, for inline_bindings.
    uint32_t first_node = 0;
    uint32_t end_node = 0;
};

// Emits what runs the body of the first branch whose condition holds, or else `otherwise`.
void emit_ladder(Builder& builder, std::span<Branch> branches, c::BlockId otherwise);
// Emits the steps one after another, each leaving for `exit` if its test fails, and then the bindings.
void emit_guards(Builder& builder, const Condition& condition, c::LabelId exit);
// The test of a simple condition.
c::ExprId sole_test(Builder& builder, const Condition& condition);

} // namespace wye::codegen
