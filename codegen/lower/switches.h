// Writes a `match` as a C `switch`, where its arms go by a tag or an integer.
#pragma once

#include "codegen/c/value_range.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

// The arms that share their `case` labels.
struct CaseGroup {
    std::vector<tree::PatId> keys;
    std::vector<tree::Arm> arms;
    bool has_one_key = true; // in each arm
    bool is_total = false;   // its last arm takes every value that has one of its keys
};

struct SwitchPlan {
    TypeId type; // of the value, behind any references
    std::vector<CaseGroup> groups;
    std::vector<tree::Arm> rest;    // under `default`
    std::vector<ValueRange> ranges; // what `rest` can match so far
    bool reuses_scrutinee = false;  // again, after the `switch` has read it
};

bool plan_switch(Lowering& cx, std::span<const tree::Arm> arms, TypeId type, SwitchPlan& plan);
void emit_switch(Lowering& cx, const SwitchPlan& plan, c::ExprId matched, TypeId type, Destination destination);

} // namespace wye::codegen
