#include <utility>

#include "grammar/ast/queries.h"
#include "grammar/print/print.h"
#include "grammar/print/printer.h"

namespace wye {

using namespace ast;

namespace {

constexpr size_t line_width = 100;

bool takes_one_line(const Item& item) {
    const bool is_small = item.kind == ItemKind::Const || item.kind == ItemKind::Static || item.kind == ItemKind::Use ||
                          item.kind == ItemKind::TypeAlias || (item.kind == ItemKind::Fn && !item.value);
    return is_small && !item.docs && item.attributes.empty();
}

} // namespace

std::string print_program(Session& session, const Ast& tree, const Ast* in_tests) {
    Printer printer(session, tree);
    printer.file(session, in_tests);
    return printer.output().render(line_width);
}

void Printer::file(Session& session, const Ast* in_tests) {
    const Item& root = tree_[tree_.root];
    in_tests_ = in_tests;
    comment_source_ = &session;
    comments_ = Comments(session, root.file);
    const std::string_view first_line = session.sources.line_text(root.file, 1);
    if (first_line.starts_with("#!/") || first_line.starts_with("#! /")) out_.text(first_line);
    members(root);
    comments_until(comments_.end_of_file());
    out_.hard_break();
}

void Printer::open_list(char bracket) {
    out_.begin_group();
    out_.text({&bracket, 1});
    out_.indent();
}

void Printer::close_list(char bracket, ListStyle style, uint32_t closer) {
    const bool ends_line = comments_until(closer);
    out_.dedent();
    if (ends_line) {
        out_.hard_break();
    } else {
        out_.soft_break(style == ListStyle::Spaced ? " " : "");
    }
    out_.text({&bracket, 1});
    out_.end_group();
}

// With its inner attributes. Each starts a line.
void Printer::members(const Item& node) {
    Spacing spacing = Spacing::Close;
    for (const Attribute& written : tree_[node.attributes]) {
        if (!written.is_inner) continue;
        const Span head = written.span;
        if (comment_lines(comments_.take_before(head.begin), head.begin, Spacing::Close)) out_.hard_break();
        out_.hard_break();
        attribute(written);
        spacing = Spacing::Apart;
    }
    ItemKind small_kind = ItemKind::Error; // of the last item, if that took one line
    for (const ItemId id : tree_[node.items]) {
        const Item& next = tree_[id];
        const bool differs = differs_in_tests(id);
        const bool is_small = !differs && takes_one_line(next);
        comments_before(next.span.begin, is_small && next.kind == small_kind ? Spacing::AsWritten : spacing);
        out_.hard_break();
        differs ? item_for_each_build(id) : item(next);
        small_kind = is_small ? next.kind : ItemKind::Error;
        spacing = Spacing::Apart;
    }
}

bool Printer::differs_in_tests(ItemId id) const {
    if (in_tests_ == nullptr || !tree_[id].items.empty()) return false;
    const auto text_in = [&](const Ast& tree) {
        Printer printer(session_, tree);
        printer.item(tree[id]);
        return printer.out_.render_on_one_line();
    };
    return text_in(tree_) != text_in(*in_tests_);
}

void Printer::item_for_each_build(ItemId id) {
    const size_t taken = comments_.taken();
    for (const Ast* tree : {&tree_, in_tests_}) {
        Printer printer(session_, *tree);
        const auto trade = [&] {
            std::swap(printer.out_, out_);
            std::swap(printer.comments_, comments_);
        };
        if (tree == in_tests_) {
            out_.hard_break();
            out_.hard_break();
        }
        out_.text(tree == in_tests_ ? "#[cfg(test)]" : "#[cfg(not(test))]");
        out_.hard_break();
        comments_.rewind(taken);
        trade();
        printer.item((*tree)[id]);
        trade();
    }
}

void Printer::container(const Item& node) {
    if (is_unread_module(node)) return out_.text(";");
    const bool changes_file = node.file && comment_source_ != nullptr;
    Comments outer;
    if (changes_file) outer = std::exchange(comments_, Comments(*comment_source_, node.file));
    out_.text(" ");
    open_list('{');
    members(node);
    close_list('}', ListStyle::Tall, changes_file ? comments_.end_of_file() : node.span.end);
    if (changes_file) comments_ = std::move(outer);
}

void Printer::item(const Item& node) {
    attributes(node.attributes);
    if (node.kind == ItemKind::Use) return imports(node);
    visibility(node.visibility, node.visible_in);
    if (node.is_safe) out_.text("safe ");
    switch (node.kind) {
    case ItemKind::Error:
    case ItemKind::Use: return;
    case ItemKind::Fn: return function(node);
    case ItemKind::Struct:
    case ItemKind::Union:
        around(node.kind == ItemKind::Union ? "union " : "struct ", node.name);
        generic_params(node.generics);
        if (node.shape == Shape::Named) where_clause(node.generics);
        fields(node.fields, node.shape, ListStyle::Tall);
        if (node.shape == Shape::Named) return;
        where_clause(node.generics);
        return out_.text(";");
    case ItemKind::Enum:
        around("enum ", node.name);
        generic_params(node.generics);
        where_clause(node.generics);
        out_.text(" ");
        return bracketed("{}", node.variants, ListStyle::Tall);
    case ItemKind::Trait:
        around(node.is_unsafe ? "unsafe trait " : "trait ", node.name);
        generic_params(node.generics);
        bounds(": ", node.bounds);
        where_clause(node.generics);
        return container(node);
    case ItemKind::Impl:
        out_.text(node.is_unsafe ? "unsafe impl" : "impl");
        generic_params(node.generics);
        if (node.trait) {
            out_.text(" ");
            path(node.trait, true);
            out_.text(" for");
        }
        around(" ", node.type);
        where_clause(node.generics);
        return container(node);
    case ItemKind::Const:
    case ItemKind::Static:
        around(node.kind == ItemKind::Const ? "const " : node.is_mut ? "static mut " : "static ", node.name);
        around(": ", node.type);
        if_present(" = ", node.value);
        return out_.text(";");
    case ItemKind::TypeAlias:
        around("type ", node.name);
        generic_params(node.generics);
        bounds(": ", node.bounds);
        if_present(" = ", node.type);
        where_clause(node.generics);
        return out_.text(";");
    case ItemKind::Mod: around("mod ", node.name); return container(node);
    case ItemKind::ExternBlock:
        out_.text("unsafe ");
        abi(node.abi);
        return container(node);
    case ItemKind::ExternCrate:
        around("extern crate ", tree_[tree_[node.imports][0].path][0]);
        if (node.name.name != tree_[tree_[node.imports][0].path][0].name) around(" as ", node.name);
        return out_.text(";");
    case ItemKind::Macro: comments_.take_before(node.span.end); return out_.text(session_.sources.text(node.span));
    }
}

void Printer::function(const Item& node) {
    if (node.is_const) out_.text("const ");
    if (node.is_async) out_.text("async ");
    if (node.is_unsafe) out_.text("unsafe ");
    if (node.abi) abi(node.abi);
    around(node.abi ? " fn " : "fn ", node.name);
    generic_params(node.generics);
    if (node.is_variadic) {
        bracketed("()", node.params, ListStyle::Tight, [&] { out_.text("..."); });
    } else {
        bracketed("()", node.params, ListStyle::Tight);
    }
    if_present(" -> ", node.type);
    where_clause(node.generics);
    if (!node.value) return out_.text(";");
    if (!is_plain_block(tree_, node.value)) return around(" = ", node.value, ";");
    out_.text(" ");
    tall(node.value);
}

void Printer::print(const Param& param) {
    if (!param.pattern) return print(param.type);
    if (!param.type) return print(param.pattern);
    const Pat& binding = tree_[param.pattern];
    const TypeExpr& declared = tree_[param.type];
    // For `self` and `&self` the parser makes up the type, whose span then ends where the name does.
    const bool is_short_receiver = declared.span.end == binding.span.end;
    if (is_short_receiver && declared.is<RefType>()) {
        reference(declared.as<RefType>().lifetime, declared.as<RefType>().is_mut);
    }
    print(param.pattern);
    if (!is_short_receiver) around(": ", param.type);
}

void Printer::fields(List<FieldDecl> list, Shape shape, ListStyle named_style) {
    if (shape == Shape::Tuple) bracketed("()", list, ListStyle::Tight);
    if (shape != Shape::Named) return;
    out_.text(" ");
    bracketed("{}", list, named_style);
}

void Printer::print(const FieldDecl& field) {
    visibility(field.visibility, field.visible_in);
    const char first = session_.names[field.name.name][0];
    if (first < '0' || first > '9') around("", field.name, ": ");
    print(field.type);
}

void Printer::print(const VariantDecl& variant) {
    attributes(variant.attributes);
    print(variant.name);
    fields(variant.fields, variant.shape, ListStyle::Spaced);
    if_present(" = ", variant.discriminant);
}

// The leaves of one `use` go in braces after the prefix that they share.
void Printer::imports(const Item& node) {
    const ListView<Import> leaves = tree_[node.imports];
    List<Ident> prefix = leaves.size() > 1 ? leaves[0].path : List<Ident>{};
    for (const Import& leaf : leaves) {
        uint32_t shared = 0;
        const uint32_t most = std::min(prefix.count, leaf.path.count);
        while (shared < most && tree_[leaf.path][shared].name == tree_[prefix][shared].name) ++shared;
        prefix.count = leaf.is_rooted == leaves[0].is_rooted ? shared : 0;
    }
    visibility(node.visibility, node.visible_in);
    out_.text("use ");
    if (!prefix.empty() && leaves[0].is_rooted) out_.text("::");
    separated(prefix, "::");
    if (leaves.empty()) return out_.text("core::{};");
    if (!prefix.empty()) out_.text("::");
    if (leaves.size() > 1) open_list('{');
    for (uint32_t index = 0; index < leaves.size(); ++index) {
        const Import leaf = leaves[index];
        const List<Ident> own{leaf.path.start + prefix.count, leaf.path.count - prefix.count};
        if (index > 0) out_.text(",");
        if (leaves.size() > 1) start_element(own.empty() ? 0 : tree_[own][0].span.begin, ListStyle::Filled, index == 0);
        if (prefix.empty() && leaf.is_rooted) out_.text("::");
        separated(own, "::");
        if (!leaf.alias.name) {
            out_.text(own.empty() ? "*" : "::*");
            continue;
        }
        if (own.empty()) out_.text("self");
        if (leaf.alias.name != tree_[leaf.path].back().name) around(" as ", leaf.alias);
    }
    if (leaves.size() > 1) close_list('}', ListStyle::Filled, node.span.end);
    out_.text(";");
}

void Printer::attributes(List<Attribute> list) {
    for (const Attribute& written : tree_[list]) {
        if (written.is_inner) continue;
        attribute(written);
        out_.hard_break();
    }
}

// The tree keeps too little of an attribute's arguments to spell them, so all after its name comes from the source.
void Printer::attribute(const Attribute& node) {
    out_.text(session_.sources.text({node.span.begin, node.name.span.begin}));
    out_.text(session_.names[node.name.name]);
    out_.text(session_.sources.text({node.name.span.end, node.span.end}));
}

void Printer::visibility(Visibility level, PathId within) {
    switch (level) {
    case Visibility::Private: return;
    case Visibility::Super: return out_.text("pub(super) ");
    case Visibility::In:
        out_.text("pub(in ");
        path(within, true);
        return out_.text(") ");
    case Visibility::Crate: return out_.text("pub(crate) ");
    case Visibility::Public: return out_.text("pub ");
    }
}

} // namespace wye
