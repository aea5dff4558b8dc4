#include <algorithm>
#include <vector>

#include "support/render.h"
#include "support/snippet.h"
#include "support/terminal_text.h"

namespace wye {
namespace {

Style style_of(Severity severity) { return severity == Severity::Error ? Style::Red : Style::Yellow; }

std::string headline(const Diagnostic& diagnostic, bool color) {
    const std::string kind = fmt::format("{}[{}]", severity_name(diagnostic.severity), code_name(diagnostic.code));
    return styled(kind, style_of(diagnostic.severity), color) +
           styled(": " + show(diagnostic.message).text, Style::Bold, color) + '\n';
}

std::string place_text(uint32_t offset, const Sources& sources) {
    const Location location = sources.locate(offset);
    return fmt::format("{}:{}:{}", show(sources[location.file].path).text, location.line, location.column);
}

// The marks that have a place, one group a file, with the primary mark first.
std::vector<std::vector<SnippetMark>> marks_by_file(const Diagnostic& diagnostic, const Sources& sources) {
    std::vector<std::vector<SnippetMark>> groups;
    const auto add = [&](const SnippetMark& mark) {
        if (mark.span.begin == 0) return;
        for (std::vector<SnippetMark>& group : groups) {
            if (sources.file_at(group.front().span.begin) != sources.file_at(mark.span.begin)) continue;
            group.push_back(mark);
            return;
        }
        groups.push_back({mark});
    };
    add({diagnostic.primary.span, diagnostic.primary.text, '^', style_of(diagnostic.severity)});
    for (const Label& label : diagnostic.secondary) add({label.span, label.text});
    return groups;
}

size_t line_number_width(const std::vector<std::vector<SnippetMark>>& groups, const Sources& sources) {
    uint32_t last_line = 1;
    for (const std::vector<SnippetMark>& group : groups) {
        for (const SnippetMark& mark : group) {
            const uint32_t last_byte = mark.span.end > mark.span.begin ? mark.span.end - 1 : mark.span.begin;
            last_line = std::max(last_line, sources.locate(last_byte).line);
        }
    }
    return std::to_string(last_line).size();
}

// `= note: text`, with any later lines of the text under its first.
std::string footer(std::string_view kind, std::string_view text, SnippetFormat format) {
    std::string out = fmt::format("{:{}} {} {}: ", "", format.number_width, styled("=", Style::Blue, format.color),
                                  styled(kind, Style::Bold, format.color));
    for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        out += fmt::format("{}\n{:{}}", show(text.substr(0, end)).text, "", format.number_width + kind.size() + 5);
        text.remove_prefix(end + 1);
    }
    return out + show(text).text + '\n';
}

} // namespace

std::string render_human(const Diagnostic& diagnostic, const Sources& sources, bool color) {
    const std::vector<std::vector<SnippetMark>> groups = marks_by_file(diagnostic, sources);
    const SnippetFormat format{line_number_width(groups, sources), color};
    const std::string indent(format.number_width, ' ');
    const std::string empty_row = indent + ' ' + styled("|", Style::Blue, color) + '\n';

    std::string out = headline(diagnostic, color);
    for (const std::vector<SnippetMark>& group : groups) {
        const bool is_first = &group == &groups.front();
        if (!is_first) out += empty_row;
        out += fmt::format("{}{} {}\n{}", indent, styled(is_first ? "-->" : ":::", Style::Blue, color),
                           place_text(group.front().span.begin, sources), empty_row);
        out += render_snippet(group, sources, format);
    }
    if (!groups.empty() && !(diagnostic.notes.empty() && diagnostic.helps.empty())) out += empty_row;
    for (const std::string& note : diagnostic.notes) out += footer("note", note, format);
    for (const std::string& help : diagnostic.helps) out += footer("help", help, format);
    return out;
}

std::string render_short(const Diagnostic& diagnostic, const Sources& sources) {
    const uint32_t offset = diagnostic.primary.span.begin;
    return fmt::format("{}: {}", offset == 0 ? "wye" : place_text(offset, sources), headline(diagnostic, false));
}

} // namespace wye
