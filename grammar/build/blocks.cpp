#include "grammar/build/builder.h"

namespace wye {

using namespace ast;

OpenList Builder::let(PatId binding, TypeExprId declared, ExprId value, ExprId otherwise, Span span) {
    return one(Stmt{StmtKind::Let, true, span, value, binding, declared, otherwise, {}, {}});
}

OpenBody Builder::statement(OpenBody body, Attributes attributes, OpenList added) {
    if (!attributes.empty()) {
        Stmt& newest = lists.view<Stmt>(added)[0];
        newest.attributes = attributes;
        apply_lints(attributes, newest.span);
        note_attributes(attributes, newest.span, true);
    }
    body.elements = lists.join<Stmt>(body.elements, added);
    return body;
}

OpenBody Builder::expr_statement(OpenBody body, Attributes attributes, ExprId value, bool has_semicolon, Span span) {
    return statement(body, attributes, one(Stmt{StmtKind::Expr, has_semicolon, span, value, {}, {}, {}, {}, {}}));
}

OpenBody Builder::item_statement(OpenBody body, Attributes attributes, ItemId id, Span span) {
    attach(attributes, id, span);
    return statement(body, {}, one(Stmt{StmtKind::Item, false, span, {}, {}, {}, {}, id, {}}));
}

// The grammar ends a block-like statement at its brace, so a `;` after it arrives on its own.
OpenBody Builder::empty_statement(OpenBody body, Span semicolon) {
    if (body.elements.count == 0) return body;
    Stmt& last = lists.view<Stmt>(body.elements).back();
    if (last.kind == StmtKind::Expr && !last.has_semicolon) {
        last.has_semicolon = true;
        last.span = last.span.to(semicolon);
    }
    return body;
}

ExprId Builder::block(OpenBody body, Span span) {
    only_lints(body.inner_attributes, span);
    note_block(span);
    std::span<const Stmt> statements = lists.view<Stmt>(body.elements);
    BlockBody built;
    if (!statements.empty() && statements.back().kind == StmtKind::Expr && !statements.back().has_semicolon) {
        built.tail = statements.back().value;
        only_lints(statements.back().attributes, statements.back().span);
        statements = statements.first(statements.size() - 1);
    }
    if (!statements.empty()) built.statements = tree.statements.add(statements);
    lists.drop<Stmt>(body.elements);
    return expr(span, Block{tree.blocks.add(built)});
}

ExprId Builder::unsafe_block(ExprId inner, Span span) {
    if (tree[inner].is<Block>()) tree.blocks[tree[inner].as<Block>().block].is_unsafe = true;
    tree.exprs[inner].span = span;
    return inner;
}

ExprId Builder::const_block(ExprId inner, Span span) {
    if (tree[inner].is<Block>()) tree.blocks[tree[inner].as<Block>().block].is_const = true;
    tree.exprs[inner].span = span;
    return inner;
}

ExprId Builder::labelled(NameId label, ExprId target, Span span) {
    Expr& node = tree.exprs[target];
    node.span = span;
    label = with_marks(label, span);
    const auto set_label = [&](auto payload) {
        payload.label = label;
        node.set(payload);
    };
    if (node.is<Block>()) tree.blocks[node.as<Block>().block].label = label;
    if (node.is<If>()) {
        wye_only(WyeForm::LabelledIf, cursor_.tokens()[cursor_.index_at(span.begin)].span);
        tree.ladders[node.as<If>().ladder].label = label;
    }
    if (node.is<Loop>()) set_label(node.as<Loop>());
    if (node.is<While>()) set_label(node.as<While>());
    if (node.is<For>()) set_label(node.as<For>());
    return target;
}

OpenList Builder::arm(OpenList arms, Attributes attributes, Arm head, ExprId body) {
    only_lints(attributes, tree[head.pattern].span.to(tree[body].span));
    head.body = body;
    return lists.append(arms, head);
}

ExprId Builder::match(ExprId scrutinee, OpenList arms, Span span) {
    return expr(span, Match{scrutinee, lists.close(arms, tree.arms)});
}

} // namespace wye
