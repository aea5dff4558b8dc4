#include "expand/packages/workspace.h"

#include <fnmatch.h>

#include <set>

#include "expand/packages/crate_roots.h"
#include "expand/packages/words.h"

namespace wye::packages {
namespace {

using PackageList = std::vector<const Package*>;

// Links can make folders nest without end.
constexpr size_t max_glob_matches = 100'000;

std::vector<Path> folders_matching(const Documents& documents, const Path& root, const Path& pattern) {
    std::vector<Path> folders{root};
    for (const Path& step : pattern) {
        if (step.native().find_first_of("*?[") == std::string::npos) {
            for (Path& folder : folders) folder = join(folder, step);
            continue;
        }
        std::vector<Path> matches;
        std::vector<Path>& found = step == "**" ? folders : matches;
        for (size_t index = 0; index < folders.size() && found.size() < max_glob_matches; ++index) {
            for (const std::string& name : documents.list(folders[index])) {
                if (fnmatch(step.c_str(), name.c_str(), FNM_NOESCAPE) == 0) found.push_back(folders[index] / name);
            }
        }
        if (step != "**") folders = std::move(matches);
    }
    return folders;
}

bool belongs_to(Manifests& manifests, const Package& package, const WorkspaceRoot& root) {
    return package.fault || manifests.workspace_of(package.folder, *package.manifest).manifest == root.manifest;
}

PackageList packages_listed(Manifests& manifests, const WorkspaceRoot& root, std::string_view key) {
    PackageList packages;
    for (const Text& pattern : texts_at(table_at(root.manifest, "workspace"), key)) {
        for (const Path& folder : folders_matching(manifests.documents(), root.folder, pattern.text)) {
            const Package* package = manifests.package_in(folder, false, pattern.span);
            if (package != nullptr && belongs_to(manifests, *package, root)) packages.push_back(package);
        }
    }
    return packages;
}

bool is_virtual(const TomlValue& manifest) {
    return manifest.find("workspace") != nullptr && manifest.find("package") == nullptr &&
           manifest.find("project") == nullptr;
}

[[noreturn]] void refuse_choice(Diagnostic diagnostic, const PackageList& members) {
    std::set<std::string> names;
    for (const Package* member : members) {
        if (member->fault) throw Diagnostic(*member->fault);
        names.insert(member->name);
    }
    if (!names.empty()) diagnostic.help(fmt::format("choose one of {} with `-p`", listed(names)));
    throw Diagnostic(std::move(diagnostic));
}

// At the root of a workspace, Cargo builds several members. Wye builds one program, so takes the only one that fits.
const Package* default_member(Manifests& manifests, const WorkspaceRoot& root, const PackageChoice& choice) {
    PackageList members = packages_listed(manifests, root, "default-members");
    if (members.empty()) members = members_of(manifests, root);
    if (members.size() == 1) return members[0];
    PackageList fitting;
    for (const Package* member : members) {
        if (member->fault) throw Diagnostic(*member->fault);
        const auto is_wanted = [&](const CrateRoot& bin) { return choice.bin.empty() || bin.name == choice.bin; };
        if (choice.lib ? library_of(manifests.documents(), *member).has_value()
                       : std::ranges::any_of(programs_of(manifests.documents(), *member), is_wanted)) {
            fitting.push_back(member);
        }
    }
    if (fitting.size() == 1) return fitting[0];
    refuse_choice(fault(Code::E0126, root.manifest->find("workspace")->key_span, "this workspace has {}",
                        members.empty() ? "no members" : "several packages to build"),
                  members);
}

const Package* member_named(Manifests& manifests, const WorkspaceRoot& root, const std::string& name) {
    const PackageList members = members_of(manifests, root);
    const auto found = std::ranges::find(members, name, &Package::name);
    if (found != members.end()) return *found;
    refuse_choice(fault(Code::E0126, {}, "the workspace has no package `{}`", name), members);
}

int resolver_of(Manifests& manifests, const WorkspaceRoot& root) {
    for (const char* section : {"workspace", "package"}) {
        const std::optional<Text> named = text_at(table_at(root.manifest, section), "resolver");
        if (!named) continue;
        if (named->text == "1" || named->text == "2" || named->text == "3") return named->text[0] - '0';
        throw fault(Code::E0120, named->span, "`{}` is not a resolver", named->text).help("choose 1, 2 or 3");
    }
    const Package* package = is_virtual(*root.manifest) ? nullptr : manifests.package_in(root.folder, false);
    if (package == nullptr) return 1;
    if (package->fault) throw Diagnostic(*package->fault);
    return package->edition >= Edition::Rust2024 ? 3 : package->edition == Edition::Rust2021 ? 2 : 1;
}

std::vector<Dependency> patches_of(const WorkspaceRoot& root) {
    std::vector<Dependency> patches;
    for (const TomlValue& source : items_of(table_at(root.manifest, "patch"), TomlValue::Kind::Table)) {
        for (const TomlValue& value : source.items) {
            patches.push_back(read_dependency(value, root.folder));
            if (!source.key.ends_with("/crates.io-index")) patches.back().source = source.key;
        }
    }
    // The older spelling has keys such as "hex:0.4.3".
    for (TomlValue value : items_of(table_at(root.manifest, "replace"))) {
        value.key = value.key.substr(value.key.find('#') + 1);
        value.key = value.key.substr(0, value.key.find_first_of(":@"));
        patches.push_back(read_dependency(value, root.folder));
    }
    return patches;
}

} // namespace

std::vector<const Package*> members_of(Manifests& manifests, const WorkspaceRoot& root) {
    PackageList members;
    std::set<const Package*> seen{nullptr};
    const auto add = [&](const Package* package) {
        if (seen.insert(package).second && belongs_to(manifests, *package, root)) members.push_back(package);
    };
    if (!is_virtual(*root.manifest)) add(manifests.package_in(root.folder, false));
    if (root.manifest->find("workspace") == nullptr) return members;
    for (const Package* package : packages_listed(manifests, root, "members")) add(package);
    for (size_t done = 0; done < members.size();) {
        for (const Dependency& dependency : members[done++]->dependencies) {
            if (dependency.folder) add(manifests.package_in(*dependency.folder, false, dependency.span));
        }
    }
    return members;
}

Workspace open_workspace(Manifests& manifests, const Path& manifest, const PackageChoice& choice) {
    const Path folder = join({}, manifest.parent_path());
    const TomlValue* document = manifests.documents().read(folder / manifest_name);
    if (document == nullptr) throw fault(Code::E0120, {}, "`{}` does not exist", manifest.string());
    Workspace workspace;
    const WorkspaceRoot& root = workspace.root = manifests.workspace_of(folder, *document);
    if (!choice.member.empty()) {
        workspace.chosen = member_named(manifests, root, choice.member);
    } else if (is_virtual(*document) || !texts_at(table_at(document, "workspace"), "default-members").empty()) {
        workspace.chosen = default_member(manifests, root, choice);
    } else {
        workspace.chosen = manifests.package_in(folder, false);
    }
    if (workspace.chosen->fault) throw Diagnostic(*workspace.chosen->fault);
    workspace.resolver = resolver_of(manifests, root);
    for (const Package* member : workspace.resolver == 3 ? members_of(manifests, root) : PackageList{}) {
        if (member->rust_version) workspace.rust_versions.push_back(*member->rust_version);
    }
    workspace.patches = patches_of(root);
    return workspace;
}

} // namespace wye::packages
