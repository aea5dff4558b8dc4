// The errors and warnings for patterns that miss a value, always match or can never match.
#pragma once

#include "sema/patterns/usefulness.h"

namespace wye::patterns {

// Where a pattern must match every value.
enum class BindingSite : uint8_t { Let, Parameter, For };

class PatternChecks {
public:
    PatternChecks(Program& program, const Body& body, PatternSpace& space)
        : program_(program), body_(body), tree_(body.as_written()), space_(space) {}

    // Whether no value is known to be missed.
    bool check_match(const tree::Expr& match);
    void check_irrefutable(tree::PatId pattern, BindingSite site);
    // A `let` that is a whole condition, or that has an `else`. `effect` says what follows if it always matches.
    void check_refutable(tree::PatId pattern, Span span, std::string_view effect);
    // For a pattern that may or may not match.
    void check_ranges(tree::PatId pattern);
    // The body is its `checked_shorthand`.
    void check_shorthand(const Adt& adt);

private:
    // Gives nothing if the patterns have errors, or are too complex; both are reported.
    std::optional<Coverage> cover_at_width(TypeId type, std::span<const tree::Arm> arms, Span span,
                                           unsigned usize_bits);
    std::optional<Coverage> cover(TypeId type, std::span<const tree::Arm> arms, Span span);
    std::optional<Coverage> cover(tree::PatId pattern);
    bool plainly_can_fail(tree::PatId pattern);
    void report_missing(const tree::Expr& match, TypeId type, const Coverage& coverage);
    void report_unreachable(std::span<const tree::Arm> arms, const Coverage& coverage);

    Program& program_;
    const Body& body_;
    const tree::Tree& tree_;
    PatternSpace& space_;
};

} // namespace wye::patterns
