#include "sema/infer/expressions/literals.h"

#include <bit>
#include <cmath>
#include <cstdlib>

#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/operators.h"
#include "sema/infer/nodes.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"

namespace wye::infer {
namespace {

TypeId suffix_type(Context& cx, NameId suffix) {
    for (auto kind = static_cast<uint8_t>(TypeKind::I8); kind <= static_cast<uint8_t>(TypeKind::F64); ++kind) {
        if (primitive_name(TypeKind{kind}) == cx.text(suffix)) return primitive(TypeKind{kind});
    }
    return error_type;
}

// In Rust a literal that does not fit is only a lint, which Cargo turns off for a dependency.
void wrap_literal(Context& cx, ExprId id, TypeKind kind) {
    auto literal = cx.tree[id].as<tree::Int>();
    const uint64_t largest = cx.program.largest_value(kind);
    const bool is_negative = is_signed(kind) && (literal.value.get() & (largest + 1)) != 0;
    literal.value = Bits64::of(is_negative ? literal.value.get() | ~largest : literal.value.get() & largest);
    cx.tree.exprs[id].set(literal);
    if (is_pointer_sized(kind) && cx.program.session.options.target)
        cx.program.session.ask_target(TargetInfo::UsizeWidth);
}

} // namespace

ExprId check_int_literal(Context& cx, const ast::Expr& syntax, Span span, TypeId hint, bool is_negative) {
    const auto literal = syntax.as<ast::Int>();
    TypeId type = hint;
    if (literal.suffix) {
        type = suffix_type(cx, literal.suffix);
    } else if (!is_integer(cx.types.kind(hint))) {
        type = cx.inference.fresh(span, Inference::Kind::Integer);
    }
    const uint64_t value = is_negative ? 0 - literal.value.get() : literal.value.get();
    const ExprId expr = cx.add(span, type, tree::Int{Bits64::of(value), literal.radix, literal.is_byte});
    if (is_negative || value > INT8_MAX) cx.pending.literals.push_back({expr, is_negative});
    return expr;
}

ExprId check_wide_literal(Context& cx, Span span, TypeId hint) {
    if (hint != error_type) {
        cx.report(Code::E0308, span, "this literal is too large for any of Wye's integer types")
            .note(fmt::format("the largest `u64` is {}", UINT64_MAX));
    }
    return error_expr(cx, span);
}

ExprId check_float_literal(Context& cx, const ast::Expr& syntax, Span span, TypeId hint, bool is_negative) {
    const auto literal = syntax.as<ast::Float>();
    TypeId type = hint;
    if (literal.suffix) {
        type = suffix_type(cx, literal.suffix);
    } else if (!is_float(cx.types.kind(hint))) {
        type = cx.inference.fresh(span, Inference::Kind::Float);
    }
    // Only the sign is known until the type is, since rounding twice would be wrong for `f32`.
    return cx.add(span, type,
                  tree::Float{Bits64::of(std::bit_cast<uint64_t>(is_negative ? -0.0 : 0.0)), literal.digits});
}

ExprId check_string_literal(Context& cx, const ast::Expr& syntax) {
    const auto literal = syntax.as<ast::String>();
    if (!literal.is_bytes && !literal.is_c) return cx.add(syntax.span, str_ref_type, tree::String{literal.bytes});
    const NameId bytes = literal.is_c ? cx.intern(std::string(cx.text(literal.bytes)) + '\0') : literal.bytes;
    const TypeId array_type = cx.types.array(u8_type, cx.types.constant(cx.text(bytes).size()));
    const ExprId value = cx.add(syntax.span, cx.types.ref(array_type, false), tree::String{bytes});
    if (!literal.is_c) return value;
    const TypeId c_string = cx.types.adt(library_type(cx.items, "CStr"), {});
    const FunctionId make{find_members(cx.items, c_string, cx.intern("from_bytes_with_nul_unchecked"))[0].def.id};
    return cx.add(syntax.span, signature_of(cx.items, make).result,
                  tree::Call{make, {}, cx.tree.expr_lists.add_one(borrow_as_slice(cx, value))});
}

void check_literal_range(Context& cx, const WideLiteral& literal) {
    const tree::Expr& node = cx.tree[literal.expr];
    const TypeKind kind = cx.types.kind(node.type);
    if (!is_integer(kind)) return;
    if (literal.is_negative && !check_unary_operator(cx, UnaryOp::Negate, node.type, node.span)) return;
    const uint64_t value = node.as<tree::Int>().value.get();
    const uint64_t largest = cx.program.largest_value(kind);
    if (literal.is_negative ? 0 - value <= largest + 1 : value <= largest) return;
    const Sources& sources = cx.program.session.sources;
    if (sources[sources.file_at(node.span.begin)].is_dependency) return wrap_literal(cx, literal.expr, kind);
    const std::string_view name = primitive_name(kind);
    cx.report(Code::E0308, node.span, "this literal does not fit `{}`", name)
        .note(
            fmt::format("`{}` holds {} to {}", name, is_signed(kind) ? fmt::format("-{}", largest + 1) : "0", largest))
        .help("give it a wider type, with a suffix or where it is declared");
}

void write_back_float(Context& cx, ExprId id) {
    tree::Expr& node = cx.tree.exprs[id];
    auto literal = node.as<tree::Float>();
    const std::string digits(cx.text(literal.digits));
    const double magnitude = cx.types.kind(node.type) == TypeKind::F32 ? std::strtof(digits.c_str(), nullptr)
                                                                       : std::strtod(digits.c_str(), nullptr);
    if (std::isinf(magnitude))
        cx.report(Code::E0308, node.span, "this literal does not fit `{}`", cx.name_of(node.type));
    literal.value =
        Bits64::of(std::bit_cast<uint64_t>(std::copysign(magnitude, std::bit_cast<double>(literal.value.get()))));
    node.set(literal);
}

} // namespace wye::infer
