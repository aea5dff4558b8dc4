#include "expand/packages/finder.h"

#include <set>

#include "expand/packages/words.h"
#include "support/encoding.h"

namespace wye::packages {
namespace {

constexpr const char* debian_registry = "/usr/share/cargo/registry";

// "hex-0.4.3" as its two parts. Any other name has no version.
std::pair<std::string_view, std::optional<Version>> split_folder_name(std::string_view name) {
    for (size_t dash = name.find('-'); dash != std::string_view::npos; dash = name.find('-', dash + 1)) {
        if (std::optional<Version> version = Version::parse(name.substr(dash + 1))) {
            return {name.substr(0, dash), version};
        }
    }
    return {name, std::nullopt};
}

bool serves(const Package* package, const Dependency& dependency) {
    return package != nullptr && (package->fault || (package->name == dependency.package &&
                                                     dependency.requirement.matches(package->version)));
}

std::string_view bare_address(std::string_view address) {
    for (const std::string_view end : {"/", ".git"}) {
        if (address.ends_with(end)) address.remove_suffix(end.size());
    }
    return address;
}

std::string wanted_text(const Dependency& dependency) {
    return std::string(trimmed(dependency.package + ' ' + dependency.requirement.text()));
}

} // namespace

Finder::Finder(Manifests& manifests, const Workspace& workspace, const PackageChoice& choice)
    : manifests_(manifests), documents_(manifests.documents()), workspace_(workspace),
      lock_(documents_.read(workspace.root.folder / "Cargo.lock")) {
    for (const std::string& folder : choice.vendor_folders) add_place(join({}, folder), true);
    add_configured_places();
    add_place(workspace.chosen->folder / "vendor", true);
    add_place(workspace.root.folder / "vendor", true);
    if (const Path home = documents_.files().cargo_home; !home.empty()) {
        const Path cache = join(home, "registry/src");
        const std::vector<std::string> registries = documents_.list(cache);
        for (const std::string& registry : registries) add_place(cache / registry, false);
        if (registries.empty()) add_place(cache, false);
    }
    add_place(debian_registry, false);
}

void Finder::add_place(const Path& folder, bool has_any_names) {
    const auto is_same = [&](const Place& place) {
        return documents_.absolute(place.folder) == documents_.absolute(folder);
    };
    if (std::ranges::none_of(places_, is_same)) places_.push_back({folder, has_any_names});
}

void Finder::add_configured_places() {
    std::vector<Path> folders = documents_.ancestors(workspace_.chosen->folder);
    for (Path& folder : folders) folder /= ".cargo";
    if (!documents_.files().cargo_home.empty()) folders.emplace_back(documents_.files().cargo_home);

    // The nearest file that sets a key decides it.
    std::map<std::string, std::string> replacements;
    std::map<std::string, Path> directories;
    for (const Path& folder : folders) {
        const TomlValue* config = documents_.read(folder / "config");
        if (config == nullptr) config = documents_.read(folder / "config.toml");
        for (const TomlValue& source : items_of(table_at(config, "source"), TomlValue::Kind::Table)) {
            if (const auto other = text_at(&source, "replace-with")) replacements.emplace(source.key, other->text);
            if (const auto directory = text_at(&source, "directory")) {
                directories.emplace(source.key, join(folder / "..", directory->text));
            }
        }
    }
    std::string source = "crates-io";
    while (auto replacement = replacements.extract(source)) source = replacement.mapped();
    if (directories.contains(source)) add_place(directories[source], true);
    for (const auto& [name, directory] : directories) add_place(directory, true);
}

// A look at the text spares parsing each manifest of a large folder.
bool Finder::may_hold(Place& place, const std::string& entry, const std::string& name) {
    if (!place.has_any_names || entry.starts_with('.')) return false;
    const auto [text, is_new] = place.manifest_texts.try_emplace(entry);
    if (is_new) text->second = decode_source(documents_.files().read(place.folder / entry / manifest_name).bytes);
    return text->second.find(name) != std::string::npos;
}

// The best version first.
std::vector<const Package*> Finder::packages_named(Place& place, const std::string& name,
                                                   const std::function<bool(const Version&)>& fits) {
    if (!place.entries) place.entries = documents_.list(place.folder);
    const bool has_own_folder = std::ranges::any_of(*place.entries, [&](const std::string& entry) {
        return entry.starts_with(name) && split_folder_name(entry).first == name;
    });
    std::vector<std::pair<Version, const Package*>> found;
    for (const std::string& entry : *place.entries) {
        if (has_own_folder && !entry.starts_with(name)) continue;
        const auto [stem, version] = split_folder_name(entry);
        if (version ? stem != name || !fits(*version) : !entry.starts_with(name) && !may_hold(place, entry, name))
            continue;
        const Package* package = manifests_.package_in(place.folder / entry, true);
        if (package == nullptr) continue;
        if (package->fault && stem == name) {
            found.emplace_back(version.value_or(package->version), package);
        } else if (package->name == name && fits(package->version)) {
            found.emplace_back(package->version, package);
        }
    }
    std::ranges::stable_sort(found, std::greater{}, [&](const auto& one) {
        const auto suits = [&](const Version& compiler) { return one.second->rust_version <= compiler; };
        return std::pair(std::ranges::count_if(workspace_.rust_versions, suits), one.first);
    });
    std::vector<const Package*> packages;
    packages.reserve(found.size());
    for (const auto& [version, package] : found) packages.push_back(package);
    return packages;
}

// Cargo keeps a repository's files in git/checkouts/NAME/COMMIT, with the commit shortened.
const Package* Finder::checked_out(const std::string& name, const LockedPackage& locked) {
    const std::string commit = locked.source.substr(locked.source.rfind('#') + 1);
    const Path checkouts = join(documents_.files().cargo_home, "git/checkouts");
    std::vector<Path> folders;
    for (const std::string& repository : documents_.list(checkouts)) {
        for (const std::string& start : documents_.list(checkouts / repository)) {
            if (commit.starts_with(start)) folders.push_back(checkouts / repository / start);
        }
    }
    constexpr int max_depth = 4;
    for (int depth = 0; depth < max_depth; ++depth) {
        for (const Path& folder : std::exchange(folders, {})) {
            const Package* package = manifests_.package_in(folder, false);
            if (package != nullptr && package->name == name && package->version == locked.version) return package;
            for (const std::string& entry : documents_.list(folder)) {
                if (!entry.starts_with('.')) folders.push_back(folder / entry);
            }
        }
    }
    return nullptr;
}

std::vector<const Package*> Finder::search(const Package& owner, const Dependency& dependency, Reach reach) {
    std::vector<const Package*> found;
    const auto add = [&](const Package* package) {
        const auto is_same = [&](const Package* other) { return other->version == package->version; };
        if (serves(package, dependency) && std::ranges::none_of(found, is_same)) found.push_back(package);
    };
    if (dependency.folder) {
        add(manifests_.package_in(*dependency.folder, false, dependency.span));
        return found;
    }
    for (const Dependency& patch : workspace_.patches) {
        if (!patch.folder || patch.package != dependency.package) continue;
        if (bare_address(patch.source) != bare_address(dependency.source)) continue;
        const Package* package = manifests_.package_in(*patch.folder, false, patch.span);
        if (!serves(package, patch)) throw missing(owner, patch);
        add(package);
    }
    const size_t patches = found.size();
    const auto is_done = [&] { return reach == Reach::Narrow && found.size() > patches; };
    if (const LockedPackage* locked = lock_.find(owner, dependency)) {
        const bool is_git = locked->source.starts_with("git+");
        const auto is_locked = [&](const Version& version) { return version == locked->version; };
        for (Place& place : places_) {
            if (is_done() || (is_git && !place.has_any_names)) break; // a release is not that commit
            for (const Package* package : packages_named(place, dependency.package, is_locked)) add(package);
        }
        if (is_git && found.empty()) add(checked_out(dependency.package, *locked));
        if (found.empty()) return found;
    }
    const auto fits = [&](const Version& version) { return dependency.requirement.matches(version); };
    for (Place& place : places_) {
        if (is_done()) break;
        for (const Package* package : packages_named(place, dependency.package, fits)) add(package);
    }
    return found;
}

const std::vector<const Package*>& Finder::candidates(const Package& owner, const Dependency& dependency, Reach reach) {
    const auto known = found_.find({&dependency, reach});
    if (known != found_.end()) return known->second;
    return found_.emplace(std::pair(&dependency, reach), search(owner, dependency, reach)).first->second;
}

Diagnostic Finder::missing(const Package& owner, const Dependency& dependency) {
    Diagnostic result = fault(Code::E0121, dependency.span, "cannot find the crate `{}`", wanted_text(dependency));
    if (dependency.folder) {
        const Package* other = manifests_.package_in(*dependency.folder, false);
        const std::string manifest = (*dependency.folder / manifest_name).string();
        if (other == nullptr) return result.note(fmt::format("there is no `{}`", manifest)).help("correct its `path`");
        return result.note(fmt::format("`{}` is that of `{}`", manifest, other->title()))
            .help(other->name == dependency.package
                      ? "correct its `version` or `path`"
                      : fmt::format(R"(add `package = "{}"`, or correct its `path`)", other->name));
    }
    const LockedPackage* locked = lock_.find(owner, dependency);
    if (locked != nullptr) {
        result.message = fmt::format("cannot find the crate `{} {}`", dependency.package, locked->version.text());
        result.also(locked->span, "the lock file picks this version");
    }
    std::vector<std::string> folders;
    std::set<Version> others;
    for (Place& place : places_) {
        folders.push_back(place.folder.empty() ? "." : place.folder.string());
        for (const Package* other : packages_named(place, dependency.package, [](const Version&) { return true; })) {
            others.insert(other->version);
        }
    }
    result.note(fmt::format("Wye looked in {}", listed(folders)));
    std::vector<std::string> versions;
    versions.reserve(others.size());
    for (const Version& version : others) versions.push_back(version.text());
    if (!versions.empty()) result.note(fmt::format("it found only version {}", joined(versions, ", ")));
    std::string debian_name = dependency.package;
    std::ranges::replace(debian_name, '_', '-');
    result.help(fmt::format("run `cargo fetch` or `cargo vendor`, install Debian's `librust-{}-dev`, or name a folder "
                            "that holds it with `--vendor`",
                            debian_name));
    if (locked != nullptr &&
        std::ranges::any_of(others, [&](const Version& version) { return dependency.requirement.matches(version); })) {
        result.help("or remove `Cargo.lock`, to use a version that is here");
    }
    return result;
}

} // namespace wye::packages
