// The part of a human-readable diagnostic that quotes source lines and points at them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/source.h"
#include "support/terminal_text.h"

namespace wye {

struct SnippetMark {
    Span span;
    std::string_view label;
    char underline = '-';
    Style style = Style::Blue;
};

struct SnippetFormat {
    size_t number_width = 1;
    bool color = false;
};

// The marks must all be in one file.
std::string render_snippet(const std::vector<SnippetMark>& marks, const Sources& sources, SnippetFormat format);

} // namespace wye
