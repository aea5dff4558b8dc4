// The entry to codegen/: a checked, desugared program in, C out.
#pragma once

#include <string>
#include <string_view>

#include "eval/evaluator.h"
#include "instances/graph.h"

namespace wye::codegen {

struct GeneratedC {
    std::string source;
    std::string header;
    std::string tree_dump; // of every function, if Options::dump is Stage::CTree
    // Constants have forced another layout on a type that was measured. The session now knows; check the program again.
    bool is_stale = false;
};

// A header is made only if `header_name` is given; its last component names the include guard. Never fails.
GeneratedC generate_c(Program& program, const InstanceGraph& instances, Evaluator& evaluator,
                      std::string_view header_name = {});

} // namespace wye::codegen
