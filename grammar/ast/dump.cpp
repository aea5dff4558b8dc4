#include "grammar/ast/dump.h"

#include <algorithm>

#include "grammar/ast/walk.h"

namespace wye {

std::string dump(const Session& session, const ast::Ast& tree) {
    // A deeper line states its depth. Indenting a long chain in full would take quadratic space.
    constexpr uint32_t deepest_indent = 40;
    std::string text;
    ast::walk(session, tree, tree.root, [&](const ast::NodeDescription& node) {
        text.append(size_t{2} * std::min(node.depth, deepest_indent), ' ');
        if (node.depth > deepest_indent) text += fmt::format("[{}] ", node.depth);
        if (!node.role.empty()) text.append(node.role).append(": ");
        text.append(node.kind).append(node.fields);
        if (node.span && ast::is_in_a_file(session.sources, *node.span)) {
            const Location place = session.sources.locate(node.span->begin);
            text += fmt::format(" @{}:{}", place.line, place.column);
        }
        text += '\n';
    });
    return text;
}

} // namespace wye
