// -D NAME=VALUE, which replaces the value of a top-level constant.
#pragma once

#include "eval/machine.h"

namespace wye::eval {

// The last flag that names this constant, if any. One in a module is named by its path: `board::CLOCK`.
const Define* define_for(const Program& program, ConstId constant);

// Throws a Failure if the text is no value of the type.
Cell parse_define(Program& program, Machine& machine, const Define& define, TypeId type);

void report_unknown_defines(Program& program);

} // namespace wye::eval
