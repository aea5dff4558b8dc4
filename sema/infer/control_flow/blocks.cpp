#include "sema/infer/control_flow/blocks.h"

#include <utility>

#include "grammar/ast/queries.h"
#include "sema/infer/bindings/patterns.h"
#include "sema/infer/coercions/coercion.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/items/attributes.h"
#include "sema/items/collect.h"
#include "sema/items/written_types.h"

namespace wye::infer {
namespace {

ExprId check_let(Context& cx, const ast::Stmt& statement) {
    TypeId type;
    ExprId value;
    if (statement.type) {
        type = resolve_sized_type(cx.items, statement.type, cx.scope);
        if (statement.value) value = check_expr(cx, statement.value, expect_declared(cx, type, statement.type));
    } else if (statement.value) {
        value = infer_expr(cx, statement.value);
        type = cx.tree[value].type;
    } else {
        type = cx.inference.fresh(cx.ast[statement.pattern].span);
    }
    if (value && !statement.type && type == never_type) {
        type = cx.inference.fresh(cx.ast[statement.pattern].span);
        cx.inference.set_fallback(type, never_type);
    }
    ExprId otherwise;
    if (statement.otherwise) {
        const ExprId diverging_before = std::exchange(cx.flow.diverging, {});
        otherwise = infer_expr(cx, statement.otherwise);
        if (!cx.flow.diverging && cx.type_of(otherwise) != error_type) {
            cx.report(Code::E0405, cx.tree[otherwise].span, "the `else` of a `let` must not finish")
                .help("end it with `return`, `break`, `continue` or `panic!`");
        }
        cx.tree.exprs[otherwise].type = never_type;
        cx.flow.diverging = diverging_before;
    }
    const PatId bound = bind_pattern(cx, statement.pattern, type, value);
    note_written_type(cx, bound, statement.type);
    if (value) value = matched_place(cx, value, {&bound, 1});
    return cx.add(statement.span, unit_type, tree::Declare{bound, value, otherwise});
}

ExprId check_statement(Context& cx, const ast::Stmt& statement) {
    if (statement.kind == ast::StmtKind::Let) return check_let(cx, statement);
    if (statement.has_semicolon) return require_sized(cx, infer_expr(cx, statement.value));
    return check_expr(cx, statement.value, Expectation::required(unit_type));
}

} // namespace

ExprId check_block(Context& cx, ast::ExprId id, const Expectation& expect) {
    const ast::BlockBody& syntax = cx.ast[cx.ast[id].as<ast::Block>().block];
    const uint32_t outer_names = cx.names.mark();
    const TypeScope outer = cx.scope;
    cx.scope.module = collect_block(cx.items, outer.module, cx.owner.name, syntax);
    const bool was_unsafe = std::exchange(cx.is_unsafe, cx.is_unsafe || syntax.is_unsafe);
    const bool was_in_condition = std::exchange(cx.condition.is_inside, false);
    const ExprId diverging_before = std::exchange(cx.flow.diverging, {});
    if (cx.scope.module != outer.module) {
        ++cx.scope.blocks;
        cx.names.enter_block();
        // These hide outer variables under either Scoping. What a `use` hides is found at each lookup.
        for (const ast::Stmt& statement : cx.ast[syntax.statements]) {
            const NameId name = cx.ast[statement.item].name.name;
            if (cx.ast[statement.item].kind == ast::ItemKind::Macro) continue;
            if (name && cx.scopes.find_in(cx.scope.module, Namespace::Values, name)) cx.names.push(name, {});
        }
    }

    bool has_dead_code = false;
    const auto note_if_dead = [&](ExprId statement, ExprId cause) {
        if (cause && !std::exchange(has_dead_code, true)) cx.body.dead_code.push_back({statement, cause});
    };
    std::vector<ExprId> statements;
    statements.reserve(syntax.statements.count);
    for (const ast::Stmt& statement : cx.ast[syntax.statements]) {
        if (statement.kind == ast::StmtKind::Item) {
            // The names in a macro's body mean the variables before this entry.
            if (cx.ast[statement.item].kind == ast::ItemKind::Macro)
                cx.names.push(cx.ast[statement.item].name.name, {});
            continue;
        }
        if (!statement.attributes.empty()) {
            check_statement_attributes(cx.items, statement.attributes);
            if (!ast::is_compiled(cx.program.session, cx.ast, statement.attributes)) continue;
        }
        const ExprId cause = cx.flow.diverging;
        statements.push_back(check_statement(cx, statement));
        note_if_dead(statements.back(), cause);
    }
    ExprId tail;
    TypeId type = cx.flow.diverging ? never_type : unit_type;
    if (syntax.tail) {
        const ExprId cause = cx.flow.diverging;
        tail = expect.is_required ? check_expr(cx, syntax.tail, expect)
                                  : require_sized(cx, infer_expr(cx, syntax.tail, expect));
        note_if_dead(tail, cause);
        type = cx.tree[tail].type;
    } else if (!cx.flow.diverging && !statements.empty() && cx.tree[statements.back()].is<tree::Error>()) {
        // What could not be checked might have been a way out.
        type = error_type;
    }

    if (diverging_before) cx.flow.diverging = diverging_before;
    cx.condition.is_inside = was_in_condition;
    cx.is_unsafe = was_unsafe;
    if (cx.scope.module != outer.module) cx.names.leave_block();
    cx.scope = outer;
    cx.names.pop_to(outer_names);
    return cx.add(cx.ast[id].span, type, tree::Block{cx.tree.expr_lists.add(statements), tail, {}});
}

void require_unsafe(Context& cx, Span span, std::string_view what) {
    if (cx.is_unsafe) return;
    cx.report(Code::E0313, span, "{} is unsafe", what).help("put it in an `unsafe { ... }` block");
}

} // namespace wye::infer
