// Errors and warnings as data. Passes record them here, and one renderer prints them.
#pragma once

#include <fmt/core.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.h"

namespace wye {

enum class Code : uint8_t {
#define WYE_ERROR(code, summary) code,
#define WYE_WARNING(identifier, name, summary) identifier,
#include "support/codes.def"
#undef WYE_ERROR
#undef WYE_WARNING
};

// "E0201" or "dead-code".
std::string_view code_name(Code code);
std::string_view code_summary(Code code);
std::optional<Code> code_named(std::string_view name);
std::vector<Code> all_codes();
bool is_warning(Code code);

enum class Severity : uint8_t { Warning, Error };
enum class LintLevel : uint8_t { Allow, Warn, Deny };

struct Label {
    Span span;
    std::string text;
};

struct Diagnostic {
    Code code = Code::E0010;
    Severity severity = Severity::Error;
    std::string message;
    Label primary;
    std::vector<Label> secondary;
    std::vector<std::string> notes;
    std::vector<std::string> helps;
    uint32_t place_in_macro = 0; // tells apart the errors that one call draws
    bool needs_std = false;      // what it refuses needs the heap or an operating system

    // The text under the primary span.
    Diagnostic& label(std::string text);
    Diagnostic& also(Span span, std::string text);
    Diagnostic& note(std::string text);
    Diagnostic& help(std::string text);
};

class Diagnostics {
public:
    // The reference is good until the next report. Past the cap on errors, reports are counted and dropped.
    template <class... Args>
    Diagnostic& report(Code code, Span span, fmt::format_string<Args...> message, Args&&... args) {
        return add(code, span, fmt::vformat(message, fmt::make_format_args(args...)));
    }
    Diagnostic& add(Code code, Span span, std::string message);

    // Records a lint attribute. The innermost scope around a warning decides, whenever either was recorded.
    void set_level(Span scope, Code warning, LintLevel level);
    // `#[deny(warnings)]` and its like: for each warning that is otherwise left at Warn.
    void set_level_of_warnings(Span scope, LintLevel level);

    // Gives `scope` the levels that hold at `offset`: a module file inherits those around its `mod`.
    void inherit_levels(uint32_t offset, Span scope);

    // Errors reported so far, dropped ones included and denied warnings not.
    uint32_t error_count() const { return error_count_; }

    // In the order of reporting, less those past the cap.
    std::vector<Diagnostic>& reported() { return reported_; }
    // Reports here those of `other` that `keeps` accepts.
    template <class Predicate>
    void take_from(Diagnostics& other, Predicate keeps) {
        for (Diagnostic& kept : other.reported_) {
            if (keeps(kept)) add(kept.code, {}, {}) = std::move(kept);
        }
    }

    // Takes all that `other` has recorded.
    void absorb(Diagnostics other);

    // Applies the lint levels, moves each span out of generated text, drops repeats of one code at one place, and
    // sorts by position.
    std::vector<Diagnostic> finish(const Sources& sources, bool deny_warnings);
    // How many errors and warnings the caps have left out. Complete after finish.
    uint32_t omitted_count() const { return omitted_count_; }

private:
    struct LintScope {
        Span scope;
        size_t warning; // its index among the codes, or one past them for all
        LintLevel level;
    };

    void apply_lint_levels(bool deny_warnings);
    void cap_warnings();

    std::vector<Diagnostic> reported_;
    std::vector<LintScope> lint_scopes_;
    Diagnostic dropped_;
    uint32_t error_count_ = 0;
    uint32_t omitted_count_ = 0;
};

} // namespace wye
