// Unary and binary operators, and casts.
#include "sema/infer/context.h"
#include "sema/items/written_types.h"
#include "sema/traits/traits.h"

namespace wye {
namespace {

bool is_sequence(TypeKind kind) { return kind == TypeKind::Array || kind == TypeKind::Slice; }

} // namespace

// Arithmetic reads through one shared reference.
bool BodyChecker::is_read_through(TypeId operand) const {
    const Type parts = types_[operand];
    return parts.kind == TypeKind::Ref && !parts.is_mut && !is_unsized(kind_of(parts.element));
}

tree::ExprId BodyChecker::operand_value(ExprId operand) {
    if (is_unknown(type_of(operand))) {
        settle_obligations();
        if (is_unknown(type_of(operand))) return late_operand(operand);
    }
    return is_read_through(type_of(operand)) ? deref(operand) : operand;
}

bool BodyChecker::check_operator(UnaryOp op, TypeId operand, Span span) {
    if (operand == never_type) return true;
    const bool applies = op == UnaryOp::Not ? operand == bool_type || has_trait(operand, Trait::Integer)
                         : types_.kind(operand) == TypeKind::Param
                             ? has_trait(operand, Trait::Number)
                             : has_trait(operand, Trait::Signed) || has_trait(operand, Trait::Float);
    if (applies) return true;
    Diagnostic& error =
        report(Code::E0304, span, "`{}` does not apply to `{}`", op == UnaryOp::Not ? "!" : "-", name_of(operand));
    const Type parts = types_[operand];
    if (is_unsigned(parts.kind)) error.note("an unsigned integer cannot be negative");
    if (op == UnaryOp::Not && parts.kind == TypeKind::Adt && parts.adt() == program_.option)
        error.help("test it with `.is_none()`");
    return false;
}

bool BodyChecker::check_operator(BinaryOp op, TypeId left, TypeId right, Span span) {
    if (is_integer(types_.kind(left)) && is_integer(types_.kind(right))) return true;
    const TypeId type = left == never_type ? right : left;
    if (type == never_type) return true;
    if (is_comparison(op)) {
        const Trait trait = op <= BinaryOp::Ne ? Trait::PartialEq : Trait::PartialOrd;
        if (has_trait(type, trait)) return true;
        Diagnostic& error =
            report(Code::E0304, span, "`{}` cannot compare values of type `{}`", spelling(op), name_of(type));
        explain_missing_trait(program_, error, part_lacking(program_, inference_.resolve(type), trait, scope_.generics),
                              trait);
        return false;
    }
    const bool is_whole = is_shift(op) || is_bitwise(op);
    for (const TypeId operand : {type, right}) {
        if (operand == never_type || has_trait(operand, is_whole ? Trait::Integer : Trait::Number)) continue;
        if (is_bitwise(op) && operand == bool_type) continue;
        Diagnostic& error = report(Code::E0304, span, "`{}` does not apply to `{}`", spelling(op), name_of(operand));
        const Type parts = types_[operand];
        if (parts.kind == TypeKind::Bool || parts.kind == TypeKind::Char)
            error.help("turn it into an integer with `as`");
        if (parts.kind == TypeKind::Pointer) error.help("move a pointer with `.add(count)`");
        if (parts.kind == TypeKind::Ref && has_trait(parts.element, Trait::Number))
            error.help("dereference it with `*`");
        if (parts.kind == TypeKind::Param) error.note("no bound offers arithmetic: take a concrete number type");
        return false;
    }
    return true;
}

tree::ExprId BodyChecker::unary(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::Unary>();
    const TypeId hint = payload_hint(expect);
    if (written.op == UnaryOp::Negate) {
        const ast::Expr& inner = ast_[without_parens(written.operand)];
        if (inner.is<ast::Int>()) return integer(inner, syntax.span, hint, true);
        if (inner.is<ast::Float>()) return floating(inner, syntax.span, hint, true);
    }
    const ExprId operand = operand_value(infer(written.operand, Expect::hint(hint)));
    const TypeId type = type_of(operand);
    if (type == never_type) return operand;
    if (type == error_type || !check_operator(written.op, type, syntax.span)) return failed(syntax.span);
    return add(syntax.span, type, tree::Unary{written.op, operand});
}

// Gives an Error node if the operator does not apply.
tree::ExprId BodyChecker::right_operand(BinaryOp op, TypeId left, ast::ExprId syntax, Span span) {
    const bool is_tied = !is_shift(op) && left != never_type;
    const ExprId right = operand_value(infer(syntax, Expect::hint(is_tied ? left : TypeId{})));
    if (left == error_type || !check_operator(op, inference_.shallow(left), type_of(right), span)) return failed(span);
    return is_tied ? coerce(right, Expect::firm(left), syntax) : right;
}

tree::ExprId BodyChecker::arithmetic(BinaryOp op, ExprId left, ast::ExprId right_syntax, Span span) {
    left = operand_value(left);
    const ExprId right = right_operand(op, type_of(left), right_syntax, span);
    if (type_of(right) == error_type) return failed(span);
    // What follows a `!` never runs.
    if (type_of(left) == never_type) return left;
    return add(span, type_of(left), tree::Binary{op, left, right});
}

tree::ExprId BodyChecker::as_slice(ExprId value) {
    const ExprId reference = implicit_borrow(deref_all(value), false);
    const Type target = parts_of(parts_of(type_of(reference)).element);
    if (target.kind != TypeKind::Array) return reference;
    return add(tree_[value].span, types_.ref(types_.slice(target.element), false), tree::Unsize{reference});
}

tree::ExprId BodyChecker::comparison(BinaryOp op, ExprId left, ExprId right, Span span) {
    if (type_of(left) == never_type) return left;
    TypeId one = type_of(left);
    TypeId other = type_of(right);
    if (one != other || is_unsized(types_.kind(one))) {
        uint32_t shared_depth = 0;
        for (; types_.kind(one) == TypeKind::Ref && types_.kind(other) == TypeKind::Ref; ++shared_depth) {
            one = inference_.shallow(types_[one].element);
            other = inference_.shallow(types_[other].element);
        }
        // An array may also be compared with a reference to a slice.
        const auto target = [&](TypeId type) {
            return types_.kind(type) == TypeKind::Ref && kind_of(types_[type].element) == TypeKind::Slice
                       ? TypeKind::Slice
                       : types_.kind(type);
        };
        const bool are_slices = is_sequence(target(one)) && is_sequence(target(other)) &&
                                (target(one) == TypeKind::Slice || target(other) == TypeKind::Slice);
        if (are_slices || (one == str_type && other == str_type)) {
            left = as_slice(left);
            right = as_slice(right);
        } else if (inference_.could_unify(one, other) && !is_unsized(types_.kind(one)) &&
                   !is_unsized(types_.kind(other))) {
            for (; shared_depth > 0; --shared_depth) {
                left = deref(left);
                right = deref(right);
            }
        }
    }
    if (kind_of(type_of(left)) == TypeKind::Ref && kind_of(type_of(right)) == TypeKind::Ref &&
        parts_of(type_of(left)).is_mut) {
        left = implicit_borrow(deref(left), false);
    }
    right = coerce(right, Expect::firm(type_of(left)), {});
    if (type_of(left) == error_type || type_of(right) == error_type ||
        !check_operator(op, type_of(left), type_of(right), span)) {
        return failed(span);
    }
    return add(span, bool_type, tree::Binary{op, left, right});
}

tree::ExprId BodyChecker::binary(ast::ExprId id) {
    // A chain leans left, so its operators are gathered first and applied in a loop.
    std::vector<ast::ExprId> outer;
    for (; ast_[ast_[id].as<ast::Binary>().left].is<ast::Binary>(); id = ast_[id].as<ast::Binary>().left)
        outer.push_back(id);
    ExprId value = infer(ast_[id].as<ast::Binary>().left);
    for (;; id = outer.back(), outer.pop_back()) {
        const auto written = ast_[id].as<ast::Binary>();
        const ast::Expr& right = ast_[written.right];
        if (written.op == BinaryOp::Eq && tree_[value].is<tree::Try>() && type_of(value) == bool_type &&
            right.is<ast::Bool>() && right.as<ast::Bool>().value) {
            // `e? == true` is how a condition spells a `?` that propagates, and it compares nothing.
        } else if (is_comparison(written.op)) {
            value = comparison(written.op, value, infer(written.right, Expect::hint(type_of(value))), ast_[id].span);
        } else {
            value = arithmetic(written.op, value, written.right, ast_[id].span);
        }
        if (outer.empty()) return value;
    }
}

tree::ExprId BodyChecker::logical(const ast::Expr& syntax) {
    const bool is_and = syntax.is<ast::And>();
    std::vector<ExprId> operands;
    bool first_diverges = false;
    for (const ast::ExprId operand : ast_[is_and ? syntax.as<ast::And>().operands : syntax.as<ast::Or>().operands]) {
        operands.push_back(check(operand, Expect::firm(bool_type)));
        if (operands.size() == 1) first_diverges = diverges_;
    }
    diverges_ = first_diverges;
    const List<ExprId> list = tree_.expr_lists.add(operands);
    return is_and ? add(syntax.span, bool_type, tree::And{list}) : add(syntax.span, bool_type, tree::Or{list});
}

tree::ExprId BodyChecker::cast(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::Cast>();
    const TypeId target = resolve_sized_type(items_, written.type, scope_);
    if (is_unknown(target) && expect.is_firm) inference_.unify(target, payload_hint(expect));
    const TypeKind kind = kind_of(target);
    // Only a literal takes its type from the cast.
    ast::ExprId inner = written.value;
    for (ast::ExprId next = inner; next;) {
        const ast::Expr& part = ast_[inner = without_parens(next)];
        next = part.is<ast::Unary>()   ? part.as<ast::Unary>().operand
               : part.is<ast::Block>() ? ast_[part.as<ast::Block>().block].tail
                                       : ast::ExprId{};
    }
    TypeId hint;
    if (ast_[inner].is<ast::Int>() || ast_[inner].is<ast::Float>() || kind == TypeKind::Ref) {
        hint = kind == TypeKind::Char ? u8_type : kind == TypeKind::Pointer ? usize_type : target;
    }
    const ExprId value = infer(written.value, Expect::hint(hint));
    if (type_of(value) == error_type || kind == TypeKind::Error)
        return add(syntax.span, target, tree::Cast{failed(syntax.span)});
    if (type_of(value) == never_type) return value;
    if (kind > TypeKind::F64 && kind != TypeKind::Param && kind != TypeKind::Infer) {
        if (const ExprId coerced = try_coerce(value, target)) return coerced;
    }
    return add(syntax.span, target, tree::Cast{value});
}

void BodyChecker::check_cast(tree::Expr node) {
    const TypeId source = inference_.resolve(tree_[node.as<tree::Cast>().value].type);
    const Type from = types_[source];
    const Type to = types_[node.type];
    if (source == node.type || types_.has_error(source) || types_.has_error(node.type) || source == never_type) return;
    const bool is_enum = from.kind == TypeKind::Adt && program_.adts[from.adt()].is_fieldless();
    const bool is_address = from.kind == TypeKind::Pointer || from.kind == TypeKind::Fn;
    bool is_valid = false;
    if (has_trait(node.type, Trait::Number)) {
        is_valid = has_trait(source, Trait::Number) ||
                   (!is_float(to.kind) &&
                    (from.kind == TypeKind::Bool || from.kind == TypeKind::Char || is_enum || is_address));
    } else if (to.kind == TypeKind::Char) {
        is_valid = from.kind == TypeKind::U8;
    } else if (to.kind == TypeKind::Pointer && from.kind == TypeKind::Ref) {
        const Type target = types_[from.element];
        is_valid = (from.is_mut || !to.is_mut) &&
                   (from.element == to.element || (target.kind == TypeKind::Array && target.element == to.element));
    } else if (to.kind == TypeKind::Pointer) {
        is_valid = is_address || has_trait(source, Trait::Integer);
    } else {
        // The coercions that keep an address are Casts too.
        is_valid = from.kind == to.kind && could_coerce(source, node.type);
    }
    if (is_valid) return;
    Diagnostic& error = report(Code::E0305, node.span, "cannot cast `{}` to `{}`", name_of(source), name_of(node.type));
    if (to.kind == TypeKind::Bool) {
        error.help("compare it instead: `!= 0`");
    } else if (to.kind == TypeKind::Char && is_integer(from.kind)) {
        error.help("cast it to `u8` first, or use `char::from_u32`");
    } else if (to.kind == TypeKind::Adt && is_integer(from.kind)) {
        error.help("choose the variant with a `match`");
    } else if (from.kind == TypeKind::Ref && to.kind <= TypeKind::F64) {
        error.help("dereference it first with `*`");
    }
}

} // namespace wye
