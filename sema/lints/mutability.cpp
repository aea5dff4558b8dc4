#include "sema/lints/mutability.h"

#include <algorithm>

#include "sema/model/places.h"
#include "sema/model/tree_walk.h"

namespace wye::lints {

using namespace tree;

// A `&mut` may be written through even if the variable that holds it is immutable, but not if it is shared.
std::optional<Mutability::Obstacle> Mutability::through(Type pointer, ExprId culprit, std::optional<Obstacle> outer) {
    const bool is_raw = pointer.kind == TypeKind::Pointer;
    if (!pointer.is_mut)
        return Obstacle{is_raw ? Obstacle::Kind::ConstPointer : Obstacle::Kind::SharedReference, culprit};
    if (is_raw || (outer && outer->kind == Obstacle::Kind::Variable)) return std::nullopt;
    return outer;
}

std::optional<Mutability::Obstacle> Mutability::obstacle(ExprId place) const {
    place = whole_of(tree_, place);
    const Expr& root = tree_[place];
    if (root.is<Variable>() && !tree_[root.as<Variable>().local].is_mut)
        return Obstacle{Obstacle::Kind::Variable, place};
    if (root.is<StaticRef>() && !program_.statics[root.as<StaticRef>().id].is_mut) {
        return Obstacle{Obstacle::Kind::Static, place};
    }
    if (!root.is<Deref>()) return std::nullopt;
    const ExprId pointer = root.as<Deref>().operand;
    if (tree_[pointer].type == never_type) return std::nullopt;
    return through(program_.types[tree_[pointer].type], pointer, obstacle(pointer));
}

void Mutability::check_assignment(ExprId place, Span span) {
    if (const auto found = obstacle(place)) report(Code::E0500, span, place, *found);
}

void Mutability::check_borrow(ExprId place, Span span) {
    if (const auto found = obstacle(place)) report(Code::E0501, span, place, *found);
}

void Mutability::check_bindings(PatId pattern, ExprId value) {
    check_bindings(pattern, value, value ? obstacle(value) : std::nullopt);
}

void Mutability::check_bindings(PatId id, ExprId value, std::optional<Obstacle> found) {
    const Pat& pattern = tree_[id];
    if (pattern.is<DerefPat>()) found = through(program_.types[pattern.type], {}, found);
    if (found && pattern.is<BindingPat>() && pattern.as<BindingPat>().mode == BindingMode::RefMut) {
        report(Code::E0501, pattern.span, value, *found);
    }
    for_each_child(tree_, id, [&](PatId inner) { check_bindings(inner, value, found); });
}

void Mutability::explain_reference(Diagnostic& error, ExprId reference) const {
    if (!reference || !tree_[reference].is<Variable>()) {
        error.help("changing a value through a reference needs a `&mut` reference");
        return;
    }
    const LocalId local = tree_[reference].as<Variable>().local;
    const std::string target = program_.type_name(program_.types[tree_[local].type].element);
    error.also(tree_[local].span, fmt::format("`{}` has type `&{}`", name_of(program_, tree_, local), target));
    if (name_of(program_, tree_, local) == "self") {
        error.help("take `&mut self`");
    } else {
        error.help(fmt::format("make `{}` a `&mut {}`", name_of(program_, tree_, local), target));
    }
}

void Mutability::report(Code code, Span span, ExprId place, Obstacle found) {
    const std::string quoted = quote_place(program_, tree_, place);
    const std::string action = code == Code::E0500 ? fmt::format("cannot assign to {}", quoted)
                                                   : fmt::format("cannot borrow {} as mutable", quoted);
    Diagnostic& error = program_.session.diagnostics.add(code, span, action);
    error.label(code == Code::E0500 ? "cannot be assigned" : "cannot be borrowed as mutable");
    const std::string subject = found.culprit == place ? "it" : quote_place(program_, tree_, found.culprit);
    switch (found.kind) {
    case Obstacle::Kind::Variable: {
        const LocalId local = tree_[found.culprit].as<Variable>().local;
        error.message += fmt::format(", as {} is not declared `mut`", subject);
        error.also(tree_[local].span, "declared here");
        if (std::find(shorthand_locals_.rbegin(), shorthand_locals_.rend(), local) != shorthand_locals_.rend()) {
            error.note("the `?` shorthand binds an immutable copy of what it unwraps")
                .help(fmt::format("write a `let` pattern with `mut {}`, or match on `&mut` to change the original",
                                  name_of(program_, tree_, local)));
        } else {
            error.help(fmt::format("declare it as `mut {}`", name_of(program_, tree_, local)));
        }
        break;
    }
    case Obstacle::Kind::Static: {
        const Static& variable = program_.statics[tree_[found.culprit].as<StaticRef>().id];
        error.message += fmt::format(", as {} is an immutable static", subject);
        error.also(variable.span, "declared here")
            .help(fmt::format("declare it as `static mut {}`, and use it in `unsafe`",
                              program_.session.names[variable.name]));
        break;
    }
    case Obstacle::Kind::SharedReference:
        error.message += ", which is behind a `&` reference";
        explain_reference(error, found.culprit);
        break;
    case Obstacle::Kind::ConstPointer:
        error.message += ", which is behind a `*const` pointer";
        error.help("use a `*mut` pointer");
        break;
    }
}

} // namespace wye::lints
