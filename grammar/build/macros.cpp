// Macro calls and definitions, and the fragments that macros have put in.
#include <algorithm>

#include "grammar/build/builder.h"

namespace wye {

using namespace ast;

namespace {

bool is_literal(const Expr& node) {
    return node.is<Int>() || node.is<WideInt>() || node.is<Float>() || node.is<Bool>() || node.is<Char>() ||
           node.is<String>() || node.is<Error>();
}

// Whether it stays whole beside any operator, and in a condition.
bool is_closed(const Expr& node) {
    return is_literal(node) || node.is<Name>() || node.is<PathExpr>() || node.is<Underscore>() || node.is<Paren>() ||
           node.is<Tuple>() || node.is<Array>() || node.is<Repeat>() || node.is<Call>() || node.is<MethodCall>() ||
           node.is<Index>() || node.is<Macro>() || node.is<Matches>() || node.is<Block>();
}

} // namespace

NameId Builder::with_marks(NameId name, Span span) const {
    return tokens_.is_generated ? cursor_.tokens()[cursor_.index_at(span.begin)].name() : name;
}

void Builder::call(OpenPath path, Syntax syntax, Span span) {
    lists.drop<PathSegment>(path.segments);
    landmarks_.push_back({Landmark::Kind::Call, span, syntax, {}});
    latest_call_ = span.begin;
}

// The call is noted before its arguments are read, since it may be to a macro of the user's that takes other ones.
void Builder::begin_checker_call(Span path_and_bang) {
    const std::span<const Token> tokens = cursor_.tokens();
    const uint32_t bang = cursor_.index_at(path_and_bang.end) - 1;
    if (tokens[bang].is_resolved) return;
    landmarks_.push_back(
        {Landmark::Kind::Call, path_and_bang.to(tokens[tokens[bang + 1].value].span), Syntax::Expr, {}});
}

ExprId Builder::checker_call(OpenPath path, OpenList args, Span span) {
    const NameId name = lists.view<PathSegment>(path.segments).back().ident.name;
    lists.drop<PathSegment>(path.segments);
    return expr(span, Macro{name, lists.close(args, tree.expr_lists)});
}

ExprId Builder::matches(OpenPath path, ExprId value, PatId tested, ExprId guard, Span span) {
    lists.drop<PathSegment>(path.segments);
    return expr(span, Matches{value, tested, guard});
}

ItemId Builder::macro_definition(Ident name) {
    Item item;
    item.kind = ItemKind::Macro;
    item.name = {with_marks(name.name, name.span), name.span};
    return tree.items.add(item);
}

ExprId Builder::expr_fragment(ExprId inner, Span span) {
    return is_closed(tree[inner]) ? inner : expr(span, Paren{inner});
}

PatId Builder::pattern_fragment(PatId inner, Span span) {
    const Pat& node = tree[inner];
    const bool is_open = node.is<OrPat>() || node.is<RangePat>();
    return is_open ? pattern(span, ParenPat{inner}) : inner;
}

OpenList Builder::bound_fragment(TypeExprId inner) {
    const Span span = tree[inner].span;
    if (tree[inner].is<PathType>())
        return one(Bound{.kind = BoundKind::Trait, .span = span, .trait = take_path(inner)});
    if (!tree[inner].is<ErrorType>()) refuse(Code::E0010, span, "expected a trait as a bound, found a type");
    return one(Bound{.span = span});
}

ExprId Builder::constant_fragment(ExprId inner) {
    while (tree[inner].is<Paren>()) inner = tree[inner].as<Paren>().inner;
    return inner;
}

PatId Builder::literal_pattern(ExprId value, Span span) {
    const Expr& node = tree[value];
    const bool is_negated = node.is<Unary>() && node.as<Unary>().op == UnaryOp::Negate;
    if (is_literal(is_negated ? tree[node.as<Unary>().operand] : node)) return pattern(span, LiteralPat{value});
    refuse(Code::E0010, node.span, "expected a pattern, found an expression")
        .help("match it with `$name:pat` or `$name:path` in the macro");
    return pattern(span, ErrorPat{});
}

void Builder::note_block(Span span) {
    if (latest_call_ > span.begin || latest_landmark_item_ > span.begin) {
        landmarks_.push_back({Landmark::Kind::Block, span, {}, {}});
    }
}

void Builder::note_item(ItemId id, Span span) {
    const ItemKind kind = tree[id].kind;
    if (kind != ItemKind::Mod && kind != ItemKind::Use && kind != ItemKind::ExternCrate && kind != ItemKind::Macro) {
        return;
    }
    landmarks_.push_back({Landmark::Kind::Item, span, {}, id});
    latest_landmark_item_ = std::max(latest_landmark_item_, span.begin);
}

void Builder::note_attributes(Attributes attributes, Span scope, bool may_reach_checker) {
    for (const Attribute& written : tree[attributes]) {
        if (!written.needs_expansion) continue;
        const Span span = tree[attributes][0].span.to(scope);
        return landmarks_.push_back({Landmark::Kind::Attributes, span, {}, {}, may_reach_checker});
    }
}

} // namespace wye
