// A type's `#[bind_shorthand]` pattern, written out where the shorthand is used.
#pragma once

#include "desugar/source/syntax_editor.h"
#include "sema/names/scopes.h"

namespace wye {

struct ShorthandUse {
    AdtId adt;
    ModuleId module; // where it is used, which may be a block
    NameId binding;  // none for `_`
    bool is_failure = false;
};

struct WrittenPattern {
    ast::PatId pattern;          // none if something in it has no name at the place of use
    std::vector<Span> to_expose; // the names of the private items and fields that it needs
};

WrittenPattern written_out_pattern(const Program& program, Scopes& scopes, SyntaxEditor& editor,
                                   const ShorthandUse& use);

} // namespace wye
