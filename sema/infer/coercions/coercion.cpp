// Makes a value fit an expected type, and joins the values of branches.
#include "grammar/ast/queries.h"
#include "sema/infer/context.h"

namespace wye {
namespace {

bool is_indirect(TypeKind kind) { return kind == TypeKind::Ref || kind == TypeKind::Pointer; }

} // namespace

tree::ExprId BodyChecker::try_coerce_reference(ExprId value, TypeId target) {
    const Type from = parts_of(type_of(value));
    const Type to = parts_of(target);
    const Span span = tree_[value].span;
    if (to.is_mut && !from.is_mut) return {};
    if (to.kind == TypeKind::Pointer) {
        if (is_unsized(kind_of(from.element)) || !inference_.unify(from.element, to.element)) return {};
        return from.kind == to.kind && from.is_mut == to.is_mut ? value : add(span, target, tree::Cast{value});
    }
    if (from.kind != TypeKind::Ref) return {};
    // A `&mut` that is passed on is borrowed anew, so that the path to it is checked as mutable.
    const bool is_reborrowed = from.is_mut && tree::is_place(tree_, value);
    if (kind_of(from.element) == TypeKind::Array && kind_of(to.element) == TypeKind::Slice) {
        if (!inference_.unify(parts_of(from.element).element, parts_of(to.element).element)) return {};
        return add(span, target, tree::Unsize{is_reborrowed ? implicit_borrow(deref(value), to.is_mut) : value});
    }
    uint32_t derefs = 1;
    for (TypeId inner = from.element; !inference_.unify(inner, to.element); inner = parts_of(inner).element) {
        if (kind_of(inner) != TypeKind::Ref) return {};
        ++derefs;
    }
    if (derefs == 1 && !is_reborrowed) return from.is_mut == to.is_mut ? value : add(span, target, tree::Cast{value});
    while (derefs-- > 0) value = deref(value);
    return implicit_borrow(value, to.is_mut);
}

tree::ExprId BodyChecker::try_coerce(ExprId value, TypeId target) {
    const TypeId type = type_of(value);
    target = inference_.shallow(target);
    const TypeKind kind = types_.kind(type);
    if (kind == TypeKind::Never) {
        if (is_unknown(target)) inference_.set_fallback(target, never_type);
        return value;
    }
    if (is_indirect(kind) && is_indirect(types_.kind(target))) return try_coerce_reference(value, target);
    if (inference_.unify(type, target)) return value;
    if (kind != TypeKind::Fn) return {};
    Type as_unsafe = types_[type];
    as_unsafe.is_unsafe = true;
    return inference_.unify(types_.intern(as_unsafe), target) ? add(tree_[value].span, target, tree::Cast{value})
                                                              : ExprId{};
}

bool BodyChecker::could_coerce(TypeId type, TypeId target) {
    const Inference::Mark before = inference_.mark();
    const uint32_t exprs = tree_.exprs.size();
    const bool fits = static_cast<bool>(try_coerce(add({}, type, tree::Error{}), target));
    tree_.exprs.truncate(exprs);
    inference_.roll_back(before);
    return fits;
}

// Converts a value that cannot have the hinted type as it is. It settles no type that was open anyway.
tree::ExprId BodyChecker::follow_hint(ExprId value, TypeId hint) {
    const bool may_convert = is_indirect(kind_of(hint)) || kind_of(hint) == TypeKind::Fn;
    return may_convert && !inference_.could_unify(type_of(value), hint) ? try_coerce(value, hint) : ExprId{};
}

tree::ExprId BodyChecker::try_wrap(ExprId value, TypeId target, uint8_t wraps, ast::ExprId syntax) {
    if (const ExprId fitted = try_coerce(value, target)) return fitted;
    const Type wrapper = parts_of(target);
    if (wraps == 0 || wrapper.kind != TypeKind::Adt) return {};
    const ExprId payload = try_wrap(value, types_[wrapper.list][0], wraps - 1, syntax);
    if (!payload) return {};
    const uint32_t variant = wrapper.adt() == program_.option ? 1 : 0;
    const ExprId wrapped =
        add(tree_[value].span, target, tree::Construct{variant, tree_.field_inits.add_one({0, payload}), {}});
    if (!in_prelude_) program_.sugar.push_back({SugarKind::Wrapped, syntax, body_.id, wrapped, function_});
    return wrapped;
}

tree::ExprId BodyChecker::coerce(ExprId value, const Expect& expect, ast::ExprId syntax) {
    if (tree_[value].type == expect.type && !types_[expect.type].is_mut) return value;
    if (is_unsized(kind_of(type_of(value))) && is_unknown(expect.type)) return require_sized(value);
    // What is wrapped is the `()` that comes after the statements, so that they stay statements.
    if (expect.wraps != 0 && type_of(value) == unit_type && ast::has_implied_value(ast_, syntax)) {
        const Span span = tree_[value].span;
        if (const ExprId tail = try_wrap(unit(span), expect.type, expect.wraps, syntax)) {
            const bool is_open = tree_[value].is<tree::Block>() && !tree_[value].as<tree::Block>().tail &&
                                 !tree_[value].as<tree::Block>().target;
            const auto statements =
                is_open ? tree_[value].as<tree::Block>().statements : tree_.expr_lists.add_one(value);
            return add(span, expect.type, tree::Block{statements, tail, {}});
        }
    }
    if (const ExprId fitted = try_wrap(value, expect.type, expect.wraps, syntax)) return fitted;
    report_mismatch(value, expect);
    return failed(tree_[value].span);
}

tree::ExprId BodyChecker::require_sized(ExprId value) {
    if (!is_unsized(kind_of(type_of(value)))) return value;
    const Span span = tree_[value].span;
    report(Code::E0312, span, "a `{}` has no fixed size, so it cannot be used as a value", name_of(type_of(value)))
        .help(fmt::format("borrow it: `&{}`", quote(span)));
    return failed(span);
}

TypeId BodyChecker::payload_hint(const Expect& expect) {
    TypeId hint = inference_.shallow(expect.type);
    for (uint8_t layer = 0; layer < expect.wraps && types_.kind(hint) == TypeKind::Adt; ++layer) {
        hint = inference_.shallow(types_[types_[hint].list][0]);
    }
    return hint;
}

Span BodyChecker::value_span(ExprId value) const {
    while (tree_[value].is<tree::Block>() && tree_[value].as<tree::Block>().tail)
        value = tree_[value].as<tree::Block>().tail;
    return tree_[value].span;
}

void BodyChecker::suggest_conversion(Diagnostic& error, ExprId value, TypeId target) {
    const TypeId type = type_of(value);
    const Type found = parts_of(type);
    const Type wanted = parts_of(target);
    const std::string source = quote(value_span(value));
    const auto is_wrapper = [&](const Type& parts) {
        return parts.kind == TypeKind::Adt && (parts.adt() == program_.option || parts.adt() == program_.result);
    };
    const auto is_number = [](TypeKind kind) { return is_integer(kind) || is_float(kind); };
    if (type == unit_type && tree_[value].is<tree::Block>() && !tree_[value].as<tree::Block>().statements.empty()) {
        const ExprId last = tree_[tree_[value].as<tree::Block>().statements].back();
        if (!tree_[value].as<tree::Block>().tail && could_coerce(type_of(last), target)) {
            error.also(tree_[last].span, "the `;` after this throws its value away").help("remove the last `;`");
        }
    } else if (is_float(wanted.kind) && inference_.is_open(type, Inference::Kind::Integer)) {
        error.help("write a float with a decimal point, as in `1.0`");
    } else if (is_number(wanted.kind) && is_number(found.kind)) {
        error.help(fmt::format("convert it with `as {}`", primitive_name(wanted.kind)));
    } else if (wanted.kind == TypeKind::Ref && could_coerce(types_.ref(type, wanted.is_mut), target)) {
        error.help(fmt::format("borrow it: `&{}{}`", wanted.is_mut ? "mut " : "", source));
    } else if (found.kind == TypeKind::Ref && inference_.could_unify(found.element, target)) {
        error.help(fmt::format("dereference it: `*{}`", source));
    } else if (wanted.kind == TypeKind::Array && could_coerce(type, wanted.element)) {
        const Type length = parts_of(wanted.length);
        error.help(fmt::format("to fill an array with it, write `[{}; {}]`", source,
                               length.kind == TypeKind::Infer ? "length" : name_of(wanted.length)));
    } else if (is_wrapper(wanted) && could_coerce(type, types_[wanted.list][0])) {
        error.help(fmt::format("wrap it: `{}({})`", wanted.adt() == program_.option ? "Some" : "Ok", source));
    } else if (is_wrapper(found) && could_coerce(types_[found.list][0], target)) {
        error.help(fmt::format("take the value out first: `if v = {}? {{ ... }}`", source));
    }
}

void BodyChecker::suggest_result_type(Diagnostic& error, ExprId value) {
    std::string type = name_of(type_of(value));
    for (const auto& [open, fallback] :
         {std::pair<std::string_view, const char*>{"{integer}", "i32"}, {"{float}", "f64"}}) {
        for (size_t at = 0; (at = type.find(open, at)) != std::string::npos;) type.replace(at, open.size(), fallback);
    }
    const Function& function = program_.functions[function_];
    const bool is_entry = function.is_test || (function.name == scopes_.keywords().main &&
                                               function.module == program_.root && !function.impl);
    error.also(function.span, "this function has no `->`, so its result is `()`");
    if (!is_entry || type.starts_with("Result<()"))
        error.help(fmt::format("to return the value, write `-> {}` after the parameters", type));
    if (is_entry && !function.is_test && type == "i32") error.help("to end with a status, call `exit(status)`");
    if (tree_[value].is<tree::Call>()) error.help("to throw the value away, make the call a statement, with a `;`");
}

void BodyChecker::report_mismatch(ExprId value, const Expect& expect) {
    const std::string wanted = name_of(expect.type);
    const std::string found = name_of(type_of(value));
    const bool is_branch = expect.blame == Blame::IfBranch;
    Diagnostic& error =
        report(is_branch ? Code::E0203 : Code::E0300, value_span(value), "mismatched types{}",
               is_branch                         ? " in `if` branches"
               : expect.blame == Blame::MatchArm ? " in `match` arms"
                                                 : fmt::format(": expected `{}`, found `{}`", wanted, found));
    error.label(fmt::format("expected `{}`, found `{}`", wanted, found));
    if (is_in_users_source(expect.blamed)) {
        const std::string_view earlier = is_branch                         ? "then-branch"
                                         : expect.blame == Blame::MatchArm ? "this arm"
                                                                           : "this";
        error.also(expect.blamed, expect.blame == Blame::Declaration
                                      ? "expected because of this"
                                      : fmt::format("{} has type `{}`", earlier, wanted));
    }
    if (is_branch)
        error.note(expect.is_firm ? "every branch must have the type that the context expects"
                                  : "all the branches of an `if` must have one type");
    if (expect.lacks_arrow) suggest_result_type(error, value);
    suggest_conversion(error, value, expect.type);
}

Join BodyChecker::start_join(const Expect& expect, Blame blame) {
    Join join;
    join.expect = expect;
    join.expect.is_firm = expect.is_firm && !is_unknown(expect.type);
    join.blame = blame;
    return join;
}

Expect BodyChecker::next_expect(const Join& join) {
    Expect expect = join.expect;
    if (!expect.is_firm && join.type != never_type) {
        // The context may know what the earlier values left open.
        const TypeId merged = hinted_type(join.type, join.type, Expect::hint(expect.type));
        expect = Expect::hint(merged ? merged : join.type);
        expect.is_guess = join.blame != Blame::Element && (!join.expect.type || join.expect.is_guess);
    }
    if (join.blame == Blame::IfBranch || !expect.is_firm) {
        expect.blame = join.blame;
        expect.blamed = join.first;
    }
    return expect;
}

tree::ExprId BodyChecker::accept(Join& join, ExprId value, ast::ExprId syntax) {
    const Expect expect = next_expect(join);
    TypeId type = join.expect.type;
    if (expect.is_firm) {
        value = coerce(value, expect, syntax);
    } else if (type_of(value) != never_type) {
        value = require_sized(value);
        const ExprId hinted = is_indirect(kind_of(join.expect.type)) ? try_coerce(value, join.expect.type)
                                                                     : follow_hint(value, join.expect.type);
        if (hinted) value = hinted;
        type = type_of(value);
        if (join.type != never_type) {
            if (const ExprId fitted = try_coerce(value, join.type)) {
                value = fitted;
                type = types_.has_error(type) ? error_type : join.type;
            } else if (join.may_widen && could_coerce(join.type, type)) {
                for (ExprId& earlier : join.values) earlier = coerce(earlier, Expect::firm(type), {});
            } else {
                report_mismatch(value, {join.type, false, 0, expect.blame, expect.blamed});
                type = error_type;
            }
        }
    }
    if (type_of(value) != never_type) {
        if (join.type == never_type && type_of(value) != error_type) join.first = value_span(value);
        join.type = type;
    }
    join.values.push_back(value);
    return value;
}

} // namespace wye
