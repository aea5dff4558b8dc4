#include "sema/names/scopes.h"

#include "sema/traits/traits.h"

namespace wye {
namespace {

constexpr unsigned variant_space = 2;

Def builtin(DefKind kind, uint32_t id) {
    Def def;
    def.kind = kind;
    def.id = id;
    return def;
}

std::vector<ast::Ident> idents_of(const ast::Ast& tree, const ast::Path& path) {
    std::vector<ast::Ident> idents;
    for (const ast::PathSegment& segment : tree[path.segments]) idents.push_back(segment.ident);
    return idents;
}

} // namespace

std::string_view kind_name(DefKind kind) {
    switch (kind) {
    case DefKind::None:
    case DefKind::Error: return "name";
    case DefKind::Module: return "module";
    case DefKind::Adt:
    case DefKind::Alias:
    case DefKind::Primitive: return "type";
    case DefKind::Variant: return "variant";
    case DefKind::Trait:
    case DefKind::Marker: return "trait";
    case DefKind::Function: return "function";
    case DefKind::Constant: return "constant";
    case DefKind::Static: return "static";
    }
    return {};
}

Keywords::Keywords(Names& names)
    : self_value(names.intern("self")), self_type(names.intern("Self")), super(names.intern("super")),
      crate(names.intern("crate")), std(names.intern("std")), core(names.intern("core")),
      prelude(names.intern("prelude")), main(names.intern("main")), exit(names.intern("exit")),
      underscore(names.intern("_")) {}

Scopes::Scopes(Program& program) : program_(program), keywords_(program.session.names), imports_(1) {
    Module library;
    library.is_prelude = true;
    library_ = program.modules.add(library);

    Names& names = program.session.names;
    for (auto kind = static_cast<uint8_t>(TypeKind::Bool); kind <= static_cast<uint8_t>(TypeKind::Str); ++kind) {
        const TypeId type = primitive(TypeKind{kind});
        builtins_[names.intern(primitive_name(TypeKind{kind})).index] = builtin(DefKind::Primitive, type.index);
    }
    for (uint8_t trait = 0; trait <= static_cast<uint8_t>(Trait::From); ++trait) {
        builtins_[names.intern(trait_name(Trait{trait})).index] = builtin(DefKind::Trait, trait);
    }
    for (const char* marker : {"Sized", "Send", "Sync", "Unpin", "Into", "TryFrom", "TryInto"}) {
        builtins_[names.intern(marker).index] = builtin(DefKind::Marker, 0);
    }
    builtins_[keywords_.std.index] = builtins_[keywords_.core.index] = module_def(library_);

    defs_.reserve(program.ast.items.size());
    latest_declarers_.resize(names.size());
    for (const auto& [name, def] : builtins_) note_name({}, NameId{name}, Namespace::Types);
}

Scopes::Contents& Scopes::contents(ModuleId module) {
    if (contents_.size() <= module.index) contents_.resize(module.index + 1);
    return contents_[module.index];
}

void Scopes::note_name(Owner owner, NameId name, std::optional<Namespace> space) {
    if (latest_declarers_.size() <= name.index) latest_declarers_.resize(name.index + 1);
    declarers_.push_back({owner,
                          latest_declarers_[name.index],
                          {space != Namespace::Values || is_declared(Namespace::Types, name),
                           space != Namespace::Types || is_declared(Namespace::Values, name)}});
    latest_declarers_[name.index] = static_cast<uint32_t>(declarers_.size() - 1);
    if (owner.kind == DefKind::Module) contents(ModuleId{owner.id}).names.push_back(name);
}

void Scopes::report_duplicate(NameId name, Span span, Span earlier) {
    if (span.begin < earlier.begin) std::swap(span, earlier);
    program_.session.diagnostics
        .report(Code::E0101, span, "the name `{}` is defined more than once", program_.session.names[name])
        .label("defined again here")
        .also(earlier, "first defined here");
}

void Scopes::define(ModuleId module, Namespace space, NameId name, const Def& def) {
    if (!name || name == keywords_.underscore) return;
    note_name({DefKind::Module, module.index}, name, space);
    const auto [entry, is_new] = defs_.try_emplace(key(module.index, static_cast<unsigned>(space), name), def);
    if (is_new || def.kind == DefKind::Error) return;
    if (entry->second.kind == DefKind::Error) {
        entry->second = def;
    } else {
        report_duplicate(name, def.span, entry->second.span);
    }
}

void Scopes::define_member(AdtId adt, NameId name, uint32_t variant) {
    note_name({DefKind::Adt, adt.index}, name);
    const Def def{DefKind::Variant, adt.index, variant, {}, program_.adts[adt].variants[variant].span};
    const auto [entry, is_new] = defs_.try_emplace(key(adt.index, variant_space, name), def);
    if (!is_new) report_duplicate(name, def.span, entry->second.span);
}

Def Scopes::find_variant(AdtId adt, NameId name) const {
    const auto entry = defs_.find(key(adt.index, variant_space, plain(name)));
    return entry == defs_.end() ? Def{} : entry->second;
}

Def Scopes::find_builtin(Namespace space, NameId name) const {
    const auto entry = builtins_.find(name.index);
    return space != Namespace::Types || entry == builtins_.end() ? Def{} : entry->second;
}

Def Scopes::find_in(ModuleId module, Namespace space, NameId name, ModuleId importer) {
    const auto entry = defs_.find(key(module.index, static_cast<unsigned>(space), name));
    if (entry != defs_.end()) return entry->second;
    if (const Def imported = find_imported(module, space, name)) return imported;
    return find_in_globs(module, space, name, importer);
}

Def Scopes::find_lexical(ModuleId module, Namespace space, NameId name) {
    for (;; module = program_.modules[module].parent) {
        if (const Def found = find_in(module, space, name)) return found;
        if (!program_.modules[module].is_block) return {};
    }
}

Def Scopes::find_in_preludes(ModuleId module, Namespace space, NameId name) {
    const bool in_prelude = program_.modules[module].is_prelude;
    const Def built_in = find_builtin(space, name);
    if (!program_.modules[module].has_implicit_prelude) return built_in.kind == DefKind::Primitive ? built_in : Def{};
    if (const Def found = in_prelude ? find_in(library_, space, name) : find_extern(module, space, name)) return found;
    const bool is_hidden = built_in.kind == DefKind::Trait && is_internal(Trait{static_cast<uint8_t>(built_in.id)});
    if (built_in && (in_prelude || !is_hidden)) return built_in;
    const Def prelude = find_in(library_, Namespace::Types, keywords_.prelude);
    return prelude.kind == DefKind::Module ? find_in(ModuleId{prelude.id}, space, name) : Def{};
}

Def Scopes::find(ModuleId module, Namespace space, NameId name) {
    name = plain(name);
    if (!is_declared(space, name)) return {};
    if (const Def found = find_lexical(module, space, name)) return found;
    return find_in_preludes(module, space, name);
}

Def Scopes::find(ModuleId module, Namespace space, ast::Ident name) {
    if (plain(name.name) == keywords_.exit && space == Namespace::Values && edition_at(name.span.begin) != Edition::Wye)
        return find_lexical(module, space, keywords_.exit);
    return find(module, space, name.name);
}

bool Scopes::choose_rust_reading() {
    program_.has_contested_name = true;
    return program_.scoping == Scoping::Rust;
}

bool Scopes::hides(ModuleId from, uint32_t blocks, Namespace space, NameId name) {
    name = plain(name);
    for (; blocks > 0 && is_declared(space, name); --blocks, from = program_.modules[from].parent) {
        if (program_.scoping == Scoping::Rust && find_in(from, space, name)) return choose_rust_reading();
    }
    return false;
}

bool Scopes::is_visible(ModuleId visible_in, ModuleId from) const {
    if (!visible_in) return true;
    for (; from; from = program_.modules[from].parent) {
        if (from == visible_in) return true;
    }
    return false;
}

void Scopes::report_private(ModuleId from, std::string_view what, ast::Ident use, ModuleId visible_in, Span declared) {
    const Names& names = program_.session.names;
    Diagnostic& error =
        program_.session.diagnostics.report(Code::E0102, use.span, "{} `{}` is private", what, names[use.name])
            .also(declared, "declared here");
    const Module& home = program_.modules[visible_in];
    if (home.is_prelude || home.crate == program_.modules[from].crate) {
        error.help("declare it `pub`");
    } else {
        error.note(fmt::format("only the crate `{}` can use it", names[program_.ast.crates[home.crate].name]));
    }
}

ModuleId Scopes::enclosing_mod(ModuleId module) const {
    while (module && program_.modules[module].is_block) module = program_.modules[module].parent;
    return module;
}

Def Scopes::find_first(ModuleId from, Namespace space, ast::Ident first, PathStart start) {
    const NameId name = plain(first.name);
    const auto module = [&](ModuleId id) { return space == Namespace::Types ? module_def(id) : Def{}; };
    if (name == keywords_.crate) return module(crate_root(from));
    if (name == keywords_.self_value) return module(enclosing_mod(from));
    if (name == keywords_.super) return find_next(module(enclosing_mod(from)), space, name);
    if (const auto home = dollar_crates_.find(name.index); home != dollar_crates_.end()) return module(home->second);
    return starts_outside(start) ? find_outside(from, space, name, start) : find(from, space, first);
}

Def Scopes::find_next(const Def& owner, Namespace space, NameId name, ModuleId importer) {
    if (owner.kind == DefKind::Adt) return find_variant(AdtId{owner.id}, name);
    if (owner.kind != DefKind::Module) return {};
    const ModuleId module{owner.id};
    if (name == keywords_.super) {
        const ModuleId parent = enclosing_mod(program_.modules[module].parent);
        return parent ? module_def(parent) : Def{};
    }
    if (const Def found = find_in(module, space, name, importer)) return found;
    return program_.modules[module].is_prelude ? find_builtin(space, name) : find_injected(module, space, name);
}

PathPrefix Scopes::walk(ModuleId from, std::span<const ast::Ident> path, Namespace space, PathStart start,
                        bool reports) {
    const auto count = static_cast<uint32_t>(path.size());
    const PathPrefix failed{builtin(reports ? DefKind::Error : DefKind::None, 0), count};
    Def def;
    for (uint32_t at = 0; at < count; ++at) {
        const Namespace wanted = at + 1 == count ? space : Namespace::Types;
        const Def next = at == 0 ? find_first(from, wanted, path[0], start) : find_next(def, wanted, path[at].name);
        if (next.kind == DefKind::Error) return {next, count};
        if (!next) {
            if (at > 0 && def.kind != DefKind::Module) return {def, at};
            if (at > 0 && program_.modules[ModuleId{def.id}].is_prelude) {
                // `char::MAX` names the type though `std::char` is a module, and a trait may come by any path.
                const Def type = find_builtin(Namespace::Types, path[at - 1].name);
                if (type.kind == DefKind::Primitive) return {type, at};
                const Def trait = find_builtin(Namespace::Types, path[at + 1 < count ? at + 1 : at].name);
                if (trait.kind == DefKind::Trait || trait.kind == DefKind::Marker)
                    return {trait, std::min(at + 2, count)};
            }
            if (reports && at == 0 && starts_outside(start)) {
                report_unknown_outside(from, wanted, path[0], start);
            } else if (reports) {
                report_missing(from, def, path, at, wanted);
            }
            return failed;
        }
        if (reports && at > 0 && !is_visible(next.visible_in, from))
            report_private(from, kind_name(next.kind), path[at], next.visible_in, next.span);
        def = next;
    }
    return {def, count};
}

PathPrefix Scopes::follow(ModuleId from, const ast::Path& path, Namespace space) {
    const std::vector<ast::Ident> idents = idents_of(program_.ast, path);
    const PathPrefix found = walk(from, idents, space, {path.span.begin, path.is_rooted, false}, true);
    // After `use std::str`, the name still means the type wherever a module makes no sense.
    const Def type =
        idents.size() == 1 && found.def.kind == DefKind::Module ? find_builtin(space, idents[0].name) : Def{};
    return type.kind == DefKind::Primitive ? PathPrefix{type, 1} : found;
}

ModuleId Scopes::follow_visibility(ModuleId from, const ast::Path& path) {
    // Wye 0.1 read every such path as `crate`.
    if (!choose_rust_reading()) return crate_root(from);
    const std::vector<ast::Ident> idents = idents_of(program_.ast, path);
    const PathPrefix found = walk(from, idents, Namespace::Types, {path.span.begin, path.is_rooted, true}, false);
    if (found.def.kind == DefKind::Module && is_visible(ModuleId{found.def.id}, from)) return ModuleId{found.def.id};
    program_.session.diagnostics.report(Code::E0103, path.span, "`pub(in ...)` needs a module that holds this item")
        .help("start the path with `crate`, `self` or `super`, and name only modules around the item");
    return crate_root(from);
}

} // namespace wye
