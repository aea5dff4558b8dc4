#include "sema/items/const_args.h"

#include "sema/infer/check_body.h"
#include "sema/model/later_stages.h"

namespace wye {

TypeId resolve_const_arg(Items& items, ast::ExprId syntax, TypeId type, const TypeScope& scope) {
    const ast::Expr& written = items.ast[syntax];
    if (written.is<ast::Underscore>() && scope.inference != nullptr) return scope.inference->fresh(written.span);
    if (written.is<ast::Int>() && type == usize_type && !written.as<ast::Int>().suffix &&
        written.as<ast::Int>().value.get() <= items.program.largest_value(TypeKind::Usize)) {
        return items.program.types.constant(written.as<ast::Int>().value.get());
    }
    return evaluate_const_arg(items, infer::check_constant(items, scope, syntax, type), scope.generics);
}

TypeId evaluate_const_arg(Items& items, const Body& body, std::span<const GenericParam> generics) {
    if (body.has_errors) return error_type;
    const tree::Tree& tree = body.tree;
    tree::ExprId value = body.value;
    while (tree[value].is<tree::Block>() && tree[value].as<tree::Block>().statements.empty() &&
           tree[value].as<tree::Block>().tail) {
        value = tree[value].as<tree::Block>().tail;
    }
    if (tree[value].is<tree::ConstParam>()) {
        const uint32_t index = tree[value].as<tree::ConstParam>().index;
        return items.program.types.param(index, generics[index].name.name);
    }
    for (uint32_t index = 1; index < tree.exprs.size(); ++index) {
        const tree::Expr& part = tree[tree::ExprId{index}];
        const bool is_generic =
            part.is<tree::ConstParam>() ||
            (part.is<tree::ConstRef>() && items.program.types.has_params(part.as<tree::ConstRef>().generics)) ||
            (part.is<tree::Call>() && items.program.types.has_params(part.as<tree::Call>().generics));
        if (!is_generic) continue;
        items.report(Code::E0600, part.span, "a length or a const argument cannot be computed from a generic parameter")
            .help("use the parameter alone, or add a second parameter for this value");
        return error_type;
    }
    const std::optional<uint64_t> number = items.program.later_stages->integer(body);
    return number ? items.program.types.constant(*number) : error_type;
}

} // namespace wye
