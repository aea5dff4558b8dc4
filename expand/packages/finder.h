// Where dependencies are on this machine.
#pragma once

#include "expand/packages/lock_file.h"
#include "expand/packages/workspace.h"

namespace wye::packages {

// `Narrow` keeps to the locked version, and to the first place that has one that fits. `Wide` only prefers those.
enum class Reach : uint8_t { Narrow, Wide };

class Finder {
public:
    Finder(Manifests& manifests, const Workspace& workspace, const PackageChoice& choice);

    // The packages that could serve, the best first. One whose manifest is broken is among them if it might fit.
    const std::vector<const Package*>& candidates(const Package& owner, const Dependency& dependency, Reach reach);
    // Why there are none.
    Diagnostic missing(const Package& owner, const Dependency& dependency);

private:
    struct Place {
        Path folder;
        bool has_any_names = false; // a vendored package's folder need not be named after it
        std::optional<std::vector<std::string>> entries = {};
        std::map<std::string, std::string> manifest_texts = {};
    };

    void add_place(const Path& folder, bool has_any_names);
    void add_configured_places();
    bool may_hold(Place& place, const std::string& entry, const std::string& name);
    std::vector<const Package*> packages_named(Place& place, const std::string& name,
                                               const std::function<bool(const Version&)>& fits);
    const Package* checked_out(const std::string& name, const LockedPackage& locked);
    std::vector<const Package*> search(const Package& owner, const Dependency& dependency, Reach reach);

    Manifests& manifests_;
    Documents& documents_;
    const Workspace& workspace_;
    LockFile lock_;
    std::vector<Place> places_;
    std::map<std::pair<const Dependency*, Reach>, std::vector<const Package*>> found_;
};

} // namespace wye::packages
