// Patterns: bindings, alternatives, references and constants, with default binding modes.
#include <algorithm>

#include "sema/infer/context.h"
#include "sema/items/written_types.h"

namespace wye {
namespace {

const LocalNames::Entry* entry_named(std::span<const LocalNames::Entry> entries, NameId name) {
    const auto found =
        std::find_if(entries.begin(), entries.end(), [&](const auto& entry) { return entry.name == name; });
    return found == entries.end() ? nullptr : &*found;
}

} // namespace

tree::PatId BodyChecker::bind(ast::PatId syntax, TypeId type, ExprId value) {
    PatternState state;
    state.first_name = names_.mark();
    if (value) state.owner = owner_of(value);
    // Any pattern fits a value that never comes.
    if (inference_.shallow(type) == never_type && !ast_[syntax].is<ast::BindingPat>() &&
        !ast_[syntax].is<ast::WildcardPat>()) {
        type = inference_.fresh(ast_[syntax].span);
        inference_.set_fallback(type, never_type);
    }
    return pattern(syntax, type, state);
}

bool BodyChecker::fit_pattern(TypeId type, TypeId pattern_type, Span span) {
    if (inference_.unify(type, pattern_type)) return true;
    const std::string wanted = name_of(type);
    const std::string found = name_of(pattern_type);
    report(Code::E0300, span, "this pattern is for `{}`, but the value is `{}`", found, wanted)
        .label(fmt::format("expected `{}`, found `{}`", wanted, found));
    return false;
}

// Binds the names in a pattern that cannot be checked, so that their uses stay silent.
tree::PatId BodyChecker::abandon(const ast::Pat& syntax, PatternState state) {
    List<ast::PatId> elements;
    if (syntax.is<ast::TuplePat>()) elements = syntax.as<ast::TuplePat>().elements;
    if (syntax.is<ast::TupleStructPat>()) elements = syntax.as<ast::TupleStructPat>().elements;
    if (syntax.is<ast::SlicePat>()) elements = syntax.as<ast::SlicePat>().elements;
    for (const ast::PatId element : ast_[elements]) pattern(element, error_type, state);
    if (syntax.is<ast::StructPat>()) {
        for (const ast::FieldPat& field : ast_[syntax.as<ast::StructPat>().fields])
            pattern(field.pattern, error_type, state);
    }
    return add_pat(syntax.span, error_type, tree::WildcardPat{});
}

bool BodyChecker::is_item_in_patterns(NameId name) {
    const DefKind kind = scopes_.find(scope_.module, Namespace::Values, name).kind;
    if (kind == DefKind::Constant || kind == DefKind::Variant || kind == DefKind::Static) return true;
    const TypeId param = scope_.generics.empty() ? TypeId{} : find_scoped_type(items_, name, Namespace::Values, scope_);
    return types_.kind(param) == TypeKind::Param && scope_.generics[types_[param].index()].const_type;
}

void BodyChecker::refuse_variable_name(ast::Ident name) {
    const Def def = scopes_.find(scope_.module, Namespace::Values, name.name);
    report(Code::E0103, name.span, "a variable cannot take the name of the {} `{}`",
           def ? kind_name(def.kind) : "parameter", text(name.name));
}

void BodyChecker::check_not_variant(ast::Ident name, TypeId matched) {
    if (types_.kind(matched) != TypeKind::Adt || renaming_) return;
    const Adt& adt = program_.adts[types_[matched].adt()];
    const Def variant = adt.is_enum ? scopes_.find_variant(types_[matched].adt(), name.name) : Def{};
    if (!variant || adt.variants[variant.variant].shape != ast::Shape::Unit) return;
    report(Code::E0103, name.span, "`{}` would be a new variable here, and match every `{}`", text(name.name),
           text(adt.name))
        .help(fmt::format("for the variant, write `{0}::{1}` or `.{1}`", text(adt.name), text(name.name)));
}

tree::PatId BodyChecker::binding(const ast::Pat& syntax, TypeId type, PatternState state) {
    const auto written = syntax.as<ast::BindingPat>();
    // The span of the name alone, where that is plain to see.
    ast::Ident name{written.name, syntax.span};
    if (const auto length = static_cast<uint32_t>(text(name.name).size());
        !written.inner && name.span.end - name.span.begin > length) {
        name.span.begin = name.span.end - length;
    }
    if (renaming_) name = renaming_->name;
    if (!name.name)
        return written.inner ? pattern(written.inner, type, state) : add_pat(syntax.span, type, tree::WildcardPat{});

    tree::BindingMode mode = written.is_mut ? tree::BindingMode::Copy : state.mode;
    if (written.is_ref) mode = written.is_mut ? tree::BindingMode::RefMut : tree::BindingMode::Ref;
    const TypeId local_type =
        mode == tree::BindingMode::Copy ? type : types_.ref(type, mode == tree::BindingMode::RefMut);
    if (mode != tree::BindingMode::Copy) note_borrow(state.owner, mode == tree::BindingMode::RefMut);
    const bool is_mut = written.is_mut && !written.is_ref;

    if (const tree::LocalId earlier = names_.find(name.name, state.first_name).local) {
        report(Code::E0101, name.span, "`{}` is bound twice", text(name.name))
            .also(tree_[earlier].span, "first bound here");
    }
    tree::LocalId local;
    if (const LocalNames::Entry* shared = state.shared != nullptr ? entry_named(*state.shared, name.name) : nullptr) {
        local = shared->local;
        if (!inference_.unify(tree_[local].type, local_type)) {
            report(Code::E0300, name.span, "`{}` has different types in the alternatives of a pattern", text(name.name))
                .label(fmt::format("`{}` here", name_of(local_type)))
                .also(tree_[local].span, fmt::format("`{}` here", name_of(tree_[local].type)));
        } else if (tree_[local].is_mut != is_mut) {
            report(Code::E0403, name.span, "`{}` is `mut` in only some of the alternatives", text(name.name));
        }
    } else {
        local = add_local(name.name, name.span, local_type, renaming_ && renaming_->is_synthetic);
        tree_.locals[local].is_mut = is_mut;
    }
    names_.push(name.name, local);
    const bool has_inner = written.inner && !ast_[written.inner].is<ast::RestPat>();
    return add_pat(syntax.span, type,
                   tree::BindingPat{local, has_inner ? pattern(written.inner, type, state) : PatId{}, mode});
}

tree::PatId BodyChecker::or_pattern(const ast::Pat& syntax, TypeId type, PatternState state) {
    const uint32_t outer_names = names_.mark();
    std::vector<LocalNames::Entry> first;
    std::vector<LocalNames::Entry> strays;
    std::vector<PatId> alternatives;
    const auto report_unbound = [&](const LocalNames::Entry& entry, ast::PatId lacking) {
        report(Code::E0403, ast_[lacking].span, "`{}` is not bound in every alternative", text(entry.name))
            .label("this one does not bind it")
            .also(tree_[entry.local].span, "bound here");
    };
    const ListView<ast::PatId> written = ast_[syntax.as<ast::OrPat>().alternatives];
    for (const ast::PatId alternative : written) {
        alternatives.push_back(pattern(alternative, type, state));
        const std::span<const LocalNames::Entry> bound = names_.since(outer_names);
        if (alternatives.size() == 1) {
            first.assign(bound.begin(), bound.end());
            state.shared = &first;
        }
        for (const LocalNames::Entry& entry : first) {
            if (!names_.find(entry.name, outer_names).name) report_unbound(entry, alternative);
        }
        for (const LocalNames::Entry& entry : bound) {
            if (entry_named(first, entry.name) != nullptr) continue;
            report_unbound(entry, written[0]);
            strays.push_back(entry);
        }
        names_.pop_to(outer_names);
    }
    first.insert(first.end(), strays.begin(), strays.end());
    for (const LocalNames::Entry& entry : first) names_.push(entry.name, entry.local);
    return add_pat(syntax.span, type, tree::OrPat{tree_.pat_lists.add(alternatives)});
}

tree::PatId BodyChecker::reference_pattern(const ast::Pat& syntax, TypeId type, PatternState state) {
    const auto written = syntax.as<ast::RefPat>();
    TypeId target = inference_.fresh(syntax.span);
    if (type == error_type || !fit_pattern(type, types_.ref(target, written.is_mut), syntax.span))
        inference_.unify(target, error_type);
    state.mode = tree::BindingMode::Copy;
    state.owner = {};
    return add_pat(syntax.span, type, tree::DerefPat{pattern(written.inner, target, state)});
}

tree::PatId BodyChecker::value_pattern(ExprId value, TypeId type, Span span) {
    // A constant that is itself a reference leaves the last reference in place.
    const Type constant = types_[type_of(value)];
    const Type matched = parts_of(type);
    if (matched.kind == TypeKind::Ref &&
        (constant.kind != TypeKind::Ref || kind_of(matched.element) == TypeKind::Ref)) {
        return add_pat(span, type, tree::DerefPat{value_pattern(value, matched.element, span)});
    }
    const bool is_bytes_as_slice = tree_[value].is<tree::String>() && kind_of(constant.element) == TypeKind::Array &&
                                   matched.kind == TypeKind::Ref && kind_of(matched.element) == TypeKind::Slice;
    if (!fit_pattern(type, is_bytes_as_slice ? types_.ref(types_.slice(u8_type), matched.is_mut) : type_of(value),
                     span)) {
        return add_pat(span, error_type, tree::WildcardPat{});
    }
    if (tree_[value].is<tree::ConstRef>()) {
        require({type_of(value), Trait::PartialEq, {}, span, intern("a constant pattern")});
        if (types_.has_params(inference_.resolve(tree_[value].as<tree::ConstRef>().generics))) {
            report(Code::E0600, span, "a constant in a pattern cannot depend on a generic parameter")
                .help("compare with `==` in a guard");
        }
    }
    return add_pat(span, type, tree::ValuePat{value});
}

tree::PatId BodyChecker::range_pattern(const ast::Pat& syntax, TypeId type) {
    const auto written = syntax.as<ast::RangePat>();
    const auto end = [&](ast::ExprId bound) {
        if (!bound) return ExprId{};
        const ExprId value = infer(bound, Expect::hint(type));
        const tree::Expr node = tree_[value];
        if (!node.is<tree::Int>() && !node.is<tree::Float>() && !node.is<tree::ConstRef>() && !node.is<tree::Error>()) {
            report(Code::E0600, node.span, "the end of a range pattern must be a literal or a constant")
                .help("compare in a guard");
        }
        fit_pattern(type, node.type, node.span);
        return value;
    };
    const auto is_ordered = [&] {
        if (kind_of(type) == TypeKind::Char || has_trait(type, Trait::Number)) return true;
        report(Code::E0402, syntax.span, "a range pattern takes numbers or characters, not `{}`", name_of(type));
        return false;
    };
    if (!is_ordered()) return add_pat(syntax.span, error_type, tree::WildcardPat{});
    const ExprId low = end(written.low);
    const ExprId high = end(written.high);
    is_ordered(); // the ends may have been the first to give it a type
    return add_pat(syntax.span, type, tree::RangePat{low, high, written.is_inclusive});
}

// `type` may still be a reference.
tree::PatId BodyChecker::path_pattern(const PathValue& found, TypeId type, Span span) {
    if (found.kind == PathValue::Kind::Constant) return value_pattern(constant_value(found, span), type, span);
    if (kind_of(type) == TypeKind::Ref)
        return add_pat(span, type, tree::DerefPat{path_pattern(found, parts_of(type).element, span)});
    if (found.kind == PathValue::Kind::Constructor) {
        const Variant& variant = variant_of(found.type, found.id);
        if (variant.shape != ast::Shape::Unit) {
            report(Code::E0402, span, "`{}` has fields, which its pattern must mention", text(variant.name))
                .help(
                    fmt::format("write `{}{}`", quote(span), variant.shape == ast::Shape::Tuple ? "(..)" : " { .. }"));
        } else if (fit_pattern(type, found.type, span)) {
            return add_pat(span, type, tree::ConstructPat{found.id, {}});
        }
    } else if (found.kind != PathValue::Kind::Error) {
        report(Code::E0103, span, "`{}` is not a constant or a variant, so it cannot be a pattern",
               text(found.segment.ident.name))
            .help("bind another name, and compare in a guard");
    }
    return add_pat(span, error_type, tree::WildcardPat{});
}

tree::PatId BodyChecker::pattern(ast::PatId id, TypeId type, PatternState state) {
    const ast::Pat& syntax = ast_[id];
    const Span span = syntax.span;
    type = inference_.shallow(type);
    TypeId core = type;
    while (types_.kind(core) == TypeKind::Ref) core = inference_.shallow(types_[core].element);
    using Kind = ast::PatKind;
    switch (syntax.kind) {
    case Kind::Error: return add_pat(span, error_type, tree::WildcardPat{});
    case Kind::Rest:
        if (type != error_type)
            report(Code::E0402, span, "`..` stands only in a tuple or a slice pattern, and only once")
                .help("write `_`");
        return add_pat(span, error_type, tree::WildcardPat{});
    case Kind::Wildcard: return add_pat(span, type, tree::WildcardPat{});
    case Kind::Paren: return pattern(syntax.as<ast::ParenPat>().inner, type, state);
    case Kind::Or: return or_pattern(syntax, type, state);
    case Kind::Ref: return reference_pattern(syntax, type, state);
    case Kind::Literal: return value_pattern(infer(syntax.as<ast::LiteralPat>().value, Expect::hint(core)), type, span);
    case Kind::Path:
        return path_pattern(find_path(ast_[syntax.as<ast::PathPat>().path], Expect::hint(core), Namespace::Values),
                            type, span);
    case Kind::Binding: {
        const auto written = syntax.as<ast::BindingPat>();
        if (!is_item_in_patterns(written.name)) {
            if (!written.inner && !written.is_mut && !written.is_ref) check_not_variant({written.name, span}, core);
            if (!written.inner || !ast_[written.inner].is<ast::RestPat>() || type == error_type)
                return binding(syntax, type, state);
            return pattern(written.inner, type, state);
        }
        if (written.inner || written.is_mut || written.is_ref) {
            refuse_variable_name({written.name, span});
            return binding(syntax, error_type, state);
        }
        return path_pattern(find_name({written.name, span}), type, span);
    }
    case Kind::Range:
    case Kind::Tuple:
    case Kind::TupleStruct:
    case Kind::Struct:
    case Kind::Slice: break;
    }
    if (core != type) {
        const Type reference = types_[type];
        state.mode = reference.is_mut && state.mode != tree::BindingMode::Ref ? tree::BindingMode::RefMut
                                                                              : tree::BindingMode::Ref;
        state.owner = {};
        return add_pat(span, type, tree::DerefPat{pattern(id, reference.element, state)});
    }
    if (syntax.is<ast::RangePat>()) return range_pattern(syntax, type);
    if (syntax.is<ast::TuplePat>()) return tuple_pattern(syntax, type, state);
    if (syntax.is<ast::SlicePat>()) return slice_pattern(syntax, type, state);
    return syntax.is<ast::StructPat>() ? struct_pattern(syntax, type, state)
                                       : tuple_struct_pattern(syntax, type, state);
}

} // namespace wye
