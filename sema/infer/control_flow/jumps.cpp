#include "sema/infer/control_flow/jumps.h"

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/control_flow/blocks.h"
#include "sema/infer/control_flow/ifs.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/nodes.h"

namespace wye::infer {
namespace {

// A label in a macro's body also means one that is around the macro's definition.
bool has_label(const Context& cx, const Breakable& breakable, NameId label) {
    while (label != breakable.label && cx.names.definition_of(label) >= breakable.first_name) {
        label = cx.program.session.names.marking(label).inner;
    }
    return label == breakable.label;
}

const Breakable* find_breakable(Context& cx, ast::Ident label, Span span, bool is_continue) {
    const std::string_view word = is_continue ? "continue" : "break";
    for (size_t at = cx.flow.breakables.size(); at-- > 0;) {
        const Breakable& found = cx.flow.breakables[at];
        if (label.name && !has_label(cx, found, label.name)) continue;
        if (!label.name && found.kind == Breakable::Kind::Block) {
            if (cx.program.session.sources.edition_at(span.begin) == Edition::Wye) continue;
            cx.report(Code::E0105, span, "in a `.rs` file, a `{}` inside a labelled block needs a label", word);
        } else if (found.kind == Breakable::Kind::Yield) {
            cx.report(Code::E0105, span, "`{}` cannot leave a `for ... yield`, which fills every element", word);
        } else if (found.kind == Breakable::Kind::WhileCondition && !label.name) {
            cx.report(Code::E0105, span, "a `{}` in the condition of a `while` needs a label", word);
        } else if (found.kind == Breakable::Kind::Block && is_continue) {
            cx.report(Code::E0105, span, "`continue` needs a loop, and `{}` labels a block", cx.text(label.name));
        } else {
            return &found;
        }
        return nullptr;
    }
    if (label.name) {
        cx.report(Code::E0106, label.span, "unknown label `{}`", cx.text(label.name));
    } else {
        Diagnostic& error = cx.report(Code::E0105, span, "`{}` outside a loop", word);
        if (!is_continue) error.help("to leave an `if` or a block, label it and write `break 'label`");
    }
    return nullptr;
}

} // namespace

tree::TargetId push_breakable(Context& cx, Breakable::Kind kind, NameId label, Join* join) {
    const tree::TargetId target = kind == Breakable::Kind::Yield ? tree::TargetId{} : cx.tree.targets.add({label});
    if (join != nullptr) join->may_widen = false;
    cx.flow.breakables.push_back({kind, label, target, join, cx.names.mark()});
    return target;
}

ExprId check_labelled(Context& cx, ast::ExprId id, NameId label, const Expectation& expect) {
    const bool is_if = cx.ast[id].is<ast::If>();
    Join join = start_join(cx, expect, is_if ? Cause::IfBranch : Cause::Element);
    const tree::TargetId target = push_breakable(cx, Breakable::Kind::Block, label, &join);
    const ExprId diverging_before = cx.flow.diverging;
    const ExprId inner =
        is_if ? check_if(cx, id, next_expectation(cx, join)) : check_block(cx, id, next_expectation(cx, join));
    const ExprId value = join_value(cx, join, inner, id);
    cx.flow.breakables.pop_back();
    if (cx.tree[target].has_break) cx.flow.diverging = diverging_before;
    tree::Block contents{{}, value, target};
    if (cx.tree[value].is<tree::Block>()) {
        contents = cx.tree[value].as<tree::Block>();
        contents.target = target;
    }
    return cx.add(cx.ast[id].span, join.type, contents);
}

ExprId check_break_or_continue(Context& cx, ast::ExprId id) {
    const ast::Expr& syntax = cx.ast[id];
    const bool is_continue = syntax.is<ast::Continue>();
    const ast::ExprId operand = is_continue ? ast::ExprId{} : syntax.as<ast::Break>().value;
    const Breakable* found = find_breakable(
        cx, is_continue ? syntax.as<ast::Continue>().label : syntax.as<ast::Break>().label, syntax.span, is_continue);
    if (found != nullptr && operand && found->join == nullptr) {
        cx.report(Code::E0300, syntax.span, "a `while` or a `for` has no value, so its `break` takes none")
            .help("use `loop`");
        found = nullptr;
    }
    if (found == nullptr) {
        if (operand) infer_expr(cx, operand, Expectation::hint(error_type));
        return cx.add(syntax.span, never_type, tree::Return{error_expr(cx, syntax.span)});
    }
    const tree::TargetId target = found->target;
    if (is_continue) {
        cx.tree.targets[target].has_continue = true;
        return cx.add(syntax.span, never_type, tree::Continue{target});
    }
    cx.tree.targets[target].has_break = true;
    ExprId value;
    if (Join* join = found->join) {
        value = operand ? infer_and_join(cx, *join, operand) : join_value(cx, *join, unit_expr(cx, syntax.span), id);
        if (!operand && cx.type_of(value) == unit_type) value = {};
    }
    return cx.add(syntax.span, never_type, tree::Break{target, value});
}

ExprId check_return(Context& cx, ast::ExprId id) {
    const Span span = cx.ast[id].span;
    const ast::ExprId operand = cx.ast[id].as<ast::Return>().value;
    if (!cx.owner.function) {
        cx.report(Code::E0105, span, "`return` outside a function");
        return error_expr(cx, span);
    }
    ExprId value;
    if (operand) {
        value = check_expr(cx, operand, cx.owner.result);
    } else if (cx.owner.result.type != unit_type) {
        value = coerce(cx, unit_expr(cx, span), cx.owner.result, id);
    }
    return cx.add(span, never_type, tree::Return{value});
}

} // namespace wye::infer
