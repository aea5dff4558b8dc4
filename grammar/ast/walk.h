// A walk over the syntax tree that describes every kind of node in one form, for the dump and the verifier.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye::ast {

struct NodeDescription {
    uint32_t depth = 0;
    std::string_view role;           // what it is to its parent: "left", "body"
    std::string_view kind;           // "Binary", "Arm"
    std::string fields;              // all but its children, each after a space: " op=+"
    std::optional<Span> span;        // none for a part that keeps no span, such as an arm
    std::vector<std::string> faults; // a child that is missing, out of range or shared, which the walk leaves out
};

bool is_in_a_file(const Sources& sources, Span span);

// Visits `root` and all below it, each node before its children. It does not recurse, and is safe on a broken tree.
void walk(const Session& session, const Ast& tree, ItemId root,
          const std::function<void(const NodeDescription&)>& visit);

} // namespace wye::ast
