#include "grammar/build/builder.h"
#include "grammar/errors/left_out.h"

namespace wye {

using namespace ast;

namespace {

Item named_item(ItemKind kind, Ident name, Generics generics = {}) {
    Item item;
    item.kind = kind;
    item.name = name;
    item.generics = generics;
    return item;
}

List<Attribute> concatenate(Pool<Attribute>& pool, List<Attribute> first, List<Attribute> second) {
    if (first.empty() || second.empty()) return first.empty() ? second : first;
    std::vector<Attribute> both = pool[first].to_vector();
    for (const Attribute& attribute : pool[second]) both.push_back(attribute);
    return pool.add(both);
}

} // namespace

ItemId Builder::declare(ItemId id, Visibility visibility, Span span) {
    tree.items[id].visibility = visibility;
    tree.items[id].span = span;
    return id;
}

void Builder::attach(Attributes attributes, ItemId id, Span span) {
    Item& item = tree.items[id];
    item.docs = docs_for(attributes, span);
    note_item(id, span);
    if (attributes.empty()) return;
    note_attributes(attributes, span, true);
    item.attributes = concatenate(tree.attributes, attributes, item.attributes);
    apply_lints(item.attributes, item.span);
}

OpenBody Builder::member(OpenBody body, Attributes attributes, ItemId id, Span span) {
    attach(attributes, id, span);
    body.elements = lists.append(body.elements, id);
    return body;
}

ItemId Builder::function(FnQualifiers qualifiers, Ident name, Generics generics, Params parameters, TypeExprId result,
                         ExprId body) {
    Item item = named_item(ItemKind::Fn, name, generics);
    item.is_const = qualifiers.is_const;
    item.is_unsafe = qualifiers.is_unsafe;
    item.is_safe = qualifiers.is_safe;
    item.is_extern = qualifiers.is_extern;
    item.is_variadic = parameters.is_variadic;
    item.has_receiver = parameters.has_receiver;
    item.params = parameters.list;
    item.type = result;
    item.value = body;
    return tree.items.add(item);
}

Params Builder::params(OpenList list, bool is_variadic) {
    Params built{lists.close(list, tree.params), false, is_variadic};
    for (uint32_t index = 0; index < built.list.count; ++index) {
        const Pat& binding = tree[tree[built.list][index].pattern];
        if (!binding.is<BindingPat>() || session_.names[binding.as<BindingPat>().name] != "self") continue;
        if (index == 0) {
            built.has_receiver = true;
        } else {
            refuse(Code::E0010, binding.span, "`self` must be the first parameter");
        }
    }
    return built;
}

OpenList Builder::param(Attributes attributes, PatId binding, TypeExprId declared, Span span) {
    only_lints(attributes, span);
    return one(Param{binding, declared});
}

OpenList Builder::borrowed_receiver(Attributes attributes, NameId lifetime, bool is_mut, Span span, Span self_span) {
    const PatId binding = pattern(self_span, BindingPat{with_marks(session_.names.intern("self"), self_span), {}});
    return param(attributes, binding, type(span, RefType{self_type(self_span), lifetime, is_mut}), span);
}

TypeExprId Builder::self_type(Span span) {
    return type(span, PathType{close_path(segment({}, {session_.names.intern("Self"), span}), span)});
}

OpenList Builder::generic_param(GenericKind kind, Ident name, Args bounds, TypeExprId declared, OpenList fallback) {
    return one(GenericParam{kind, name, bounds, declared, fallback.count == 0 ? GenericArg{} : take_arg(fallback)});
}

GenericArg Builder::take_arg(OpenList list) {
    const GenericArg arg = lists.view<GenericArg>(list)[0];
    lists.drop<GenericArg>(list);
    return arg;
}

ItemId Builder::structure(Ident name, Generics generics, Fields fields) {
    Item item = named_item(ItemKind::Struct, name, generics);
    item.shape = fields.shape;
    item.fields = fields.list;
    return tree.items.add(item);
}

OpenList Builder::field(Attributes attributes, FieldDecl declared, Span span) {
    only_lints(attributes, span);
    declared.docs = docs_for(attributes, span);
    return one(declared);
}

Fields Builder::named_fields(OpenList list) { return {lists.close(list, tree.fields), Shape::Named}; }

Fields Builder::tuple_fields(OpenList list) {
    uint32_t index = 0;
    for (FieldDecl& declared : lists.view<FieldDecl>(list)) {
        declared.name.name = session_.names.intern(std::to_string(index++));
    }
    return {lists.close(list, tree.fields), Shape::Tuple};
}

ItemId Builder::enumeration(Ident name, Generics generics, OpenList variants) {
    Item item = named_item(ItemKind::Enum, name, generics);
    item.variants = lists.close(variants, tree.variants);
    return tree.items.add(item);
}

OpenList Builder::variant(Attributes attributes, Ident name, Fields fields, ExprId discriminant, Span span) {
    apply_lints(attributes, span);
    note_attributes(attributes, span, true);
    return one(VariantDecl{name, fields.shape, fields.list, discriminant, attributes, docs_for(attributes, span)});
}

ItemId Builder::value(ItemKind kind, Ident name, TypeExprId declared, ExprId initializer) {
    Item item = named_item(kind, name);
    item.type = declared;
    item.value = initializer;
    return tree.items.add(item);
}

ItemId Builder::variable(bool is_safe, bool is_mut, Ident name, TypeExprId declared, ExprId initializer) {
    const ItemId id = value(ItemKind::Static, name, declared, initializer);
    tree.items[id].is_safe = is_safe;
    tree.items[id].is_mut = is_mut;
    return id;
}

ItemId Builder::type_alias(Ident name, Generics generics, TypeExprId aliased) {
    Item item = named_item(ItemKind::TypeAlias, name, generics);
    item.type = aliased;
    return tree.items.add(item);
}

ItemId Builder::container(ItemKind kind, Ident name, OpenBody body, Span span) {
    Item item = named_item(kind, name);
    item.items = lists.close(body.elements, tree.item_lists);
    item.attributes = body.inner_attributes;
    apply_lints(body.inner_attributes, span);
    note_attributes(body.inner_attributes, span, false);
    return tree.items.add(item);
}

ItemId Builder::impl(Generics generics, TypeExprId subject, OpenBody body, Span span) {
    const ItemId id = container(ItemKind::Impl, {}, body, span);
    tree.items[id].generics = generics;
    tree.items[id].type = subject;
    return id;
}

// A trait impl is refused. Its members stay as error items, so that calls to them report no further error.
ItemId Builder::trait_impl(TypeExprId trait, Span header, ItemId id) {
    std::string_view name;
    if (tree[trait].is<PathType>()) {
        name = session_.names[tree[tree[tree[trait].as<PathType>().path].segments].back().ident.name];
    }
    report_trait_impl(session_.diagnostics, name, header);
    tree.items[id].has_errors = true;
    for (const ItemId part : tree[tree[id].items]) {
        tree.items[part].kind = ItemKind::Error;
        tree.items[part].visibility = Visibility::Public;
    }
    return id;
}

ItemId Builder::file_module(Ident name) {
    const ItemId id = tree.items.add(named_item(ItemKind::Mod, name));
    tree.items[id].has_own_file = true;
    return id;
}

ItemId Builder::extern_crate(Ident keyword, Ident name, Ident alias) {
    if (session_.names[keyword.name] != "crate") refuse(Code::E0010, keyword.span, "expected `crate`, `fn` or `{`");
    Item item = named_item(ItemKind::ExternCrate, alias.name ? alias : name);
    item.imports = tree.imports.add_one({tree.idents.add_one(name), item.name});
    return tree.items.add(item);
}

void Builder::check_abi(Span span) {
    if (text(span) == "\"C\"") return;
    session_.diagnostics.report(Code::E0900, span, "Wye has no calling convention but C's")
        .help("write `extern \"C\"`");
}

void Builder::begin_use() { use_root_ = lists.height<Ident>(); }

// In `use a::{b::c}`, `own_segments` is `b::c`, and `a` lies just below it on the stack of Idents.
OpenList Builder::import(OpenList own_segments, Ident alias, bool is_glob, Span span) {
    std::span<const Ident> path = lists.view<Ident>({use_root_, lists.height<Ident>() - use_root_});
    if (path.size() > 1 && session_.names[path.back().name] == "self") path = path.first(path.size() - 1);
    OpenList added;
    if (path.empty()) {
        refuse(Code::E0010, span, "`*` needs a path before it, as in `use shapes::*;`");
    } else if (path.size() > max_nesting) {
        refuse(Code::E0801, span, fmt::format("this path has more than {} parts", max_nesting));
    } else {
        const bool names_macro = cursor_.tokens()[cursor_.index_at(path.back().span.begin)].is_resolved;
        added = one(Import{tree.idents.add(path), is_glob || alias.name ? alias : path.back(), false, names_macro});
    }
    lists.drop<Ident>(own_segments);
    return added;
}

OpenList Builder::rooted_imports(OpenList imports, Span separator) {
    if (lists.height<Ident>() != use_root_) {
        refuse(Code::E0010, separator, "a path starts with `::` only where nothing comes before it");
        return imports;
    }
    for (Import& import : lists.view<Import>(imports)) import.is_rooted = true;
    return imports;
}

OpenList Builder::end_use_group(OpenList prefix, OpenList imports) {
    lists.drop<Ident>(prefix);
    return imports;
}

ItemId Builder::use(OpenList imports) {
    Item item = named_item(ItemKind::Use, {});
    item.imports = lists.close(imports, tree.imports);
    return tree.items.add(item);
}

void Builder::finish_file(OpenBody body) {
    const Span whole_file = file_.span();
    apply_lints(body.inner_attributes, whole_file);
    note_attributes(body.inner_attributes, whole_file, false);
    if (!module_) return;
    Item& item = tree.items[module_];
    item.items = lists.close(body.elements, tree.item_lists);
    item.attributes = concatenate(tree.attributes, item.attributes, body.inner_attributes);
    if (!item.docs) item.docs = docs_for(body.inner_attributes, whole_file, true);
}

} // namespace wye
