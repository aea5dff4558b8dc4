#include "flow/lifetime_reader.h"

#include <algorithm>
#include <utility>

#include "flow/lifetime_names.h"

namespace wye::flow {
namespace {

Term lifetime_term(uint32_t index, bool is_invariant = false, TypeId target = {}) {
    return {index, false, is_invariant, target};
}

} // namespace

void LifetimeReader::declare(const ast::Generics& generics) {
    for (const ast::GenericParam param : ast_[generics.params]) {
        if (param.kind == ast::GenericKind::Lifetime) scope_.names.push_back(param.name);
    }
    for (const ast::GenericParam param : ast_[generics.params]) {
        if (param.kind == ast::GenericKind::Lifetime) add_bounds(param.name, param.bounds);
    }
    for (const ast::WherePredicate predicate : ast_[generics.predicates]) {
        if (predicate.subject.lifetime.name) add_bounds(predicate.subject.lifetime, predicate.bounds);
    }
}

void LifetimeReader::add_bound(Term longer, uint32_t shorter) {
    const auto is_same = [&](Outlives known) { return known.longer.same_as(longer) && known.shorter == shorter; };
    if (std::none_of(scope_.bounds.begin(), scope_.bounds.end(), is_same)) scope_.bounds.push_back({longer, shorter});
}

void LifetimeReader::add_bounds(ast::Ident longer, List<ast::Bound> bounds) {
    for (const ast::Bound bound : ast_[bounds]) {
        if (!bound.lifetime.name) continue;
        add_bound(lifetime_term(lifetime(longer, {})), lifetime(bound.lifetime, {}));
    }
}

void LifetimeReader::enter_impl(ImplId id) {
    const Impl& impl = program_.impls[id];
    declare(ast_[impl.syntax].generics);
    self_ = read(ast_[impl.syntax].type, impl.subject, Elision::Fresh);
    mentioned_.clear();
}

void LifetimeReader::enter_adt(const Adt& adt) {
    declare(ast_[adt.syntax].generics);
    for (uint32_t at = 1; at < scope_.names.size(); ++at) self_.push_back(lifetime_term(at));
    for (uint32_t at = 0; at < adt.generics.size(); ++at) self_.push_back({at, true, false, {}});
}

Terms LifetimeReader::read(ast::TypeExprId syntax, TypeId type, Elision elision) {
    elision_ = elision;
    walk(syntax, type, {});
    return std::exchange(terms_, {});
}

Terms LifetimeReader::read_parameter(ast::TypeExprId syntax, TypeId type, bool is_receiver) {
    Terms terms = read(syntax, type, Elision::Fresh);
    if (is_receiver && ast_[syntax].is<ast::RefType>() && !terms.empty()) receiver_ = terms.front().index;
    return terms;
}

void LifetimeReader::read_items(const ast::Generics& generics, std::span<const GenericParam> params,
                                std::vector<ItemBound>& items) {
    const auto read_bounds = [&](NameId subject, List<ast::Bound> bounds) {
        const auto param = std::find_if(params.begin(), params.end(),
                                        [&](const GenericParam& each) { return each.name.name == subject; });
        for (const ast::Bound bound : ast_[bounds]) {
            if (!bound.trait) continue;
            const ast::PathSegment trait = ast_[ast_[bound.trait].segments].back();
            if (param == params.end() || text(trait.ident.name) != "Iterator" || trait.args.empty()) continue;
            items.push_back({static_cast<uint32_t>(param - params.begin()),
                             read(ast_[trait.args][0].type, param->bound_argument, Elision::Static)});
        }
    };
    for (const ast::GenericParam param : ast_[generics.params]) read_bounds(param.name.name, param.bounds);
    for (const ast::WherePredicate predicate : ast_[generics.predicates]) {
        read_bounds(last_segment(predicate.subject.type).ident.name, predicate.bounds);
    }
}

ast::PathSegment LifetimeReader::last_segment(ast::TypeExprId type) const {
    if (!ast_[type].is<ast::PathType>()) return {};
    return ast_[ast_[ast_[type].as<ast::PathType>().path].segments].back();
}

uint32_t LifetimeReader::elided(Span span, Context context) {
    const Elision elision = context.alias != nullptr ? Elision::None : elision_;
    if (elision == Elision::Static) return 0;
    if (elision == Elision::Fresh) {
        scope_.names.push_back({{}, span});
        return mentioned_.emplace_back(static_cast<uint32_t>(scope_.names.size() - 1));
    }
    if (elision == Elision::FromParameters && receiver_) return *receiver_;
    if (elision == Elision::FromParameters && mentioned_.size() == 1) return mentioned_.front();
    scope_.has_errors = true;
    Diagnostic& error = program_.session.diagnostics.report(Code::E0506, span, "this type needs a lifetime");
    if (elision == Elision::None) {
        error.label("it must say how long what it points to lives")
            .help("add a parameter such as `<'a>` and use it here, or use `'static` for literals and statics");
    } else if (mentioned_.empty()) {
        error.label("no parameter has anything to borrow from")
            .help("write `&'static` if it is a literal or a static; otherwise return the value itself");
    } else {
        error.label("it could borrow from more than one parameter")
            .help("declare `<'a>` on the function, and put `'a` here and on the parameters that it borrows from");
        for (const uint32_t candidate : mentioned_) {
            if (!scope_.names[candidate].name && candidate != 0) error.also(scope_.names[candidate].span, "");
        }
    }
    return 0;
}

uint32_t LifetimeReader::lifetime(ast::Ident written, Context context) {
    if (!written.name || text(written.name) == "'_") return elided(written.span, context);
    std::optional<uint32_t> found;
    if (text(written.name) == "'static") found = 0;
    if (context.alias != nullptr) {
        for (const auto& [name, index] : context.alias->lifetimes) {
            if (name == written.name) found = index;
        }
    } else {
        for (uint32_t at = 1; at < scope_.names.size(); ++at) {
            if (scope_.names[at].name == written.name) found = at;
        }
        const bool is_new = found && std::find(mentioned_.begin(), mentioned_.end(), *found) == mentioned_.end();
        if (is_new && elision_ == Elision::Fresh) mentioned_.push_back(*found);
    }
    if (found) return *found;
    scope_.has_errors = true;
    report_unknown_lifetime(program_.session, written);
    return 0;
}

// For a type that is not written out, such as a default argument.
void LifetimeReader::fill(TypeId id, Context context) {
    const Type type = program_.types[id];
    if (type.kind == TypeKind::Param) terms_.push_back({type.index(), true, context.is_invariant, {}});
    if (type.kind == TypeKind::Ref) terms_.push_back(lifetime_term(0, context.is_invariant, type.element));
    if (type.kind == TypeKind::Adt) terms_.resize(terms_.size() + lifetimes_.lifetime_count(type.adt()));
    walk({}, type.element, context.under(type.is_mut));
    walk_parts({}, type, context);
}

void LifetimeReader::walk(ast::TypeExprId id, TypeId type_id, Context context) {
    if (!type_id || (lifetimes_.slot_count(type_id) == 0 && !program_.types.has_params(type_id))) return;
    if (lifetimes_.slot_count(type_id) == Lifetimes::max_slots) return;
    const Type type = program_.types[type_id];
    if (type.kind == TypeKind::Pointer || type.kind == TypeKind::Fn) return;
    const ast::TypeExpr& syntax = ast_[id];
    switch (syntax.kind) {
    case ast::TypeExprKind::Error:
    case ast::TypeExprKind::Infer:
    case ast::TypeExprKind::Never:
    case ast::TypeExprKind::Pointer:
    case ast::TypeExprKind::Dyn:
    case ast::TypeExprKind::Impl:
    case ast::TypeExprKind::AsTrait:
    case ast::TypeExprKind::Fn: return fill(type_id, context);
    case ast::TypeExprKind::Path: return walk_path(id, type_id, context);
    case ast::TypeExprKind::Tuple:
        return walk_parts(ast_[syntax.as<ast::TupleType>().elements].to_vector(), type, context);
    case ast::TypeExprKind::Array: return walk(syntax.as<ast::ArrayType>().element, type.element, context);
    case ast::TypeExprKind::Slice: return walk(syntax.as<ast::SliceType>().element, type.element, context);
    case ast::TypeExprKind::Ref: return walk_reference(syntax, type, context);
    case ast::TypeExprKind::Optional: return walk_parts({syntax.as<ast::OptionalType>().value}, type, context);
    case ast::TypeExprKind::Fallible:
        return walk_parts({syntax.as<ast::FallibleType>().value, syntax.as<ast::FallibleType>().error}, type, context);
    }
}

void LifetimeReader::walk_parts(const std::vector<ast::TypeExprId>& syntax, Type type, Context context) {
    const ListView<TypeId> parts = program_.types[type.list];
    for (uint32_t at = 0; at < parts.size(); ++at) {
        walk(at < syntax.size() ? syntax[at] : ast::TypeExprId{}, parts[at], context);
    }
}

void LifetimeReader::walk_reference(const ast::TypeExpr& syntax, Type type, Context context) {
    const auto reference = syntax.as<ast::RefType>();
    const uint32_t own = lifetime({reference.lifetime, syntax.span}, context);
    terms_.push_back(lifetime_term(own, context.is_invariant, type.element));
    const size_t first_inner = terms_.size();
    walk(reference.target, type.element, context.under(type.is_mut));
    for (size_t at = first_inner; at < terms_.size(); ++at) add_bound(terms_[at], own);
}

void LifetimeReader::walk_path(ast::TypeExprId syntax, TypeId type, Context context) {
    const ast::Path& path = ast_[ast_[syntax].as<ast::PathType>().path];
    const NameId name = path.segments.count == 1 ? ast_[path.segments][0].ident.name : NameId{};
    if (context.alias != nullptr) {
        for (const auto& [parameter, argument] : context.alias->types) {
            if (parameter == name) return walk(argument, type, {context.alias->outer, context.is_invariant});
        }
    }
    if (text(name) == "Self") {
        for (const Term term : self_) terms_.emplace_back(term).is_invariant |= context.is_invariant;
        return;
    }
    if (const auto alias = program_.written_aliases.find(syntax.index); alias != program_.written_aliases.end()) {
        return walk_alias(ast_[alias->second], path, type, context);
    }
    if (program_.types.kind(type) == TypeKind::Adt) return walk_adt(path, program_.types[type], context);
    fill(type, context);
}

LifetimeReader::Arguments LifetimeReader::arguments(const ast::Path& path, size_t lifetime_count, Context context) {
    Arguments found;
    for (const ast::GenericArg argument : ast_[ast_[path.segments].back().args]) {
        if (argument.lifetime.name) {
            found.lifetimes.push_back(lifetime(argument.lifetime, context));
        } else {
            found.types.push_back(argument.type);
        }
    }
    if (!found.lifetimes.empty() && found.lifetimes.size() != lifetime_count) {
        scope_.has_errors = true;
        program_.session.diagnostics
            .report(Code::E0307, path.span, "`{}` takes {} lifetime argument{}",
                    text(ast_[path.segments].back().ident.name), lifetime_count, lifetime_count == 1 ? "" : "s")
            .label(fmt::format("{} given", found.lifetimes.size()));
        found.lifetimes.resize(lifetime_count);
    }
    while (found.lifetimes.size() < lifetime_count) found.lifetimes.push_back(elided(path.span, context));
    return found;
}

void LifetimeReader::walk_alias(const ast::Item& item, const ast::Path& path, TypeId type, Context context) {
    Alias alias;
    alias.outer = context.alias;
    for (const ast::GenericParam param : ast_[item.generics.params]) {
        if (param.kind == ast::GenericKind::Lifetime) {
            alias.lifetimes.emplace_back(param.name.name, 0);
        } else {
            alias.types.emplace_back(param.name.name, ast::TypeExprId{});
        }
    }
    const Arguments given = arguments(path, alias.lifetimes.size(), context);
    for (size_t at = 0; at < alias.lifetimes.size(); ++at) alias.lifetimes[at].second = given.lifetimes[at];
    for (size_t at = 0; at < std::min(alias.types.size(), given.types.size()); ++at) {
        alias.types[at].second = given.types[at];
    }
    walk(item.type, type, {&alias, context.is_invariant});
}

void LifetimeReader::walk_adt(const ast::Path& path, Type type, Context context) {
    const AdtLifetimes& declared = lifetimes_.adt(type.adt());
    scope_.has_errors |= declared.has_errors;
    Arguments given = arguments(path, declared.names.size() - 1, context);
    given.lifetimes.insert(given.lifetimes.begin(), 0);
    for (size_t at = 1; at < given.lifetimes.size(); ++at) {
        terms_.push_back(lifetime_term(given.lifetimes[at], context.is_invariant || declared.invariant_lifetimes[at]));
    }
    const ListView<TypeId> generics = program_.types[type.list];
    given.types.resize(generics.size());
    std::vector<size_t> starts{terms_.size()};
    for (uint32_t at = 0; at < generics.size(); ++at) {
        walk(given.types[at], generics[at], context.under(declared.invariant_generics[at]));
        starts.push_back(terms_.size());
    }
    if (&declared == &scope_) return;
    for (const Outlives bound : declared.bounds) {
        const uint32_t shorter = given.lifetimes[bound.shorter];
        if (!bound.longer.is_generic) {
            add_bound(lifetime_term(given.lifetimes[bound.longer.index]), shorter);
            continue;
        }
        for (size_t at = starts[bound.longer.index]; at < starts[bound.longer.index + 1]; ++at) {
            add_bound(terms_[at], shorter);
        }
    }
}

} // namespace wye::flow
