// How one crate names another, and the paths that start outside their own module.
#include "sema/names/scopes.h"
#include "support/spelling.h"

namespace wye {

void Scopes::add_crate(ModuleId root) {
    const uint32_t index = program_.modules[root].crate;
    const ast::Crate& crate = program_.ast.crates[index];
    dollar_crates_[crate.dollar_crate.index] = root;
    for (const ast::CrateDependency& dependency : crate.dependencies) {
        note_name({}, dependency.name, Namespace::Types);
        extern_preludes_[key(index, 0, dependency.name)] = module_def(program_.crates[dependency.crate].root);
    }
}

void Scopes::add_extern_crate(ModuleId module, ast::Ident crate, ast::Ident alias, ModuleId visible_in) {
    const uint32_t own = program_.modules[module].crate;
    Def def;
    if (crate.name == keywords_.self_value) def = module_def(crate_root(module));
    if (crate.name == keywords_.core || crate.name == keywords_.std) def = module_def(library_);
    for (const ast::CrateDependency& dependency : program_.ast.crates[own].dependencies) {
        if (dependency.name == crate.name) def = module_def(program_.crates[dependency.crate].root);
    }
    if (!def) {
        report_unknown_crate(module, crate);
        def.kind = DefKind::Error;
    }
    if (module == crate_root(module)) extern_preludes_[key(own, 0, alias.name)] = def;
    def.visible_in = visible_in;
    def.span = alias.span;
    define(module, Namespace::Types, alias.name, def);
}

ModuleId Scopes::crate_root(ModuleId module) const {
    return program_.modules[module].is_prelude ? library_ : program_.crates[program_.modules[module].crate].root;
}

Edition Scopes::edition_of_crate(ModuleId module) const {
    return program_.ast.crates[program_.modules[module].crate].edition;
}

NameId Scopes::name_of_crate(ModuleId from, uint32_t crate) const {
    for (const ast::CrateDependency& dependency : program_.ast.crates[program_.modules[from].crate].dependencies) {
        if (dependency.crate == crate) return dependency.name;
    }
    return {};
}

Def Scopes::find_extern(ModuleId from, Namespace space, NameId name) const {
    if (space != Namespace::Types) return {};
    const auto entry = extern_preludes_.find(key(program_.modules[from].crate, 0, name));
    if (entry != extern_preludes_.end() && !program_.modules[from].is_prelude) return entry->second;
    return name == keywords_.core || name == keywords_.std ? module_def(library_) : Def{};
}

// The root of a 2015 crate holds the library as if by `extern crate`. Both of its names serve, as they do elsewhere.
Def Scopes::find_injected(ModuleId module, Namespace space, NameId name) const {
    const bool is_library = space == Namespace::Types && (name == keywords_.core || name == keywords_.std);
    return is_library && module == crate_root(module) && edition_of_crate(module) == Edition::Rust2015
               ? module_def(library_)
               : Def{};
}

bool Scopes::starts_outside(PathStart start) const {
    return start.is_rooted || (start.is_import && edition_at(start.offset) == Edition::Rust2015);
}

Def Scopes::find_outside(ModuleId from, Namespace space, NameId name, PathStart start) {
    const Edition edition = edition_at(start.offset);
    if (edition == Edition::Rust2015) {
        const Def in_root = find_next(module_def(crate_root(from)), space, name);
        // What a 2015 macro writes in a later crate may also name one of that crate's dependencies.
        if (in_root || edition_of_crate(from) == Edition::Rust2015) return in_root;
    }
    const Def external = find_extern(from, space, name);
    if (edition != Edition::Wye) return external;
    // Wye 0.1 read past a leading `::`.
    const Def nearest = find(from, space, name);
    return external && (nearest.is_same(external) || choose_rust_reading()) ? external : nearest;
}

void Scopes::report_unknown_outside(ModuleId from, Namespace space, ast::Ident name, PathStart start) {
    const Edition edition = edition_at(start.offset);
    if (edition == Edition::Wye) return report_unknown(from, space, name);
    if (edition != Edition::Rust2015) return report_unknown_crate(from, name);
    const std::string_view text = program_.session.names[name.name];
    std::string help;
    if (find_extern(from, space, name.name)) {
        help = fmt::format("in edition 2015 a dependency needs `extern crate {};` in the crate's root", text);
    } else if (find_lexical(from, space, name.name)) {
        help = fmt::format("in edition 2015 this path starts at the crate's root: write `self::{}`", text);
    }
    report_unknown(crate_root(from), space, name, {}, std::move(help));
}

void Scopes::report_unknown_crate(ModuleId from, ast::Ident name) {
    Session& session = program_.session;
    const std::string_view text = session.names[name.name];
    if (text == "alloc") return report_unknown(from, Namespace::Types, name);
    if (text == "proc_macro" || text == "test") {
        session.diagnostics.report(Code::E0900, name.span, "Wye has no `{}` crate", text)
            .help(text == "test" ? "write `#[test]` functions, which need none" : "write a `macro_rules!` macro");
        return;
    }
    Diagnostic& error = session.diagnostics.report(Code::E0100, name.span, "unknown crate `{}`", text);
    if (find_in(crate_root(from), Namespace::Types, name.name) ||
        find_in(crate_root(from), Namespace::Values, name.name)) {
        error.help(fmt::format("for the item in this crate's root, write `crate::{}`", text));
        return;
    }
    std::vector<NameId> candidates{keywords_.core, keywords_.std};
    for (const ast::CrateDependency& dependency : program_.ast.crates[program_.modules[from].crate].dependencies)
        candidates.push_back(dependency.name);
    suggest_spelling(error, session.names, name.name, candidates);
    if (error.helps.empty()) error.help("add it under `[dependencies]` in `Cargo.toml`");
}

} // namespace wye
