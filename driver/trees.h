// `--dump` and `--verify`, for the trees that parsing and checking give. Code generation handles its own.
#pragma once

#include <string>

#include "driver/check.h"
#include "expand/crate_graph.h"

namespace wye {

// The user's own part of that stage's tree. Bodies with errors are left out.
std::string dump_stage(Stage stage, const Checked& checked);
std::string dump_crates(const CrateGraph& crates);

// These throw std::logic_error if a tree breaks an invariant, which is a fault in Wye.
void verify_syntax(const Session& session, const ast::Ast& ast);
void verify_checked(const Checked& checked);

} // namespace wye
