#include "sema/patterns/pattern_checks.h"

#include <utility>

#include "sema/model/places.h"
#include "sema/model/tree_walk.h"

namespace wye::patterns {
namespace {

using namespace tree;

bool takes_anything(const Pat& pattern) {
    return pattern.is<WildcardPat>() || (pattern.is<BindingPat>() && !pattern.as<BindingPat>().inner);
}

// "`A`, `B` and `C`"
std::string list_missing(const Coverage& coverage) {
    std::string text;
    for (size_t at = 0; at < coverage.missing.size(); ++at) {
        const bool is_last = at + 1 == coverage.missing.size() && !coverage.has_more_missing;
        text += fmt::format("{}`{}`", at == 0 ? "" : is_last ? " and " : ", ", coverage.missing[at]);
    }
    return coverage.has_more_missing ? text + " and more" : text;
}

std::string not_covered(const Coverage& coverage) {
    return fmt::format("{} {} not covered", list_missing(coverage), coverage.missing.size() == 1 ? "is" : "are");
}

} // namespace

// With no target, patterns count as they do on the widest.
std::optional<Coverage> PatternChecks::cover(TypeId type, std::span<const Arm> arms, Span span) {
    Session& session = program_.session;
    const unsigned usize_bits = session.options.target ? session.options.target->usize_bits : 64;
    std::optional<Coverage> coverage = cover_at_width(type, arms, span, usize_bits);
    if (usize_bits == 64 || !space_.has_limit() || !coverage || !coverage->missing.empty()) return coverage;
    // What would be wrong on another target is no error.
    Diagnostics reported = std::exchange(session.diagnostics, {});
    const std::optional<Coverage> widest = cover_at_width(type, arms, span, 64);
    session.diagnostics = std::move(reported);
    if (!widest || !widest->missing.empty()) session.target_use.facts |= TargetInfo::UsizeWidth;
    return coverage;
}

std::optional<Coverage> PatternChecks::cover_at_width(TypeId type, std::span<const Arm> arms, Span span,
                                                      unsigned usize_bits) {
    Diagnostics& diagnostics = program_.session.diagnostics;
    const uint32_t errors = diagnostics.error_count();
    space_.clear(span, usize_bits);
    std::vector<MatchArm> lowered;
    for (const Arm& arm : arms) {
        bool is_known = true;
        const DeconstructedId shape = space_.lower(body_, arm.pattern, is_known);
        lowered.push_back({shape, arm.guard || !is_known});
    }
    if (diagnostics.error_count() != errors) return std::nullopt;
    Coverage coverage = compute_coverage(space_, type, lowered);
    if (!coverage.is_past_budget) return coverage;
    diagnostics.report(Code::E0804, span, "these patterns are too complex to check")
        .label("there are too many combinations of cases")
        .help("match on fewer parts of the value at a time, with one `match` inside another");
    return std::nullopt;
}

std::optional<Coverage> PatternChecks::cover(PatId pattern) {
    const Arm arm{pattern, {}, {}};
    return cover(tree_[pattern].type, {&arm, 1}, tree_[pattern].span);
}

bool PatternChecks::check_match(const Expr& expr) {
    const auto match = expr.as<Match>();
    const std::vector<Arm> arms = tree_[match.arms].to_vector();
    const TypeId type = arms.empty() ? tree_[match.scrutinee].type : tree_[arms.front().pattern].type;
    const std::optional<Coverage> coverage = cover(type, arms, tree_[match.scrutinee].span);
    if (!coverage) return true;
    if (!coverage->missing.empty()) report_missing(expr, type, *coverage);
    if (!match.is_synthetic) report_unreachable(arms, *coverage);
    return coverage->missing.empty();
}

void PatternChecks::report_missing(const Expr& expr, TypeId type, const Coverage& coverage) {
    const auto match = expr.as<Match>();
    Diagnostic& error = program_.session.diagnostics.report(Code::E0400, tree_[match.scrutinee].span,
                                                            "this `match` does not cover {}", list_missing(coverage));
    error.label(fmt::format("this has type `{}`", program_.type_name(type)));
    if (is_pointer_sized(program_.types.kind(type))) {
        error.note(fmt::format("the limits of `{}` depend on the target, so only an open range reaches them",
                               program_.type_name(type)));
    }
    if (is_enum(program_, type) && coverage.missing.back() == "_")
        error.note("the enum is `#[non_exhaustive]`, so its crate may give it more variants");
    for (const Arm arm : tree_[match.arms]) {
        if (!arm.guard) continue;
        error.note("an arm with a guard does not count as covering its pattern");
        break;
    }
    if (coverage.missing.size() > 1) {
        error.help("add an arm for each missing case, or end with `_ => ...`");
    } else {
        error.help(fmt::format("add an arm: `{} => ...`", coverage.missing.front()));
    }
}

void PatternChecks::report_unreachable(std::span<const Arm> arms, const Coverage& coverage) {
    std::optional<Pat> catch_all;
    for (size_t at = 0; at < arms.size(); ++at) {
        const Pat& pattern = tree_[arms[at].pattern];
        if (coverage.is_reachable[at]) {
            if (!arms[at].guard && takes_anything(pattern)) catch_all = pattern;
            continue;
        }
        Diagnostic& warning =
            program_.session.diagnostics.report(Code::UnreachablePattern, pattern.span, "this arm can never be chosen")
                .label("earlier arms take every value that this matches");
        if (!catch_all) continue;
        warning.also(catch_all->span, "this matches any value");
        if (catch_all->is<BindingPat>()) {
            warning.note(fmt::format("`{}` is a new variable here; it is not compared with anything",
                                     name_of(program_, tree_, catch_all->as<BindingPat>().local)));
        }
    }
}

void PatternChecks::check_irrefutable(PatId pattern, BindingSite site) {
    if (takes_anything(tree_[pattern])) return;
    const std::optional<Coverage> coverage = cover(pattern);
    if (!coverage || coverage->missing.empty()) return;
    const std::string_view place = site == BindingSite::Let   ? "a `let`"
                                   : site == BindingSite::For ? "a `for` loop"
                                                              : "a parameter";
    Diagnostic& error = program_.session.diagnostics
                            .report(Code::E0401, tree_[pattern].span, "the pattern of {} must match every value", place)
                            .label(not_covered(*coverage));
    if (tree_[pattern].is<ValuePat>() && tree_[tree_[pattern].as<ValuePat>().value].is<ConstRef>()) {
        error.note("this names a constant, so it is compared with the value").help("give the variable another name");
    } else if (site == BindingSite::Let) {
        error.help("handle the other cases with `let ... else { ... }` or `if let`");
    } else {
        error.help("bind the whole value to a name, and take it apart with `match` or `if let`");
    }
}

// Most `let` conditions name one variant of an enum, and need no matrix.
bool PatternChecks::plainly_can_fail(PatId id) {
    const Pat& pattern = tree_[id];
    if (!pattern.is<ConstructPat>() || !is_enum(program_, pattern.type)) return false;
    const uint32_t other = pattern.as<ConstructPat>().variant == 0 ? 1 : 0;
    return other < program_.adts[program_.types[pattern.type].adt()].variants.size() &&
           space_.is_inhabited(pattern.type, other);
}

void PatternChecks::check_refutable(PatId pattern, Span span, std::string_view effect) {
    if (plainly_can_fail(pattern)) return check_ranges(pattern);
    const std::optional<Coverage> coverage = cover(pattern);
    if (!coverage || !coverage->missing.empty()) return;
    program_.session.diagnostics.report(Code::IrrefutableLet, span, "this pattern always matches")
        .label(std::string(effect))
        .help("bind the value with a plain `let`");
}

void PatternChecks::check_ranges(PatId pattern) {
    if (tree_[pattern].is<RangePat>()) {
        bool is_known = true;
        space_.clear(tree_[pattern].span, program_.session.options.target.value_or(TargetInfo{}).usize_bits);
        space_.lower(body_, pattern, is_known);
    }
    for_each_child(tree_, pattern, [&](PatId inner) { check_ranges(inner); });
}

void PatternChecks::check_shorthand(const Adt& adt) {
    if (body_.params.count != 2) return;
    const Arm arms[] = {{tree_[body_.params][0], {}, {}}, {tree_[body_.params][1], {}, {}}};
    const Pat& success = tree_[arms[0].pattern];
    const Span span = success.span.to(tree_[arms[1].pattern].span);
    const std::optional<Coverage> coverage = cover(success.type, arms, span);
    if (!coverage || coverage->missing.empty()) return;
    program_.session.diagnostics
        .report(Code::E0211, span, "the two patterns of `#[bind_shorthand]` must cover `{}`",
                program_.session.names[adt.name])
        .label(not_covered(*coverage))
        .help("widen a pattern with `|`, or give only the pattern for success");
}

} // namespace wye::patterns
