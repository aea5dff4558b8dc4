// Finds a name through `*` imports. An index keeps a module with many of them cheap, and a cache a long chain.
#include <algorithm>
#include <utility>

#include "sema/names/scopes.h"

namespace wye {
namespace {

constexpr size_t fewest_indexed_globs = 8;
constexpr size_t most_owners_per_glob = 64;
constexpr size_t visits_per_cached_answer = 16;
constexpr size_t most_cached_names = size_t{1} << 20U;

} // namespace

// A glob that does not resolve yet is tried again at each call.
void Scopes::resolve_globs(Contents& scope) {
    if (scope.resolved_globs == scope.globs.size()) return;
    if (!std::exchange(scope.is_resolving_globs, true)) {
        for (size_t at = scope.resolved_globs; at < scope.globs.size(); ++at) {
            if (resolve(scope.globs[at]).is_resolved && at == scope.resolved_globs) ++scope.resolved_globs;
        }
        scope.is_resolving_globs = false;
    }
    if (scope.resolved_globs != scope.globs.size()) ++unresolved_lookups_;
}

bool Scopes::is_outside(ModuleId module, ModuleId importer) {
    return importer && !is_visible(module, importer) && !program_.modules[importer].is_prelude && choose_rust_reading();
}

// Appends the modules and enums that `glob` leads to, short of `start`. Gives false if it cannot list them all.
bool Scopes::list_owners(uint32_t glob, ModuleId start, std::vector<Owner>& owners) {
    const Import& import = resolve(glob);
    const Owner owner{import.defs[0].kind, import.defs[0].id};
    if (!import.is_resolved || owners.size() == most_owners_per_glob) return false;
    owners.push_back(owner);
    const ModuleId module{owner.id};
    if (owner.kind != DefKind::Module || module == start) return true;
    if (program_.modules[module].is_prelude) return false;
    return std::ranges::all_of(contents(module).globs, [&](uint32_t next) {
        return (imports_[next].visible_in == module && is_outside(module, import.module)) ||
               list_owners(next, start, owners);
    });
}

std::vector<uint32_t> Scopes::globs_that_may_have(ModuleId module, NameId name) {
    Contents& scope = contents(module);
    if (scope.globs.size() < fewest_indexed_globs || scope.resolved_globs != scope.globs.size()) return scope.globs;
    if (scope.indexing == Progress::NotStarted) {
        scope.indexing = Progress::Running;
        for (const uint32_t glob : scope.globs) {
            std::vector<Owner> owners;
            if (!list_owners(glob, module, owners)) {
                scope.unindexed_globs.push_back(glob);
                continue;
            }
            for (const Owner owner : owners) globs_by_owner_[key(module, owner)].push_back(glob);
        }
        scope.indexing = Progress::Done;
    }
    if (scope.indexing != Progress::Done) return scope.globs;
    std::vector<uint32_t> globs = scope.unindexed_globs;
    size_t steps = 0;
    for (uint32_t at = latest_declarer(name); at != 0; at = declarers_[at].earlier) {
        if (++steps > scope.globs.size()) return scope.globs;
        const auto found = globs_by_owner_.find(key(module, declarers_[at].owner));
        if (found != globs_by_owner_.end()) globs.insert(globs.end(), found->second.begin(), found->second.end());
    }
    std::ranges::sort(globs);
    globs.erase(std::unique(globs.begin(), globs.end()), globs.end());
    return globs;
}

Def Scopes::find_through(uint32_t glob, Namespace space, NameId name) {
    const Import& import = imports_[glob];
    Def def = find_next(import.defs[0], space, name, import.module);
    if (!def) return {};
    // Any module of the library leads to the built-in names, but its `*` does not bring them in.
    if (def.span.begin == 0 && !program_.modules[import.module].is_prelude && choose_rust_reading()) return {};
    ++search_.hits;
    if (!is_visible(def.visible_in, import.module)) return {};
    if (!def.visible_in) def.visible_in = import.visible_in;
    return def;
}

// Where searches have cost more than a walk of every module, one walk lists those that `pub` globs lead to.
// A public name that only one of them declares then needs no search.
Def Scopes::find_by_shortcut(ModuleId module, Namespace space, NameId name) {
    Contents& scope = contents(module);
    if (scope.visits_spent < 2 * size_t{program_.modules.size()}) return {};
    const ModuleId visible_in = imports_[scope.globs[0]].visible_in;
    if (!std::exchange(scope.has_shortcuts, true)) {
        std::vector<uint32_t> pending = scope.globs;
        if (std::ranges::any_of(pending, [&](uint32_t glob) { return imports_[glob].visible_in != visible_in; }))
            return {};
        while (!pending.empty()) {
            const Def next = imports_[pending.back()].defs[0];
            pending.pop_back();
            if (next.kind != DefKind::Module || !shortcuts_.insert(key(module, {next.kind, next.id})).second) continue;
            for (const uint32_t glob : contents(ModuleId{next.id}).globs) {
                if (!imports_[glob].visible_in) pending.push_back(glob);
            }
        }
    }
    const Owner owner = declarers_[latest_declarer(name)].owner;
    if (!shortcuts_.contains(key(module, owner))) return {};
    for (uint32_t at = latest_declarer(name); at != 0; at = declarers_[at].earlier) {
        if (key(module, declarers_[at].owner) != key(module, owner)) return {};
    }
    const auto item = defs_.find(key(owner.id, static_cast<unsigned>(space), name));
    if (item == defs_.end() || item->second.visible_in) return {};
    Def def = item->second;
    def.visible_in = visible_in;
    return def;
}

// Where a whole search met no item of the name, every module on its way lacks it, cycles or not.
void Scopes::end_search(bool is_certain_miss) {
    if (glob_cache_.size() > most_cached_names) glob_cache_.clear();
    contents(search_.visits[0].first).visits_spent += search_.visits.size();
    for (const auto& [module, question] : search_.visits) {
        contents(module).searched = Reach::None;
        if (is_certain_miss) glob_cache_.try_emplace(question);
    }
    search_ = {};
}

Def Scopes::find_in_globs(ModuleId module, Namespace space, NameId name, ModuleId importer) {
    Contents& scope = contents(module);
    if (scope.globs.empty() || !is_declared(space, name)) return {};
    const Reach reach = is_outside(module, importer) ? Reach::Public : Reach::All;
    const uint64_t question = key(module.index, static_cast<unsigned>(space) + (reach == Reach::All ? 0 : 2), name);
    if (const auto known = glob_cache_.find(question); known != glob_cache_.end()) return known->second;
    if (const Def found = importer ? Def{} : find_by_shortcut(module, space, name)) return found;
    // One search visits a module once from outside and once from inside, however the globs cross.
    if (scope.searched >= reach) {
        ++search_.revisits;
        return {};
    }
    const uint64_t unresolved_before = unresolved_lookups_;
    resolve_globs(scope);
    const std::vector<uint32_t> globs = globs_that_may_have(module, name);
    const size_t revisits_before = search_.revisits;
    const size_t visit = search_.visits.size();
    scope.searched = reach;
    search_.visits.emplace_back(module, question);
    Def found;
    for (const uint32_t glob : globs) {
        if (reach == Reach::Public && imports_[glob].visible_in == module) continue;
        const Def def = find_through(glob, space, name);
        if (!def) continue;
        if (found && !found.is_same(def) && def.kind != DefKind::Error) {
            const auto glob_span = program_.ast[imports_[glob].syntax.path].back().span;
            program_.session.diagnostics
                .report(Code::E0101, glob_span, "two `*` imports bring in the name `{}`", program_.session.names[name])
                .also(found.span, "it could be this")
                .also(def.span, "or this")
                .help("import the one that you mean by name");
        }
        const bool is_wider = found.is_same(def) && found.visible_in && found.visible_in != def.visible_in &&
                              is_visible(def.visible_in, found.visible_in);
        if (!found || (is_wider && choose_rust_reading())) found = def;
    }
    const bool is_certain = unresolved_lookups_ == unresolved_before;
    if (is_certain && search_.revisits == revisits_before && visit % visits_per_cached_answer == 0)
        glob_cache_.emplace(question, found);
    if (visit == 0) end_search(is_certain && search_.hits == 0 && search_.revisits > 0);
    return found;
}

} // namespace wye
