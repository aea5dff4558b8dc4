#include "desugar/source/syntax_editor.h"

#include "grammar/ast/queries.h"

namespace wye {

using namespace ast;

SyntaxEditor::SyntaxEditor(Session& session, const Ast& original)
    : tree(original), names_(session.names), written_names_(names_.size()) {
    std::set<uint32_t> module_names;
    std::vector<NameId> globbed;
    for (ItemId id = tree.root; id.index < end_of_own_items(tree); ++id.index) {
        const Item& item = tree[id];
        declared_names_.insert(item.name.name.index);
        if (item.kind == ItemKind::Mod) module_names.insert(item.name.name.index);
        for (const VariantDecl& variant : tree[item.variants]) variant_names_.insert(variant.name.name.index);
        for (const ast::GenericParam& param : tree[item.generics.params]) generic_names_.insert(param.name.name.index);
        for (const Import& import : tree[item.imports]) {
            declared_names_.insert(import.alias.name.index);
            const NameId last = tree[import.path].back().name;
            if (!import.alias.name) globbed.push_back(last);
            if (import.alias.name != last) module_names.insert(import.alias.name.index);
        }
    }
    for (const NameId name : globbed) has_module_glob_ = has_module_glob_ || module_names.contains(name.index);
    declared_names_.insert(generic_names_.begin(), generic_names_.end());
    // A variant hides a name only through a glob import.
    if (!globbed.empty()) declared_names_.insert(variant_names_.begin(), variant_names_.end());
    for (ItemId id{end_of_own_items(tree)}; id.index < tree.items.size(); ++id.index) {
        for (const VariantDecl& variant : tree[tree[id].variants]) variant_names_.insert(variant.name.name.index);
    }
}

NameId SyntaxEditor::new_name(uint32_t offset, NameId name, Span function) {
    NameId& chosen = new_names_[offset];
    uint32_t& number = numbers_.try_emplace({function.begin, name.index}, 1).first->second;
    while (chosen.index < written_names_) chosen = names_.intern(fmt::format("{}_{}", names_[name], ++number));
    return chosen;
}

ExprId SyntaxEditor::block_around(ExprId value, NameId label) {
    return expr(Block{tree.blocks.add({{}, value, label})});
}

PathId SyntaxEditor::path(std::span<const PathSegment> segments, bool is_rooted) {
    return tree.paths.add({{}, tree.segments.add(segments), {}, false, is_rooted});
}

PathId SyntaxEditor::prelude_path(std::string_view name, std::initializer_list<TypeExprId> args) {
    std::vector<PathSegment> segments;
    const auto is_taken = [&](std::string_view word) { return declared_names_.contains(names_.intern(word).index); };
    if (is_taken(name)) {
        const bool is_optional = name == "Option" || name == "Some" || name == "None";
        const std::string_view type = is_optional ? "Option" : "Result";
        const std::string_view library = is_taken("core") && !is_taken("std") ? "std" : "core";
        segments = {segment(library), segment(is_optional ? "option" : "result")};
        if (name != type) segments.push_back(segment(type));
    }
    std::vector<GenericArg> generic_args;
    for (const TypeExprId arg : args) generic_args.push_back({arg, {}, {}});
    segments.push_back({segment(name).ident, tree.generic_args.add(generic_args)});
    return path(segments, is_taken(name) && is_taken("core") && is_taken("std"));
}

PatId SyntaxEditor::prelude_variant(std::string_view name, PatId payload) {
    return pattern(TupleStructPat{prelude_path(name), tree.pat_lists.add_one(payload)});
}

PatId SyntaxEditor::binding(BindingPat variable) {
    if (!variable.name) return variable.inner ? variable.inner : pattern(WildcardPat{});
    // A bare name that looks like a variant of the matched enum is refused.
    if (!variable.inner && variant_names_.contains(variable.name.index)) variable.inner = pattern(WildcardPat{});
    return pattern(variable);
}

} // namespace wye
