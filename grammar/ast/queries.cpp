#include "grammar/ast/queries.h"

namespace wye::ast {

bool has_implied_value(const Ast& tree, ExprId id) {
    const Expr& node = tree[id];
    if (node.is<Block>()) return !tree[node.as<Block>().block].tail;
    if (node.is<If>()) return !tree[node.as<If>().ladder].otherwise;
    return node.is<While>() || node.is<For>();
}

bool is_compiled(const Session& session, const Ast& tree, List<Attribute> attributes) {
    for (const Attribute& attribute : tree[attributes]) {
        const std::string_view name = session.names[attribute.name.name];
        const ListView<Ident> words = tree[attribute.words];
        if (name == "test" && !session.options.tests) return false;
        if (name != "cfg" || words.empty() || session.names[words.back().name] != "test") continue;
        const bool is_negated = words.size() == 2 && session.names[words[0].name] == "not";
        if ((is_negated || words.size() == 1) && is_negated == session.options.tests) return false;
    }
    return true;
}

} // namespace wye::ast
