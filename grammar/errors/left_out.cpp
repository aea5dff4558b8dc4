#include "grammar/errors/left_out.h"

#include <algorithm>

namespace wye {
namespace {

using enum TokenKind;

struct Feature {
    std::string_view name;
    std::string_view instead;
};

constexpr Feature closures{"closures", "write a named `fn` and pass it as a `fn(A) -> B` pointer, or write a loop"};
constexpr Feature traits{"user traits", "put the methods in a plain `impl`, and use an enum where the type varies"};
constexpr Feature trait_objects{"`dyn` trait objects", "use an enum with a `match`, or a struct of `fn` pointers"};
constexpr Feature impl_types{"`impl Trait` types", "name the type itself, or take a generic parameter"};
constexpr Feature async{"`async` or `await`", "write a state machine: an enum, and a `fn` that takes one step"};
constexpr Feature unions{"unions", "use an enum, or convert with `to_bits`, `to_le_bytes` and their like"};
constexpr Feature binders{"`for<'a>` lifetimes", "leave the lifetime out, as in `fn(&u8) -> &u8`"};

struct FeatureUse {
    const Feature* feature = nullptr;
    Span span;
};

FeatureUse keyword_feature(const SyntaxError& error, uint32_t index) {
    if (error.kind(index) != LeftOutKeyword) return {};
    const std::string_view word = error.text(index);
    if (word == "trait") return {&traits, error.span(index)};
    if (word == "dyn") return {&trait_objects, error.span(index)};
    if (word != "move") return {&async, error.span(index)};
    const bool opens_closure = error.kind(index + 1) == Pipe || error.kind(index + 1) == OrOr;
    return opens_closure ? FeatureUse{&closures, error.span(index)} : FeatureUse{};
}

FeatureUse closure(const SyntaxError& error) {
    const uint32_t at = error.at;
    const bool names_closure_trait =
        error.is_word(at - 1, "Fn") || error.is_word(at - 1, "FnMut") || error.is_word(at - 1, "FnOnce");
    if (error.kind(at) == OpenParen && names_closure_trait) return {&closures, error.span(at - 1)};
    if (!error.expects_operand()) return {};
    const TokenKind before = error.kind(at - 1);
    const bool follows_operator = before == OrOr || before == AndAnd || before == If || before == While;
    if (error.kind(at) == OrOr && !follows_operator) return {&closures, error.span(at)};
    if (error.kind(at) != Pipe) return {};
    const std::optional<uint32_t> closing = error.find_after(at, Pipe);
    return closing ? FeatureUse{&closures, error.span(at).to(error.span(*closing))} : FeatureUse{};
}

FeatureUse find_feature(const SyntaxError& error) {
    const uint32_t at = error.at;
    if (const FeatureUse found = keyword_feature(error, at); found.feature != nullptr) return found;
    if (const FeatureUse found = closure(error); found.feature != nullptr) return found;
    if (error.kind(at) == Impl && error.kind(at - 1) == Unsafe) return {&traits, error.span(at)};
    if (error.kind(at) == Impl && error.expects(Star) && !error.follows_operand() && !error.expects_operand()) {
        const bool is_closure = error.text(at + 1).starts_with("Fn") && error.kind(at + 2) == OpenParen;
        return {is_closure ? &closures : &impl_types, error.span(at).to(error.span(at + 1))};
    }
    if (error.kind(at) == For && error.kind(at + 1) == Less) return {&binders, error.span(at)};
    if (error.kind(at) == As && error.kind(at - 2) == Less) return {&traits, error.span(at).to(error.span(at + 1))};
    if (error.kind(at) == Equal && error.kind(at - 2) == Less && error.expects(Greater)) {
        return {&traits, error.span(at - 1).to(error.span(at))};
    }
    for (const uint32_t index : {at - 2, at - 1, at}) {
        if (error.is_word(index, "union") && error.kind(index + 1) == Name) return {&unions, error.span(index)};
    }
    return {};
}

std::string_view instead_of_trait(std::string_view trait) {
    constexpr std::string_view derivable[] = {"Clone",      "Copy", "PartialEq", "Eq",
                                              "PartialOrd", "Ord",  "Debug",     "Default"};
    if (std::count(std::begin(derivable), std::end(derivable), trait) != 0) {
        return "use `#[derive(...)]`, or write a method in a plain `impl`";
    }
    if (trait == "Display") return "derive `Debug` and print with `{:?}`, or write a method that prints";
    if (trait == "Drop") return "Wye has no destructors: write a method, and call it where the value is finished with";
    if (trait == "Iterator") return "write `fn next` in a plain `impl`, and loop with `while let Some(x) = it.next()`";
    return "put the methods in a plain `impl`";
}

} // namespace

bool report_left_out_syntax(const SyntaxError& error) {
    const FeatureUse found = find_feature(error);
    if (found.feature == nullptr) return false;
    error.report(Code::E0900, found.span, fmt::format("Wye has no {}", found.feature->name))
        .help(std::string(found.feature->instead));
    return true;
}

void report_trait_impl(Diagnostics& diagnostics, std::string_view trait, Span header) {
    diagnostics.report(Code::E0900, header, "Wye has no trait implementations, so no `impl {} for`", trait)
        .help(std::string(instead_of_trait(trait)));
}

} // namespace wye
