// E0020: a form in a .rs file that only a .wye file has.
#pragma once

#include "grammar/errors/syntax_error.h"

namespace wye {

enum class WyeForm : uint8_t {
    Then,
    Elseif,
    ConstIf,
    LabelledIf,
    ResultIf,
    Shorthand,
    NestedLet,
    LetChain,
    InferredVariant,
    OptionalType,
    FallibleType,
    ExpressionBody,
    ForYield
};

void report_wye_form(Diagnostics& diagnostics, WyeForm form, Span span);

// For the forms that the tokens of a .rs file cannot make, and which therefore stop the parser.
bool report_wye_syntax(const SyntaxError& error);

} // namespace wye
