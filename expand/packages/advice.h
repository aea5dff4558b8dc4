// Traces a feature or a dependency back to the manifests and flags that the user can change.
#pragma once

#include "expand/packages/activation.h"

namespace wye::packages {

class Adviser {
public:
    Adviser(const Documents& documents, const Activation& activation, const PackageChoice& choice,
            const std::vector<FeatureItem>& asked)
        : documents_(documents), activation_(activation), choice_(choice), asked_(asked),
          users_(activation.edges_by_target()) {}

    // Each is empty if no feature helps.
    std::string way_around_std(const Node& node, std::string_view source) const;
    std::string way_to_leave_out(const Package& package) const;
    std::string way_to_cut(EdgeOf use) const;

private:
    class Trace;

    const Documents& documents_;
    const Activation& activation_;
    const PackageChoice& choice_;
    const std::vector<FeatureItem>& asked_; // by `--features`
    std::multimap<const Package*, EdgeOf> users_;
};

} // namespace wye::packages
