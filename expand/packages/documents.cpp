#include "expand/packages/documents.h"

#include <utility>

#include "expand/packages/words.h"
#include "support/encoding.h"

namespace wye::packages {
namespace {

// Links can make a folder seem to hold packages without end.
constexpr size_t max_documents = 10'000;

bool is_nameable(const Path& path) { return path.native().find('\0') == std::string::npos; }

} // namespace

Path join(const Path& folder, const Path& rest) {
    const Path path = (folder / rest).lexically_normal();
    if (path == ".") return {};
    return path.has_filename() ? path : path.parent_path();
}

void throw_reported(Session& session, const std::function<void()>& action) {
    Diagnostics outer = std::exchange(session.diagnostics, {});
    action();
    Diagnostics inner = std::exchange(session.diagnostics, std::move(outer));
    for (const Diagnostic& diagnostic : inner.finish(session.sources, false)) {
        if (diagnostic.severity == Severity::Error) throw Diagnostic(diagnostic);
    }
}

const TomlValue* entry(const TomlValue* table, std::string_view key, TomlValue::Kind kind) {
    if (table == nullptr) return nullptr;
    const TomlValue* value = table->find(key);
    if (value == nullptr) value = table->find(crate_name_of(std::string(key)));
    if (value == nullptr || value->kind == kind) return value;
    throw fault(Code::E0120, value->span, "`{}` must be {}, not {}", value->key, describe(kind), describe(value->kind));
}

const TomlValue* table_at(const TomlValue* table, std::string_view key) {
    return entry(table, key, TomlValue::Kind::Table);
}

std::optional<Text> text_at(const TomlValue* table, std::string_view key) {
    const TomlValue* value = entry(table, key, TomlValue::Kind::String);
    return value != nullptr ? std::optional(Text{value->text, value->span}) : std::nullopt;
}

std::optional<bool> flag_at(const TomlValue* table, std::string_view key) {
    const TomlValue* value = entry(table, key, TomlValue::Kind::Boolean);
    return value != nullptr ? std::optional(value->boolean) : std::nullopt;
}

std::vector<Text> texts_at(const TomlValue* table, std::string_view key) {
    std::vector<Text> texts;
    for (const TomlValue& item : items_of(entry(table, key, TomlValue::Kind::Array), TomlValue::Kind::String)) {
        texts.push_back({item.text, item.span});
    }
    return texts;
}

std::span<const TomlValue> items_of(const TomlValue* list) {
    return list != nullptr ? list->items : std::span<const TomlValue>{};
}

std::span<const TomlValue> items_of(const TomlValue* list, TomlValue::Kind kind) {
    for (const TomlValue& item : items_of(list)) {
        if (item.kind == kind) continue;
        throw fault(Code::E0120, item.span, "each item of `{}` must be {}, not {}", list->key, describe(kind),
                    describe(item.kind));
    }
    return items_of(list);
}

TomlValue Documents::parse(const Path& path, Span wanted_at) {
    FileContents contents = files_.read(path.string());
    if (contents.status != FileContents::Status::Read) {
        throw fault(Code::E0120, wanted_at, "cannot read `{}`: {}", path.string(), contents.failure);
    }
    SourceFile file;
    file.path = path.string();
    file.text = decode_source(std::move(contents.bytes));
    file.text.resize(std::min(file.text.size(), max_toml_bytes + 1)); // enough to be refused
    const FileId id = session_.sources.add(std::move(file));
    std::optional<TomlValue> root;
    throw_reported(session_, [&] { root = parse_toml(session_, id, Code::E0120); });
    return std::move(root).value_or(TomlValue{});
}

const TomlValue* Documents::read(const Path& path, Span wanted_at) {
    const std::string key = absolute(path).string();
    auto found = read_.find(key);
    if (found == read_.end()) {
        if (!is_file(path)) return nullptr;
        if (read_.size() == max_documents) {
            throw fault(Code::E0801, wanted_at, "there are too many packages")
                .note(fmt::format("the limit is {} manifests", max_documents));
        }
        try {
            found = read_.emplace(key, parse(path, wanted_at)).first;
        } catch (const Diagnostic& diagnostic) {
            found = read_.emplace(key, diagnostic).first;
        }
    }
    if (const auto* diagnostic = std::get_if<Diagnostic>(&found->second)) throw Diagnostic(*diagnostic);
    return &std::get<TomlValue>(found->second);
}

bool Documents::is_file(const Path& path) const { return is_nameable(path) && files_.is_file(path.string()); }

std::vector<std::string> Documents::list(const Path& folder) const {
    return is_nameable(folder) ? files_.list(folder.empty() ? "." : folder.string()) : std::vector<std::string>{};
}

std::vector<Path> Documents::ancestors(Path folder) const {
    std::vector<Path> folders{folder};
    for (Path whole = absolute(folder); whole.has_relative_path(); whole = whole.parent_path()) {
        folder = join(folder, "..");
        folders.push_back(folder);
    }
    return folders;
}

} // namespace wye::packages
