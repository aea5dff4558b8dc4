#include "sema/infer/paths/path_exprs.h"

#include "sema/infer/control_flow/blocks.h"
#include "sema/infer/expressions/calls.h"
#include "sema/infer/expressions/fields.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/infer/source_text.h"
#include "sema/items/shims.h"
#include "sema/items/signatures.h"

namespace wye::infer {
namespace {

ExprId function_expr(Context& cx, FunctionId id, TypeListId generics, Span span) {
    const Function& function = cx.program.functions[id];
    Type pointer;
    pointer.kind = TypeKind::Fn;
    pointer.is_extern = function.is_extern;
    pointer.is_unsafe = function.is_unsafe;
    pointer.list = function.params;
    pointer.element = function.result;
    return cx.add(span, cx.types.substitute(cx.types.intern(pointer), generics), tree::FunctionRef{id, generics});
}

} // namespace

ExprId path_expr(Context& cx, const PathValue& found, Span span) {
    switch (found.kind) {
    case PathValue::Kind::Error: return error_expr(cx, span);
    case PathValue::Kind::Variable: return variable_expr(cx, tree::LocalId{found.id}, span);
    case PathValue::Kind::ConstParam:
        return cx.add(span, cx.scope.generics[found.id].const_type, tree::ConstParam{found.id});
    case PathValue::Kind::Constant: return constant_expr(cx, found, span);
    case PathValue::Kind::Static: {
        const Static& declared = signature_of(cx.items, StaticId{found.id});
        if (declared.is_mut) {
            require_unsafe(cx, span, "using a `static mut`");
        } else if (declared.is_foreign && !cx.ast[declared.syntax].is_safe) {
            require_unsafe(cx, span, "using a static that C defines");
        }
        return cx.add(span, declared.type, tree::StaticRef{StaticId{found.id}});
    }
    case PathValue::Kind::Function: {
        const FunctionId id{found.id};
        const Function& function = signature_of(cx.items, id);
        if (function.is_variadic) {
            cx.report(Code::E0900, span, "`{}` can be called, but has no address", cx.text(function.name))
                .help("write a function that calls it, and use that");
            return error_expr(cx, span);
        }
        const TypeListId generics = instantiate(cx, found, id, {});
        require_bounds(cx, function.generics, generics, found.segment.ident);
        return function_expr(cx, function.intrinsic == Intrinsic::None ? id : intrinsic_shim(cx.items, id), generics,
                             span);
    }
    case PathValue::Kind::Constructor: break;
    }
    const Variant& variant = variant_of(cx, found.type, found.id);
    if (variant.shape != ast::Shape::Named) check_exhaustive(cx, found.type, found.id, span, Code::E0303);
    if (variant.shape == ast::Shape::Unit) return cx.add(span, found.type, tree::Construct{found.id, {}, {}});
    if (variant.shape == ast::Shape::Tuple) {
        for (const FieldDef& field : variant.fields) check_field_visible(cx, field, span);
        const Type made = cx.parts_of(found.type);
        return function_expr(cx, constructor_shim(cx.items, made.adt(), found.id), made.list, span);
    }
    cx.report(Code::E0103, span, "`{}` has fields, so it is not a value by itself", cx.text(variant.name))
        .help(fmt::format("give them: `{} {{ ... }}`", quote(cx, span)));
    return error_expr(cx, span);
}

ExprId constant_expr(Context& cx, const PathValue& found, Span span) {
    const ConstId id{found.id};
    const Constant& constant = signature_of(cx.items, id);
    TypeListId generics;
    if (constant.impl) {
        generics = cx.types.list(cx.solver.match_impl(constant.impl, found.type, span).value_or(std::vector<TypeId>{}));
        require_bounds(cx, cx.program.impls[constant.impl].generics, generics, found.segment.ident);
    }
    return cx.add(span, cx.types.substitute(constant.type, generics), tree::ConstRef{id, generics});
}

} // namespace wye::infer
