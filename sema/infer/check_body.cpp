#include "sema/infer/check_body.h"

#include "sema/infer/bindings/patterns.h"
#include "sema/infer/coercions/coercion.h"
#include "sema/infer/control_flow/shorthand.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/paths/path_exprs.h"
#include "sema/infer/writeback.h"
#include "sema/items/signatures.h"

namespace wye::infer {
namespace {

List<PatId> check_params(Context& cx, const Function& function) {
    const ListView<ast::Param> written = cx.ast[cx.ast[function.syntax].params];
    std::vector<PatId> params;
    params.reserve(written.size());
    PatternState state;
    state.first_name = cx.names.mark();
    for (const ast::Param& param : written) {
        const ListView<TypeId> types = cx.types[function.params];
        const TypeId type = params.size() < types.size() ? types[params.size()] : error_type;
        params.push_back(check_pattern(cx, param.pattern, type, state));
        note_written_type(cx, params.back(), param.type);
    }
    return cx.tree.pat_lists.add(params);
}

} // namespace

void check_function(Items& items, Body& body, FunctionId id) {
    const Function& function = signature_of(items, id);
    const ast::Item& item = items.ast[function.syntax];
    Context cx(items, body, scope_of(items, function, function.impl, function.generics));
    cx.owner.function = id;
    cx.owner.name = function.name;
    cx.owner.result = expect_declared(cx, function.result, item.type);
    cx.owner.result.lacks_arrow = !item.type;
    cx.is_unsafe = cx.is_unsafe || function.is_unsafe;
    body.params = check_params(cx, function);
    body.has_errors = cx.types.has_error(function.result);
    finish_body(cx, check_expr(cx, item.value, cx.owner.result));
}

void check_initialiser(Items& items, Body& body, const TypeScope& scope, const Declaration& declaration, TypeId type) {
    const ast::Item& item = items.ast[declaration.syntax];
    Context cx(items, body, scope);
    cx.owner.name = declaration.name;
    body.has_errors = cx.types.has_error(type);
    finish_body(cx, check_expr(cx, item.value, expect_declared(cx, type, item.type)));
}

const Body& check_constant(Items& items, const TypeScope& scope, ast::ExprId value, TypeId type) {
    Context cx(items, items.program.add_body(), scope);
    if (!type) return finish_body(cx, infer_expr(cx, value), primitive(TypeKind::I64));
    return finish_body(cx, check_expr(cx, value, Expectation::required(type)));
}

const Body& check_constant_path(Items& items, const TypeScope& scope, ast::PathId path, TypeId type) {
    Context cx(items, items.program.add_body(), scope);
    const ExprId value = path_expr(cx, resolve_path(cx, cx.ast[path], {}, Namespace::Values), cx.ast[path].span);
    return finish_body(cx, coerce(cx, value, Expectation::required(type), {}));
}

void check_shorthand_patterns(Items& items, AdtId id) {
    const TypeScope scope = scope_of(items, id);
    Context cx(items, items.program.add_body(), scope);
    check_declared_shorthand(cx, id);
}

} // namespace wye::infer
