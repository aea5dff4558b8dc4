#include "desugar/source/spent_macros.h"

#include <algorithm>
#include <set>

#include "expand/checker_macros.h"
#include "grammar/ast/queries.h"

namespace wye {
namespace {

using namespace ast;

// One that hides `println!` or its like would take the calls that are printed.
bool is_spent(const Session& session, const Ast& tree, const Item& item) {
    if (item.kind != ItemKind::Macro) return false;
    bool is_exported = false;
    for (const Attribute& attribute : tree[item.attributes])
        is_exported = is_exported || session.names[attribute.name.name] == "macro_export";
    return !is_exported || std::ranges::count(checker_macros, session.names[item.name.name]) != 0;
}

} // namespace

void remove_spent_macros(const Session& session, SyntaxEditor& editor) {
    Ast& tree = editor.tree;
    std::set<std::string_view> spent;
    for (ItemId id = tree.root; id.index < end_of_own_items(tree); ++id.index) {
        if (is_spent(session, tree, tree[id])) spent.insert(session.names[tree[id].name.name]);
    }
    std::set<uint32_t> removed;
    for (ItemId id = tree.root; id.index < end_of_own_items(tree); ++id.index) {
        std::vector<Import> imports = tree[tree[id].imports].to_vector();
        const size_t dropped = std::erase_if(imports, [&](const Import& import) {
            const bool is_handed_on = tree[id].visibility == Visibility::Public &&
                                      !spent.contains(session.names[tree[import.path].back().name]);
            return editor.macro_imports.contains(import.alias.span.begin) && !is_handed_on;
        });
        if (dropped != 0) tree.items[id].imports = tree.imports.add(imports);
        if (is_spent(session, tree, tree[id]) || (dropped != 0 && imports.empty())) removed.insert(id.index);
    }
    if (removed.empty()) return;
    for (ItemId id = tree.root; id.index < end_of_own_items(tree); ++id.index) {
        std::vector<ItemId> members = tree[tree[id].items].to_vector();
        std::erase_if(members, [&](ItemId member) { return removed.contains(member.index); });
        tree.items[id].items = tree.item_lists.add(members);
    }
    for (BlockId id{1}; id.index < tree.blocks.size(); ++id.index) {
        std::vector<Stmt> statements = tree[tree[id].statements].to_vector();
        if (std::erase_if(statements, [&](const Stmt& statement) { return removed.contains(statement.item.index); }) !=
            0) {
            tree.blocks[id].statements = tree.statements.add(statements);
        }
    }
}

} // namespace wye
