// The crates of one program, and how each is to be compiled: what Cargo would pass to rustc.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/options.h"

namespace wye {

struct CrateDependency {
    std::string name;   // as paths spell it
    uint32_t crate = 0; // an earlier one in the graph
};

struct CrateSpec {
    std::string name; // as paths spell it
    std::string version;
    std::string root_path;
    std::string shown_folder;            // stands for the folder of the root source in panics and in `file!`
    Edition edition = Edition::Rust2024; // of its `.rs` files
    bool is_package = false;
    bool has_build_script = false;
    std::vector<Cfg> cfgs; // its features
    std::vector<CrateDependency> dependencies;
    std::map<std::string, std::string> environment; // CARGO_PKG_NAME and the like, for `env!`
    std::string way_around_std;                     // the help if it needs `std` or `alloc`: which feature to turn off
};

// Each crate follows its dependencies, so the last is the root crate.
using CrateGraph = std::vector<CrateSpec>;

} // namespace wye
