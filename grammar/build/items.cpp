#include "grammar/build/builder.h"
#include "lexer/literals.h"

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

template <class Element>
List<Element> concatenate(Pool<Element>& pool, List<Element> first, List<Element> second) {
    if (first.empty() || second.empty()) return first.empty() ? second : first;
    std::vector<Element> both = pool[first].to_vector();
    for (const Element& element : pool[second]) both.push_back(element);
    return pool.add(both);
}

} // namespace

ItemId Builder::declare(ItemId id, Reach reach, Span span) {
    tree.items[id].visibility = reach.visibility;
    tree.items[id].visible_in = reach.visible_in;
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
    item.is_async = qualifiers.is_async;
    item.abi = qualifiers.abi;
    item.is_variadic = parameters.is_variadic;
    item.has_receiver = parameters.has_receiver;
    item.params = parameters.list;
    item.type = result;
    item.value = body;
    return tree.items.add(item);
}

// Until here, `...` is a parameter with no type.
Params Builder::close_params(OpenList list) {
    Params built{lists.close(list, tree.params)};
    for (uint32_t index = 0; index < built.list.count; ++index) {
        Param& next = tree.params.at(built.list, index);
        if (next.type) continue;
        if (index + 1 == built.list.count) {
            built.is_variadic = true;
            --built.list.count;
        } else {
            refuse(Code::E0010, tree[next.pattern].span, "`...` must be the last parameter");
            next.type = type(tree[next.pattern].span, ErrorType{});
        }
    }
    return built;
}

Params Builder::params(OpenList list) {
    Params built = close_params(list);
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

OpenList Builder::unnamed_param(Attributes attributes, TypeExprId declared, Span span) {
    const PatId binding = unnamed_params_.emplace_back(pattern({span.begin, span.begin}, WildcardPat{}));
    return param(attributes, binding, declared, span);
}

void Builder::refuse_unnamed_params() {
    for (const PatId binding : unnamed_params_) {
        refuse(Code::E0010, cursor_.tokens()[cursor_.index_at(tree[binding].span.begin)].span,
               "a parameter needs a name and a type")
            .note("only a trait's method may leave the name out")
            .help("write `name: Type`, or `_: Type`");
    }
}

OpenList Builder::variadic_param(Attributes attributes, Span dots) {
    return param(attributes, pattern(dots, WildcardPat{}), {}, dots);
}

ItemId Builder::structure(Ident name, Generics generics, Fields fields) {
    Item item = named_item(ItemKind::Struct, name, generics);
    item.shape = fields.shape;
    item.fields = fields.list;
    return tree.items.add(item);
}

ItemId Builder::union_type(Ident name, Generics generics, OpenList fields) {
    const ItemId id = structure(name, generics, named_fields(fields));
    tree.items[id].kind = ItemKind::Union;
    return id;
}

OpenList Builder::field(Attributes attributes, Reach reach, Ident name, TypeExprId declared, Span span) {
    only_lints(attributes, span);
    return one(FieldDecl{name, declared, reach.visibility, reach.visible_in, docs_for(attributes, span)});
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

ItemId Builder::type_alias(Ident name, Generics generics, Bounds bounds, TypeExprId aliased,
                           List<WherePredicate> late) {
    Item item = named_item(ItemKind::TypeAlias, name,
                           {generics.params, concatenate(tree.predicates, generics.predicates, late)});
    item.bounds = bounds;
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

ItemId Builder::trait(Ident name, Generics generics, Bounds supertraits, OpenBody body, Span span) {
    const ItemId id = container(ItemKind::Trait, name, body, span);
    tree.items[id].generics = generics;
    tree.items[id].bounds = supertraits;
    std::set<uint32_t> own;
    for (const ItemId method : tree[unnamed_params_.empty() ? List<ItemId>{} : tree[id].items]) {
        for (const Param next : tree[tree[method].params]) own.insert(next.pattern.index);
    }
    const auto first =
        std::ranges::partition_point(unnamed_params_, [&](PatId each) { return tree[each].span.begin < span.begin; });
    unnamed_params_.erase(
        std::remove_if(first, unnamed_params_.end(), [&](PatId each) { return own.contains(each.index); }),
        unnamed_params_.end());
    return id;
}

ItemId Builder::impl(Generics generics, TypeExprId implemented, TypeExprId subject, OpenBody body, Span span) {
    const ItemId id = container(ItemKind::Impl, {}, body, span);
    tree.items[id].generics = generics;
    tree.items[id].type = subject;
    if (tree[implemented].is<PathType>()) {
        tree.items[id].trait = take_path(implemented);
    } else if (implemented) {
        if (!tree[implemented].is<ErrorType>())
            refuse(Code::E0010, tree[implemented].span, "expected a trait before `for`, found a type");
        tree.items[id].kind = ItemKind::Error;
    }
    return id;
}

ItemId Builder::extern_block(NameId convention, OpenBody body, Span span) {
    const ItemId id = container(ItemKind::ExternBlock, {}, body, span);
    tree.items[id].abi = convention;
    return id;
}

ItemId Builder::unsafe_item(ItemId id, Span keyword) {
    if (tree[id].kind == ItemKind::Impl && !tree[id].trait) {
        refuse(Code::E0010, keyword, "only the `impl` of a trait can be `unsafe`");
    }
    tree.items[id].is_unsafe = true;
    return id;
}

ItemId Builder::unstable_item(std::string_view feature, Ident name, Span keyword) {
    unstable(feature, keyword);
    return tree.items.add(named_item(ItemKind::Error, name));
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

NameId Builder::abi(Span span) {
    const std::optional<StringLiteral> literal =
        span.begin == 0 ? std::nullopt : read_string(session_, text(span), span);
    if (literal && literal->kind != TextKind::Unicode)
        refuse(Code::E0010, span, "a calling convention is a plain string");
    return literal ? literal->bytes : session_.names.intern("C");
}

void Builder::begin_use() { use_root_ = lists.height<Ident>(); }

// In `use a::{b::c}`, `own_segments` is `b::c`, and `a` lies just below it on the stack of Idents.
OpenList Builder::import(OpenList own_segments, Ident alias, bool is_glob, Span span) {
    std::span<const Ident> path = lists.view<Ident>({use_root_, lists.height<Ident>() - use_root_});
    if (path.size() > 1 && session_.names[path.back().name] == "self") path = path.first(path.size() - 1);
    OpenList added;
    if (path.empty() && edition_at(span.begin) == Edition::Rust2015) {
        // Its paths start at the root of the crate.
        added = one(Import{tree.idents.add_one({session_.names.intern("crate"), span}), {}});
    } else if (path.empty()) {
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
