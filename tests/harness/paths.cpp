#include "tests/harness/paths.h"

#include <algorithm>
#include <filesystem>

#include "driver/output_files.h"

namespace wye::test {

namespace fs = std::filesystem;

std::string source_path(std::string_view relative) { return WYE_SOURCE_DIR "/" + std::string(relative); }
std::string binary_dir() { return WYE_BINARY_DIR; }

std::vector<std::string> files_below(const std::string& folder, std::string_view suffix) {
    std::vector<std::string> files;
    std::error_code missing;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder, missing)) {
        const std::string& path = entry.path().native();
        if (!entry.is_directory() && path.ends_with(suffix)) files.push_back(path.substr(folder.size() + 1));
    }
    std::sort(files.begin(), files.end());
    return files;
}

bool exists(const std::string& path) { return fs::exists(path); }

void write_file(const std::string& path, std::string_view contents) {
    fs::create_directories(fs::path(path).parent_path());
    write_outputs({{path, contents}});
}

std::vector<std::string> lines_of(std::string_view text) {
    std::vector<std::string> lines;
    while (!text.empty()) {
        const size_t end = std::min(text.find('\n'), text.size());
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

} // namespace wye::test
