#include "driver/package_input.h"

#include <filesystem>

#include "driver/status.h"

namespace wye {
namespace {

bool has_manifest(const std::filesystem::path& folder) {
    std::error_code error;
    return std::filesystem::is_regular_file(folder / manifest_name, error);
}

// In the current folder or above it. Empty if there is none.
std::string nearest_manifest() {
    std::error_code error;
    std::filesystem::path way;
    for (auto folder = std::filesystem::current_path(error); !has_manifest(way); folder = folder.parent_path()) {
        if (!folder.has_relative_path()) return "";
        way /= "..";
    }
    return way / manifest_name;
}

// In a package, `wye test parity` names tests and no file.
bool is_test_filter(const Invocation& invocation) {
    const std::string& word = invocation.input;
    return invocation.command == Command::Test && invocation.options.test_filter.empty() && word != "-" &&
           word.find_first_of("/.") == std::string::npos && !has_manifest(word) && !nearest_manifest().empty();
}

void refuse_misplaced_flags(const Invocation& invocation) {
    const PackageChoice& choice = invocation.package;
    if (choice.lib && !choice.bin.empty()) throw Trouble("give --lib or --bin, not both");
    if (is_manifest(invocation.input)) {
        if (choice.edition) throw Trouble("--edition is for a lone file; a package sets `edition` in its manifest");
    } else if (choice.lib || !choice.bin.empty() || !choice.member.empty()) {
        throw Trouble("--bin, --lib and -p choose a part of a package, and `" + invocation.input + "` is a lone file");
    }
}

} // namespace

Invocation with_input_located(Invocation invocation) {
    std::string& input = invocation.input;
    std::error_code error;
    if (is_test_filter(invocation) && !std::filesystem::is_regular_file(input, error)) {
        invocation.options.test_filter = std::exchange(input, "");
    }
    if (input.empty()) {
        input = nearest_manifest();
        if (input.empty()) throw Trouble("FILE is required, since there is no `Cargo.toml` in this folder or above it");
    } else if (input != "-" && std::filesystem::is_directory(input, error)) {
        if (!has_manifest(input)) throw Trouble("cannot read `" + input + "`: Is a directory, with no `Cargo.toml`");
        input = (std::filesystem::path(input) / manifest_name).lexically_normal();
    }
    refuse_misplaced_flags(invocation);
    return invocation;
}

} // namespace wye
