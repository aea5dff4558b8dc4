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

PatId Builder::old_range(ExprId low, Span dots, ExprId high, Span span) {
    if (edition_at(dots.begin) >= Edition::Rust2021) {
        const bool is_wye = edition_at(dots.begin) == Edition::Wye;
        refuse(Code::E0012, dots,
               is_wye ? "Wye has no `...` operator" : "Rust has no `...` pattern since its 2021 edition")
            .help("write `..=` for a range that includes its end");
    }
    return pattern(span, RangePat{low, high, true});
}

} // namespace wye
