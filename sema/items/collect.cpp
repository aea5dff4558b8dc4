#include "sema/items/collect.h"

#include <unordered_map>
#include <utility>

#include "grammar/ast/queries.h"
#include "sema/items/attributes.h"
#include "sema/items/members.h"
#include "sema/model/rule_sets.h"

namespace wye {
namespace {

void collect_items(Items& items, ModuleId module, List<ast::ItemId> list);

Def def_of(DefKind kind, uint32_t id, const Declaration& declaration) {
    return {kind, id, 0, declaration.visible_in, declaration.span};
}

template <class Item>
Item extend(const Declaration& declaration) {
    Item item;
    static_cast<Declaration&>(item) = declaration;
    return item;
}

// The module inside which an item or a field of `module` is visible; none for `pub`.
template <class Syntax>
ModuleId visibility_scope(Items& items, ModuleId module, const Syntax& declared) {
    const ModuleId own = items.scopes.enclosing_mod(module);
    const ModuleId top = items.scopes.crate_root(module);
    switch (declared.visibility) {
    case ast::Visibility::Private: return own;
    case ast::Visibility::Super:
        return own == top ? own : items.scopes.enclosing_mod(items.program.modules[own].parent);
    case ast::Visibility::In: return items.scopes.follow_visibility(module, items.ast[declared.visible_in]);
    case ast::Visibility::Crate: return top;
    case ast::Visibility::Public: return {};
    }
    return own;
}

Declaration declaration_of(Items& items, ModuleId module, ast::ItemId id) {
    const ast::Item& item = items.ast[id];
    return {item.name.name, item.name.name ? item.name.span : item.span, module, id,
            visibility_scope(items, module, item)};
}

// A module or a block inside `parent`, which inherits all else from it.
Module nested_module(const Items& items, ModuleId parent, NameId name, bool is_block) {
    Module module = items.program.modules[parent];
    module.name = name;
    module.parent = parent;
    module.is_block = is_block;
    return module;
}

ModuleId add_module(Items& items, Module module, const ast::Item& item) {
    const Session& session = items.program.session;
    if (item.file) {
        module.file = session.sources.locate_line(session.sources[item.file].base).file;
        module.rules = default_rules(session, session.sources[module.file]);
    }
    read_attributes(items, module, item);
    if (item.file) items.rules_by_file[session.sources[module.file].base] = module.rules;
    return items.program.modules.add(module);
}

void collect_module(Items& items, ModuleId parent, ast::ItemId id) {
    const ast::Item& item = items.ast[id];
    const ModuleId added = add_module(items, nested_module(items, parent, item.name.name, false), item);
    const DefKind kind = item.has_errors && item.items.empty() ? DefKind::Error : DefKind::Module;
    items.scopes.define(parent, Namespace::Types, item.name.name,
                        def_of(kind, added.index, declaration_of(items, parent, id)));
    collect_items(items, added, item.items);
}

Def collect_value(Items& items, ModuleId module, ast::ItemId id, ImplId impl, bool is_foreign) {
    const ast::Item& item = items.ast[id];
    const Declaration declaration = declaration_of(items, module, id);
    const bool in_prelude = items.program.modules[module].is_prelude;
    const Intrinsic intrinsic = in_prelude ? intrinsic_of(items, item) : Intrinsic::None;
    if (is_foreign && item.value) {
        items.report(Code::E0010, items.ast[item.value].span,
                     "an item of an `extern` block is defined in C, and has no body here");
    } else if (!is_foreign && !item.value && intrinsic == Intrinsic::None && !item.has_errors) {
        items
            .report(Code::E0010, item.name.span, "`{}` has no {}", items.text(item.name.name),
                    item.kind == ast::ItemKind::Fn ? "body" : "value")
            .help("to declare something that C defines, put it in an `unsafe extern \"C\"` block");
    }
    if (item.kind == ast::ItemKind::Const) {
        check_attributes(items, item.attributes, "const", in_prelude);
        auto constant = extend<Constant>(declaration);
        constant.impl = impl;
        constant.intrinsic = intrinsic;
        return def_of(DefKind::Constant, items.program.constants.add(constant).index, declaration);
    }
    if (item.kind == ast::ItemKind::Static) {
        check_attributes(items, item.attributes, "static", in_prelude);
        auto variable = extend<Static>(declaration);
        variable.is_mut = item.is_mut;
        variable.is_foreign = is_foreign;
        variable.is_no_mangle = find_attribute(items, item.attributes, "no_mangle").has_value();
        return def_of(DefKind::Static, items.program.statics.add(variable).index, declaration);
    }
    auto function = extend<Function>(declaration);
    function.impl = impl;
    function.intrinsic = intrinsic;
    function.has_receiver = item.has_receiver;
    function.is_const = item.is_const;
    function.is_unsafe = item.is_unsafe || (is_foreign && !item.is_safe);
    function.is_extern = ast::is_foreign_abi(items.program.session.names, item.abi) || is_foreign;
    function.is_foreign = is_foreign;
    function.is_variadic = item.is_variadic;
    read_attributes(items, function, item);
    return def_of(DefKind::Function, items.program.functions.add(std::move(function)).index, declaration);
}

Variant collect_variant(Items& items, ModuleId module, ast::Ident name, ast::Shape shape, List<ast::FieldDecl> fields) {
    Variant variant;
    variant.name = name.name;
    variant.span = name.span;
    variant.shape = shape;
    std::unordered_map<uint32_t, Span> seen;
    for (const ast::FieldDecl& field : items.ast[fields]) {
        if (const auto [first, is_new] = seen.try_emplace(field.name.name.index, field.name.span); !is_new) {
            items.report(Code::E0101, field.name.span, "the field `{}` is declared twice", items.text(field.name.name))
                .also(first->second, "first declared here");
            continue;
        }
        const ModuleId visible_in = module ? visibility_scope(items, module, field) : ModuleId{};
        variant.fields.push_back({field.name.name, field.name.span, error_type, field.type, visible_in, field.docs});
    }
    return variant;
}

void collect_adt(Items& items, ModuleId module, ast::ItemId id) {
    const ast::Item& item = items.ast[id];
    const AdtId added = items.program.adts.add(extend<Adt>(declaration_of(items, module, id)));
    Adt& adt = items.program.adts[added];
    adt.is_enum = item.kind == ast::ItemKind::Enum;
    // With a field or variant lost to a syntax error, every use would draw a false message.
    const Def def = def_of(item.has_errors ? DefKind::Error : DefKind::Adt, added.index, adt);
    items.scopes.define(module, Namespace::Types, adt.name, def);
    if (!adt.is_enum) {
        adt.variants.push_back(collect_variant(items, module, item.name, item.shape, item.fields));
        Def constructor = def;
        if (!item.has_errors) constructor.kind = DefKind::Variant;
        if (item.shape != ast::Shape::Named) items.scopes.define(module, Namespace::Values, adt.name, constructor);
    }
    for (const ast::VariantDecl& syntax : items.ast[item.variants]) {
        if (!ast::is_compiled(items.program.session, items.ast, syntax.attributes)) continue;
        check_attributes(items, syntax.attributes, "variant", items.program.is_prelude(adt));
        Variant& variant =
            adt.variants.emplace_back(collect_variant(items, {}, syntax.name, syntax.shape, syntax.fields));
        adt.has_variant_fields = adt.has_variant_fields || !variant.fields.empty();
        variant.docs = syntax.docs;
        variant.is_non_exhaustive = find_attribute(items, syntax.attributes, "non_exhaustive").has_value();
        variant.has_written_discriminant = static_cast<bool>(syntax.discriminant);
        const auto index = static_cast<uint32_t>(adt.variants.size() - 1);
        if (find_attribute(items, syntax.attributes, "default")) adt.default_variant = index;
        items.scopes.define_member(added, variant.name, index);
    }
    read_attributes(items, adt, item);
}

void collect_impl(Items& items, ModuleId module, ast::ItemId id) {
    const ast::Item& item = items.ast[id];
    const bool in_prelude = items.program.modules[module].is_prelude;
    check_attributes(items, item.attributes, "impl", in_prelude);
    const ImplId impl = items.program.impls.add(extend<Impl>(declaration_of(items, module, id)));
    auto& members = items.members->by_impl.emplace_back();
    for (const ast::ItemId inner : items.ast[item.items]) {
        const ast::Item& member = items.ast[inner];
        if (!ast::is_compiled(items.program.session, items.ast, member.attributes)) continue;
        if (member.kind == ast::ItemKind::Error) {
            members.push_back({member.name.name, {impl, {DefKind::Error, 0, 0, {}, member.name.span}}});
        } else if (member.kind != ast::ItemKind::Fn && member.kind != ast::ItemKind::Const) {
            items.report(Code::E0103, member.span, "an `impl` holds only functions and constants");
        } else {
            const Def def = collect_value(items, module, inner, impl, false);
            const auto overloads = in_prelude ? find_attribute(items, member.attributes, "overloads") : std::nullopt;
            members.push_back({overloads ? items.ast[overloads->words][0].name : member.name.name,
                               {impl, def, overloads.has_value()}});
        }
    }
}

void collect_item(Items& items, ModuleId module, ast::ItemId id) {
    const ast::Item& item = items.ast[id];
    if (!ast::is_compiled(items.program.session, items.ast, item.attributes)) return;
    if (items.program.modules[module].is_dependency && find_attribute(items, item.attributes, "test")) return;
    const bool in_prelude = items.program.modules[module].is_prelude;
    switch (item.kind) {
    case ast::ItemKind::Error:
    case ast::ItemKind::Trait:
    case ast::ItemKind::Union:
        for (const Namespace space : {Namespace::Types, Namespace::Values}) {
            items.scopes.define(module, space, item.name.name, {DefKind::Error, 0, 0, {}, item.name.span});
        }
        return;
    case ast::ItemKind::Fn:
    case ast::ItemKind::Const:
    case ast::ItemKind::Static:
        return items.scopes.define(module, Namespace::Values, item.name.name,
                                   collect_value(items, module, id, {}, false));
    case ast::ItemKind::Struct:
    case ast::ItemKind::Enum: return collect_adt(items, module, id);
    case ast::ItemKind::Impl: return item.trait ? void() : collect_impl(items, module, id);
    case ast::ItemKind::Mod: return collect_module(items, module, id);
    case ast::ItemKind::TypeAlias: {
        check_attributes(items, item.attributes, "type", in_prelude);
        if (!item.type || !item.bounds.empty()) {
            items.report(Code::E0010, item.name.span, "outside a trait, a `type` has a definition and no bounds")
                .help(fmt::format("write `type {} = ...;`", items.text(item.name.name)));
        }
        const auto index = static_cast<uint32_t>(items.aliases.size());
        const Alias& added = items.aliases.emplace_back(extend<Alias>(declaration_of(items, module, id)));
        return items.scopes.define(module, Namespace::Types, item.name.name, def_of(DefKind::Alias, index, added));
    }
    case ast::ItemKind::Use:
        check_attributes(items, item.attributes, "use", in_prelude);
        for (const ast::Import& import : items.ast[item.imports]) {
            items.scopes.add_import(module, import, visibility_scope(items, module, item));
        }
        return;
    case ast::ItemKind::Macro: return check_attributes(items, item.attributes, "macro", in_prelude);
    case ast::ItemKind::ExternCrate:
        check_attributes(items, item.attributes, "crate", in_prelude);
        return items.scopes.add_extern_crate(module, items.ast[items.ast[item.imports][0].path][0], item.name,
                                             visibility_scope(items, module, item));
    case ast::ItemKind::ExternBlock:
        check_attributes(items, item.attributes, "extern", in_prelude);
        for (const ast::ItemId inner : items.ast[item.items]) {
            const ast::Item& foreign = items.ast[inner];
            if (foreign.kind == ast::ItemKind::Error) {
                collect_item(items, module, inner);
            } else if (foreign.kind != ast::ItemKind::Fn && foreign.kind != ast::ItemKind::Static) {
                items.report(Code::E0103, foreign.span, "an `extern` block holds only functions and statics");
            } else if (ast::is_compiled(items.program.session, items.ast, foreign.attributes)) {
                items.scopes.define(module, Namespace::Values, foreign.name.name,
                                    collect_value(items, module, inner, {}, true));
            }
        }
        return;
    }
}

void collect_items(Items& items, ModuleId module, List<ast::ItemId> list) {
    for (const ast::ItemId item : items.ast[list]) collect_item(items, module, item);
}

void collect_crate(Items& items, uint32_t index) {
    const ast::Item& item = items.ast[items.ast.crates[index].root];
    Module module;
    module.crate = index;
    module.is_dependency = index + 1 < items.ast.crates.size();
    const ModuleId root = items.program.crates[index].root = add_module(items, module, item);
    items.scopes.add_crate(root);
    collect_items(items, root, item.items);
    items.scopes.check_imports();
}

} // namespace

void collect_program(Items& items) {
    for (const ast::ItemId file : items.ast.prelude)
        collect_items(items, items.scopes.library(), items.ast[file].items);
    items.program.option = library_type(items, "Option");
    items.program.result = library_type(items, "Result");
    items.program.phantom = library_type(items, "PhantomData");

    for (uint32_t index = 0; index < items.ast.crates.size(); ++index) collect_crate(items, index);
    items.program.root = items.program.crates.back().root;
}

ModuleId collect_block(Items& items, ModuleId parent, NameId owner, const ast::BlockBody& block) {
    ModuleId module = parent;
    for (const ast::Stmt& statement : items.ast[block.statements]) {
        if (statement.kind != ast::StmtKind::Item) continue;
        if (module == parent) {
            // The bounds of a `for ... yield` are checked twice, and their items are declared once.
            const auto [known, is_new] = items.cache.block_modules.try_emplace(block.statements.start);
            if (!is_new) return known->second;
            module = known->second = items.program.modules.add(nested_module(items, parent, owner, true));
        }
        collect_item(items, module, statement.item);
    }
    if (module != parent) items.scopes.check_imports();
    return module;
}

} // namespace wye
