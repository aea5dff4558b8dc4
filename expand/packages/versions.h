// Chooses the version of each dependency, as Cargo would.
#pragma once

#include "expand/packages/activation.h"

namespace wye::packages {

// `items` are the features asked of the root. The result points to `scope`. If no choice meets every requirement, it
// has failures.
Activation choose_versions(Manifests& manifests, Scope& scope, const std::vector<FeatureItem>& items);

// The error for an unmet dependency that has candidates.
Diagnostic version_conflict(const Activation& activation, EdgeOf failure);

} // namespace wye::packages
