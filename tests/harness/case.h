// A Wye program whose comments say what is expected of it. docs/testing.md lists the directives.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "driver/pipeline.h"
#include "tests/harness/memory_files.h"

namespace wye::test {

struct Case {
    std::string name;
    std::string path;
    std::string text;

    // The text after each `// NAME:` that starts a line.
    std::vector<std::string> directive(std::string_view directive_name) const;
    // "LINE CODE" for each code after a `//~`.
    std::set<std::string> marks() const;
    bool is_rejected() const;
    bool is_rust() const { return path.ends_with(".rs"); }
    // Cargo packages in one file, where each `// file: PATH` starts another of their files.
    bool is_package() const { return path.ends_with(".package"); }
    // Those files, and in `vendor/` each published crate that a `// debian:` names.
    FileTexts files() const;
    bool has_its_crates() const;
    // One that names its targets or their flags is left to scripts/test-targets.
    bool runs_on_host() const { return directive("targets").empty() && directive("cflags").empty(); }
    // From the `.out` file beside it if there is one, else from its `// out:` lines.
    std::string expected_output() const;
    int expected_status() const;
    std::string beside(std::string_view file_name) const;
    std::string with_extension(std::string_view extension) const;

    // With the case's `// flags:` applied.
    Request request(Goal goal) const;
};

// The cases in a folder of the checkout: each NAME.wye at most `depth` folders down, and each main.wye one further
// down, where the other files are its modules.
std::vector<Case> cases_in(std::string_view folder, int depth);
// The cases at any depth, in Wye, in Rust or as packages. A file that is beside or below a main.wye or a main.rs, or
// that a `#[path]` names, is a module and no case.
std::vector<Case> cases_below(std::string_view folder);

// A case that is not a file.
Case inline_case(std::string text);

// The diagnostics as a user sees them.
std::string messages_of(const Compilation& compilation);

// The C or the desugared Wye. The test fails if there is none.
std::string output_of(Request request);

} // namespace wye::test
