// The operands of a condition, and which of their bindings reach the branch.
#include <utility>

#include "sema/infer/context.h"

namespace wye {

void BodyChecker::suggest_test(Diagnostic& error, ExprId value, ast::ExprId syntax) {
    const TypeId type = type_of(value);
    const Type parts = types_[type];
    const Type target = parts.kind == TypeKind::Ref ? parts_of(parts.element) : parts;
    std::string source = quote(ast_[syntax].span);
    const ast::Expr& written = ast_[syntax];
    if (written.is<ast::Binary>() || written.is<ast::Cast>()) source = fmt::format("({})", source);
    const std::string_view star = parts.kind == TypeKind::Ref ? "*" : "";
    const bool is_negated = written.is<ast::Unary>() && written.as<ast::Unary>().op == UnaryOp::Not;
    if (is_negated && (is_integer(target.kind) || inference_.is_open(type, Inference::Kind::Integer))) {
        error.note("on an integer, `!` flips every bit")
            .help(fmt::format("use a comparison: `{} == 0`", source.substr(source[0] == '!' ? 1 : 0)));
    } else if (is_integer(target.kind) || inference_.is_open(type, Inference::Kind::Integer)) {
        error.help(fmt::format("use a comparison: `{0}{1} != 0`, `{0}{1} > 0`", star, source));
    } else if (is_float(target.kind) || inference_.is_open(type, Inference::Kind::Float)) {
        error.help(fmt::format("use a comparison: `{}{} != 0.0`", star, source));
    } else if (target.kind == TypeKind::Char) {
        error.help(fmt::format("use a comparison: `{}{} != '\\0'`", star, source));
    } else if (target.kind == TypeKind::Bool) {
        error.help(fmt::format("dereference it: `*{}`", source));
    } else if (is_unsized(target.kind) || target.kind == TypeKind::Array) {
        error.help(fmt::format("test its length: `!{}.is_empty()`", source));
    } else if (target.kind == TypeKind::Pointer) {
        error.help(fmt::format("test it for null: `!{}.is_null()`", source));
    } else if (target.kind == TypeKind::Fn) {
        error.help(fmt::format("call it: `{}({})`", source, target.list ? "..." : ""));
    } else if (target.kind == TypeKind::Adt && program_.adts[target.adt()].success &&
               rules_.closing_question != Rules::ClosingQuestion::Propagates) {
        error.help(fmt::format("test and unwrap it: `{0}?`, or `name = {0}?`", source));
    } else if (target.kind == TypeKind::Adt && (target.adt() == program_.option || target.adt() == program_.result)) {
        error.help(fmt::format("test it: `{}.{}()`", source, target.adt() == program_.option ? "is_some" : "is_ok"));
    } else if (target.kind == TypeKind::Adt && program_.adts[target.adt()].is_enum) {
        error.help(fmt::format("test for a variant: `matches!({}, ...)`", source));
    }
}

void BodyChecker::check_truthy(const tree::Expr& node) {
    const tree::Expr& value = tree_[node.as<tree::Sugar>().operand];
    TypeId type = inference_.resolve(value.type);
    if (value.is<tree::Unary>() && value.as<tree::Unary>().op == UnaryOp::Not && is_integer(types_.kind(type))) {
        report(Code::BitwiseNotCondition, node.span, "this condition is always true")
            .label("`!` flips the bits of an integer, and every integer is truthy")
            .help(fmt::format("to test for zero, write `{} == 0`", quote(tree_[value.as<tree::Unary>().operand].span)));
    }
    while (types_.kind(type) == TypeKind::Ref) type = types_[type].element;
    if (types_.kind(type) == TypeKind::Adt && types_[type].adt() == program_.option)
        type = types_[types_[type].list][0];
    if (types_.kind(type) != TypeKind::Param) return;
    report(Code::E0201, node.span, "whether this is truthy depends on what `{}` is", name_of(type))
        .help("test it explicitly, as with `.is_some()`");
}

tree::ExprId BodyChecker::plain_operand(ExprId value, ast::ExprId syntax) {
    if (tree_[value].type == bool_type || try_coerce(value, bool_type)) return value;
    const Span span = ast_[syntax].span;
    if (rules_.is_truthy) {
        const ExprId truthy = add(span, bool_type, tree::Sugar{tree::SugarForm::Truthy, require_sized(value), {}});
        program_.sugar.push_back({SugarKind::Truthy, syntax, body_.id, truthy, function_});
        return truthy;
    }
    Diagnostic& error = report(Code::E0201, span, "condition must be `bool`");
    error.label(fmt::format("expected `bool`, found `{}`", name_of(type_of(value))));
    suggest_test(error, value, syntax);
    return failed(span);
}

tree::ExprId BodyChecker::let_operand(const ast::Expr& syntax, Position position) {
    using Let = Rules::LetOperand;
    if (rules_.let_operand == Let::No) {
        forbid(syntax.span, "`let` in a condition").help("use a `match`");
    } else if (rules_.let_operand != Let::Anywhere && position == Position::Nested) {
        forbid(syntax.span, "`let` under `||` or in parentheses").help("give each alternative a branch of its own");
    } else if (rules_.let_operand == Let::OnlyAlone && position != Position::Alone) {
        forbid(syntax.span, "`let` in a chain").help("nest the `if`s");
    }
    const auto written = syntax.as<ast::Let>();
    const ExprId value = infer(written.value);
    const PatId bound = bind(written.pattern, tree_[value].type, value);
    return add(syntax.span, bool_type, tree::Let{bound, matched_place(value, {&bound, 1})});
}

// Later sides of an `||` were checked with locals of their own, and now take those of the first.
void BodyChecker::merge_locals(const std::unordered_map<uint32_t, tree::LocalId>& merged, uint32_t first_expr,
                               uint32_t first_pat) {
    if (merged.empty()) return;
    const auto retarget = [&](auto& node, auto payload) {
        const auto found = merged.find(payload.local.index);
        if (found == merged.end()) return;
        payload.local = found->second;
        node.set(payload);
    };
    for (ExprId id{first_expr}; id.index < tree_.exprs.size(); ++id.index) {
        if (tree_[id].is<tree::Variable>()) retarget(tree_.exprs[id], tree_[id].as<tree::Variable>());
    }
    for (PatId id{first_pat}; id.index < tree_.pats.size(); ++id.index) {
        if (tree_[id].is<tree::BindingPat>()) retarget(tree_.pats[id], tree_[id].as<tree::BindingPat>());
    }
}

tree::ExprId BodyChecker::alternatives(const ast::Expr& syntax) {
    struct Bound {
        NameId name;
        Span span; // of a binding that the user wrote
        std::vector<tree::LocalId> locals;
    };
    const uint32_t outer_names = names_.mark();
    const uint32_t first_expr = tree_.exprs.size();
    const uint32_t first_pat = tree_.pats.size();
    std::vector<Bound> bound;
    std::unordered_map<uint32_t, size_t> by_name;
    std::vector<ExprId> sides;
    bool first_diverges = false;
    for (const ast::ExprId side : ast_[syntax.as<ast::Or>().operands]) {
        sides.push_back(condition(side, Position::Nested));
        if (sides.size() == 1) first_diverges = diverges_;
        for (const LocalNames::Entry& entry : names_.since(outer_names)) {
            if (!names_.is_innermost(entry)) continue;
            const auto [position, is_new] = by_name.try_emplace(entry.name.index, bound.size());
            if (is_new) bound.push_back({entry.name, {}, {}});
            Bound& name = bound[position->second];
            // A partial name from a nested `||` still counts if this side bound it before that.
            if (entry.partial.begin == 0 || names_.bound_since(entry, outer_names)) name.locals.push_back(entry.local);
            if (entry.partial.begin != 0) name.span = entry.partial;
            if (entry.partial.begin == 0 && !tree_[entry.local].is_synthetic) name.span = tree_[entry.local].span;
        }
        names_.pop_to(outer_names);
    }
    diverges_ = first_diverges;

    std::unordered_map<uint32_t, tree::LocalId> merged;
    for (const Bound& name : bound) {
        if (name.locals.size() < sides.size()) {
            if (name.span.begin != 0)
                names_.push(name.name, find_variable(name.name, scope_.first_name).local, name.span);
            continue;
        }
        const tree::LocalId first = name.locals[0];
        for (const tree::LocalId other : std::span(name.locals).subspan(1)) {
            tree::Local& kept = tree_.locals[first];
            tree::Local& dropped = tree_.locals[other];
            if (!inference_.unify(kept.type, dropped.type)) {
                report(Code::E0208, dropped.span, "`{}` has different types on the sides of `||`", text(name.name))
                    .label(fmt::format("`{}` here", name_of(dropped.type)))
                    .also(kept.span, fmt::format("`{}` here", name_of(kept.type)))
                    .help("give it one type on every side, or use two names");
                kept.type = error_type;
            }
            kept.is_mut |= dropped.is_mut;
            kept.is_assigned |= dropped.is_assigned;
            kept.is_borrowed |= dropped.is_borrowed;
            kept.is_borrowed_mut |= dropped.is_borrowed_mut;
            dropped.is_synthetic = true;
            merged[other.index] = first;
        }
        names_.push(name.name, first);
    }
    merge_locals(merged, first_expr, first_pat);
    return add(syntax.span, bool_type, tree::Or{tree_.expr_lists.add(sides)});
}

tree::ExprId BodyChecker::condition(ast::ExprId id, Position position) {
    const ast::Expr& syntax = ast_[id];
    if (syntax.is<ast::Paren>()) return condition(syntax.as<ast::Paren>().inner, Position::Nested);
    const bool has_failure_branch = std::exchange(has_failure_branch_, false);
    const bool was_in_condition = std::exchange(in_condition_, true);
    ExprId result;
    if (syntax.is<ast::And>()) {
        std::vector<ExprId> operands;
        operands.reserve(syntax.as<ast::And>().operands.count);
        bool first_diverges = false;
        for (const ast::ExprId operand : ast_[syntax.as<ast::And>().operands]) {
            operands.push_back(condition(operand, std::max(position, Position::InChain)));
            if (operands.size() == 1) first_diverges = diverges_;
        }
        diverges_ = first_diverges;
        result = add(syntax.span, bool_type, tree::And{tree_.expr_lists.add(operands)});
    } else if (syntax.is<ast::Or>()) {
        result = alternatives(syntax);
    } else if (syntax.is<ast::Let>()) {
        result = let_operand(syntax, position);
    } else if (syntax.is<ast::Shorthand>()) {
        result = shorthand(id, has_failure_branch);
    } else {
        result = plain_operand(infer(id, Expect::hint(rules_.is_truthy ? TypeId{} : bool_type)), id);
    }
    in_condition_ = was_in_condition;
    return result;
}

} // namespace wye
