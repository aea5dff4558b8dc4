// Blocks, `let`, and the ways out of a block: `break`, `continue`, `return` and `?`.
#include <utility>

#include "sema/infer/context.h"
#include "sema/items/attributes.h"
#include "sema/items/collect.h"
#include "sema/items/written_types.h"
#include "sema/traits/traits.h"

namespace wye {

tree::ExprId BodyChecker::declare(const ast::Stmt& statement) {
    TypeId type;
    ExprId value;
    if (statement.type) {
        type = resolve_sized_type(items_, statement.type, scope_);
        if (statement.value) value = check(statement.value, declared(type, statement.type));
    } else if (statement.value) {
        value = infer(statement.value);
        type = tree_[value].type;
    } else {
        type = inference_.fresh(ast_[statement.pattern].span);
    }
    if (value && !statement.type && type == never_type) {
        type = inference_.fresh(ast_[statement.pattern].span);
        inference_.set_fallback(type, never_type);
    }
    ExprId otherwise;
    if (statement.otherwise) {
        const bool diverged = std::exchange(diverges_, false);
        otherwise = infer(statement.otherwise);
        if (!diverges_ && type_of(otherwise) != error_type) {
            report(Code::E0405, tree_[otherwise].span, "the `else` of a `let` must not finish")
                .help("end it with `return`, `break`, `continue` or `panic!`");
        }
        tree_.exprs[otherwise].type = never_type;
        diverges_ = diverged;
    }
    const PatId bound = bind(statement.pattern, type, value);
    if (tree_[bound].is<tree::BindingPat>() && wrap_depth_of(items_, statement.type) > 0) {
        short_locals_[tree_[bound].as<tree::BindingPat>().local.index] = statement.type;
    }
    if (value) value = matched_place(value, {&bound, 1});
    return add(statement.span, unit_type, tree::Declare{bound, value, otherwise});
}

tree::ExprId BodyChecker::block(ast::ExprId id, const Expect& expect) {
    const ast::BlockBody& syntax = ast_[ast_[id].as<ast::Block>().block];
    const uint32_t outer_names = names_.mark();
    const TypeScope outer = scope_;
    scope_.module = collect_block(items_, outer.module, owner_name_, syntax);
    const bool was_unsafe = std::exchange(is_unsafe_, is_unsafe_ || syntax.is_unsafe);
    const bool was_in_condition = std::exchange(in_condition_, false);
    const bool diverged = std::exchange(diverges_, false);
    if (scope_.module != outer.module) {
        ++scope_.blocks;
        names_.enter_block();
        // These hide outer variables under either Scoping. What a `use` hides is found at each lookup.
        for (const ast::Stmt& statement : ast_[syntax.statements]) {
            const NameId name = ast_[statement.item].name.name;
            if (name && scopes_.find_in(scope_.module, Namespace::Values, name)) names_.push(name, {});
        }
    }

    std::vector<ExprId> statements;
    statements.reserve(syntax.statements.count);
    for (const ast::Stmt& statement : ast_[syntax.statements]) {
        if (statement.kind == ast::StmtKind::Item) continue;
        if (!statement.attributes.empty()) {
            check_statement_attributes(items_, statement.attributes);
            if (!is_cfg_enabled(items_, statement.attributes)) continue;
        }
        if (statement.kind == ast::StmtKind::Let) {
            statements.push_back(declare(statement));
        } else if (statement.has_semicolon) {
            statements.push_back(require_sized(infer(statement.value)));
        } else {
            statements.push_back(check(statement.value, Expect::firm(unit_type)));
        }
    }
    ExprId tail;
    TypeId type = diverges_ ? never_type : unit_type;
    if (syntax.tail) {
        tail = expect.is_firm ? check(syntax.tail, expect) : require_sized(infer(syntax.tail, expect));
        type = tree_[tail].type;
    } else if (!diverges_ && !statements.empty() && tree_[statements.back()].is<tree::Error>()) {
        // What could not be checked might have been a way out.
        type = error_type;
    }

    diverges_ = diverges_ || diverged;
    in_condition_ = was_in_condition;
    is_unsafe_ = was_unsafe;
    if (scope_.module != outer.module) names_.leave_block();
    scope_ = outer;
    names_.pop_to(outer_names);
    return add(ast_[id].span, type, tree::Block{tree_.expr_lists.add(statements), tail, {}});
}

tree::TargetId BodyChecker::enter(Breakable::Kind kind, NameId label, Join* join) {
    const tree::TargetId target = kind == Breakable::Kind::Yield ? tree::TargetId{} : tree_.targets.add({label});
    if (join != nullptr) join->may_widen = false;
    breakables_.push_back({kind, label, target, join});
    return target;
}

// A labelled block or `if`.
tree::ExprId BodyChecker::labelled(ast::ExprId id, NameId label, const Expect& expect) {
    const bool is_if = ast_[id].is<ast::If>();
    Join join = start_join(expect, is_if ? Blame::IfBranch : Blame::Element);
    const tree::TargetId target = enter(Breakable::Kind::Block, label, &join);
    const bool diverged = diverges_;
    const ExprId inner = is_if ? ladder(id, next_expect(join)) : block(id, next_expect(join));
    const ExprId value = accept(join, inner, id);
    breakables_.pop_back();
    if (tree_[target].has_break) diverges_ = diverged;
    tree::Block contents{{}, value, target};
    if (tree_[value].is<tree::Block>()) {
        contents = tree_[value].as<tree::Block>();
        contents.target = target;
    }
    return add(ast_[id].span, join.type, contents);
}

const BodyChecker::Breakable* BodyChecker::find_breakable(ast::Ident label, Span span, bool is_continue) {
    const std::string_view word = is_continue ? "continue" : "break";
    for (size_t at = breakables_.size(); at-- > 0;) {
        const Breakable& found = breakables_[at];
        if (label.name ? found.label != label.name : found.kind == Breakable::Kind::Block) continue;
        if (found.kind == Breakable::Kind::Yield) {
            report(Code::E0105, span, "`{}` cannot leave a `for ... yield`, which fills every element", word);
        } else if (found.kind == Breakable::Kind::WhileCondition && !label.name) {
            report(Code::E0105, span, "a `{}` in the condition of a `while` needs a label", word);
        } else if (found.kind == Breakable::Kind::Block && is_continue) {
            report(Code::E0105, span, "`continue` needs a loop, and `{}` labels a block", text(label.name));
        } else {
            return &found;
        }
        return nullptr;
    }
    if (label.name) {
        report(Code::E0106, label.span, "unknown label `{}`", text(label.name));
    } else {
        Diagnostic& error = report(Code::E0105, span, "`{}` outside a loop", word);
        if (!is_continue) error.help("to leave an `if` or a block, label it and write `break 'label`");
    }
    return nullptr;
}

tree::ExprId BodyChecker::jump(ast::ExprId id) {
    const ast::Expr& syntax = ast_[id];
    const bool is_continue = syntax.is<ast::Continue>();
    const ast::ExprId operand = is_continue ? ast::ExprId{} : syntax.as<ast::Break>().value;
    const Breakable* found = find_breakable(
        is_continue ? syntax.as<ast::Continue>().label : syntax.as<ast::Break>().label, syntax.span, is_continue);
    if (found != nullptr && operand && found->join == nullptr) {
        report(Code::E0300, syntax.span, "a `while` or a `for` has no value, so its `break` takes none")
            .help("use `loop`");
        found = nullptr;
    }
    if (found == nullptr) {
        if (operand) infer(operand, Expect::hint(error_type));
        return add(syntax.span, never_type, tree::Return{failed(syntax.span)});
    }
    const tree::TargetId target = found->target;
    if (is_continue) {
        tree_.targets[target].has_continue = true;
        return add(syntax.span, never_type, tree::Continue{target});
    }
    tree_.targets[target].has_break = true;
    ExprId value;
    if (Join* join = found->join) {
        value = operand ? add_to(*join, operand) : accept(*join, unit(syntax.span), id);
        if (!operand && type_of(value) == unit_type) value = {};
    }
    return add(syntax.span, never_type, tree::Break{target, value});
}

tree::ExprId BodyChecker::return_from(ast::ExprId id) {
    const Span span = ast_[id].span;
    const ast::ExprId operand = ast_[id].as<ast::Return>().value;
    if (!function_) {
        report(Code::E0105, span, "`return` outside a function");
        return failed(span);
    }
    ExprId value;
    if (operand) {
        value = check(operand, result_);
    } else if (result_.type != unit_type) {
        value = coerce(unit(span), result_, id);
    }
    return add(span, never_type, tree::Return{value});
}

bool BodyChecker::widens(TypeId from, TypeId to) const {
    return kind_of(from) <= TypeKind::F64 && kind_of(to) <= TypeKind::F64 &&
           converts_without_loss(kind_of(from), kind_of(to));
}

tree::ExprId BodyChecker::propagate(ast::ExprId value_syntax, Span span) {
    const ExprId value = infer(value_syntax);
    const TypeId type = known(type_of(value), tree_[value].span);
    const Type parts = types_[type];
    if (parts.kind == TypeKind::Error || parts.kind == TypeKind::Never) return value;
    if (parts.kind != TypeKind::Adt || (parts.adt() != program_.option && parts.adt() != program_.result)) {
        Diagnostic& error =
            report(Code::E0311, span, "`?` propagates an `Option` or a `Result`, and this is `{}`", name_of(type));
        if (parts.kind == TypeKind::Ref) error.help("dereference it first, or use `.as_ref()`");
        if (parts.kind == TypeKind::Adt && program_.adts[parts.adt()].success)
            error.help("its shorthand works only as a whole operand of a condition");
        return failed(span);
    }
    const bool is_option = parts.adt() == program_.option;
    const Type result = types_[result_.type];
    if (result.kind != TypeKind::Adt || result.adt() != parts.adt()) {
        if (result_.type != error_type) {
            Diagnostic& error =
                report(Code::E0311, span, "`?` would return {}, but {}", is_option ? "`None`" : "an `Err`",
                       function_ ? fmt::format("this function returns `{}`", name_of(result_.type))
                                 : "this is not in a function");
            const bool is_other =
                result.kind == TypeKind::Adt && result.adt() == (is_option ? program_.result : program_.option);
            error.help(!is_other
                           ? fmt::format("to test it instead, write `if v = {}? {{ ... }}`", quote(tree_[value].span))
                       : is_option ? "convert it first with `.ok_or(error)`"
                                   : "convert it first with `.ok()`");
        }
    } else if (!is_option && !inference_.unify(types_[parts.list][1], types_[result.list][1]) &&
               !widens(types_[parts.list][1], types_[result.list][1])) {
        report(Code::E0311, span, "`?` would return an error of type `{}`, but this function's is `{}`",
               name_of(types_[parts.list][1]), name_of(types_[result.list][1]))
            .help("convert it in a result `if`: `if v = value? { v } else (error) { return Err(...) }`");
    }
    const TypeId payload = types_[parts.list][0];
    if (is_unknown(payload)) inference_.set_fallback(payload, unit_type); // `Err(error)?;`
    return add(span, payload, tree::Try{value});
}

} // namespace wye
