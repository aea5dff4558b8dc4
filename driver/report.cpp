#include "driver/report.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "support/render.h"

namespace wye {
namespace {

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

bool is_error(const Diagnostic& diagnostic) { return diagnostic.severity == Severity::Error; }

std::string closing_line(const std::vector<Diagnostic>& diagnostics) {
    const auto first_error = std::find_if(diagnostics.begin(), diagnostics.end(), is_error);
    if (first_error == diagnostics.end()) return "";
    const auto errors = std::count_if(first_error, diagnostics.end(), is_error);
    return fmt::format("wye: {} error{}; `wye explain {}` says more\n", errors, errors == 1 ? "" : "s",
                       code_name(first_error->code));
}

} // namespace

std::string diagnostics_text(const Compilation& compilation, MessageFormat format, bool color) {
    std::string text;
    for (const Diagnostic& diagnostic : compilation.diagnostics) {
        switch (format) {
        case MessageFormat::Human: text += render_human(diagnostic, compilation.sources, color) + '\n'; break;
        case MessageFormat::Short: text += render_short(diagnostic, compilation.sources); break;
        case MessageFormat::Json: text += render_json(diagnostic, compilation.sources); break;
        }
    }
    if (format != MessageFormat::Json && compilation.omitted_diagnostics != 0) {
        text += fmt::format("wye: {} more not shown\n", compilation.omitted_diagnostics);
    }
    if (format == MessageFormat::Human) text += closing_line(compilation.diagnostics);
    return text;
}

std::string timings_text(const Compilation& compilation) {
    std::string text;
    const auto add_row = [&](const PassTime& time) {
        text += fmt::format("{:<10}{:>10.3f} ms\n", time.pass, time.milliseconds);
    };
    PassTime total{"total"};
    for (const PassTime& time : compilation.times) {
        add_row(time);
        total.milliseconds += time.milliseconds;
    }
    add_row(total);
    return text;
}

bool wants_color(ColorChoice choice) {
    if (choice != ColorChoice::Auto) return choice == ColorChoice::Always;
    return environment("NO_COLOR").empty() && environment("TERM") != "dumb" && isatty(STDERR_FILENO) == 1;
}

} // namespace wye
