// A type's `#[bind_shorthand]` pattern, written out where the shorthand is used.
#pragma once

#include "desugar/syntax_editor.h"
#include "sema/program.h"

namespace wye {

struct ShorthandUse {
    AdtId adt;
    ModuleId module; // where it is used; none if that is not known
    NameId binding;  // none for `_`
    bool is_failure = false;
};

ast::PatId written_out_pattern(const Program& program, SyntaxEditor& editor, const ShorthandUse& use);

} // namespace wye
