// The entries to the body checker, and its dispatch on the kind of an expression.
#include "sema/infer/context.h"

#include "sema/infer/check_body.h"
#include "sema/items/signatures.h"
#include "sema/items/written_types.h"

namespace wye {
namespace {

constexpr size_t longest_quote = 40;

} // namespace

void check_function(Items& items, Body& body, FunctionId id) {
    const Function& function = signature_of(items, id);
    BodyChecker(items, body, scope_of(items, function, function.impl, function.generics)).function(id);
}

void check_initialiser(Items& items, Body& body, const TypeScope& scope, const Declaration& declaration, TypeId type) {
    BodyChecker(items, body, scope).initialiser(declaration, type);
}

const Body& check_constant(Items& items, const TypeScope& scope, ast::ExprId value, TypeId type) {
    return BodyChecker(items, items.program.add_body(), scope).constant(value, type);
}

const Body& check_constant_path(Items& items, const TypeScope& scope, ast::PathId path, TypeId type) {
    return BodyChecker(items, items.program.add_body(), scope).constant_path(path, type);
}

void check_shorthand_patterns(Items& items, AdtId id) {
    BodyChecker(items, items.program.add_body(), scope_of(items, id)).shorthand_patterns(id);
}

BodyChecker::BodyChecker(Items& items, Body& body, const TypeScope& scope)
    : items_(items), program_(items.program), ast_(program_.ast), body_(body), tree_(body.tree), types_(program_.types),
      scopes_(items.scopes), names_(items.locals), inference_(program_, scope.generics),
      solver_(items, inference_), scope_{scope.module, scope.generics, scope.self_type,
                                         &inference_,  names_.mark(),  scope.blocks},
      rules_(rules_of(program_.modules[scope.module].rules)),
      errors_before_(program_.session.diagnostics.error_count()),
      outer_names_(scope.inference != nullptr ? scope.first_name : names_.mark()),
      in_prelude_(program_.modules[scope.module].is_prelude), is_unsafe_(in_prelude_) {}

const Body& BodyChecker::function(FunctionId id) {
    const Function& function = program_.functions[id];
    const ast::Item& item = ast_[function.syntax];
    function_ = id;
    owner_name_ = function.name;
    is_unsafe_ = is_unsafe_ || function.is_unsafe;
    result_ = declared(function.result, item.type);
    result_.lacks_arrow = !item.type;

    std::vector<PatId> params;
    params.reserve(item.params.count);
    PatternState state;
    state.first_name = names_.mark();
    for (const ast::Param& param : ast_[item.params]) {
        const ListView<TypeId> types = types_[function.params];
        const PatId bound =
            pattern(param.pattern, params.size() < types.size() ? types[params.size()] : error_type, state);
        params.push_back(bound);
        if (tree_[bound].is<tree::BindingPat>() && wrap_depth_of(items_, param.type) > 0) {
            short_locals_[tree_[bound].as<tree::BindingPat>().local.index] = param.type;
        }
    }
    body_.params = tree_.pat_lists.add(params);
    body_.has_errors = types_.has_error(function.result);
    return finish(check(item.value, result_));
}

const Body& BodyChecker::initialiser(const Declaration& declaration, TypeId type) {
    const ast::Item& item = ast_[declaration.syntax];
    owner_name_ = declaration.name;
    body_.has_errors = types_.has_error(type);
    return finish(check(item.value, declared(type, item.type)));
}

const Body& BodyChecker::constant(ast::ExprId value, TypeId type) {
    if (!type) return finish(infer(value), primitive(TypeKind::I64));
    return finish(check(value, Expect::firm(type)));
}

const Body& BodyChecker::constant_path(ast::PathId path, TypeId type) {
    const ExprId value = path_value(find_path(ast_[path], {}, Namespace::Values), ast_[path].span);
    return finish(coerce(value, Expect::firm(type), {}));
}

Expect BodyChecker::declared(TypeId type, ast::TypeExprId syntax) {
    if (!syntax) return Expect::firm(type);
    return {type, true, wrap_depth_of(items_, syntax), Blame::Declaration, ast_[syntax].span};
}

tree::ExprId BodyChecker::infer(ast::ExprId syntax, const Expect& expect) {
    const ExprId value = infer_kind(syntax, expect);
    if (type_of(value) == never_type) diverges_ = true;
    return value;
}

tree::ExprId BodyChecker::infer_kind(ast::ExprId id, const Expect& expect) {
    const ast::Expr& syntax = ast_[id];
    const Span span = syntax.span;
    using Kind = ast::ExprKind;
    switch (syntax.kind) {
    case Kind::Error: return failed(span);
    case Kind::Int: return integer(syntax, span, payload_hint(expect), false);
    case Kind::Float: return floating(syntax, span, payload_hint(expect), false);
    case Kind::Bool: return number(span, bool_type, syntax.as<ast::Bool>().value ? 1 : 0);
    case Kind::Char: return number(span, char_type, syntax.as<ast::Char>().value);
    case Kind::String: return string(syntax);
    case Kind::Name:
    case Kind::PathExpr: return path_value(find_callee(syntax, expect), span);
    case Kind::Underscore:
        report(Code::E0010, span, "`_` is not a value").note("it may stand in a pattern, or on the left of `=`");
        return failed(span);
    case Kind::Paren: return infer(syntax.as<ast::Paren>().inner, expect);
    case Kind::Tuple: return tuple(syntax, expect);
    case Kind::Array: return array(syntax, expect);
    case Kind::Repeat: return repeat(syntax, expect);
    case Kind::StructLiteral: return struct_literal(syntax, expect);
    case Kind::Unary: return unary(syntax, expect);
    case Kind::Deref: return dereference(syntax);
    case Kind::Borrow: return borrow(syntax.as<ast::Borrow>(), span, expect);
    case Kind::Binary: return binary(id);
    case Kind::And:
    case Kind::Or: return logical(syntax);
    // The parser has reported these, which stand outside a condition.
    case Kind::Let:
    case Kind::Shorthand: return failed(span);
    case Kind::Assign: return assignment(syntax);
    case Kind::CompoundAssign: return compound_assignment(syntax);
    case Kind::Range: return range(syntax, expect);
    case Kind::Cast: return cast(syntax, expect);
    case Kind::Try: return propagate(syntax.as<ast::Try>().value, span);
    case Kind::Call: return call(syntax, expect);
    case Kind::MethodCall: return method_call(syntax, expect);
    case Kind::Field: return field(syntax);
    case Kind::Index: return index(syntax);
    case Kind::Macro: return macro(syntax, expect);
    case Kind::Matches: return matches(syntax);
    case Kind::Block: {
        const NameId label = ast_[syntax.as<ast::Block>().block].label;
        return label ? labelled(id, label, expect) : block(id, expect);
    }
    case Kind::If: {
        const NameId label = ast_[syntax.as<ast::If>().ladder].label;
        return label ? labelled(id, label, expect) : ladder(id, expect);
    }
    case Kind::Match: return match(syntax, expect);
    case Kind::Loop: return loop(syntax, expect);
    case Kind::While: return while_loop(syntax);
    case Kind::For: return for_loop(syntax);
    case Kind::ForYield: return for_yield(syntax, expect);
    case Kind::Break:
    case Kind::Continue: return jump(id);
    case Kind::Return: return return_from(id);
    }
    return failed(span);
}

TypeId BodyChecker::known(TypeId type, Span span) {
    if (is_unknown(type)) settle_obligations();
    if (is_unknown(type)) settle_late_choices(false);
    if (is_unknown(type)) settle_late_choices(true);
    if (!is_unknown(type)) return inference_.shallow(type);
    if (program_.session.diagnostics.error_count() == errors_before_) {
        report(Code::E0301, span, "the type of this value must be known by now")
            .help("write its type where it is declared");
    }
    inference_.unify(type, error_type);
    return error_type;
}

ast::ExprId BodyChecker::without_parens(ast::ExprId syntax) const {
    while (ast_[syntax].is<ast::Paren>()) syntax = ast_[syntax].as<ast::Paren>().inner;
    return syntax;
}

std::string BodyChecker::quote(Span span, std::string_view stand_in) const {
    const std::string_view source = program_.session.sources.text(span);
    return std::string(source.size() > longest_quote || source.find('\n') != std::string_view::npos ? stand_in
                                                                                                    : source);
}

bool BodyChecker::is_in_users_source(Span span) const {
    const Sources& sources = program_.session.sources;
    return span.begin != 0 && !sources[sources.file_at(span.begin)].is_prelude;
}

tree::LocalId BodyChecker::add_local(NameId name, Span span, TypeId type, bool is_synthetic) {
    tree::Local local;
    local.name = name;
    local.span = span;
    local.type = type;
    local.is_synthetic = is_synthetic;
    return tree_.locals.add(local);
}

tree::LocalId BodyChecker::hold(ExprId value, std::string_view name, std::vector<ExprId>& statements) {
    const Span span = tree_[value].span;
    const TypeId type = type_of(value);
    const tree::LocalId local = add_local(intern(name), span, type, true);
    statements.push_back(
        add(span, unit_type, tree::Declare{add_pat(span, type, tree::BindingPat{local, {}}), value, {}}));
    return local;
}

tree::ExprId BodyChecker::block_of(Span span, std::span<const ExprId> statements, ExprId tail) {
    if (statements.empty() && tail) return tail;
    return add(span, tail ? type_of(tail) : unit_type, tree::Block{tree_.expr_lists.add(statements), tail, {}});
}

void BodyChecker::require_unsafe(Span span, std::string_view what) {
    if (is_unsafe_) return;
    report(Code::E0313, span, "{} is unsafe", what).help("put it in an `unsafe { ... }` block");
}

} // namespace wye
