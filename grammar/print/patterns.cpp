// Names, paths and patterns.
#include "grammar/print/printer.h"
#include "lexer/scanner.h"

#include <utility>

namespace wye {

using namespace ast;

void Printer::print(NameId name) {
    const std::string_view word = session_.names[name];
    if (is_reserved(word)) out_.text("r#");
    out_.text(word);
}

void Printer::path(PathId id, bool is_type) {
    const Path& node = tree_[id];
    if (node.qualifier) {
        const bool has_brackets = tree_[node.qualifier].is<AsTraitType>();
        around(has_brackets ? "" : "<", node.qualifier, has_brackets ? "::" : ">::");
    }
    std::string_view joint = node.inferred ? "." : node.is_rooted ? "::" : "";
    for (const PathSegment& next : tree_[node.segments]) {
        out_.text(std::exchange(joint, "::"));
        segment(next, is_type);
    }
}

void Printer::print(PatId id) {
    const Pat& node = tree_[id];
    switch (node.kind) {
    case PatKind::Error:
    case PatKind::Wildcard: return out_.text("_");
    case PatKind::Rest: return out_.text("..");
    case PatKind::Binding: {
        const auto binding = node.as<BindingPat>();
        out_.text(binding.is_ref ? "ref " : "");
        around(binding.is_mut ? "mut " : "", binding.name);
        return if_present(" @ ", binding.inner);
    }
    case PatKind::Literal: return print(node.as<LiteralPat>().value);
    case PatKind::Range:
        if_present("", node.as<RangePat>().low);
        out_.text(node.as<RangePat>().is_inclusive ? "..=" : "..");
        return range_end(node.as<RangePat>().high);
    case PatKind::Path: return path(node.as<PathPat>().path, false);
    case PatKind::TupleStruct:
        path(node.as<TupleStructPat>().path, false);
        out_.text("(");
        separated(node.as<TupleStructPat>().elements, ", ");
        return out_.text(")");
    case PatKind::Struct: {
        const auto parts = node.as<StructPat>();
        path(parts.path, false);
        out_.text(" ");
        if (!parts.has_rest) return bracketed("{}", parts.fields, ListStyle::Spaced);
        return bracketed("{}", parts.fields, ListStyle::Spaced, [&] { out_.text(".."); });
    }
    case PatKind::Tuple: return tuple(node.as<TuplePat>().elements);
    case PatKind::Slice: return bracketed("[]", node.as<SlicePat>().elements, ListStyle::Filled);
    case PatKind::Ref: return around(node.as<RefPat>().is_mut ? "&mut " : "&", node.as<RefPat>().inner);
    case PatKind::Paren: return around("(", node.as<ParenPat>().inner, ")");
    case PatKind::Or:
        out_.begin_group();
        for (uint32_t index = 0; index < node.as<OrPat>().alternatives.count; ++index) {
            if (index > 0) out_.fill_break();
            around(index > 0 ? "| " : "", tree_[node.as<OrPat>().alternatives][index]);
        }
        return out_.end_group();
    }
}

void Printer::print(const FieldPat& field) {
    if (!field.is_shorthand) around("", field.field, ": ");
    print(field.pattern);
}

} // namespace wye
