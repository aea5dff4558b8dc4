#include "driver/depfile.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "driver/status.h"

namespace wye {
namespace {

namespace fs = std::filesystem;

// Whether Make, Ninja and CMake all read one spelling of it alike.
bool is_portable(std::string_view path) {
    if (path.starts_with('~') || path.starts_with("./~") || path.ends_with(')')) return false;
    return std::none_of(path.begin(), path.end(), [](unsigned char character) {
        return character < ' ' ||
               std::string_view("=;:'\"`\\%*?[]&|<>^\x7F").find(char(character)) != std::string::npos;
    });
}

// Make has other escapes before a rule's colon than after it.
std::string escaped(const std::string& path, bool is_target) {
    const std::string_view special = is_target ? " \t#:%" : " \t#:|";
    std::string out;
    for (const char character : path) {
        if (character == '\n') throw Trouble("a depfile cannot name a file with a line break in its name");
        if (character == '=' || character == ';') {
            out += character == '=' ? "$(strip =)" : "$(strip \\;)";
            continue;
        }
        if (special.find(character) != std::string_view::npos) out += '\\';
        if (character == '$') out += '$';
        out += character;
    }
    return out;
}

// CMake does not know `$(strip =)`, so it finds the plain name where Make sees nothing.
std::string name_for_cmake(const std::string& target) {
    const bool is_needed = target.find('=') != std::string::npos && target.find_first_of("()#$;") == std::string::npos;
    std::string out;
    for (const char character : target) out += character == ' ' ? std::string("\\ ") : std::string(1, character);
    return is_needed ? fmt::format(" $(if , {} )", out) : "";
}

// The depfile's folder, or as much of the way there as is portable.
fs::path folder_for_links(const fs::path& depfile) {
    if (is_portable(depfile.parent_path().native())) return depfile.parent_path();
    std::error_code error;
    fs::path folder;
    for (const fs::path& step : fs::proximate(depfile.parent_path(), error)) {
        if (step == ".." || !is_portable(step.native())) break;
        folder /= step;
    }
    return folder;
}

// FNV-1a
uint64_t fingerprint(std::string_view text) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001B3U;
    return hash;
}

} // namespace

std::string depfile_text(const std::vector<std::string>& targets, const std::vector<std::string>& sources) {
    std::string text;
    for (const std::string& target : targets)
        text += (text.empty() ? "" : " ") + escaped(target, true) + name_for_cmake(target);
    text += ':';
    for (const std::string& source : sources) text += ' ' + escaped(source, false);
    text += '\n';
    for (size_t index = 1; index < sources.size(); ++index) text += escaped(sources[index], true) + ":\n";
    return text;
}

std::string name_in_depfile(const std::string& source, const std::string& depfile) {
    if (is_portable(source)) return source;
    std::error_code error;
    const fs::path folder = folder_for_links(depfile) / ".wye-links";
    fs::create_directory(folder, error);
    if (error) return source;
    // The source may be a link itself, and lead elsewhere tomorrow.
    const fs::path way = fs::absolute(source, error).lexically_relative(fs::canonical(folder, error));
    const fs::path link = folder / fmt::format("{:016x}", fingerprint(way.native()));
    fs::create_symlink(way, link, error);
    return fs::equivalent(link, source, error) ? link.string() : source;
}

} // namespace wye
