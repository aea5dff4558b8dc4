// What checking learned about the sugar in the user's source, for printing that source without it.
#pragma once

#include "grammar/ast/ids.h"
#include "sema/model/ids.h"

namespace wye {

enum class SugarKind : uint8_t {
    Wrapped,        // `syntax` is put in `Some` or `Ok`, to give `checked`; once for each layer, innermost first
    Shorthand,      // `syntax` is a Shorthand that tests, and `checked` its tree::Sugar; any other propagates
    Truthy,         // `syntax` is an operand that is not `bool`, and `checked` its tree::Sugar
    ConstCondition, // `syntax` is the condition of a `const if`
};

struct SugarUse {
    SugarKind kind = SugarKind::Wrapped;
    ast::ExprId syntax;
    BodyId body;
    tree::ExprId checked;
    FunctionId function; // none in a constant or a static
    ModuleId module{};   // of a Shorthand: the innermost scope around it
};

} // namespace wye
