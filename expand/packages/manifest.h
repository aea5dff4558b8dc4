// What a Cargo.toml says of its package, with all that it inherits filled in.
#pragma once

#include <map>
#include <memory>

#include "expand/packages/documents.h"
#include "expand/packages/semver.h"

namespace wye::packages {

struct Dependency {
    enum class Kind : uint8_t { Normal, Dev, Build };

    std::string name; // its key, which features use too
    std::string package;
    Kind kind = Kind::Normal;
    std::optional<Text> platform; // the key under `[target]`
    Requirement requirement;
    std::optional<Path> folder;
    std::string source = "crates-io"; // as `[patch]` names it: a registry, or a repository's address
    std::vector<Text> features;
    bool is_renamed = false;
    bool is_optional = false;
    bool uses_default_features = true;
    Span span;
    Span defaults_span; // the entry that decides `uses_default_features`, which may be the workspace's
};

// `feature`, `dep:dependency`, `dependency/feature` or `dependency?/feature`
struct FeatureItem {
    std::string dependency;
    std::string feature;
    bool is_weak = false;
    Span span;

    static FeatureItem parse(const Text& text);
};

// A manifest with a `[workspace]`, or that of a package which is in none.
struct WorkspaceRoot {
    Path folder;
    const TomlValue* manifest = nullptr;
};

struct Package {
    Path folder;
    const TomlValue* manifest = nullptr;
    const TomlValue* header = nullptr; // `[package]`
    std::optional<Diagnostic> fault;   // then the rest may be incomplete
    bool is_published = false;         // from a registry, so not the user's to edit
    std::string name;
    Version version;
    std::optional<Version> rust_version;
    Edition edition = Edition::Rust2015;
    bool is_procedural_macro = false;
    std::vector<Dependency> dependencies;
    std::map<std::string, std::vector<FeatureItem>> features; // the implicit ones too
    std::map<std::string, std::string> environment;

    // "hex 0.4.3"
    std::string title() const { return name + ' ' + version.text(); }
};

Edition edition_named(const Text& text);
Dependency read_dependency(const TomlValue& value, const Path& folder);
// Throws unless the item names a feature or a dependency of the package, in a form that suits it.
void check_feature_item(const Package& package, const FeatureItem& item);
Diagnostic unknown_feature(const Package& package, const std::string& feature, Span span);

class Manifests {
public:
    explicit Manifests(Documents& documents) : documents_(documents) {}

    // Null if the folder has no manifest. Does not throw: see `Package::fault`.
    const Package* package_in(const Path& folder, bool is_published, Span wanted_at = {});
    WorkspaceRoot workspace_of(const Path& folder, const TomlValue& manifest) const;
    Documents& documents() const { return documents_; }

private:
    Documents& documents_;
    std::map<std::string, std::unique_ptr<Package>> packages_;
};

} // namespace wye::packages
