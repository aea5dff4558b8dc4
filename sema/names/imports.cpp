// `use` declarations. Each is resolved when a lookup first reaches it, so their order does not matter.
#include <unordered_set>
#include <utility>

#include "sema/names/scopes.h"

namespace wye {
namespace {

constexpr Namespace both_spaces[] = {Namespace::Types, Namespace::Values};

} // namespace

void Scopes::add_import(ModuleId module, const ast::Import& import, ModuleId visible_in) {
    const auto index = static_cast<uint32_t>(imports_.size());
    Import& added = imports_.emplace_back();
    added.syntax = import;
    added.module = module;
    added.visible_in = visible_in;
    if (!import.alias.name) return contents(module).globs.push_back(index);
    if (import.alias.name == keywords_.underscore) return;
    note_name({DefKind::Module, module.index}, import.alias.name);
    added.same_name = std::exchange(imports_by_name_[key(module.index, 0, import.alias.name)], index);
}

PathPrefix Scopes::walk(const Import& import, Namespace space, bool reports) {
    const std::vector<ast::Ident> path = program_.ast[import.syntax.path].to_vector();
    return walk(import.module, path, space, {path.empty() ? 0 : path[0].span.begin, import.syntax.is_rooted, true},
                reports);
}

// Where a name is two of a type, a value and a macro, one of them may be too private for the `use`, as a module is that
// has the name of its function. That one is left out or stays private. A lone one is an error, which `check_target`
// reports.
void Scopes::narrow_to_visible(const Import& import, Def (&found)[2]) {
    const auto is_wide_enough = [&](const Def& def) {
        return !def.visible_in || (import.visible_in && is_visible(def.visible_in, import.visible_in));
    };
    const bool is_uneven =
        import.syntax.names_macro || (found[0] && found[1] && is_wide_enough(found[0]) != is_wide_enough(found[1]));
    for (Def& def : found) {
        if (!is_uneven || is_wide_enough(def) || !choose_rust_reading()) {
            def.visible_in = import.visible_in;
        } else if (!is_visible(def.visible_in, import.module)) {
            def = {};
        }
    }
}

const Scopes::Import& Scopes::resolve(uint32_t index) {
    Import& import = imports_[index];
    if (import.is_resolved) return import;
    if (import.is_resolving) {
        ++unresolved_lookups_;
        return import;
    }
    import.is_resolving = true;
    Def found[2];
    for (const Namespace space : both_spaces) {
        if (space == Namespace::Values && !import.syntax.alias.name) continue;
        const PathPrefix prefix = walk(import, space, false);
        if (prefix.used != import.syntax.path.count || !prefix.def) continue;
        Def& def = found[static_cast<size_t>(space)] = prefix.def;
        if (import.syntax.alias.name) def.span = import.syntax.alias.span;
    }
    narrow_to_visible(import, found);
    import.defs[0] = found[0];
    import.defs[1] = found[1];
    import.is_resolving = false;
    // A miss may be due to an import that is being resolved further up, so it is tried again until it is checked.
    import.is_resolved = found[0] || found[1];
    if (!import.is_resolved) ++unresolved_lookups_;
    return import;
}

Def Scopes::find_imported(ModuleId module, Namespace space, NameId name) {
    const auto entry = imports_by_name_.find(key(module.index, 0, name));
    if (entry == imports_by_name_.end()) return {};
    for (uint32_t index = entry->second; index != 0; index = imports_[index].same_name) {
        if (const Def def = resolve(index).defs[static_cast<size_t>(space)]) return def;
    }
    return {};
}

void Scopes::check_target(const Import& import) {
    const std::vector<ast::Ident> path = program_.ast[import.syntax.path].to_vector();
    const NameId alias = import.syntax.alias.name;
    const bool is_value = import.defs[1] && (!import.defs[0] || import.defs[0].visible_in != import.visible_in);
    const PathPrefix prefix = walk(import, is_value ? Namespace::Values : Namespace::Types, true);
    if (prefix.used < path.size() && prefix.used > 1 && prefix.def.kind == DefKind::Primitive) {
        // `core::str` is a module too.
        const Names& names = program_.session.names;
        program_.session.diagnostics.report(Code::E0900, path[prefix.used].span, "Wye's library has no `{}` in `{}`",
                                            names[path[prefix.used].name], names[path[prefix.used - 1].name]);
    } else if (prefix.used < path.size()) {
        const ast::Ident member = path[prefix.used];
        program_.session.diagnostics
            .report(Code::E0100, member.span, "cannot import `{}` from {} `{}`", program_.session.names[member.name],
                    kind_name(prefix.def.kind), program_.session.names[path[prefix.used - 1].name])
            .note("`use` reaches the items of a module and the variants of an enum");
    } else if (!alias && prefix.def.kind != DefKind::Module && prefix.def.kind != DefKind::Error &&
               !(prefix.def.kind == DefKind::Adt && program_.adts[AdtId{prefix.def.id}].is_enum)) {
        program_.session.diagnostics.report(Code::E0103, path.back().span, "`*` needs a module or an enum before it");
    }
    // To rustc, making a private `extern crate` public is only a lint.
    const bool is_crate = prefix.def.kind == DefKind::Module && !program_.modules[ModuleId{prefix.def.id}].parent;
    if (alias && prefix.def.visible_in && !is_crate && is_visible(prefix.def.visible_in, import.module) &&
        (!import.visible_in || !is_visible(prefix.def.visible_in, import.visible_in))) {
        program_.session.diagnostics
            .report(Code::E0102, path.back().span, "`{}` is less public than this `use` of it",
                    program_.session.names[path.back().name])
            .also(prefix.def.span, "declared here")
            .help("declare it `pub`");
    }
}

void Scopes::check_import(uint32_t index) {
    resolve(index);
    Import& import = imports_[index];
    const NameId alias = import.syntax.alias.name;
    if (import.syntax.path.empty()) return;
    import.is_resolving = true;
    if (!import.syntax.names_macro) check_target(import);
    import.is_resolving = false;
    if (!import.is_resolved) {
        if (!import.syntax.names_macro) import.defs[0].kind = import.defs[1].kind = DefKind::Error;
        import.is_resolved = true;
        return;
    }
    for (const Namespace used : both_spaces) {
        const auto slot = static_cast<unsigned>(used);
        if (!alias || !import.defs[slot]) continue;
        const auto item = defs_.find(key(import.module.index, slot, alias));
        const Def earlier = item != defs_.end() ? item->second : imports_[import.same_name].defs[slot];
        if (earlier && earlier.kind != DefKind::Error) report_duplicate(alias, import.syntax.alias.span, earlier.span);
    }
}

std::vector<ast::Import> Scopes::imports_of_macros() const {
    std::vector<ast::Import> found;
    for (const Import& import : imports_) {
        if (import.syntax.names_macro && !import.defs[0] && !import.defs[1]) found.push_back(import.syntax);
    }
    return found;
}

void Scopes::check_imports() {
    while (checked_imports_ < imports_.size()) {
        const uint32_t index = checked_imports_++;
        if (!program_.modules[imports_[index].module].is_prelude) check_import(index);
    }
}

std::vector<NamedDef> Scopes::public_items() {
    std::vector<NamedDef> found;
    std::vector<ModuleId> pending{program_.root};
    std::unordered_set<uint32_t> seen{program_.root.index};
    const auto reach = [&](NameId name, const Def& def) {
        if (!def || def.visible_in) return;
        found.push_back({name, def});
        const ModuleId inner{def.id};
        if (def.kind == DefKind::Module && !program_.modules[inner].is_prelude && seen.insert(def.id).second) {
            pending.push_back(inner);
        }
    };
    while (!pending.empty()) {
        const ModuleId module = pending.back();
        pending.pop_back();
        for (const NameId name : contents(module).names) {
            for (const Namespace space : both_spaces) reach(name, find_in(module, space, name));
        }
        for (const uint32_t glob : contents(module).globs) reach({}, resolve(glob).defs[0]);
    }
    return found;
}

} // namespace wye
