// Enters items into the tables and scopes. No type is looked at yet.
#include <unordered_map>

#include "sema/items/items.h"

namespace wye {
namespace {

Def def_of(DefKind kind, uint32_t id, const Declaration& declaration) {
    return {kind, id, 0, declaration.visible_in, declaration.span};
}

template <class Item>
Item extend(const Declaration& declaration) {
    Item item;
    static_cast<Declaration&>(item) = declaration;
    return item;
}

} // namespace

void Items::collect_program() {
    for (const ast::ItemId file : ast_.prelude) collect_items(scopes_.library(), ast_[file].items);
    program_.option = library_type("Option");
    program_.result = library_type("Result");
    program_.phantom = library_type("PhantomData");

    Module root;
    root.rules = program_.session.options.rules;
    read_attributes(root, ast_[ast_.root]);
    program_.root = program_.modules.add(root);
    collect_items(program_.root, ast_[ast_.root].items);
    scopes_.check_imports();
}

ModuleId Items::collect_block(ModuleId parent, NameId owner, const ast::BlockBody& block) {
    ModuleId module = parent;
    for (const ast::Stmt& statement : ast_[block.statements]) {
        if (statement.kind != ast::StmtKind::Item) continue;
        if (module == parent) {
            // The bounds of a `for ... yield` are checked twice, and their items are declared once.
            const auto [known, is_new] = block_modules_.try_emplace(block.statements.start);
            if (!is_new) return known->second;
            const Module& outer = program_.modules[parent];
            module = known->second = program_.modules.add({owner, parent, outer.rules, true, outer.is_prelude});
        }
        collect_item(module, statement.item);
    }
    if (module != parent) scopes_.check_imports();
    return module;
}

void Items::collect_items(ModuleId module, List<ast::ItemId> items) {
    for (const ast::ItemId item : ast_[items]) collect_item(module, item);
}

ModuleId Items::scope_for(ModuleId module, ast::Visibility visibility) {
    const ModuleId own = scopes_.enclosing_mod(module);
    const ModuleId top = program_.modules[module].is_prelude ? scopes_.library() : program_.root;
    switch (visibility) {
    case ast::Visibility::Private: return own;
    case ast::Visibility::Super: return own == top ? own : scopes_.enclosing_mod(program_.modules[own].parent);
    case ast::Visibility::Crate: return top;
    case ast::Visibility::Public: return {};
    }
    return own;
}

Declaration Items::declaration_of(ModuleId module, ast::ItemId id) {
    const ast::Item& item = ast_[id];
    return {item.name.name, item.name.name ? item.name.span : item.span, module, id,
            scope_for(module, item.visibility)};
}

void Items::collect_item(ModuleId module, ast::ItemId id) {
    const ast::Item& item = ast_[id];
    if (!is_enabled(item.attributes)) return;
    const bool in_prelude = program_.modules[module].is_prelude;
    switch (item.kind) {
    case ast::ItemKind::Error:
        for (const Namespace space : {Namespace::Types, Namespace::Values}) {
            scopes_.define(module, space, item.name.name, {DefKind::Error, 0, 0, {}, item.name.span});
        }
        return;
    case ast::ItemKind::Fn:
    case ast::ItemKind::Const:
    case ast::ItemKind::Static:
        return scopes_.define(module, Namespace::Values, item.name.name, collect_value(module, id, {}, false));
    case ast::ItemKind::Struct:
    case ast::ItemKind::Enum: return collect_adt(module, id);
    case ast::ItemKind::Impl: return collect_impl(module, id);
    case ast::ItemKind::Mod: return collect_module(module, id);
    case ast::ItemKind::TypeAlias: {
        check_attributes(item.attributes, "type", in_prelude);
        const auto index = static_cast<uint32_t>(aliases_.size());
        const Alias& added = aliases_.emplace_back(extend<Alias>(declaration_of(module, id)));
        return scopes_.define(module, Namespace::Types, item.name.name, def_of(DefKind::Alias, index, added));
    }
    case ast::ItemKind::Use:
        check_attributes(item.attributes, "use", in_prelude);
        for (const ast::Import& import : ast_[item.imports]) {
            scopes_.add_import(module, import, scope_for(module, item.visibility));
        }
        return;
    case ast::ItemKind::ExternBlock:
        check_attributes(item.attributes, "extern", in_prelude);
        for (const ast::ItemId inner : ast_[item.items]) {
            const ast::Item& foreign = ast_[inner];
            if (foreign.kind == ast::ItemKind::Error) {
                collect_item(module, inner);
            } else if (foreign.kind != ast::ItemKind::Fn && foreign.kind != ast::ItemKind::Static) {
                report(Code::E0103, foreign.span, "an `extern` block holds only functions and statics");
            } else if (is_enabled(foreign.attributes)) {
                scopes_.define(module, Namespace::Values, foreign.name.name, collect_value(module, inner, {}, true));
            }
        }
        return;
    }
}

void Items::collect_module(ModuleId parent, ast::ItemId id) {
    const ast::Item& item = ast_[id];
    const Module& outer = program_.modules[parent];
    Module module{item.name.name, parent, item.file ? program_.session.options.rules : outer.rules, false,
                  outer.is_prelude};
    read_attributes(module, item);
    const ModuleId added = program_.modules.add(module);
    const DefKind kind = item.has_errors && item.items.empty() ? DefKind::Error : DefKind::Module;
    scopes_.define(parent, Namespace::Types, item.name.name, def_of(kind, added.index, declaration_of(parent, id)));
    collect_items(added, item.items);
}

Def Items::collect_value(ModuleId module, ast::ItemId id, ImplId impl, bool is_foreign) {
    const ast::Item& item = ast_[id];
    const Declaration declaration = declaration_of(module, id);
    const bool in_prelude = program_.modules[module].is_prelude;
    const Intrinsic intrinsic = in_prelude ? intrinsic_of(item) : Intrinsic::None;
    if (is_foreign && item.value) {
        report(Code::E0010, ast_[item.value].span,
               "an item of an `extern` block is defined in C, and has no body here");
    } else if (!is_foreign && !item.value && intrinsic == Intrinsic::None && !item.has_errors) {
        report(Code::E0010, item.name.span, "`{}` has no {}", text(item.name.name),
               item.kind == ast::ItemKind::Fn ? "body" : "value")
            .help("to declare something that C defines, put it in an `unsafe extern \"C\"` block");
    }
    if (item.kind == ast::ItemKind::Const) {
        check_attributes(item.attributes, "const", in_prelude);
        auto constant = extend<Constant>(declaration);
        constant.impl = impl;
        constant.intrinsic = intrinsic;
        return def_of(DefKind::Constant, program_.constants.add(constant).index, declaration);
    }
    if (item.kind == ast::ItemKind::Static) {
        check_attributes(item.attributes, "static", in_prelude);
        auto variable = extend<Static>(declaration);
        variable.is_mut = item.is_mut;
        variable.is_foreign = is_foreign;
        variable.is_no_mangle = find_attribute(item.attributes, "no_mangle").has_value();
        return def_of(DefKind::Static, program_.statics.add(variable).index, declaration);
    }
    auto function = extend<Function>(declaration);
    function.impl = impl;
    function.intrinsic = intrinsic;
    function.has_receiver = item.has_receiver;
    function.is_const = item.is_const;
    function.is_unsafe = item.is_unsafe || (is_foreign && !item.is_safe);
    function.is_extern = item.is_extern || is_foreign;
    function.is_foreign = is_foreign;
    function.is_variadic = item.is_variadic;
    read_attributes(function, item);
    return def_of(DefKind::Function, program_.functions.add(std::move(function)).index, declaration);
}

Variant Items::collect_variant(ModuleId module, ast::Ident name, ast::Shape shape, List<ast::FieldDecl> fields) {
    Variant variant;
    variant.name = name.name;
    variant.span = name.span;
    variant.shape = shape;
    std::unordered_map<uint32_t, Span> seen;
    for (const ast::FieldDecl& field : ast_[fields]) {
        if (const auto [first, is_new] = seen.try_emplace(field.name.name.index, field.name.span); !is_new) {
            report(Code::E0101, field.name.span, "the field `{}` is declared twice", text(field.name.name))
                .also(first->second, "first declared here");
            continue;
        }
        const ModuleId visible_in = module ? scope_for(module, field.visibility) : ModuleId{};
        variant.fields.push_back({field.name.name, field.name.span, error_type, field.type, visible_in, field.docs});
    }
    return variant;
}

void Items::collect_adt(ModuleId module, ast::ItemId id) {
    const ast::Item& item = ast_[id];
    const AdtId added = program_.adts.add(extend<Adt>(declaration_of(module, id)));
    Adt& adt = program_.adts[added];
    adt.is_enum = item.kind == ast::ItemKind::Enum;
    // With a field or variant lost to a syntax error, every use would draw a false message.
    const Def def = def_of(item.has_errors ? DefKind::Error : DefKind::Adt, added.index, adt);
    scopes_.define(module, Namespace::Types, adt.name, def);
    if (!adt.is_enum) {
        adt.variants.push_back(collect_variant(module, item.name, item.shape, item.fields));
        Def constructor = def;
        if (!item.has_errors) constructor.kind = DefKind::Variant;
        if (item.shape != ast::Shape::Named) scopes_.define(module, Namespace::Values, adt.name, constructor);
    }
    for (const ast::VariantDecl& syntax : ast_[item.variants]) {
        if (!is_enabled(syntax.attributes)) continue;
        check_attributes(syntax.attributes, "variant", program_.is_prelude(adt));
        Variant& variant = adt.variants.emplace_back(collect_variant({}, syntax.name, syntax.shape, syntax.fields));
        adt.has_variant_fields = adt.has_variant_fields || !variant.fields.empty();
        variant.docs = syntax.docs;
        variant.has_written_discriminant = static_cast<bool>(syntax.discriminant);
        const auto index = static_cast<uint32_t>(adt.variants.size() - 1);
        if (find_attribute(syntax.attributes, "default")) adt.default_variant = index;
        scopes_.define_member(added, variant.name, index);
    }
    read_attributes(adt, item);
}

void Items::collect_impl(ModuleId module, ast::ItemId id) {
    const ast::Item& item = ast_[id];
    const bool in_prelude = program_.modules[module].is_prelude;
    check_attributes(item.attributes, "impl", in_prelude);
    const ImplId impl = program_.impls.add(extend<Impl>(declaration_of(module, id)));
    auto& members = impl_members_.emplace_back();
    for (const ast::ItemId inner : ast_[item.items]) {
        const ast::Item& member = ast_[inner];
        if (!is_enabled(member.attributes)) continue;
        if (member.kind == ast::ItemKind::Error) {
            members.push_back({member.name.name, {impl, {DefKind::Error, 0, 0, {}, member.name.span}}});
        } else if (member.kind != ast::ItemKind::Fn && member.kind != ast::ItemKind::Const) {
            report(Code::E0103, member.span, "an `impl` holds only functions and constants");
        } else {
            const Def def = collect_value(module, inner, impl, false);
            const auto overloads = in_prelude ? find_attribute(member.attributes, "overloads") : std::nullopt;
            members.push_back(
                {overloads ? ast_[overloads->words][0].name : member.name.name, {impl, def, overloads.has_value()}});
        }
    }
}

} // namespace wye
