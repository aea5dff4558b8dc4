// From a Cargo.toml to the crates of a program.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "expand/crate_graph.h"
#include "expand/program.h"
#include "support/session.h"

namespace wye {

constexpr std::string_view manifest_name = "Cargo.toml";
inline constexpr std::array edition_years{"2015", "2018", "2021", "2024"}; // in the order of `Edition`

// All that packages see of the machine.
struct FileSystem {
    FileReader read;
    std::function<bool(const std::string& path)> is_file;
    std::function<std::vector<std::string>(const std::string& folder)> list; // the names in it, sorted
    std::string current_folder;
    std::string cargo_home; // empty if there is none
};

// What the command line asks of a package.
struct PackageChoice {
    std::vector<std::string> features; // each a list, parted by commas or spaces
    std::vector<std::string> vendor_folders;
    std::string member; // -p
    std::string bin;
    std::optional<Edition> edition; // of a lone file
    bool lib = false;
    bool all_features = false;
    bool no_default_features = false;
    bool wants_every_crate = false; // with no `bin` or `lib`: the library if there is one, and `later_bins`
};

struct PackagePlan {
    CrateGraph crates;
    std::string name; // of the root crate, as the manifest spells it
    std::vector<std::string> later_bins;
};

bool is_manifest(std::string_view path);

// Gives nothing after reporting errors.
std::optional<PackagePlan> plan_package(Session& session, const FileSystem& files, const std::string& manifest,
                                        const PackageChoice& choice);

// A file that is a crate by itself. It has whatever features are asked for.
CrateSpec lone_crate(const std::string& path, const PackageChoice& choice);

} // namespace wye
