#include "expand/macro_scopes.h"

namespace wye {
namespace {

// Beside one for every two definitions that a lookup passes.
constexpr size_t steps_per_module = 16;
// A long lookup leaves its answer at this distance, and at each double of it.
constexpr size_t nearest_shortcut = 16;

} // namespace

MacroScopes::MacroScopes(Names& names, const std::vector<ast::Crate>& crates) : names_(names), crates_(crates) {}

ScopeId MacroScopes::add_crate() {
    crate_aliases_.clear();
    macro_uses_.clear();
    modules_.emplace_back().crate = static_cast<uint32_t>(roots_.size());
    return roots_.emplace_back(ScopeId{static_cast<uint32_t>(modules_.size() - 1)});
}

ScopeId MacroScopes::add_module(ScopeId parent, NameId name) {
    const ScopeId added{static_cast<uint32_t>(modules_.size())};
    modules_.push_back({parent, name, (*this)[parent].crate, {}, {}});
    if (name) declared_[static_cast<size_t>(Space::Modules)][key(parent, name)].module = added;
    return added;
}

ScopeId MacroScopes::enclosing_module(ScopeId id) const {
    while (is_block(id)) id = (*this)[id].parent;
    return id;
}

std::string MacroScopes::module_path(ScopeId module) const {
    const Module& own = (*this)[enclosing_module(module)];
    if (!own.parent) return std::string(names_[crates_[own.crate].name]);
    return fmt::format("{}::{}", module_path(own.parent), names_[own.name]);
}

void MacroScopes::define(MacroScope& scope, Macro macro, bool is_exported) {
    const NameId name = names_.plain(macro.definition);
    const Macro* added = &macros_.emplace_back(std::move(macro));
    scope.textual = &links_.emplace_back(TextualScope{scope.textual, name, added});
    macro_names_.insert(name.index);
    shortcuts_.erase(name.index);
    by_definition_[added->definition.index] = added;
    if (is_exported) declared_[static_cast<size_t>(Space::Macros)][key(roots_.back(), name)].macro = added;
}

const Macro* MacroScopes::find_exported(NameId name) const {
    const auto& declared = declared_[static_cast<size_t>(Space::Macros)];
    const auto found = declared.find(key(roots_.back(), names_.plain(name)));
    return found == declared.end() ? nullptr : found->second.macro;
}

TextualScope& MacroScopes::reserve(MacroScope& scope) {
    scope.textual = &links_.emplace_back(TextualScope{scope.textual, {}, nullptr});
    return links_.back();
}

void MacroScopes::add_import(MacroScope scope, MacroPath path, NameId alias, ast::Visibility visibility) {
    const auto index = static_cast<uint32_t>(imports_.size());
    if (alias && alias != path.names.back()) macro_names_.insert(alias.index);
    if (alias) {
        imports_by_name_.emplace(key(scope.module, alias), index);
    } else {
        modules_[scope.module.index].globs.push_back(index);
    }
    ScopeId visible_in = roots_.back();
    if (visibility == ast::Visibility::Public) visible_in = {};
    if (visibility == ast::Visibility::Private) visible_in = scope.module;
    if (const ScopeId parent = (*this)[enclosing_module(scope.module)].parent;
        parent && visibility == ast::Visibility::Super) {
        visible_in = enclosing_module(parent);
    }
    imports_.push_back({scope, std::move(path), visible_in});
}

void MacroScopes::add_extern_crate(ScopeId module, NameId name, NameId alias,
                                   const std::optional<std::vector<NameId>>& used) {
    const ScopeId root = names_[name] == "self" ? roots_.back() : external_crate((*this)[module].crate, name);
    if (!root) return;
    declared_[static_cast<size_t>(Space::Modules)][key(module, alias)].module = root;
    if (module == roots_.back()) crate_aliases_[alias.index] = root;
    if (used) macro_uses_.push_back({root, *used});
}

const Macro* MacroScopes::writer_of(NameId name) const {
    const auto found = by_definition_.find(names_.marking(name).definition.index);
    return found == by_definition_.end() ? nullptr : found->second;
}

ScopeId MacroScopes::library_module(std::string_view name) {
    ScopeId& known = library_modules_[name];
    if (known) return known;
    modules_.emplace_back().library_path = name;
    return known = ScopeId{static_cast<uint32_t>(modules_.size() - 1)};
}

ScopeId MacroScopes::external_crate(uint32_t from, NameId name) {
    if (const auto alias = crate_aliases_.find(name.index); from + 1 == roots_.size() && alias != crate_aliases_.end())
        return alias->second;
    for (const ast::CrateDependency& dependency : crates_[from].dependencies) {
        if (dependency.name == name) return roots_[dependency.crate];
    }
    const std::string_view text = names_[name];
    const bool is_library = text == "core" || text == "std" || text == "alloc" || text == "::core" || text == "::std";
    return is_library ? library_module("core") : ScopeId{};
}

// With no module, it is any that the name alone stands for.
const Macro* MacroScopes::builtin_named(std::string_view module, NameId name) {
    const Builtin* builtin = find_builtin(names_[name]);
    if (module == "v1" || module.starts_with("rust_20")) module = "core";
    if (builtin == nullptr || (!module.empty() && module != builtin->module)) return nullptr;
    const Macro*& known = builtins_[builtin];
    if (known == nullptr) known = &macros_.emplace_back(Macro{std::nullopt, builtin, {}, {}, 0, false});
    return known;
}

const Macro* MacroScopes::find_textual(MacroScope scope, NameId name) {
    if (!is_own_name(name)) return nullptr;
    name = names_.plain(name);
    auto& shortcuts = shortcuts_[name.index];
    std::vector<const TextualScope*> passed;
    const Macro* found = nullptr;
    size_t distance = 0;
    for (const TextualScope* link = scope.textual; link != nullptr; link = link->earlier) {
        const auto known = shortcuts.empty() ? shortcuts.end() : shortcuts.find(link);
        if (link->name == name || known != shortcuts.end()) {
            found = link->name == name ? link->macro : known->second;
            break;
        }
        if (++distance == nearest_shortcut << passed.size()) passed.push_back(link);
    }
    for (const TextualScope* link : passed) shortcuts[link] = found;
    steps_ += distance / 2;
    return found;
}

// Everything is within no scope.
bool MacroScopes::is_within(ScopeId inner, ScopeId outer) const {
    while (inner && inner != outer) inner = (*this)[inner].parent;
    return inner == outer;
}

MacroScopes::Found MacroScopes::find_in(ScopeId module, Space space, NameId name) {
    const std::string_view library_path = (*this)[module].library_path;
    if (!library_path.empty()) {
        if (space == Space::Macros) return {{}, builtin_named(library_path, name)};
        return {library_module(names_[name]), nullptr};
    }
    const auto& declared = declared_[static_cast<size_t>(space)];
    if (const auto found = declared.find(key(module, name)); found != declared.end()) return found->second;
    auto& sought = sought_[static_cast<size_t>(space)];
    if (const auto [known, is_new] = sought.try_emplace(key(module, name)); !is_new) return known->second;
    const Found found = find_by_imports(module, space, name);
    return sought[key(module, name)] = found;
}

MacroScopes::Found MacroScopes::find_by_imports(ScopeId module, Space space, NameId name) {
    for (auto [at, end] = imports_by_name_.equal_range(key(module, name)); at != end; ++at) {
        const Import& import = imports_[at->second];
        if (const Found found = follow(import.scope, space, import.path))
            return {found.module, found.macro, import.visible_in};
    }
    Found widest;
    for (size_t index = 0; index < (*this)[module].globs.size() && (!widest || widest.visible_in); ++index) {
        const uint32_t glob = (*this)[module].globs[index];
        const ScopeId source = source_of_glob(glob);
        Found found = source ? find_by_glob(source, space, name, module) : Found{};
        if (is_within(imports_[glob].visible_in, found.visible_in)) found.visible_in = imports_[glob].visible_in;
        if (found && (!widest || is_within(widest.visible_in, found.visible_in))) widest = found;
    }
    return widest;
}

MacroScopes::Found MacroScopes::find_by_glob(ScopeId source, Space space, NameId name, ScopeId importer) {
    // Only a path that is written out leads below the library's root, since a glob would claim every name.
    if (space == Space::Modules && !(*this)[source].library_path.empty()) return {};
    const Found found = find_in(source, space, name);
    return is_within(importer, found.visible_in) ? found : Found{};
}

ScopeId MacroScopes::source_of_glob(uint32_t glob) {
    Import& import = imports_[glob];
    steps_ += steps_per_module;
    if (import.source || import.latest_lookup == lookups_) return import.source;
    import.latest_lookup = lookups_;
    return import.source = follow(import.scope, Space::Modules, import.path).module;
}

MacroScopes::Found MacroScopes::find_first(MacroScope scope, Space space, const MacroPath& path) {
    const NameId name = names_.plain(path.names[0]);
    const uint32_t crate = (*this)[scope.module].crate;
    if (space == Space::Modules) {
        const auto owner = std::ranges::find(crates_, name, &ast::Crate::dollar_crate);
        if (owner != crates_.end()) return {roots_[static_cast<size_t>(owner - crates_.begin())]};
        if (names_[name] == "crate") return {roots_[crate]};
        if (names_[name] == "self") return {enclosing_module(scope.module)};
        if (names_[name] == "super") return {enclosing_module((*this)[enclosing_module(scope.module)].parent)};
        if (const ScopeId root =
                path.is_rooted && path.edition != Edition::Rust2015 ? external_crate(crate, name) : ScopeId{})
            return {root};
    } else if (const Macro* textual = find_textual(scope, name)) {
        return {{}, textual};
    }
    const bool starts_at_root = path.edition == Edition::Rust2015 && (path.is_rooted || path.is_import);
    for (ScopeId at = starts_at_root ? roots_[crate] : scope.module;; at = (*this)[at].parent) {
        if (const Found found = find_in(at, space, name)) return found;
        if (!is_block(at)) break;
    }
    if (space == Space::Modules) return {external_crate(crate, name)};
    for (auto used = macro_uses_.rbegin(); used != macro_uses_.rend(); ++used) {
        if (!used->names.empty() && std::ranges::count(used->names, name) == 0) continue;
        // As in Rust, it takes private imports too.
        if (const Found found = find_in(used->root, space, name)) return found;
    }
    return {{}, builtin_named({}, name)};
}

MacroScopes::Found MacroScopes::follow(MacroScope scope, Space space, const MacroPath& path) {
    steps_ += steps_per_module;
    Found found = find_first(scope, path.names.size() == 1 ? space : Space::Modules, path);
    for (size_t at = 1; at < path.names.size(); ++at) {
        if (!found.module) return {};
        const NameId name = names_.plain(path.names[at]);
        found = names_[name] == "super"
                    ? Found{enclosing_module((*this)[found.module].parent)}
                    : find_in(found.module, at + 1 == path.names.size() ? space : Space::Modules, name);
    }
    return found;
}

const Macro* MacroScopes::find(MacroScope scope, const MacroPath& path) {
    const NameId name = path.names.back();
    if (!is_own_name(name)) {
        if (path.names.size() == 1) return builtin_named({}, name);
        if (find_builtin(names_[name]) == nullptr) return nullptr;
    }
    ++lookups_;
    for (auto& sought : sought_) sought = {};
    if (path.names.size() == 1 && is_bound_to_crate(name)) {
        const Found found = find_in(roots_[writer_of(name)->crate], Space::Macros, names_.plain(name));
        if (found.macro != nullptr) return found.macro;
    }
    const Macro* found = follow(scope, Space::Macros, path).macro;
    // Wye 0.1 looks only at the last name of a path to a built-in macro.
    return found == nullptr && path.edition == Edition::Wye && !path.is_import ? builtin_named({}, name) : found;
}

bool MacroScopes::may_be_imported(MacroScope scope, NameId name) const {
    for (ScopeId at = scope.module;; at = (*this)[at].parent) {
        if (imports_by_name_.contains(key(at, names_.plain(name)))) return true;
        if (!is_block(at)) return false;
    }
}

std::vector<NameId> MacroScopes::visible_names(MacroScope scope) const {
    std::vector<NameId> visible;
    for (const TextualScope* link = scope.textual; link != nullptr; link = link->earlier, ++steps_) {
        if (link->name) visible.push_back(link->name);
    }
    return visible;
}

const Macro* MacroScopes::find_anywhere(NameId name) const {
    const auto found = std::ranges::find_if(macros_, [&](const Macro& macro) {
        return macro.definition && names_.plain(macro.definition) == names_.plain(name);
    });
    return found == macros_.end() ? nullptr : &*found;
}

} // namespace wye
