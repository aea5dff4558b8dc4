#include "tests/harness/case.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "driver/command_line.h"
#include "driver/input_files.h"
#include "driver/process.h"
#include "driver/report.h"
#include "tests/harness/paths.h"

namespace wye::test {
namespace {

Case read_case(std::string_view folder, const std::string& file, bool is_named_by_folder) {
    const std::string path = fmt::format("{}/{}", source_path(folder), file);
    if (folder.starts_with("tests/")) folder.remove_prefix(folder.find('/') + 1);
    const std::string stem = file.substr(0, file.rfind(is_named_by_folder ? '/' : '.'));
    return {fmt::format("{}/{}", folder, stem), path, read_input(path)};
}

bool is_main(std::string_view file) { return file.ends_with("/main.wye") || file.ends_with("/main.rs"); }

// Where Debian's package put it, or nothing.
std::string installed_crate(const std::string& name) {
    const std::string registry = "/usr/share/cargo/registry/";
    for (const std::string& folder : real_file_system().list(registry)) {
        if (folder.substr(0, folder.rfind('-')) == name) return registry + folder;
    }
    return "";
}

} // namespace

std::vector<std::string> Case::directive(std::string_view directive_name) const {
    const std::string prefix = fmt::format("// {}:", directive_name);
    std::vector<std::string> values;
    for (const std::string& line : lines_of(text)) {
        if (line.starts_with(prefix)) values.push_back(line.substr(std::min(prefix.size() + 1, line.size())));
    }
    return values;
}

std::set<std::string> Case::marks() const {
    constexpr std::string_view marker = "//~";
    std::set<std::string> found;
    size_t number = 0;
    for (const std::string& line : lines_of(text)) {
        ++number;
        const size_t at = line.find(marker);
        if (at == std::string::npos) continue;
        for (const std::string& code : split_words(line.substr(at + marker.size()))) {
            found.insert(fmt::format("{} {}", number, code));
        }
    }
    return found;
}

bool Case::is_rejected() const {
    if (name.find("/fail_") != std::string::npos) return true;
    const std::set<std::string> all = marks();
    return std::any_of(all.begin(), all.end(), [](const std::string& mark) { return mark.find(" E") != mark.npos; });
}

FileTexts Case::files() const {
    FileTexts found = split_into_files(text);
    for (const std::string& crate : directive("debian")) {
        const std::string folder = installed_crate(crate);
        if (folder.empty()) continue;
        for (const std::string& file : files_below(folder)) {
            found[fmt::format("vendor/{}/{}", crate, file)] = read_input(fmt::format("{}/{}", folder, file));
        }
        found[".cargo/config.toml"] = "source.crates-io.replace-with = 'debian'\nsource.debian.directory = 'vendor'\n";
    }
    return found;
}

bool Case::has_its_crates() const {
    return std::ranges::none_of(directive("debian"), [](const auto& crate) { return installed_crate(crate).empty(); });
}

std::string Case::expected_output() const {
    if (const std::string recorded = with_extension(".out"); exists(recorded)) return read_input(recorded);
    std::string output;
    for (const std::string& line : directive("out")) output += line + '\n';
    return output;
}

int Case::expected_status() const {
    const std::vector<std::string> statuses = directive("exit");
    return statuses.empty() ? 0 : std::stoi(statuses.front());
}

std::string Case::beside(std::string_view file_name) const {
    return path.substr(0, path.rfind('/') + 1).append(file_name);
}

std::string Case::with_extension(std::string_view extension) const {
    return path.substr(0, path.rfind('.')).append(extension);
}

Request Case::request(Goal goal) const {
    std::vector<std::string> arguments{"emit", "-"};
    for (const std::string& line : directive("flags")) {
        for (std::string& word : split_words(line)) arguments.push_back(std::move(word));
    }
    Invocation invocation = arguments.size() > 2 ? parse_command_line(arguments) : Invocation{};
    invocation.options.verifies = true;
    if (std::string& file = invocation.options.target_file; !file.empty()) file = beside(file);
    if (!is_package()) return {goal, path, text, invocation.options, "", invocation.package};
    return {goal, std::string(manifest_name), "", invocation.options, "", invocation.package, files_in_memory(files())};
}

std::vector<Case> cases_in(std::string_view folder, int depth) {
    std::vector<Case> cases;
    for (const std::string& file : files_below(source_path(folder), ".wye")) {
        const auto file_depth = std::count(file.begin(), file.end(), '/');
        const bool is_folder_case = file_depth == depth + 1 && file.ends_with("/main.wye");
        if (file_depth <= depth || is_folder_case) cases.push_back(read_case(folder, file, is_folder_case));
    }
    return cases;
}

std::vector<Case> cases_below(std::string_view folder) {
    constexpr std::string_view path_attribute = "#[path = \"";
    std::vector<Case> cases;
    std::set<std::string> modules;
    std::vector<std::string> case_folders;
    for (const std::string& file : files_below(source_path(folder), "")) {
        if (!file.ends_with(".wye") && !file.ends_with(".rs") && !file.ends_with(".package")) continue;
        const Case& example = cases.emplace_back(read_case(folder, file, is_main(file)));
        if (is_main(file)) case_folders.push_back(example.beside(""));
        for (size_t at = 0; (at = example.text.find(path_attribute, at)) != std::string::npos;) {
            at += path_attribute.size();
            modules.insert(example.beside(example.text.substr(at, example.text.find('"', at) - at)));
        }
    }
    std::erase_if(cases, [&](const Case& example) {
        const auto holds_it = [&](const std::string& outer) { return example.path.starts_with(outer); };
        return modules.contains(example.path) ||
               (!is_main(example.path) && std::ranges::any_of(case_folders, holds_it));
    });
    return cases;
}

Case inline_case(std::string text) { return {"example", "example.wye", std::move(text)}; }

std::string messages_of(const Compilation& compilation) {
    return diagnostics_text(compilation, MessageFormat::Human, false);
}

std::string output_of(Request request) {
    Compilation compilation = compile(std::move(request));
    EXPECT_TRUE(compilation.succeeded) << messages_of(compilation);
    return std::move(compilation.output);
}

} // namespace wye::test
