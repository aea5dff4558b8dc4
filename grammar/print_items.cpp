#include "grammar/print.h"
#include "grammar/printer.h"
#include "grammar/queries.h"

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

std::string print_program(const Session& session, const Ast& tree) {
    Printer printer(session, tree);
    printer.file(tree[tree.root]);
    return printer.layout().render(line_width);
}

void Printer::file(const Item& root) {
    docs("//!", root.docs);
    attributes(root.attributes, true);
    if (root.items.empty()) return;
    if (root.docs || !root.attributes.empty()) out_.hard_break();
    members(root);
    out_.hard_break();
}

void Printer::open_list(char bracket, ListStyle style) {
    out_.begin_group();
    out_.text({&bracket, 1});
    out_.indent();
    style == ListStyle::Tall ? out_.hard_break() : out_.soft_break(style == ListStyle::Spaced ? " " : "");
}

void Printer::next_in_list(ListStyle style) {
    out_.text(",");
    style == ListStyle::Filled ? out_.fill_break() : out_.soft_break();
}

void Printer::close_list(char bracket, ListStyle style) {
    out_.dedent();
    out_.soft_break(style == ListStyle::Spaced || style == ListStyle::Tall ? " " : "");
    out_.text({&bracket, 1});
    out_.end_group();
}

void Printer::blank_line_as_in_source(Span before, Span after) {
    if (before.begin == 0 || after.begin < before.end) return;
    const std::string_view between = session_.sources.text({before.end, after.begin});
    for (size_t end = between.find('\n'); end != std::string_view::npos; end = between.find('\n', end + 1)) {
        const size_t next = between.find_first_not_of(" \t", end + 1);
        if (next != std::string_view::npos && between[next] == '\n') return out_.hard_break();
    }
}

void Printer::members(const Item& node) {
    const Item* previous = nullptr;
    for (const ItemId id : tree_[node.items]) {
        const Item& next = tree_[id];
        if (previous != nullptr) {
            const bool are_alike = takes_one_line(*previous) && takes_one_line(next) && previous->kind == next.kind;
            are_alike ? blank_line_as_in_source(previous->span, next.span) : out_.hard_break();
            out_.hard_break();
        }
        item(next);
        previous = &next;
    }
}

void Printer::container(const Item& node) {
    bool has_inner_attributes = false;
    for (const Attribute& written : tree_[node.attributes]) has_inner_attributes |= written.is_inner;
    if (node.items.empty() && !has_inner_attributes) return out_.text(" {}");
    out_.text(" ");
    open_list('{', ListStyle::Tall);
    attributes(node.attributes, true);
    members(node);
    close_list('}', ListStyle::Tall);
}

void Printer::item(const Item& node) {
    docs("///", node.docs);
    attributes(node.attributes, false);
    if (node.kind == ItemKind::Use) return imports(node);
    visibility(node.visibility);
    if (node.is_safe) out_.text("safe ");
    switch (node.kind) {
    case ItemKind::Error:
    case ItemKind::Use: return;
    case ItemKind::Fn: return function(node);
    case ItemKind::Struct:
        around("struct ", node.name);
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
    case ItemKind::Impl:
        out_.text("impl");
        generic_params(node.generics);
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
        where_clause(node.generics);
        return around(" = ", node.type, ";");
    case ItemKind::Mod: around("mod ", node.name); return container(node);
    case ItemKind::ExternBlock: out_.text("unsafe extern \"C\""); return container(node);
    }
}

void Printer::function(const Item& node) {
    if (node.is_const) out_.text("const ");
    if (node.is_unsafe) out_.text("unsafe ");
    around(node.is_extern ? "extern \"C\" fn " : "fn ", node.name);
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
    const Pat& binding = tree_[param.pattern];
    const TypeExpr& declared = tree_[param.type];
    // The type of a receiver that is written short was made up by the parser, and lies over its name.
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
    docs("///", field.docs);
    visibility(field.visibility);
    const char first = session_.names[field.name.name][0];
    if (first < '0' || first > '9') around("", field.name, ": ");
    print(field.type);
}

void Printer::print(const VariantDecl& variant) {
    docs("///", variant.docs);
    attributes(variant.attributes, false);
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
        prefix.count = shared;
    }
    visibility(node.visibility);
    out_.text("use ");
    separated(prefix, "::");
    if (leaves.empty()) return out_.text("core::{};");
    if (!prefix.empty()) out_.text("::");
    if (leaves.size() > 1) open_list('{', ListStyle::Filled);
    for (uint32_t index = 0; index < leaves.size(); ++index) {
        const Import leaf = leaves[index];
        const List<Ident> own{leaf.path.start + prefix.count, leaf.path.count - prefix.count};
        if (index > 0) next_in_list(ListStyle::Filled);
        separated(own, "::");
        if (!leaf.alias.name) {
            out_.text(own.empty() ? "*" : "::*");
            continue;
        }
        if (own.empty()) out_.text("self");
        if (leaf.alias.name != tree_[leaf.path].back().name) around(" as ", leaf.alias);
    }
    if (leaves.size() > 1) close_list('}', ListStyle::Filled);
    out_.text(";");
}

void Printer::docs(std::string_view marker, NameId text) {
    if (!text) return;
    const std::string_view lines = session_.names[text];
    for (size_t start = 0; start <= lines.size();) {
        const size_t end = std::min(lines.find('\n', start), lines.size());
        out_.text(fmt::format("{} {}", marker, lines.substr(start, end - start)));
        out_.hard_break();
        start = end + 1;
    }
}

void Printer::attributes(List<Attribute> list, bool is_inner) {
    for (const Attribute& written : tree_[list]) {
        if (written.is_inner != is_inner) continue;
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

void Printer::visibility(Visibility level) {
    switch (level) {
    case Visibility::Private: return;
    case Visibility::Super: return out_.text("pub(super) ");
    case Visibility::Crate: return out_.text("pub(crate) ");
    case Visibility::Public: return out_.text("pub ");
    }
}

void Printer::generic_params(const Generics& generics) {
    if (generics.params.empty()) return;
    out_.text("<");
    separated(generics.params, ", ");
    out_.text(">");
}

void Printer::print(const GenericParam& param) {
    around(param.kind == GenericKind::Const ? "const " : "", param.name, param.bounds.empty() ? "" : ": ");
    separated(param.bounds, " + ");
    if_present(": ", param.type);
    if (param.default_value.type || param.default_value.value) around(" = ", param.default_value);
}

void Printer::where_clause(const Generics& generics) {
    if (generics.predicates.empty()) return;
    out_.text(" where ");
    separated(generics.predicates, ", ");
}

void Printer::print(const WherePredicate& predicate) {
    around("", predicate.subject, ": ");
    separated(predicate.bounds, " + ");
}

} // namespace wye
