// Writes a `match` as a C `switch`, where its arms go by a tag or an integer.
#pragma once

#include "codegen/c/value_range.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

// The arms that share their `case` labels. Their other tests and their guards choose among them.
struct CaseGroup {
    std::vector<tree::PatId> keys; // a pattern for each label
    std::vector<tree::Arm> arms;
    bool has_one_key = true; // no arm has an or-pattern of keys
    bool is_total = false;   // its last arm takes every value that has one of its keys
};

struct SwitchPlan {
    TypeId type; // of the scrutinee, behind any references
    std::vector<CaseGroup> groups;
    std::vector<tree::Arm> rest;    // under `default`
    std::vector<ValueRange> ranges; // the keys that the arms in `rest` can match
    bool reuses_scrutinee = false;  // the arms name it again, after the `switch` has read it
};

// Fills in `plan` for a scrutinee of `type`. Gives false if a `switch` cannot choose the same arms.
bool plan_switch(Lowering& cx, std::span<const tree::Arm> arms, TypeId type, SwitchPlan& plan);
void emit_switch(Lowering& cx, const SwitchPlan& plan, c::ExprId matched, TypeId type, Destination destination);

} // namespace wye::codegen
