// The entry to flow/: the checks that follow every path through a desugared body.
#pragma once

#include "flow/references.h"

namespace wye::flow {

// Needs every signature typed.
class FlowChecks {
public:
    explicit FlowChecks(Program& program) : program_(program), references_(program) {}

    // The lifetimes that items declare and use.
    void check_declarations();
    // Initialisation and references, in a sound body. `function` is none for a constant or a static.
    void check(const Body& body, FunctionId function);

private:
    void check_references(const Body& body, FunctionId function, const FlowGraph& flow);

    Program& program_;
    ReferenceContext references_;
};

} // namespace wye::flow
