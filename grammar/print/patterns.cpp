// Names, paths, patterns and types.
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
    if (node.qualifier) around("<", node.qualifier, ">::");
    std::string_view joint = node.inferred ? "." : node.is_rooted ? "::" : "";
    for (const PathSegment& segment : tree_[node.segments]) {
        around(std::exchange(joint, "::"), segment.ident);
        if (segment.args.empty()) continue;
        out_.text(is_type ? "<" : "::<");
        separated(segment.args, ", ");
        out_.text(">");
    }
}

void Printer::print(const GenericArg& arg) {
    if_present("", arg.type);
    if_present("", arg.value);
    if_present("", arg.lifetime.name);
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

void Printer::reference(NameId lifetime, bool is_mut) {
    out_.text("&");
    if (lifetime) around("", lifetime, " ");
    if (is_mut) out_.text("mut ");
}

// `?`, `&` and `*` bind tighter than `!`, and a function's result reaches as far right as it can.
void Printer::tight_type(TypeExprId id, bool precedes_bang) {
    const bool is_loose = tree_[id].is<FallibleType>() || (precedes_bang && tree_[id].is<FnType>());
    around(is_loose ? "(" : "", id, is_loose ? ")" : "");
}

void Printer::print(TypeExprId id) {
    const TypeExpr& node = tree_[id];
    switch (node.kind) {
    case TypeExprKind::Error:
    case TypeExprKind::Infer: return out_.text("_");
    case TypeExprKind::Never: return out_.text("!");
    case TypeExprKind::Path: return path(node.as<PathType>().path, true);
    case TypeExprKind::Tuple: return tuple(node.as<TupleType>().elements);
    case TypeExprKind::Array:
        around("[", node.as<ArrayType>().element);
        return around("; ", node.as<ArrayType>().length, "]");
    case TypeExprKind::Slice: return around("[", node.as<SliceType>().element, "]");
    case TypeExprKind::Ref:
        reference(node.as<RefType>().lifetime, node.as<RefType>().is_mut);
        return tight_type(node.as<RefType>().target, false);
    case TypeExprKind::Pointer:
        out_.text(node.as<PointerType>().is_mut ? "*mut " : "*const ");
        return tight_type(node.as<PointerType>().target, false);
    case TypeExprKind::Fn:
        out_.text(node.as<FnType>().is_unsafe ? "unsafe " : "");
        out_.text(node.as<FnType>().is_extern ? "extern \"C\" fn(" : "fn(");
        separated(node.as<FnType>().params, ", ");
        out_.text(")");
        return if_present(" -> ", node.as<FnType>().result);
    case TypeExprKind::Optional: out_.text("?"); return tight_type(node.as<OptionalType>().value, false);
    case TypeExprKind::Fallible:
        tight_type(node.as<FallibleType>().error, true);
        return around("!", node.as<FallibleType>().value);
    }
}

} // namespace wye
