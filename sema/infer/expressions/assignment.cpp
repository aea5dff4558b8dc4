// Assignment: plain, compound and destructuring.
#include "sema/infer/context.h"

namespace wye {
namespace {

bool is_rest(const ast::Expr& syntax) {
    return syntax.is<ast::Range>() && !syntax.as<ast::Range>().low && !syntax.as<ast::Range>().high;
}

} // namespace

tree::ExprId BodyChecker::assignable(ast::ExprId syntax) {
    const ExprId place = require_sized(infer(syntax));
    if (type_of(place) == error_type) return place;
    if (!tree::is_place(tree_, place)) {
        Diagnostic& error = report(Code::E0503, ast_[syntax].span, "cannot assign to this");
        error.label("not a variable, a field, an element or a dereference");
        if (tree_[tree::whole_of(tree_, place)].is<tree::ConstRef>())
            error.help("a `const` never changes: use a `static mut`");
        return failed(ast_[syntax].span);
    }
    if (const tree::LocalId owner = owner_of(place)) tree_.locals[owner].is_assigned = true;
    return place;
}

Expect BodyChecker::expect_for_place(ExprId place) {
    const tree::Expr& node = tree_[place];
    ast::TypeExprId syntax;
    if (node.is<tree::StaticRef>()) {
        syntax = ast_[program_.statics[node.as<tree::StaticRef>().id].syntax].type;
    } else if (node.is<tree::Field>() && kind_of(type_of(node.as<tree::Field>().base)) == TypeKind::Adt) {
        syntax = variant_of(type_of(node.as<tree::Field>().base), 0).fields[node.as<tree::Field>().index].syntax;
    } else if (node.is<tree::Variable>() && !short_locals_.empty()) {
        const auto found = short_locals_.find(node.as<tree::Variable>().local.index);
        if (found != short_locals_.end()) syntax = found->second;
    }
    return declared(tree_[place].type, syntax);
}

bool BodyChecker::is_destructuring(ast::ExprId syntax) const {
    const ast::Expr& target = ast_[without_parens(syntax)];
    if (target.is<ast::Call>()) {
        const ast::Expr& callee = ast_[target.as<ast::Call>().callee];
        return callee.is<ast::Name>() &&
               (callee.as<ast::Name>().name == scopes_.keywords().self_type ||
                scopes_.find(scope_.module, Namespace::Values, callee.as<ast::Name>().name).kind == DefKind::Variant);
    }
    return target.is<ast::Tuple>() || target.is<ast::Array>() || target.is<ast::StructLiteral>() ||
           target.is<ast::Underscore>();
}

void BodyChecker::destructure_parts(const ast::Expr& syntax, List<ast::ExprId> targets, ExprId source,
                                    std::vector<ExprId>& statements) {
    const ListView<ast::ExprId> written = ast_[targets];
    uint32_t rest = 0;
    while (rest < written.size() && !is_rest(ast_[written[rest]])) ++rest;
    const uint32_t named = written.size() - (rest < written.size() ? 1 : 0);
    const TypeId type = known(type_of(source), tree_[source].span);
    const Type parts = types_[type];
    if (parts.kind == TypeKind::Error) return;
    const TypeKind wanted = syntax.is<ast::Array>()   ? TypeKind::Array
                            : syntax.is<ast::Tuple>() ? TypeKind::Tuple
                                                      : TypeKind::Adt;
    uint64_t count = 0;
    if (parts.kind == wanted)
        count = wanted == TypeKind::Array ? parts_of(parts.length).value : program_.field_count(type, 0);
    if (parts.kind != wanted || (parts.length && kind_of(parts.length) != TypeKind::Const) ||
        (rest < written.size() ? count < named : count != named)) {
        report(Code::E0300, syntax.span, "this does not have the shape of `{}`", name_of(type));
        return;
    }
    for (uint32_t at = 0; at < written.size(); ++at) {
        if (at == rest) continue;
        const uint64_t position = at < rest ? at : count - (written.size() - at);
        const ExprId base = copy_of(source);
        if (wanted == TypeKind::Adt) check_visible(variant_of(type, 0).fields[position], syntax.span);
        destructure(written[at],
                    wanted == TypeKind::Array
                        ? add(syntax.span, parts.element, tree::Index{base, number(syntax.span, usize_type, position)})
                        : part(base, static_cast<uint32_t>(position)),
                    statements);
    }
}

// Of a variable, or of a field or a constant index of one.
tree::ExprId BodyChecker::copy_of(ExprId place) {
    tree::Expr node = tree_[place];
    if (node.is<tree::Field>())
        node.set(tree::Field{copy_of(node.as<tree::Field>().base), node.as<tree::Field>().index});
    if (node.is<tree::Index>()) {
        const ExprId base = copy_of(node.as<tree::Index>().base);
        node.set(tree::Index{base, copy_of(node.as<tree::Index>().index)});
    }
    return tree_.exprs.add(node);
}

void BodyChecker::destructure(ast::ExprId syntax, ExprId source, std::vector<ExprId>& statements) {
    const ast::Expr& target = ast_[without_parens(syntax)];
    if (!is_destructuring(syntax)) {
        const ExprId place = assignable(syntax);
        const ExprId value = coerce(source, Expect::firm(type_of(place)), {});
        return statements.push_back(add(target.span, unit_type, tree::Assign{place, value}));
    }
    if (target.is<ast::Underscore>()) return;
    if (target.is<ast::Tuple>()) return destructure_parts(target, target.as<ast::Tuple>().elements, source, statements);
    if (target.is<ast::Array>()) return destructure_parts(target, target.as<ast::Array>().elements, source, statements);
    const PathValue found = target.is<ast::Call>()
                                ? find_callee(ast_[target.as<ast::Call>().callee], {})
                                : find_path(ast_[target.as<ast::StructLiteral>().path], {}, Namespace::Types);
    if (found.kind != PathValue::Kind::Constructor || !fit_pattern(type_of(source), found.type, target.span)) return;
    if (program_.adts[parts_of(found.type).adt()].is_enum) {
        report(Code::E0401, target.span, "an assignment cannot take an enum apart")
            .help("use `let ... else`, or `if let`");
        return;
    }
    if (type_of(source) == error_type) return;
    if (target.is<ast::Call>()) return destructure_parts(target, target.as<ast::Call>().args, source, statements);
    const auto literal = target.as<ast::StructLiteral>();
    std::vector<bool> is_given(program_.field_count(type_of(source), 0));
    for (const ast::FieldInit& field : ast_[literal.fields]) {
        const uint32_t position = find_field(type_of(source), 0, field.field);
        if (position == is_given.size()) return;
        is_given[position] = true;
        destructure(field.value, part(copy_of(source), position), statements);
    }
    if (!literal.base) report_missing_fields(Code::E0402, target.span, variant_of(found.type, 0), is_given);
}

tree::ExprId BodyChecker::assignment(const ast::Expr& syntax) {
    const auto assign = syntax.as<ast::Assign>();
    if (!is_destructuring(assign.place)) {
        const ExprId place = assignable(assign.place);
        return add(syntax.span, unit_type, tree::Assign{place, check(assign.value, expect_for_place(place))});
    }
    // All of the value is computed before any target changes.
    std::vector<ExprId> statements;
    const ast::Expr& target = ast_[without_parens(assign.place)];
    const ast::Expr& value = ast_[without_parens(assign.value)];
    bool is_pairwise = target.is<ast::Tuple>() && value.is<ast::Tuple>() &&
                       target.as<ast::Tuple>().elements.count == value.as<ast::Tuple>().elements.count;
    for (uint32_t at = 0; is_pairwise && at < target.as<ast::Tuple>().elements.count; ++at) {
        is_pairwise = !is_rest(ast_[ast_[target.as<ast::Tuple>().elements][at]]);
    }
    const std::vector<ast::ExprId> targets =
        is_pairwise ? ast_[target.as<ast::Tuple>().elements].to_vector() : std::vector{assign.place};
    std::vector<tree::LocalId> held;
    for (size_t at = 0; at < targets.size(); ++at) {
        const ast::ExprId source = is_pairwise ? ast_[value.as<ast::Tuple>().elements][at] : assign.value;
        const ast::Expr& receiver = ast_[targets[at]];
        const std::string name =
            receiver.is<ast::Name>() ? fmt::format("new_{}", text(receiver.as<ast::Name>().name)) : "parts";
        held.push_back(hold(require_sized(infer(source)), name, statements));
    }
    for (size_t at = 0; at < targets.size(); ++at)
        destructure(targets[at], variable(held[at], tree_[held[at]].span), statements);
    return block_of(syntax.span, statements, {});
}

tree::ExprId BodyChecker::compound_assignment(const ast::Expr& syntax) {
    const auto assign = syntax.as<ast::CompoundAssign>();
    const ExprId place = assignable(assign.place);
    const ExprId value = right_operand(assign.op, type_of(place), assign.value, syntax.span);
    if (type_of(value) == error_type) return failed(syntax.span);
    return add(syntax.span, unit_type, tree::CompoundAssign{assign.op, place, value});
}

} // namespace wye
