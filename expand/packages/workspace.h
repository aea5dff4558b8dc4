// The workspace of the package that is being built: its members, and the settings that hold for all of them.
#pragma once

#include "expand/packages/manifest.h"

namespace wye::packages {

struct Workspace {
    WorkspaceRoot root;
    const Package* chosen = nullptr;
    int resolver = 1;
    std::vector<Version> rust_versions; // of the members. Versions that suit more of these come first.
    std::vector<Dependency> patches;    // `source` is the one that is patched
};

Workspace open_workspace(Manifests& manifests, const Path& manifest, const PackageChoice& choice);

// Those with faults too.
std::vector<const Package*> members_of(Manifests& manifests, const WorkspaceRoot& root);

} // namespace wye::packages
