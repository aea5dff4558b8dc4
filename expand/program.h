// From the bytes of the root source to the syntax tree of the whole program, with its macros expanded.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "expand/crate_graph.h"
#include "grammar/ast/ast.h"
#include "support/embedded.h"
#include "support/session.h"

namespace wye {

// A reader may stop one byte past this: such a file draws E0800.
constexpr size_t max_source_bytes = size_t{256} * 1024 * 1024;

struct FileContents {
    enum class Status : uint8_t { Read, Missing, Failed };

    Status status = Status::Missing;
    std::string bytes;
    std::string failure; // why it could not be read: "Permission denied"
};

using FileReader = std::function<FileContents(const std::string& path)>;

// What becomes of code that `cfg(test)` or `#[test]` leaves out. `wye desugar` keeps it, for the checker to pass over.
enum class OtherBuild : uint8_t { Removed, Expanded, Untouched };

struct ParseInput {
    std::string path;  // as given; module files are found from its folder
    std::string bytes; // in any of the accepted encodings
    std::span<const EmbeddedFile> prelude;
    FileReader read_file;             // for modules; with none, no module file is found
    bool keeps_whole_prelude = false; // also what the program cannot reach
    OtherBuild other_build = OtherBuild::Removed;
    CrateGraph crates = {}; // the last is that of `path`; with none, that file is a crate by itself
};

// Errors go to the session. The tree is whole even then, with error nodes in place of what did not parse.
ast::Ast parse_program(Session& session, ParseInput input);

} // namespace wye
