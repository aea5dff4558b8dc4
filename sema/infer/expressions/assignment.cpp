#include "sema/infer/expressions/assignment.h"

#include "sema/infer/bindings/patterns.h"
#include "sema/infer/coercions/coercion.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/fields.h"
#include "sema/infer/expressions/operators.h"
#include "sema/infer/expressions/places.h"
#include "sema/infer/nodes.h"
#include "sema/infer/paths/paths.h"
#include "sema/infer/source_text.h"

namespace wye::infer {
namespace {

void destructure(Context& cx, ast::ExprId syntax, ExprId source, std::vector<ExprId>& statements);

bool is_rest(const ast::Expr& syntax) {
    return syntax.is<ast::Range>() && !syntax.as<ast::Range>().low && !syntax.as<ast::Range>().high;
}

ExprId check_assignee(Context& cx, ast::ExprId syntax) {
    const ExprId place = require_sized(cx, infer_expr(cx, syntax));
    if (cx.type_of(place) == error_type) return place;
    if (!tree::is_place(cx.tree, place)) {
        Diagnostic& error = cx.report(Code::E0503, cx.ast[syntax].span, "cannot assign to this");
        error.label("not a variable, a field, an element or a dereference");
        if (cx.tree[tree::whole_of(cx.tree, place)].is<tree::ConstRef>())
            error.help("a `const` never changes: use a `static mut`");
        return error_expr(cx, cx.ast[syntax].span);
    }
    if (const tree::LocalId owner = root_variable(cx, place)) cx.tree.locals[owner].is_assigned = true;
    return place;
}

Expectation expect_for_place(Context& cx, ExprId place) {
    const tree::Expr& node = cx.tree[place];
    ast::TypeExprId syntax;
    if (node.is<tree::StaticRef>()) {
        syntax = cx.ast[cx.program.statics[node.as<tree::StaticRef>().id].syntax].type;
    } else if (node.is<tree::Field>() && cx.kind_of(cx.type_of(node.as<tree::Field>().base)) == TypeKind::Adt) {
        syntax = variant_of(cx, cx.type_of(node.as<tree::Field>().base), 0).fields[node.as<tree::Field>().index].syntax;
    } else if (node.is<tree::Variable>() && !cx.wrapping_locals.empty()) {
        const auto found = cx.wrapping_locals.find(node.as<tree::Variable>().local.index);
        if (found != cx.wrapping_locals.end()) syntax = found->second;
    }
    return expect_declared(cx, cx.tree[place].type, syntax);
}

bool is_destructuring(const Context& cx, ast::ExprId syntax) {
    const ast::Expr& target = cx.ast[without_parens(cx, syntax)];
    if (target.is<ast::Call>()) {
        const ast::Expr& callee = cx.ast[target.as<ast::Call>().callee];
        return callee.is<ast::Name>() &&
               (cx.program.session.names.plain(callee.as<ast::Name>().name) == cx.scopes.keywords().self_type ||
                cx.scopes.find(cx.scope.module, Namespace::Values, callee.as<ast::Name>().name).kind ==
                    DefKind::Variant);
    }
    return target.is<ast::Tuple>() || target.is<ast::Array>() || target.is<ast::StructLiteral>() ||
           target.is<ast::Underscore>();
}

// Of a variable, or of a field or a constant index of one.
ExprId copy_place(Context& cx, ExprId place) {
    tree::Expr node = cx.tree[place];
    if (node.is<tree::Field>())
        node.set(tree::Field{copy_place(cx, node.as<tree::Field>().base), node.as<tree::Field>().index});
    if (node.is<tree::Index>()) {
        const ExprId base = copy_place(cx, node.as<tree::Index>().base);
        node.set(tree::Index{base, copy_place(cx, node.as<tree::Index>().index)});
    }
    return cx.tree.exprs.add(node);
}

void destructure_parts(Context& cx, const ast::Expr& syntax, List<ast::ExprId> targets, ExprId source,
                       std::vector<ExprId>& statements) {
    const ListView<ast::ExprId> written = cx.ast[targets];
    uint32_t rest = 0;
    while (rest < written.size() && !is_rest(cx.ast[written[rest]])) ++rest;
    const uint32_t named = written.size() - (rest < written.size() ? 1 : 0);
    const TypeId type = require_known(cx, cx.type_of(source), cx.tree[source].span);
    const Type parts = cx.types[type];
    if (parts.kind == TypeKind::Error) return;
    const TypeKind wanted = syntax.is<ast::Array>()   ? TypeKind::Array
                            : syntax.is<ast::Tuple>() ? TypeKind::Tuple
                                                      : TypeKind::Adt;
    uint64_t count = 0;
    if (parts.kind == wanted)
        count = wanted == TypeKind::Array ? cx.parts_of(parts.length).value : cx.program.field_count(type, 0);
    if (parts.kind != wanted || (parts.length && cx.kind_of(parts.length) != TypeKind::Const) ||
        (rest < written.size() ? count < named : count != named)) {
        cx.report(Code::E0300, syntax.span, "this does not have the shape of `{}`", cx.name_of(type));
        return;
    }
    for (uint32_t at = 0; at < written.size(); ++at) {
        if (at == rest) continue;
        const uint64_t position = at < rest ? at : count - (written.size() - at);
        const ExprId base = copy_place(cx, source);
        if (wanted == TypeKind::Adt) check_field_visible(cx, variant_of(cx, type, 0).fields[position], syntax.span);
        destructure(
            cx, written[at],
            wanted == TypeKind::Array
                ? cx.add(syntax.span, parts.element, tree::Index{base, int_expr(cx, syntax.span, usize_type, position)})
                : field_expr(cx, base, static_cast<uint32_t>(position)),
            statements);
    }
}

void destructure(Context& cx, ast::ExprId syntax, ExprId source, std::vector<ExprId>& statements) {
    const ast::Expr& target = cx.ast[without_parens(cx, syntax)];
    if (!is_destructuring(cx, syntax)) {
        const ExprId place = check_assignee(cx, syntax);
        const ExprId value = coerce(cx, source, Expectation::required(cx.type_of(place)), {});
        return statements.push_back(cx.add(target.span, unit_type, tree::Assign{place, value}));
    }
    if (target.is<ast::Underscore>()) return;
    if (target.is<ast::Tuple>())
        return destructure_parts(cx, target, target.as<ast::Tuple>().elements, source, statements);
    if (target.is<ast::Array>())
        return destructure_parts(cx, target, target.as<ast::Array>().elements, source, statements);
    const PathValue found = target.is<ast::Call>()
                                ? resolve_path_expr(cx, cx.ast[target.as<ast::Call>().callee], {})
                                : resolve_path(cx, cx.ast[target.as<ast::StructLiteral>().path], {}, Namespace::Types);
    if (found.kind != PathValue::Kind::Constructor ||
        !unify_pattern_type(cx, cx.type_of(source), found.type, target.span))
        return;
    if (cx.program.adts[cx.parts_of(found.type).adt()].is_enum) {
        cx.report(Code::E0401, target.span, "an assignment cannot take an enum apart")
            .help("use `let ... else`, or `if let`");
        return;
    }
    if (cx.type_of(source) == error_type) return;
    if (target.is<ast::Call>()) return destructure_parts(cx, target, target.as<ast::Call>().args, source, statements);
    const auto literal = target.as<ast::StructLiteral>();
    std::vector<bool> is_given(cx.program.field_count(cx.type_of(source), 0));
    for (const ast::FieldInit& field : cx.ast[literal.fields]) {
        const uint32_t position = find_field(cx, cx.type_of(source), 0, field.field);
        if (position == is_given.size()) return;
        is_given[position] = true;
        destructure(cx, field.value, field_expr(cx, copy_place(cx, source), position), statements);
    }
    if (!literal.base) report_missing_fields(cx, Code::E0402, target.span, variant_of(cx, found.type, 0), is_given);
}

} // namespace

ExprId check_assignment(Context& cx, const ast::Expr& syntax) {
    const auto assign = syntax.as<ast::Assign>();
    if (!is_destructuring(cx, assign.place)) {
        const ExprId place = check_assignee(cx, assign.place);
        return cx.add(syntax.span, unit_type,
                      tree::Assign{place, check_expr(cx, assign.value, expect_for_place(cx, place))});
    }
    // All of the value is computed before any target changes.
    std::vector<ExprId> statements;
    const ast::Expr& target = cx.ast[without_parens(cx, assign.place)];
    const ast::Expr& value = cx.ast[without_parens(cx, assign.value)];
    bool is_pairwise = target.is<ast::Tuple>() && value.is<ast::Tuple>() &&
                       target.as<ast::Tuple>().elements.count == value.as<ast::Tuple>().elements.count;
    for (uint32_t at = 0; is_pairwise && at < target.as<ast::Tuple>().elements.count; ++at) {
        is_pairwise = !is_rest(cx.ast[cx.ast[target.as<ast::Tuple>().elements][at]]);
    }
    const std::vector<ast::ExprId> targets =
        is_pairwise ? cx.ast[target.as<ast::Tuple>().elements].to_vector() : std::vector{assign.place};
    std::vector<tree::LocalId> values;
    for (size_t at = 0; at < targets.size(); ++at) {
        const ast::ExprId source = is_pairwise ? cx.ast[value.as<ast::Tuple>().elements][at] : assign.value;
        const ast::Expr& receiver = cx.ast[targets[at]];
        const std::string name =
            receiver.is<ast::Name>() ? fmt::format("new_{}", cx.text(receiver.as<ast::Name>().name)) : "parts";
        values.push_back(declare_temporary(cx, require_sized(cx, infer_expr(cx, source)), name, statements));
    }
    for (size_t at = 0; at < targets.size(); ++at)
        destructure(cx, targets[at], variable_expr(cx, values[at], cx.tree[values[at]].span), statements);
    return block_expr(cx, syntax.span, statements, {});
}

ExprId check_compound_assignment(Context& cx, const ast::Expr& syntax) {
    const auto assign = syntax.as<ast::CompoundAssign>();
    const ExprId place = check_assignee(cx, assign.place);
    const ExprId value = check_right_operand(cx, assign.op, cx.type_of(place), assign.value, syntax.span);
    if (cx.type_of(value) == error_type) return error_expr(cx, syntax.span);
    return cx.add(syntax.span, unit_type, tree::CompoundAssign{assign.op, place, value});
}

} // namespace wye::infer
