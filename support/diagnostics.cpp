#include "support/diagnostics.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

namespace wye {
namespace {

constexpr uint32_t max_errors = 500;
constexpr uint32_t max_warnings = 500;

struct CodeInfo {
    std::string_view name;
    std::string_view summary;
    bool is_warning;
};

constexpr std::array code_table{
#define WYE_ERROR(code, summary) CodeInfo{#code, summary, false},
#define WYE_WARNING(identifier, name, summary) CodeInfo{name, summary, true},
#include "support/codes.def"
#undef WYE_ERROR
#undef WYE_WARNING
};

size_t index_of(Code code) { return static_cast<size_t>(code); }

// Denying all warnings leaves out those newer than Wye 0.1, so that a build that passed then still does.
bool is_denied_only_by_name(Code warning) { return warning >= Code::BitwiseNotCondition; }

// The reader sees their own call first, and then the place in the macro.
void move_to_spelling(const Sources& sources, Diagnostic& diagnostic) {
    for (Label& label : diagnostic.secondary) label.span = sources.spelling(label.span).span;
    const Span spelled = sources.spelling(diagnostic.primary.span).span;
    const Spelling call = sources.outermost(diagnostic.primary.span);
    diagnostic.primary.span = call.span;
    if (spelled == call.span) return;
    const std::string label =
        std::exchange(diagnostic.primary.text, fmt::format("in this call of `{}!`", sources[call.expansion].macro));
    diagnostic.secondary.insert(diagnostic.secondary.begin(), {spelled, label.empty() ? "here in the macro" : label});
    diagnostic.place_in_macro = spelled.begin;
}

auto place_and_code(const Diagnostic& diagnostic) {
    return std::tuple(diagnostic.primary.span.begin, diagnostic.place_in_macro, diagnostic.code);
}

bool is_outer(Span left, Span right) { return std::tie(left.begin, right.end) < std::tie(right.begin, left.end); }

void sort_by_place(std::vector<Diagnostic>& diagnostics) { std::ranges::stable_sort(diagnostics, {}, place_and_code); }

} // namespace

std::string_view code_name(Code code) { return code_table[index_of(code)].name; }
std::string_view code_summary(Code code) { return code_table[index_of(code)].summary; }
bool is_warning(Code code) { return code_table[index_of(code)].is_warning; }

std::optional<Code> code_named(std::string_view name) {
    for (size_t index = 0; index < code_table.size(); ++index) {
        if (code_table[index].name == name) return static_cast<Code>(index);
    }
    return std::nullopt;
}

std::vector<Code> all_codes() {
    std::vector<Code> codes(code_table.size());
    for (size_t index = 0; index < codes.size(); ++index) codes[index] = static_cast<Code>(index);
    return codes;
}

Diagnostic& Diagnostic::label(std::string text) {
    primary.text = std::move(text);
    return *this;
}

Diagnostic& Diagnostic::also(Span span, std::string text) {
    secondary.push_back({span, std::move(text)});
    return *this;
}

Diagnostic& Diagnostic::note(std::string text) {
    notes.push_back(std::move(text));
    return *this;
}

Diagnostic& Diagnostic::help(std::string text) {
    helps.push_back(std::move(text));
    return *this;
}

Diagnostic& Diagnostics::add(Code code, Span span, std::string message) {
    Diagnostic diagnostic;
    diagnostic.code = code;
    diagnostic.severity = is_warning(code) ? Severity::Warning : Severity::Error;
    diagnostic.message = std::move(message);
    diagnostic.primary.span = span;
    if (!is_warning(code) && ++error_count_ > max_errors) {
        ++omitted_count_;
        return dropped_ = std::move(diagnostic);
    }
    return reported_.emplace_back(std::move(diagnostic));
}

void Diagnostics::set_level(Span scope, Code warning, LintLevel level) {
    lint_scopes_.push_back({scope, index_of(warning), level});
}

void Diagnostics::set_level_of_warnings(Span scope, LintLevel level) {
    lint_scopes_.push_back({scope, code_table.size(), level});
}

void Diagnostics::inherit_levels(uint32_t offset, Span scope) {
    std::vector<LintScope> around;
    std::ranges::copy_if(lint_scopes_, std::back_inserter(around), [&](const LintScope& level) {
        return level.scope.begin <= offset && offset < level.scope.end;
    });
    std::ranges::stable_sort(around, is_outer, &LintScope::scope);
    for (const LintScope& level : around) lint_scopes_.push_back({scope, level.warning, level.level});
}

void Diagnostics::absorb(Diagnostics other) {
    take_from(other, [](const Diagnostic&) { return true; });
    error_count_ += other.omitted_count_;
    omitted_count_ += other.omitted_count_;
    std::ranges::copy(other.lint_scopes_, std::back_inserter(lint_scopes_));
}

// One sweep over the reports, which are sorted, with a stack of the open scopes for each warning.
void Diagnostics::apply_lint_levels(bool deny_warnings) {
    std::ranges::stable_sort(lint_scopes_, is_outer, &LintScope::scope);
    std::array<std::vector<LintScope>, code_table.size() + 1> open_scopes;
    auto next_scope = lint_scopes_.begin();
    const auto level_at = [&](uint32_t offset, size_t warning) {
        for (; next_scope != lint_scopes_.end() && next_scope->scope.begin <= offset; ++next_scope) {
            open_scopes[next_scope->warning].push_back(*next_scope);
        }
        std::vector<LintScope>& open = open_scopes[warning];
        while (!open.empty() && open.back().scope.end <= offset) open.pop_back();
        return open.empty() ? LintLevel::Warn : open.back().level;
    };

    std::vector<Diagnostic> kept;
    for (Diagnostic& diagnostic : reported_) {
        if (is_warning(diagnostic.code)) {
            LintLevel level = level_at(diagnostic.primary.span.begin, index_of(diagnostic.code));
            const bool may_be_denied = level == LintLevel::Deny || !is_denied_only_by_name(diagnostic.code);
            if (level == LintLevel::Warn) level = level_at(diagnostic.primary.span.begin, code_table.size());
            if (level == LintLevel::Allow) continue;
            const bool is_denied = may_be_denied && (level == LintLevel::Deny || deny_warnings);
            if (is_denied) diagnostic.severity = Severity::Error;
        }
        kept.push_back(std::move(diagnostic));
    }
    reported_ = std::move(kept);
}

// Denied ones are counted apart, so that a flood of warnings cannot hide one of them.
void Diagnostics::cap_warnings() {
    uint32_t warnings = 0;
    uint32_t denied = 0;
    omitted_count_ += static_cast<uint32_t>(std::erase_if(reported_, [&](const Diagnostic& diagnostic) {
        return is_warning(diagnostic.code) &&
               ++(diagnostic.severity == Severity::Error ? denied : warnings) > max_warnings;
    }));
}

std::vector<Diagnostic> Diagnostics::finish(const Sources& sources, bool deny_warnings) {
    std::erase_if(reported_, [&](const Diagnostic& diagnostic) {
        const uint32_t offset = diagnostic.primary.span.begin;
        return is_warning(diagnostic.code) && sources.file_at(offset) &&
               (sources[sources.file_at(offset)].is_dependency || sources.file_of_token(offset).is_dependency);
    });
    sort_by_place(reported_);
    apply_lint_levels(deny_warnings);
    for (Diagnostic& diagnostic : reported_) move_to_spelling(sources, diagnostic);
    sort_by_place(reported_);
    // Reports with no place, such as those about two -D flags, differ only in their messages.
    const auto repeats = [](const Diagnostic& left, const Diagnostic& right) {
        return place_and_code(left) == place_and_code(right) &&
               (left.primary.span.begin != 0 || left.message == right.message);
    };
    reported_.erase(std::unique(reported_.begin(), reported_.end(), repeats), reported_.end());
    cap_warnings();
    return std::exchange(reported_, {});
}

} // namespace wye
