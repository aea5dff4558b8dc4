#include "desugar/syntax_editor.h"

#include "grammar/queries.h"

namespace wye {

using namespace ast;

SyntaxEditor::SyntaxEditor(Session& session, const Ast& original) : tree(original), names_(session.names) {
    // A variant hides a name only through a glob import.
    std::set<uint32_t> variants;
    bool has_glob = false;
    for (ItemId id = tree.root; id.index < end_of_own_items(tree); ++id.index) {
        const Item& item = tree[id];
        declared_names_.insert(item.name.name.index);
        for (const VariantDecl& variant : tree[item.variants]) variants.insert(variant.name.name.index);
        for (const ast::GenericParam& param : tree[item.generics.params]) declared_names_.insert(param.name.name.index);
        for (const Import& import : tree[item.imports]) {
            declared_names_.insert(import.alias.name.index);
            has_glob = has_glob || !import.alias.name;
        }
    }
    if (has_glob) declared_names_.merge(variants);
}

ExprId SyntaxEditor::block_around(ExprId value, NameId label) {
    return expr(Block{tree.blocks.add({{}, value, label})});
}

PathId SyntaxEditor::path(std::span<const PathSegment> segments) {
    return tree.paths.add({{}, tree.segments.add(segments), {}});
}

PathId SyntaxEditor::prelude_path(std::string_view name, std::initializer_list<TypeExprId> args) {
    std::vector<PathSegment> segments;
    if (declared_names_.contains(names_.intern(name).index)) {
        const bool is_optional = name == "Option" || name == "Some" || name == "None";
        const std::string_view type = is_optional ? "Option" : "Result";
        segments = {segment("core"), segment(is_optional ? "option" : "result")};
        if (name != type) segments.push_back(segment(type));
    }
    std::vector<GenericArg> generic_args;
    for (const TypeExprId arg : args) generic_args.push_back({arg, {}, {}});
    segments.push_back({segment(name).ident, tree.generic_args.add(generic_args)});
    return path(segments);
}

PatId SyntaxEditor::prelude_variant(std::string_view name, PatId payload) {
    return pattern(TupleStructPat{prelude_path(name), tree.pat_lists.add_one(payload)});
}

} // namespace wye
