#include "sema/infer/bindings/patterns.h"

#include <algorithm>

#include "sema/infer/bindings/compound_patterns.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/fields.h"
#include "sema/infer/expressions/places.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/infer/paths/path_exprs.h"
#include "sema/infer/paths/paths.h"
#include "sema/infer/source_text.h"
#include "sema/items/written_types.h"

namespace wye::infer {
namespace {

const LocalNames::Entry* entry_named(std::span<const LocalNames::Entry> entries, NameId name) {
    const auto found =
        std::find_if(entries.begin(), entries.end(), [&](const auto& entry) { return entry.name == name; });
    return found == entries.end() ? nullptr : &*found;
}

void check_not_variant(Context& cx, ast::Ident name, TypeId matched) {
    if (cx.types.kind(matched) != TypeKind::Adt || cx.condition.shorthand_binding) return;
    const Adt& adt = cx.program.adts[cx.types[matched].adt()];
    const Def variant = adt.is_enum ? cx.scopes.find_variant(cx.types[matched].adt(), name.name) : Def{};
    if (!variant || adt.variants[variant.variant].shape != ast::Shape::Unit) return;
    cx.report(Code::E0103, name.span, "`{}` would be a new variable here, and match every `{}`", cx.text(name.name),
              cx.text(adt.name))
        .help(fmt::format("for the variant, write `{0}::{1}` or `.{1}`", cx.text(adt.name), cx.text(name.name)));
}

PatId check_or_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state) {
    const uint32_t outer_names = cx.names.mark();
    std::vector<LocalNames::Entry> first;
    std::vector<LocalNames::Entry> strays;
    std::vector<PatId> alternatives;
    const auto report_unbound = [&](const LocalNames::Entry& entry, ast::PatId lacking) {
        cx.report(Code::E0403, cx.ast[lacking].span, "`{}` is not bound in every alternative", cx.text(entry.name))
            .label("this one does not bind it")
            .also(cx.tree[entry.local].span, "bound here");
    };
    const ListView<ast::PatId> written = cx.ast[syntax.as<ast::OrPat>().alternatives];
    for (const ast::PatId alternative : written) {
        alternatives.push_back(check_pattern(cx, alternative, type, state));
        const std::span<const LocalNames::Entry> bound = cx.names.since(outer_names);
        if (alternatives.size() == 1) {
            first.assign(bound.begin(), bound.end());
            state.shared = &first;
        }
        for (const LocalNames::Entry& entry : first) {
            if (!cx.names.find(entry.name, outer_names).name) report_unbound(entry, alternative);
        }
        for (const LocalNames::Entry& entry : bound) {
            if (entry_named(first, entry.name) != nullptr) continue;
            report_unbound(entry, written[0]);
            strays.push_back(entry);
        }
        cx.names.pop_to(outer_names);
    }
    first.insert(first.end(), strays.begin(), strays.end());
    for (const LocalNames::Entry& entry : first) cx.names.push(entry.name, entry.local);
    return cx.add_pat(syntax.span, type, tree::OrPat{cx.tree.pat_lists.add(alternatives)});
}

PatId check_reference_pattern(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state) {
    const auto written = syntax.as<ast::RefPat>();
    TypeId target = cx.inference.fresh(syntax.span);
    if (type == error_type || !unify_pattern_type(cx, type, cx.types.ref(target, written.is_mut), syntax.span))
        cx.inference.unify(target, error_type);
    state.mode = tree::BindingMode::Copy;
    state.owner = {};
    return cx.add_pat(syntax.span, type, tree::DerefPat{check_pattern(cx, written.inner, target, state)});
}

PatId check_value_pattern(Context& cx, ExprId value, TypeId type, Span span) {
    // A constant that is itself a reference leaves the last reference in place.
    const Type constant = cx.types[cx.type_of(value)];
    const Type matched = cx.parts_of(type);
    if (matched.kind == TypeKind::Ref &&
        (constant.kind != TypeKind::Ref || cx.kind_of(matched.element) == TypeKind::Ref)) {
        return cx.add_pat(span, type, tree::DerefPat{check_value_pattern(cx, value, matched.element, span)});
    }
    const bool is_bytes_as_slice = cx.tree[value].is<tree::String>() &&
                                   cx.kind_of(constant.element) == TypeKind::Array && matched.kind == TypeKind::Ref &&
                                   cx.kind_of(matched.element) == TypeKind::Slice;
    if (!unify_pattern_type(
            cx, type, is_bytes_as_slice ? cx.types.ref(cx.types.slice(u8_type), matched.is_mut) : cx.type_of(value),
            span)) {
        return cx.add_pat(span, error_type, tree::WildcardPat{});
    }
    if (cx.tree[value].is<tree::ConstRef>()) {
        add_obligation(cx, {cx.type_of(value), Trait::PartialEq, {}, span, cx.intern("a constant pattern")});
        if (cx.types.has_params(cx.inference.resolve(cx.tree[value].as<tree::ConstRef>().generics))) {
            cx.report(Code::E0600, span, "a constant in a pattern cannot depend on a generic parameter")
                .help("compare with `==` in a guard");
        }
    }
    return cx.add_pat(span, type, tree::ValuePat{value});
}

PatId check_range_pattern(Context& cx, const ast::Pat& syntax, TypeId type) {
    const auto written = syntax.as<ast::RangePat>();
    const auto end = [&](ast::ExprId bound) {
        if (!bound) return ExprId{};
        const ExprId value = infer_expr(cx, bound, Expectation::hint(type));
        const tree::Expr node = cx.tree[value];
        if (!node.is<tree::Int>() && !node.is<tree::Float>() && !node.is<tree::ConstRef>() && !node.is<tree::Error>()) {
            cx.report(Code::E0600, node.span, "the end of a range pattern must be a literal or a constant")
                .help("compare in a guard");
        }
        unify_pattern_type(cx, type, node.type, node.span);
        return value;
    };
    const auto is_ordered = [&] {
        if (cx.kind_of(type) == TypeKind::Char || has_trait(cx, type, Trait::Number)) return true;
        cx.report(Code::E0402, syntax.span, "a range pattern takes numbers or characters, not `{}`", cx.name_of(type));
        return false;
    };
    if (!is_ordered()) return cx.add_pat(syntax.span, error_type, tree::WildcardPat{});
    const ExprId low = end(written.low);
    const ExprId high = end(written.high);
    is_ordered(); // the ends may have been the first to give it a type
    return cx.add_pat(syntax.span, type, tree::RangePat{low, high, written.is_inclusive});
}

// `type` may still be a reference.
PatId check_path_pattern(Context& cx, const PathValue& found, TypeId type, Span span) {
    if (found.kind == PathValue::Kind::Constant)
        return check_value_pattern(cx, constant_expr(cx, found, span), type, span);
    if (cx.kind_of(type) == TypeKind::Ref)
        return cx.add_pat(span, type, tree::DerefPat{check_path_pattern(cx, found, cx.parts_of(type).element, span)});
    if (found.kind == PathValue::Kind::Constructor) {
        const Variant& variant = variant_of(cx, found.type, found.id);
        if (variant.shape != ast::Shape::Unit) {
            cx.report(Code::E0402, span, "`{}` has fields, which its pattern must mention", cx.text(variant.name))
                .help(fmt::format("write `{}{}`", quote(cx, span),
                                  variant.shape == ast::Shape::Tuple ? "(..)" : " { .. }"));
        } else if (unify_pattern_type(cx, type, found.type, span)) {
            check_exhaustive(cx, found.type, found.id, span, Code::E0402);
            return cx.add_pat(span, type, tree::ConstructPat{found.id, {}});
        }
    } else if (found.kind != PathValue::Kind::Error) {
        cx.report(Code::E0103, span, "`{}` is not a constant or a variant, so it cannot be a pattern",
                  cx.text(found.segment.ident.name))
            .help("bind another name, and compare in a guard");
    }
    return cx.add_pat(span, error_type, tree::WildcardPat{});
}

} // namespace

PatId bind_pattern(Context& cx, ast::PatId syntax, TypeId type, ExprId value) {
    PatternState state;
    state.first_name = cx.names.mark();
    if (value) state.owner = root_variable(cx, value);
    // Any pattern fits a value that never comes.
    if (cx.inference.shallow(type) == never_type && !cx.ast[syntax].is<ast::BindingPat>() &&
        !cx.ast[syntax].is<ast::WildcardPat>()) {
        type = cx.inference.fresh(cx.ast[syntax].span);
        cx.inference.set_fallback(type, never_type);
    }
    return check_pattern(cx, syntax, type, state);
}

PatId check_pattern(Context& cx, ast::PatId id, TypeId type, PatternState state) {
    const ast::Pat& syntax = cx.ast[id];
    const Span span = syntax.span;
    type = cx.inference.shallow(type);
    TypeId core = type;
    while (cx.types.kind(core) == TypeKind::Ref) core = cx.inference.shallow(cx.types[core].element);
    using Kind = ast::PatKind;
    switch (syntax.kind) {
    case Kind::Error: return cx.add_pat(span, error_type, tree::WildcardPat{});
    case Kind::Rest:
        if (type != error_type)
            cx.report(Code::E0402, span, "`..` stands only in a tuple or a slice pattern, and only once")
                .help("write `_`");
        return cx.add_pat(span, error_type, tree::WildcardPat{});
    case Kind::Wildcard: return cx.add_pat(span, type, tree::WildcardPat{});
    case Kind::Paren: return check_pattern(cx, syntax.as<ast::ParenPat>().inner, type, state);
    case Kind::Or: return check_or_pattern(cx, syntax, type, state);
    case Kind::Ref: return check_reference_pattern(cx, syntax, type, state);
    case Kind::Literal:
        return check_value_pattern(cx, infer_expr(cx, syntax.as<ast::LiteralPat>().value, Expectation::hint(core)),
                                   type, span);
    case Kind::Path:
        return check_path_pattern(
            cx, resolve_path(cx, cx.ast[syntax.as<ast::PathPat>().path], Expectation::hint(core), Namespace::Values),
            type, span);
    case Kind::Binding: {
        const auto written = syntax.as<ast::BindingPat>();
        if (!is_item_in_patterns(cx, written.name)) {
            if (!written.inner && !written.is_mut && !written.is_ref) check_not_variant(cx, {written.name, span}, core);
            if (!written.inner || !cx.ast[written.inner].is<ast::RestPat>() || type == error_type)
                return check_binding(cx, syntax, type, state);
            return check_pattern(cx, written.inner, type, state);
        }
        if (written.inner || written.is_mut || written.is_ref) {
            refuse_variable_name(cx, {written.name, span});
            return check_binding(cx, syntax, error_type, state);
        }
        return check_path_pattern(cx, resolve_name(cx, {written.name, span}), type, span);
    }
    case Kind::Range:
    case Kind::Tuple:
    case Kind::TupleStruct:
    case Kind::Struct:
    case Kind::Slice: break;
    }
    if (core != type) {
        const Type reference = cx.types[type];
        state.mode = reference.is_mut && state.mode != tree::BindingMode::Ref ? tree::BindingMode::RefMut
                                                                              : tree::BindingMode::Ref;
        state.owner = {};
        return cx.add_pat(span, type, tree::DerefPat{check_pattern(cx, id, reference.element, state)});
    }
    if (syntax.is<ast::RangePat>()) return check_range_pattern(cx, syntax, type);
    if (syntax.is<ast::TuplePat>()) return check_tuple_pattern(cx, syntax, type, state);
    if (syntax.is<ast::SlicePat>()) return check_slice_pattern(cx, syntax, type, state);
    return syntax.is<ast::StructPat>() ? check_struct_pattern(cx, syntax, type, state)
                                       : check_tuple_struct_pattern(cx, syntax, type, state);
}

PatId check_binding(Context& cx, const ast::Pat& syntax, TypeId type, PatternState state) {
    const auto written = syntax.as<ast::BindingPat>();
    // The span of the name alone, where that is plain to see.
    ast::Ident name{written.name, syntax.span};
    if (const auto length = static_cast<uint32_t>(cx.text(name.name).size());
        !written.inner && name.span.end - name.span.begin > length) {
        name.span.begin = name.span.end - length;
    }
    if (cx.condition.shorthand_binding) name = cx.condition.shorthand_binding->name;
    if (!name.name)
        return written.inner ? check_pattern(cx, written.inner, type, state)
                             : cx.add_pat(syntax.span, type, tree::WildcardPat{});

    tree::BindingMode mode = written.is_mut ? tree::BindingMode::Copy : state.mode;
    if (written.is_ref) mode = written.is_mut ? tree::BindingMode::RefMut : tree::BindingMode::Ref;
    const TypeId local_type =
        mode == tree::BindingMode::Copy ? type : cx.types.ref(type, mode == tree::BindingMode::RefMut);
    if (mode != tree::BindingMode::Copy) note_borrow(cx, state.owner, mode == tree::BindingMode::RefMut);
    const bool is_mut = written.is_mut && !written.is_ref;

    if (const tree::LocalId earlier = cx.names.find(name.name, state.first_name).local) {
        cx.report(Code::E0101, name.span, "`{}` is bound twice", cx.text(name.name))
            .also(cx.tree[earlier].span, "first bound here");
    }
    tree::LocalId local;
    if (const LocalNames::Entry* shared = state.shared != nullptr ? entry_named(*state.shared, name.name) : nullptr) {
        local = shared->local;
        if (!cx.inference.unify(cx.tree[local].type, local_type)) {
            cx.report(Code::E0300, name.span, "`{}` has different types in the alternatives of a pattern",
                      cx.text(name.name))
                .label(fmt::format("`{}` here", cx.name_of(local_type)))
                .also(cx.tree[local].span, fmt::format("`{}` here", cx.name_of(cx.tree[local].type)));
        } else if (cx.tree[local].is_mut != is_mut) {
            cx.report(Code::E0403, name.span, "`{}` is `mut` in only some of the alternatives", cx.text(name.name));
        }
    } else {
        local = add_local(cx, name.name, name.span, local_type,
                          cx.condition.shorthand_binding && cx.condition.shorthand_binding->is_synthetic);
        cx.tree.locals[local].is_mut = is_mut;
    }
    cx.names.push(name.name, local);
    const bool has_inner = written.inner && !cx.ast[written.inner].is<ast::RestPat>();
    return cx.add_pat(
        syntax.span, type,
        tree::BindingPat{local, has_inner ? check_pattern(cx, written.inner, type, state) : PatId{}, mode});
}

bool unify_pattern_type(Context& cx, TypeId type, TypeId pattern_type, Span span) {
    if (cx.inference.unify(type, pattern_type)) return true;
    const std::string wanted = cx.name_of(type);
    const std::string found = cx.name_of(pattern_type);
    cx.report(Code::E0300, span, "this pattern is for `{}`, but the value is `{}`", found, wanted)
        .label(fmt::format("expected `{}`, found `{}`", wanted, found));
    return false;
}

PatId abandon_pattern(Context& cx, const ast::Pat& syntax, PatternState state) {
    List<ast::PatId> elements;
    if (syntax.is<ast::TuplePat>()) elements = syntax.as<ast::TuplePat>().elements;
    if (syntax.is<ast::TupleStructPat>()) elements = syntax.as<ast::TupleStructPat>().elements;
    if (syntax.is<ast::SlicePat>()) elements = syntax.as<ast::SlicePat>().elements;
    for (const ast::PatId element : cx.ast[elements]) check_pattern(cx, element, error_type, state);
    if (syntax.is<ast::StructPat>()) {
        for (const ast::FieldPat& field : cx.ast[syntax.as<ast::StructPat>().fields])
            check_pattern(cx, field.pattern, error_type, state);
    }
    return cx.add_pat(syntax.span, error_type, tree::WildcardPat{});
}

bool is_item_in_patterns(Context& cx, NameId name) {
    const DefKind kind = cx.scopes.find(cx.scope.module, Namespace::Values, name).kind;
    if (kind == DefKind::Constant || kind == DefKind::Variant || kind == DefKind::Static) return true;
    const TypeId param =
        cx.scope.generics.empty() ? TypeId{} : find_scoped_type(cx.items, name, Namespace::Values, cx.scope);
    return cx.types.kind(param) == TypeKind::Param && cx.scope.generics[cx.types[param].index()].const_type;
}

void refuse_variable_name(Context& cx, ast::Ident name) {
    const Def def = cx.scopes.find(cx.scope.module, Namespace::Values, name.name);
    cx.report(Code::E0103, name.span, "a variable cannot take the name of the {} `{}`",
              def ? kind_name(def.kind) : "parameter", cx.text(name.name));
}

} // namespace wye::infer
