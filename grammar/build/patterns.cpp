// Patterns and types.
#include "grammar/build/builder.h"

namespace wye {

using namespace ast;

PatId Builder::path_pattern(OpenPath path, Span span) {
    const NameId name = lists.view<PathSegment>(path.segments)[0].ident.name;
    const std::string_view word = text(span);
    if (!is_plain_name(path) || word == "Self" || word == "super" || word == "crate") {
        return pattern(span, PathPat{close_path(path, span)});
    }
    lists.drop<PathSegment>(path.segments);
    return pattern(span, BindingPat{with_marks(name, span), {}});
}

PatId Builder::binding_at(PatId binding, PatId inner, Span span) {
    if (!tree[binding].is<BindingPat>()) {
        refuse(Code::E0010, tree[binding].span, "only a name can stand before `@`");
        return pattern(span, ErrorPat{});
    }
    auto named = tree[binding].as<BindingPat>();
    named.inner = inner;
    return pattern(span, named);
}

PatId Builder::alternatives(OpenList patterns, Span span) {
    const List<PatId> closed = lists.close(patterns, tree.pat_lists);
    return closed.count == 1 ? tree[closed][0] : pattern(span, OrPat{closed});
}

PatId Builder::group_pattern(OpenList elements, Span span) {
    const List<PatId> closed = lists.close(elements, tree.pat_lists);
    const PatId first = tree[closed][0];
    if (closed.count == 1 && !tree[first].is<RestPat>()) return pattern(span, ParenPat{first});
    return pattern(span, TuplePat{closed});
}

PatId Builder::struct_pattern(OpenPath path, Span path_span, OpenList fields, bool has_rest, Span span) {
    return pattern(span, StructPat{close_path(path, path_span), lists.close(fields, tree.field_pats), has_rest});
}

OpenList Builder::shorthand_field(PatId binding) {
    const Pat& node = tree[binding];
    const Span name_span = cursor_.tokens()[cursor_.index_at(node.span.end) - 1].span;
    return one(FieldPat{{session_.names.plain(node.as<BindingPat>().name), name_span}, binding, true});
}

PatId Builder::double_ref_pattern(PatId inner, bool is_mut, Span span) {
    return pattern(span, RefPat{pattern({span.begin + 1, span.end}, RefPat{inner, is_mut})});
}

TypeExprId Builder::group_type(OpenList elements, Span span) {
    const List<TypeExprId> closed = lists.close(elements, tree.type_lists);
    return closed.count == 1 ? tree[closed][0] : type(span, TupleType{closed});
}

TypeExprId Builder::double_ref_type(const RefType& inner, Span span) {
    return type(span, RefType{type({span.begin + 1, span.end}, inner), {}});
}

TypeExprId Builder::fn_type(FnQualifiers qualifiers, OpenList parameters, TypeExprId result, Span span) {
    const List<TypeExprId> closed = lists.close(parameters, tree.type_lists);
    return type(span, FnType{closed, result, qualifiers.is_extern, qualifiers.is_unsafe});
}

} // namespace wye
