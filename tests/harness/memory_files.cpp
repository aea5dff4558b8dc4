#include "tests/harness/memory_files.h"

#include <filesystem>
#include <memory>
#include <set>

#include "expand/packages/words.h"

namespace wye::test {
namespace {

std::string whole_path(const std::string& path) { return (std::filesystem::path("/case") / path).lexically_normal(); }

} // namespace

FileTexts split_into_files(std::string_view text) {
    constexpr std::string_view marker = "// file: ";
    FileTexts found;
    std::string* contents = nullptr;
    size_t number = 0;
    if (text.ends_with('\n')) text.remove_suffix(1);
    for (const std::string_view line : packages::split(text, "\n")) {
        ++number;
        if (line.starts_with(marker)) {
            contents = &(found[std::string(line.substr(marker.size()))] = std::string(number, '\n'));
        } else if (contents != nullptr) {
            contents->append(line).push_back('\n');
        }
    }
    return found;
}

FileSystem files_in_memory(FileTexts files) {
    const auto texts = std::make_shared<FileTexts>();
    for (auto& [path, text] : files) texts->emplace(whole_path(path), std::move(text));
    FileSystem system;
    system.current_folder = "/case";
    system.cargo_home = "/case/home";
    system.is_file = [texts](const std::string& path) { return texts->contains(whole_path(path)); };
    system.read = [texts](const std::string& path) {
        const auto file = texts->find(whole_path(path));
        return file == texts->end() ? FileContents{} : FileContents{FileContents::Status::Read, file->second, ""};
    };
    system.list = [texts](const std::string& folder) {
        const std::string prefix = whole_path(folder + '/');
        std::set<std::string> names;
        for (auto at = texts->lower_bound(prefix); at != texts->end() && at->first.starts_with(prefix); ++at) {
            names.insert(at->first.substr(prefix.size(), at->first.find('/', prefix.size()) - prefix.size()));
        }
        names.erase("");
        return std::vector(names.begin(), names.end());
    };
    return system;
}

} // namespace wye::test
