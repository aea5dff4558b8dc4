#include "codegen/c/text.h"

namespace wye::codegen {
namespace {

// GCC warns of the controls that reorder text: U+202A to U+202E and U+2066 to U+2069.
bool starts_with_direction_control(std::string_view text) {
    const std::string_view letter = text.substr(0, 3);
    return (letter >= "\xe2\x80\xaa" && letter <= "\xe2\x80\xae") ||
           (letter >= "\xe2\x81\xa6" && letter <= "\xe2\x81\xa9");
}

void append_comment_line(std::string& out, std::string_view line) {
    if (line.starts_with(' ')) line.remove_prefix(1);
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    if (!line.empty()) out += ' ';
    for (size_t at = 0; at < line.size(); ++at) {
        if (starts_with_direction_control(line.substr(at))) {
            at += 2;
            continue;
        }
        const char byte = line[at];
        const char last = out.back();
        if ((last == '*' && byte == '/') || (last == '/' && byte == '*') || (last == '?' && byte == '?')) out += ' ';
        out += static_cast<unsigned char>(byte) < ' ' && byte != '\t' ? ' ' : byte;
    }
    while (out.back() == ' ' || out.back() == '\t') out.pop_back();
    if (out.back() == '\\') out += " .";
}

} // namespace

void append_declaration(std::string& out, std::string_view type, std::string_view name) {
    out += type;
    if (!type.ends_with('*') && !name.empty()) out += ' ';
    out += name;
}

void append_comment(std::string& out, std::string_view docs, size_t indent) {
    docs = docs.substr(0, docs.find_last_not_of(" \t\n") + 1);
    if (docs.empty()) return;
    out.append(indent, ' ').append("/*");
    for (size_t end = docs.find('\n'); end != std::string_view::npos; end = docs.find('\n')) {
        append_comment_line(out, docs.substr(0, end));
        out.append("\n").append(indent, ' ').append(" *");
        docs.remove_prefix(end + 1);
    }
    append_comment_line(out, docs);
    out += " */\n";
}

} // namespace wye::codegen
