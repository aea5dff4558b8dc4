#include "expand/packages/manifest.h"

#include <set>

#include "expand/packages/words.h"

namespace wye::packages {
namespace {

// Some searches of these lists nest.
constexpr size_t max_dependencies = 2'000;
constexpr size_t max_features = 10'000;

void check_count(size_t earlier, size_t limit, const TomlValue& next, std::string_view things) {
    if (earlier < limit) return;
    throw fault(Code::E0801, next.key_span, "this package has too many {}", things)
        .note(fmt::format("the limit is {}", limit));
}

void check_name(std::string_view name, Span span) {
    const auto is_allowed = [](char letter) {
        return is_alphanumeric(letter) || letter == '-' || letter == '_' || static_cast<unsigned char>(letter) > 0x7F;
    };
    if (!name.empty() && std::ranges::all_of(name, is_allowed)) return;
    throw fault(Code::E0120, span, "`{}` cannot be the name of a package", name)
        .help("use letters, digits, `-` and `_`");
}

Requirement read_requirement(const Text& text) {
    if (const std::optional<Requirement> requirement = Requirement::parse(text.text)) return *requirement;
    throw fault(Code::E0120, text.span, "`{}` is not a version requirement", text.text)
        .help("write it as in `1.2`, `=1.2.3` or `>=1.2, <1.5`");
}

const TomlValue* header_of(const TomlValue& manifest) {
    const TomlValue* header = table_at(&manifest, "package");
    return header != nullptr ? header : table_at(&manifest, "project");
}

bool is_inherited(const TomlValue& value) {
    const std::optional<bool> inherits = flag_at(&value, "workspace");
    if (inherits == false) throw fault(Code::E0120, value.find("workspace")->span, "`workspace` cannot be `false`");
    return inherits.has_value();
}

bool is_inside(const Path& folder, const Path& outer) {
    return std::mismatch(outer.begin(), outer.end(), folder.begin(), folder.end()).first == outer.end();
}

class ManifestReader {
public:
    ManifestReader(const Manifests& manifests, Package& package) : manifests_(manifests), package_(package) {}

    void read() {
        read_header();
        read_dependencies(*package_.manifest, std::nullopt);
        for (const TomlValue& platform : items_of(table_at(package_.manifest, "target"), TomlValue::Kind::Table)) {
            read_dependencies(platform, Text{platform.key, platform.key_span});
        }
        read_features();
        const TomlValue* lib = table_at(package_.manifest, "lib");
        package_.is_procedural_macro = flag_at(lib, "proc-macro").value_or(false) ||
                                       std::ranges::count(texts_at(lib, "crate-type"), "proc-macro", &Text::text) != 0;
    }

private:
    // The table `[workspace.SECTION]`, which has the key of `heir`.
    const TomlValue& inherited_from(std::string_view section, const TomlValue& heir) {
        if (!workspace_) workspace_ = manifests_.workspace_of(package_.folder, *package_.manifest);
        const TomlValue* workspace = table_at(workspace_->manifest, "workspace");
        if (workspace == nullptr) {
            throw fault(Code::E0120, heir.key_span, "`{}` is inherited, but this package is in no workspace", heir.key);
        }
        const TomlValue* table = table_at(workspace, section);
        if (table != nullptr && table->find(heir.key) != nullptr) return *table;
        throw fault(Code::E0120, heir.key_span, "the workspace has no `{}` to inherit", heir.key)
            .help(fmt::format("add it to `[workspace.{}]` in `{}`", section,
                              (workspace_->folder / manifest_name).string()));
    }

    // `[package]`, or the workspace's table if `key` is inherited.
    const TomlValue* holder_of(std::string_view key) {
        const TomlValue* value = package_.header->find(key);
        return value != nullptr && is_inherited(*value) ? &inherited_from("package", *value) : package_.header;
    }

    std::optional<Text> field(std::string_view key) { return text_at(holder_of(key), key); }

    void read_header() {
        const TomlValue* header = package_.header = header_of(*package_.manifest);
        if (header == nullptr) {
            const Span start{package_.manifest->span.begin, package_.manifest->span.begin};
            throw fault(Code::E0120, start, "this manifest has no `[package]`");
        }
        const std::optional<Text> name = text_at(header, "name");
        if (!name) throw fault(Code::E0120, header->key_span, "this package has no `name`");
        check_name(name->text, name->span);
        package_.name = name->text;
        if (const std::optional<Text> text = field("version")) {
            const std::optional<Version> version = Version::parse(trimmed(text->text));
            if (!version) {
                throw fault(Code::E0120, text->span, "`{}` is not a version", text->text)
                    .help("write three numbers, as in `1.0.0`");
            }
            package_.version = *version;
        }
        if (const std::optional<Text> edition = field("edition")) package_.edition = edition_named(*edition);
        if (const std::optional<Text> text = field("rust-version")) {
            for (const char* zeros : {"", ".0", ".0.0"}) {
                if (!package_.rust_version) package_.rust_version = Version::parse(text->text + zeros);
            }
        }
        read_environment();
    }

    void read_environment() {
        const auto set = [this](std::string_view name, std::string value) {
            package_.environment[fmt::format("CARGO_PKG_{}", name)] = std::move(value);
        };
        const Version& version = package_.version;
        set("NAME", package_.name);
        set("VERSION", version.text());
        set("VERSION_MAJOR", std::to_string(version.major));
        set("VERSION_MINOR", std::to_string(version.minor));
        set("VERSION_PATCH", std::to_string(version.patch));
        set("VERSION_PRE", version.pre);
        constexpr std::pair<const char*, const char*> texts[] = {
            {"DESCRIPTION", "description"}, {"HOMEPAGE", "homepage"},         {"REPOSITORY", "repository"},
            {"LICENSE", "license"},         {"LICENSE_FILE", "license-file"}, {"RUST_VERSION", "rust-version"}};
        for (const auto& [variable, key] : texts) set(variable, field(key).value_or(Text{}).text);
        std::vector<std::string> authors;
        for (const Text& author : texts_at(holder_of("authors"), "authors")) authors.push_back(author.text);
        set("AUTHORS", joined(authors, ":"));
        set("README", readme());
    }

    std::string readme() {
        if (const TomlValue* value = holder_of("readme")->find("readme"))
            return value->boolean ? "README.md" : value->text;
        for (const char* name : {"README.md", "README.txt", "README"}) {
            if (manifests_.documents().is_file(package_.folder / name)) return name;
        }
        return "";
    }

    Dependency inherited_dependency(const TomlValue& value) {
        const TomlValue& shared = *inherited_from("dependencies", value).find(value.key);
        Dependency dependency = read_dependency(shared, workspace_.value_or(WorkspaceRoot{}).folder);
        dependency.span = value.key_span;
        dependency.is_optional = flag_at(&value, "optional").value_or(false);
        for (Text& feature : texts_at(&value, "features")) dependency.features.push_back(std::move(feature));
        // A member can turn the default features on, but not off.
        if (flag_at(&value, "default-features") == true && !dependency.uses_default_features) {
            dependency.uses_default_features = true;
            dependency.defaults_span = value.key_span;
        }
        return dependency;
    }

    void read_dependencies(const TomlValue& parent, const std::optional<Text>& platform) {
        constexpr std::pair<const char*, Dependency::Kind> sections[] = {
            {"dependencies", Dependency::Kind::Normal},
            {"dev-dependencies", Dependency::Kind::Dev},
            {"build-dependencies", Dependency::Kind::Build}};
        for (const auto& [section, kind] : sections) {
            for (const TomlValue& value : items_of(table_at(&parent, section))) {
                Dependency dependency =
                    is_inherited(value) ? inherited_dependency(value) : read_dependency(value, package_.folder);
                if (dependency.is_optional && kind == Dependency::Kind::Dev) {
                    throw fault(Code::E0120, dependency.span, "a dev-dependency cannot be optional");
                }
                dependency.kind = kind;
                dependency.platform = platform;
                // Once it is published the version counts, since the path led into the author's repository.
                if (package_.is_published && !dependency.requirement.text().empty()) dependency.folder.reset();
                check_count(package_.dependencies.size(), max_dependencies, value, "dependencies");
                package_.dependencies.push_back(std::move(dependency));
            }
        }
    }

    void read_features() {
        const TomlValue* table = table_at(package_.manifest, "features");
        std::set<std::string> explicit_dependencies;
        for (const TomlValue& feature : items_of(table)) {
            check_count(package_.features.size(), max_features, feature, "features");
            std::vector<FeatureItem>& items = package_.features[feature.key];
            for (const Text& text : texts_at(table, feature.key)) {
                items.push_back(FeatureItem::parse(text));
                if (items.back().feature.empty()) explicit_dependencies.insert(items.back().dependency);
            }
        }
        for (const Dependency& dependency : package_.dependencies) {
            if (!dependency.is_optional || explicit_dependencies.contains(dependency.name)) continue;
            package_.features.try_emplace(dependency.name, 1, FeatureItem{dependency.name, "", false, dependency.span});
        }
        for (const auto& [name, items] : package_.features) {
            for (const FeatureItem& item : items) check_feature_item(package_, item);
        }
    }

    const Manifests& manifests_;
    Package& package_;
    std::optional<WorkspaceRoot> workspace_;
};

} // namespace

FeatureItem FeatureItem::parse(const Text& text) {
    const std::string& item = text.text;
    const size_t slash = item.find('/');
    if (slash == 0 || slash == std::string::npos || slash + 1 == item.size()) {
        if (item.starts_with("dep:")) return {item.substr(item.find(':') + 1), "", false, text.span};
        return {"", item, false, text.span};
    }
    const bool is_weak = slash > 1 && item[slash - 1] == '?';
    return {item.substr(0, is_weak ? slash - 1 : slash), item.substr(slash + 1), is_weak, text.span};
}

Edition edition_named(const Text& text) {
    const auto found = std::ranges::find(edition_years, text.text);
    if (found != edition_years.end()) return static_cast<Edition>(found - edition_years.begin());
    throw fault(Code::E0120, text.span, "`{}` is not an edition", text.text).help("choose 2015, 2018, 2021 or 2024");
}

Dependency read_dependency(const TomlValue& value, const Path& folder) {
    Dependency dependency;
    dependency.name = dependency.package = value.key;
    dependency.span = dependency.defaults_span = value.key_span;
    check_name(value.key, value.key_span);
    if (value.kind == TomlValue::Kind::String) {
        dependency.requirement = read_requirement({value.text, value.span});
        return dependency;
    }
    const std::optional<Text> version = text_at(&value, "version");
    const std::optional<Text> path = text_at(&value, "path");
    const std::optional<Text> git = text_at(&value, "git");
    if (!version && !path && !git) {
        throw fault(Code::E0120, value.key_span, "the dependency `{}` has no version or path", value.key)
            .help(fmt::format(R"(write `{0} = "1.0"` or `{0} = {{ path = "../{0}" }}`)", value.key));
    }
    if (version) dependency.requirement = read_requirement(*version);
    if (path) dependency.folder = join(folder, path->text);
    if (const std::optional<Text> source = git ? git : text_at(&value, "registry")) dependency.source = source->text;
    if (const std::optional<Text> package = text_at(&value, "package")) {
        check_name(package->text, package->span);
        dependency.package = package->text;
        dependency.is_renamed = true;
    }
    dependency.features = texts_at(&value, "features");
    dependency.is_optional = flag_at(&value, "optional").value_or(false);
    dependency.uses_default_features = flag_at(&value, "default-features").value_or(true);
    return dependency;
}

Diagnostic unknown_feature(const Package& package, const std::string& feature, Span span) {
    constexpr size_t max_shown = 30;
    std::vector<std::string> names;
    for (const auto& [name, items] : package.features) {
        if (names.size() < max_shown) names.push_back(name);
    }
    return fault(Code::E0123, span, "`{}` has no feature `{}`", package.title(), feature)
        .note(names.empty()
                  ? "it has no features at all"
                  : fmt::format("it has {}{}", listed(names), package.features.size() > max_shown ? " and more" : ""));
}

void check_feature_item(const Package& package, const FeatureItem& item) {
    if (item.dependency.empty()) {
        if (!package.features.contains(item.feature)) throw unknown_feature(package, item.feature, item.span);
        return;
    }
    const bool must_be_optional = item.is_weak || item.feature.empty();
    for (const Dependency& dependency : package.dependencies) {
        if (dependency.name == item.dependency && (dependency.is_optional || !must_be_optional)) return;
    }
    throw fault(Code::E0123, item.span, "`{}` has no {}dependency `{}`", package.title(),
                must_be_optional ? "optional " : "", item.dependency);
}

const Package* Manifests::package_in(const Path& folder, bool is_published, Span wanted_at) {
    const auto [found, is_new] = packages_.try_emplace(documents_.absolute(folder).string());
    if (!is_new || !documents_.is_file(folder / manifest_name)) return found->second.get();
    Package& package = *(found->second = std::make_unique<Package>());
    package.folder = folder;
    package.is_published = is_published;
    try {
        package.manifest = documents_.read(folder / manifest_name, wanted_at);
        if (package.manifest == nullptr) throw fault(Code::E0120, wanted_at, "its manifest has just been removed");
        ManifestReader(*this, package).read();
    } catch (const Diagnostic& diagnostic) {
        package.fault = diagnostic;
    }
    return &package;
}

WorkspaceRoot Manifests::workspace_of(const Path& folder, const TomlValue& manifest) const {
    if (const std::optional<Text> named = text_at(header_of(manifest), "workspace")) {
        const Path root = join(folder, named->text);
        const TomlValue* other = documents_.read(root / manifest_name, named->span);
        if (table_at(other, "workspace") != nullptr) return {root, other};
        throw fault(Code::E0120, named->span, "there is no workspace in `{}`", named->text);
    }
    for (const Path& root : documents_.ancestors(folder)) {
        const TomlValue* other = documents_.read(root / manifest_name);
        const TomlValue* workspace = table_at(other, "workspace");
        const auto is_listed_in = [&](std::string_view key) {
            return std::ranges::any_of(texts_at(workspace, key), [&](const Text& listed) {
                return is_inside(documents_.absolute(folder), documents_.absolute(root / listed.text));
            });
        };
        if (workspace != nullptr && (root == folder || !is_listed_in("exclude") || is_listed_in("members"))) {
            return {root, other};
        }
    }
    return {folder, &manifest};
}

} // namespace wye::packages
