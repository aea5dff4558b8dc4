#include "driver/depfile.h"

#include "driver/status.h"

namespace wye {
namespace {

std::string escaped(const std::string& path) {
    std::string out;
    for (const char character : path) {
        if (character == '\n') throw Trouble("a depfile cannot name a file with a line break in its name");
        if (character == ' ' || character == '\t' || character == '#' || character == ':') out += '\\';
        if (character == '$') out += '$';
        out += character;
    }
    return out;
}

} // namespace

std::string depfile_text(const std::vector<std::string>& targets, const std::vector<std::string>& sources) {
    std::string text;
    for (const std::string& target : targets) text += (text.empty() ? "" : " ") + escaped(target);
    text += ':';
    for (const std::string& source : sources) text += ' ' + escaped(source);
    text += '\n';
    for (size_t index = 1; index < sources.size(); ++index) text += escaped(sources[index]) + ":\n";
    return text;
}

} // namespace wye
