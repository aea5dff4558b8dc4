// The invariants of a typed body, which every later stage relies on.
#pragma once

#include <string>
#include <vector>

#include "sema/model/program.h"

namespace wye {

enum class SugarIs : uint8_t { Allowed, Gone };

// One message for each invariant that a sound body breaks:
// - No node is an Error, or has a type that is an error or is still being inferred.
// - Each node's type fits those of its children, where `!` fits any type.
// - A variable is bound before it is used, and a jump stands inside its target.
// - A Let stands only in a condition, and a Declare only directly in a Block.
// With SugarIs::Allowed it checks the tree as it was written.
std::vector<std::string> verify(Program& program, const Body& body, SugarIs sugar);

} // namespace wye
