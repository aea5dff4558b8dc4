// The library and the programs of a package, whether its manifest lists them or they are found by their paths.
#pragma once

#include "expand/packages/manifest.h"

namespace wye::packages {

struct CrateRoot {
    std::string name;
    Path path;
    Edition edition = Edition::Rust2015;
    std::vector<Text> required_features;
    bool is_library = false;
    bool is_tested = true;
    std::optional<Diagnostic> fault; // its source is missing, or has a twin
};

std::optional<CrateRoot> library_of(const Documents& documents, const Package& package);
std::vector<CrateRoot> programs_of(const Documents& documents, const Package& package);
bool has_build_script(const Documents& documents, const Package& package);

} // namespace wye::packages
