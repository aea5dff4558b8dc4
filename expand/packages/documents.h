// The TOML files that Cargo keeps, and checked access to their values.
//
// In this folder a fault is a Diagnostic that is thrown, and not reported at once: one in a package that the program
// turns out not to use is no error.
#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <variant>

#include "expand/packages/packages.h"
#include "support/toml.h"

namespace wye::packages {

// Relative if the command line gave it so, and with no `.` or inner `..`. The current folder is empty.
using Path = std::filesystem::path;

Path join(const Path& folder, const Path& rest);

template <class... Args>
Diagnostic fault(Code code, Span span, fmt::format_string<Args...> message, Args&&... args) {
    Diagnostic result;
    result.code = code;
    result.message = fmt::vformat(message, fmt::make_format_args(args...));
    result.primary.span = span;
    return result;
}

// Runs `action`, and throws the first error that it reports.
void throw_reported(Session& session, const std::function<void()>& action);

struct Text {
    std::string text;
    Span span;
};

// These give nothing if the key or the table is absent, and throw if the value is of another kind.
// A key with `-` may also be spelled with `_`.
const TomlValue* entry(const TomlValue* table, std::string_view key, TomlValue::Kind kind);
const TomlValue* table_at(const TomlValue* table, std::string_view key);
std::optional<Text> text_at(const TomlValue* table, std::string_view key);
std::optional<bool> flag_at(const TomlValue* table, std::string_view key);
std::vector<Text> texts_at(const TomlValue* table, std::string_view key);
// The items of a table or an array, which must each be of `kind`.
std::span<const TomlValue> items_of(const TomlValue* list, TomlValue::Kind kind);
std::span<const TomlValue> items_of(const TomlValue* list);

class Documents {
public:
    Documents(Session& session, const FileSystem& files) : session_(session), files_(files) {}

    // Null if there is no such file. `wanted_at` is blamed if it cannot be read.
    const TomlValue* read(const Path& path, Span wanted_at = {});
    bool is_file(const Path& path) const;
    std::vector<std::string> list(const Path& folder) const;
    Path absolute(const Path& path) const { return join(files_.current_folder, path); }
    // `folder` and those above it, the nearest first.
    std::vector<Path> ancestors(Path folder) const;
    const std::string& path_of(Span span) const { return session_.sources[session_.sources.file_at(span.begin)].path; }

    Session& session() const { return session_; }
    const FileSystem& files() const { return files_; }

private:
    TomlValue parse(const Path& path, Span wanted_at);

    Session& session_;
    const FileSystem& files_;
    std::map<std::string, std::variant<TomlValue, Diagnostic>> read_;
};

} // namespace wye::packages
