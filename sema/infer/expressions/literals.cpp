// Numbers and strings.
#include <bit>
#include <cmath>
#include <cstdlib>

#include "sema/infer/context.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"

namespace wye {

TypeId BodyChecker::suffix_type(NameId suffix) {
    for (auto kind = static_cast<uint8_t>(TypeKind::I8); kind <= static_cast<uint8_t>(TypeKind::F64); ++kind) {
        if (primitive_name(TypeKind{kind}) == text(suffix)) return primitive(TypeKind{kind});
    }
    return error_type;
}

tree::ExprId BodyChecker::integer(const ast::Expr& syntax, Span span, TypeId hint, bool is_negative) {
    const auto literal = syntax.as<ast::Int>();
    TypeId type = hint;
    if (literal.suffix) {
        type = suffix_type(literal.suffix);
    } else if (!is_integer(types_.kind(hint))) {
        type = inference_.fresh(span, Inference::Kind::Integer);
    }
    const uint64_t value = is_negative ? 0 - literal.value.get() : literal.value.get();
    const ExprId expr = add(span, type, tree::Int{Bits64::of(value), literal.radix, literal.is_byte});
    if (is_negative || value > INT8_MAX) open_literals_.push_back({expr, is_negative});
    return expr;
}

void BodyChecker::check_range(const Literal& literal) {
    const tree::Expr& node = tree_[literal.expr];
    const TypeKind kind = types_.kind(node.type);
    if (!is_integer(kind)) return;
    if (literal.is_negative && !check_operator(UnaryOp::Negate, node.type, node.span)) return;
    const uint64_t value = node.as<tree::Int>().value.get();
    const uint64_t largest = ~uint64_t{0} >> (64 - bit_width(kind) + (is_signed(kind) ? 1 : 0));
    if (literal.is_negative ? 0 - value <= largest + 1 : value <= largest) return;
    const std::string_view name = primitive_name(kind);
    report(Code::E0308, node.span, "this literal does not fit `{}`", name)
        .note(
            fmt::format("`{}` holds {} to {}", name, is_signed(kind) ? fmt::format("-{}", largest + 1) : "0", largest))
        .help("give it a wider type, with a suffix or where it is declared");
}

tree::ExprId BodyChecker::floating(const ast::Expr& syntax, Span span, TypeId hint, bool is_negative) {
    const auto literal = syntax.as<ast::Float>();
    TypeId type = hint;
    if (literal.suffix) {
        type = suffix_type(literal.suffix);
    } else if (!is_float(types_.kind(hint))) {
        type = inference_.fresh(span, Inference::Kind::Float);
    }
    // Only the sign is known until the type is, since rounding twice would be wrong for `f32`.
    return add(span, type, tree::Float{Bits64::of(std::bit_cast<uint64_t>(is_negative ? -0.0 : 0.0)), literal.digits});
}

void BodyChecker::settle_float(ExprId id) {
    tree::Expr& node = tree_.exprs[id];
    auto literal = node.as<tree::Float>();
    const std::string digits(text(literal.digits));
    const double magnitude = types_.kind(node.type) == TypeKind::F32 ? std::strtof(digits.c_str(), nullptr)
                                                                     : std::strtod(digits.c_str(), nullptr);
    if (std::isinf(magnitude)) report(Code::E0308, node.span, "this literal does not fit `{}`", name_of(node.type));
    literal.value =
        Bits64::of(std::bit_cast<uint64_t>(std::copysign(magnitude, std::bit_cast<double>(literal.value.get()))));
    node.set(literal);
}

tree::ExprId BodyChecker::string(const ast::Expr& syntax) {
    const auto literal = syntax.as<ast::String>();
    if (!literal.is_bytes && !literal.is_c) return add(syntax.span, str_ref_type, tree::String{literal.bytes});
    const NameId bytes = literal.is_c ? intern(std::string(text(literal.bytes)) + '\0') : literal.bytes;
    const TypeId array_type = types_.array(u8_type, types_.constant(text(bytes).size()));
    const ExprId value = add(syntax.span, types_.ref(array_type, false), tree::String{bytes});
    if (!literal.is_c) return value;
    const TypeId c_string = types_.adt(library_type(items_, "CStr"), {});
    const FunctionId make{find_members(items_, c_string, intern("from_bytes_with_nul_unchecked"))[0].def.id};
    return add(syntax.span, signature_of(items_, make).result,
               tree::Call{make, {}, tree_.expr_lists.add_one(as_slice(value))});
}

} // namespace wye
