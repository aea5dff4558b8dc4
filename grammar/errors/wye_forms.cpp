#include "grammar/errors/wye_forms.h"

#include "lexer/characters.h"

namespace wye {
namespace {

struct FormWords {
    std::string_view name;
    std::string_view in_rust;
};

FormWords words_for(WyeForm form) {
    switch (form) {
    case WyeForm::Then: return {"the `then` form of `if`", "write `if condition { a } else { b }`"};
    case WyeForm::Elseif: return {"`elseif`", "write `else if`"};
    case WyeForm::ConstIf: return {"`const if`", "write a plain `if`, which is folded if its condition is constant"};
    case WyeForm::LabelledIf: return {"a labelled `if`", "label a block around it: `'name: { if ... }`"};
    case WyeForm::ResultIf: return {"`else (name)`", "write a `match`"};
    case WyeForm::Shorthand: return {"the shorthand `name = value?`", "write `let Some(name) = value`"};
    case WyeForm::NestedLet:
        return {"a `let` under `||` or in parentheses", "write a `match`, or one `if let` after another"};
    case WyeForm::LetChain:
        return {"before Rust 2024, a `let` beside `&&`", "nest the `if`s, or set `edition = \"2024\"`"};
    case WyeForm::InferredVariant: return {"`.Variant`", "write `Enum::Variant`"};
    case WyeForm::OptionalType: return {"the type `?T`", "write `Option<T>`"};
    case WyeForm::FallibleType: return {"the type `E!T`", "write `Result<T, E>`"};
    case WyeForm::ExpressionBody: return {"a function body after `=`", "put the body in braces"};
    case WyeForm::ForYield: return {"`for ... yield`", "fill the array in a loop"};
    }
    return {};
}

} // namespace

void report_wye_form(Diagnostics& diagnostics, WyeForm form, Span span) {
    const FormWords words = words_for(form);
    diagnostics.report(Code::E0020, span, "{} needs a .wye file", words.name)
        .note("a .rs file holds Rust alone")
        .help(std::string(words.in_rust));
}

bool report_wye_syntax(const SyntaxError& error) {
    using enum TokenKind;
    const auto report = [&](WyeForm form, uint32_t first, uint32_t last) {
        if (error.token(first).edition == Edition::Wye) return false;
        report_wye_form(error.session.diagnostics, form, error.span(first).to(error.span(last)));
        return true;
    };
    const uint32_t at = error.at;
    if (error.is_word(at, "then") && error.expects(Then)) return report(WyeForm::Then, at, at);
    for (const uint32_t word : {at, error.start}) {
        if (error.is_word(word, "elseif") && error.kind(word - 1) == CloseBrace)
            return report(WyeForm::Elseif, word, word);
    }
    const bool is_variant =
        error.kind(at) == Dot && error.kind(at + 1) == Name && is_capital(first_character(error.text(at + 1)));
    return is_variant && error.expects(VariantDot) && report(WyeForm::InferredVariant, at, at + 1);
}

} // namespace wye
