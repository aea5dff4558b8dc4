#include "codegen/c/text.h"

#include "codegen/quirks/source_text.h"

namespace wye::codegen {
namespace {

void append_comment_line(std::string& out, std::string_view line) {
    if (line.starts_with(' ')) line.remove_prefix(1);
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    if (!line.empty()) out += ' ';
    for (size_t at = 0; at < line.size(); ++at) {
        if (const size_t skipped = quirks::direction_control_length(line.substr(at))) {
            at += skipped - 1;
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
