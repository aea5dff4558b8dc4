// The ids of types, declarations and typed nodes.
#pragma once

#include "support/ids.h"

namespace wye {

using TypeId = Id<struct TypeTag>;
// An interned list of types and constants. "None" is the empty list.
using TypeListId = Id<struct TypeListTag>;

using ModuleId = Id<struct ModuleTag>;
using AdtId = Id<struct AdtTag>;
using ImplId = Id<struct ImplTag>;
using FunctionId = Id<struct FunctionTag>;
using ConstId = Id<struct ConstTag>;
using StaticId = Id<struct StaticTag>;
using BodyId = Id<struct BodyTag>;

namespace tree {
using ExprId = Id<struct ExprTag>;
using PatId = Id<struct PatTag>;
using LocalId = Id<struct LocalTag>;
using TargetId = Id<struct TargetTag>;
using ForId = Id<struct ForTag>;
using FormatId = Id<struct FormatTag>;
} // namespace tree

} // namespace wye
