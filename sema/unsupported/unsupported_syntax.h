// E0900 for the syntax that parses, but that the checker cannot give a meaning. The checker reads such a node as an
// error node, and passes over a body that holds one.
#pragma once

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye {

struct UnsupportedSyntax {
    std::vector<Span> places; // in order
    bool reaches_far = false; // any other code may depend on one of them, as on a trait's `impl`
    size_t known_reports = 0; // all up to the last of those about `places`

    bool touches(Span span) const;
    // Takes back what the checker has reported only because it cannot see these.
    void drop_follow_on_reports(Diagnostics& diagnostics) const;
};

// Reports each use that is not part of another.
UnsupportedSyntax report_unsupported_syntax(Session& session, const ast::Ast& tree);

} // namespace wye
