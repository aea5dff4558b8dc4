#include "grammar/build/builder.h"
#include "lexer/literals.h"

namespace wye {

using namespace ast;

namespace {

Radix radix_of(uint32_t base) {
    return base == 10 ? Radix::Decimal : base == 16 ? Radix::Hex : base == 8 ? Radix::Octal : Radix::Binary;
}

} // namespace

ExprId Builder::number(Span span) {
    const std::optional<NumberLiteral> literal = read_number(session_, text(span), span);
    if (!literal) return expr(span, Error{});
    if (literal->float_digits) return expr(span, Float{literal->float_digits, literal->suffix});
    if (literal->wide_digits)
        return expr(span, WideInt{literal->wide_digits, literal->suffix, radix_of(literal->radix)});
    return expr(span, Int{Bits64::of(literal->value), literal->suffix, radix_of(literal->radix)});
}

ExprId Builder::character(Span span) {
    const std::optional<CharLiteral> literal = read_char(session_, text(span), span);
    if (!literal) return expr(span, Error{});
    if (!literal->is_byte) return expr(span, Char{literal->value});
    return expr(span, Int{Bits64::of(literal->value), session_.names.intern("u8"), Radix::Decimal, true});
}

ExprId Builder::string(Span span) {
    const std::optional<StringLiteral> literal = read_string(session_, text(span), span);
    if (!literal) return expr(span, Error{});
    return expr(span, String{literal->bytes, literal->kind == TextKind::Bytes, literal->kind == TextKind::C,
                             with_marks({}, span)});
}

OpenPath Builder::rooted_path(Ident first) { return segment({{}, {}, false, true}, first); }

OpenPath Builder::segment(OpenPath path, Ident name) {
    path.segments = lists.append(path.segments, PathSegment{name, {}});
    return path;
}

OpenPath Builder::with_args(OpenPath path, Args args, Span args_span) {
    PathSegment& last = lists.view<PathSegment>(path.segments).back();
    if (!last.args.empty()) refuse(Code::E0010, args_span, "this name already has its generic arguments");
    last.args = args;
    return path;
}

PathId Builder::close_path(OpenPath path, Span span) {
    if (path.inferred && path.segments.count > 1) {
        refuse(Code::E0010, span, "a `.Variant` is one name").help("write `.Variant`, or `Enum::Variant` with no dot");
    }
    return tree.paths.add(
        {span, lists.close(path.segments, tree.segments), path.qualifier, path.inferred, path.is_rooted});
}

bool Builder::is_plain_name(OpenPath path) {
    return path.segments.count == 1 && !path.inferred && !path.is_rooted && !path.qualifier &&
           lists.view<PathSegment>(path.segments)[0].args.empty();
}

ExprId Builder::path_expr(OpenPath path, Span span) {
    if (!is_plain_name(path)) return expr(span, PathExpr{close_path(path, span)});
    const NameId name = lists.view<PathSegment>(path.segments)[0].ident.name;
    lists.drop<PathSegment>(path.segments);
    return expr(span, Name{with_marks(name, span)});
}

ExprId Builder::group(OpenList elements, Span span) {
    if (elements.count > 1) return expr(span, Tuple{lists.close(elements, tree.expr_lists)});
    const ExprId inner = lists.view<ExprId>(elements)[0];
    lists.drop<ExprId>(elements);
    return expr(span, Paren{inner});
}

ExprId Builder::struct_literal(OpenPath path, Span path_span, OpenList fields, ExprId base, Span span) {
    return expr(span, StructLiteral{close_path(path, path_span), lists.close(fields, tree.field_inits), base});
}

Ident Builder::tuple_index(Span span) {
    const std::string_view digits = text(span);
    if (digits.find_first_not_of("0123456789") != std::string_view::npos) {
        refuse(Code::E0003, span, "a tuple index is plain digits, as in `pair.0`");
    }
    return {session_.names.intern(digits), span};
}

ExprId Builder::binary(ExprId left, BinaryOp op, Span op_span, ExprId right, Span span) {
    const Expr& first = tree[left];
    if (first.is<Range>()) {
        refuse(Code::E0010, op_span, fmt::format("expected the end of the range, found `{}`", spelling(op)));
        return expr(span, Error{});
    }
    if (is_comparison(op) && first.is<Binary>() && is_comparison(first.as<Binary>().op)) {
        const bool looks_generic = first.as<Binary>().op == BinaryOp::Lt && op == BinaryOp::Gt;
        refuse(Code::E0010, op_span, "comparisons cannot be chained")
            .also(first.span, "this is already a comparison")
            .help(looks_generic ? "for generic arguments in an expression, write `name::<T>`"
                                : "join two comparisons with `&&`, as in `low < x && x < high`");
        return expr(span, Error{});
    }
    return expr(span, Binary{op, left, right});
}

ExprId Builder::compound_assign(ExprId place, Span op_span, ExprId value, Span span) {
    const std::string_view written = text({op_span.begin, op_span.end - 1});
    auto op = BinaryOp::Add;
    while (op != BinaryOp::Shr && spelling(op) != written) op = static_cast<BinaryOp>(static_cast<uint8_t>(op) + 1);
    return expr(span, CompoundAssign{op, place, value});
}

ExprId Builder::range(ExprId low, bool is_inclusive, ExprId high, Span span) {
    if (is_inclusive && !high) {
        refuse(Code::E0010, span, "an inclusive range needs an end").help("write `..` for a range with no end");
    }
    return expr(span, Range{low, high, is_inclusive});
}

ClosureId Builder::closure_head(Binder binder, FnQualifiers qualifiers, OpenList parameters, Span span) {
    return tree.closures.add(
        {span, binder, lists.close(parameters, tree.params), {}, {}, qualifiers.is_move, qualifiers.is_async});
}

ExprId Builder::closure(ClosureId head, TypeExprId result, ExprId body, Span span) {
    tree.closures[head].result = result;
    tree.closures[head].body = body;
    return expr(span, Closure{head});
}

ExprId Builder::method_call(ExprId receiver, Ident method, Args generic_args, OpenList args, Span span) {
    const PathId path = tree.paths.add({method.span, tree.segments.add_one({method, generic_args}), {}});
    return expr(span, MethodCall{base(receiver), path, lists.close(args, tree.expr_lists)});
}

ExprId Builder::base(ExprId value) {
    const Expr& node = tree[value];
    if (node.is<Cast>() || node.is<Range>()) {
        refuse(Code::E0010, node.span, fmt::format("this {} needs parentheses", node.is<Cast>() ? "cast" : "range"))
            .note("a call, an index, a `.` or a `?` cannot follow it directly");
    } else if (node.is<Return>() || node.is<Break>()) {
        // In a .rs file, `return .Variant` has been read as a field.
        const Token& next = cursor_.tokens()[cursor_.index_at(node.span.end)];
        if (next.kind == TokenKind::Dot) wye_only(WyeForm::InferredVariant, next.span);
    }
    return value;
}

} // namespace wye
