// The whole compiler as one function: source text in, diagnostics and C out.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "expand/packages/packages.h"
#include "support/diagnostics.h"
#include "support/options.h"
#include "support/source.h"

namespace wye {

enum class Goal : uint8_t { Check, Desugar, Emit };

struct Request {
    Goal goal = Goal::Emit;
    std::string path;  // a Cargo.toml, or the root source, whose modules are read from the same folder
    std::string bytes; // the root source, not yet decoded
    Options options;
    std::string header_name; // if not empty, Emit also writes the header that goes by this file name
    PackageChoice package = {};
    std::optional<FileSystem> files = {}; // in place of the real one
};

struct PassTime {
    std::string_view pass;
    double milliseconds = 0;
};

struct Compilation {
    Sources sources;
    std::vector<std::string> inputs;     // each file that was read, with `Request::path` first
    std::string crate_name;              // of a package's root crate
    std::vector<std::string> later_bins; // see `PackageChoice::wants_every_crate`
    std::vector<Diagnostic> diagnostics;
    uint32_t omitted_diagnostics = 0;
    bool succeeded = false;
    bool has_main = false;
    std::string output; // the C, or the desugared Wye
    std::string header;
    std::string dump; // what Options::dump asks for, as far as errors allow
    std::vector<PassTime> times;
};

// Writes no file and prints nothing. It brings its own stack, so any thread may call it.
Compilation compile(Request request);

} // namespace wye
