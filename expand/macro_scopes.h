// Which macro a path means. A `macro_rules!` is seen by the text after it, and by path once it is exported or imported.
#pragma once

#include <deque>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "expand/builtin_macros.h"
#include "expand/macros/rules.h"
#include "grammar/ast/ast.h"

namespace wye {

struct Macro {
    std::optional<macros::Rules> rules; // none for a built-in one, and for a definition whose error was reported
    const Builtin* builtin = nullptr;
    NameId definition; // its name, with a mark that no other name has
    Span span;         // of that name
    uint32_t crate = 0;
    bool calls_own_crate = false; // `local_inner_macros`
};

// The definitions before some place in the text, latest first.
struct TextualScope {
    const TextualScope* earlier = nullptr;
    NameId name;
    const Macro* macro = nullptr;
};

using ScopeId = Id<struct MacroScopeTag>;

// Where a path is written.
struct MacroScope {
    ScopeId module; // or block
    const TextualScope* textual = nullptr;
};

struct MacroPath {
    std::vector<NameId> names;
    Edition edition = Edition::Wye;
    bool is_rooted = false;
    bool is_import = false;
};

class MacroScopes {
public:
    MacroScopes(Names& names, const std::vector<ast::Crate>& crates);

    ScopeId add_crate();
    // A block has no name.
    ScopeId add_module(ScopeId parent, NameId name);
    std::string module_path(ScopeId module) const;

    void define(MacroScope& scope, Macro macro, bool is_exported);
    // A link that the definitions from a call will be put behind, once it is expanded.
    TextualScope& reserve(MacroScope& scope);
    // `alias` is none for a glob.
    void add_import(MacroScope scope, MacroPath path, NameId alias, ast::Visibility visibility);
    // `used` is what `#[macro_use]` names, if it is there; with no names, it takes all.
    void add_extern_crate(ScopeId module, NameId name, NameId alias, const std::optional<std::vector<NameId>>& used);

    const Macro* find_textual(MacroScope scope, NameId name);
    // By the latest crate.
    const Macro* find_exported(NameId name) const;
    const Macro* find(MacroScope scope, const MacroPath& path);
    // Whether a macro with `local_inner_macros` wrote the name, which then means `$crate::name`.
    bool is_bound_to_crate(NameId name) const { return writer_of(name) != nullptr && writer_of(name)->calls_own_crate; }
    // Whether an import has this name, and might yet turn out to be a macro.
    bool may_be_imported(MacroScope scope, NameId name) const;
    // Whether the program has given any macro this name.
    bool is_own_name(NameId name) const { return macro_names_.contains(names_.plain(name).index); }
    std::vector<NameId> visible_names(MacroScope scope) const;
    const Macro* find_anywhere(NameId name) const;
    // How many scopes and definitions the lookups have visited since the last call.
    size_t take_steps() { return std::exchange(steps_, 0); }

private:
    struct Module {
        ScopeId parent;
        NameId name;
        uint32_t crate = 0;
        std::vector<uint32_t> globs;
        std::string_view library_path; // for a module of `core`: its last name
    };
    struct Import {
        MacroScope scope;
        MacroPath path;
        ScopeId visible_in;         // none for a public one
        ScopeId source = {};        // of a glob, once it is found
        uint32_t latest_lookup = 0; // that has sought it
    };
    // A module, or else a macro.
    struct Found {
        ScopeId module;
        const Macro* macro = nullptr;
        ScopeId visible_in = {}; // none if it is seen everywhere

        explicit operator bool() const { return module || macro != nullptr; }
    };
    enum class Space : uint8_t { Modules, Macros };
    struct MacroUse {
        ScopeId root;
        std::vector<NameId> names;
    };

    static uint64_t key(ScopeId module, NameId name) { return uint64_t{module.index} << 32U | name.index; }
    const Module& operator[](ScopeId id) const { return modules_[id.index]; }
    bool is_block(ScopeId id) const { return (*this)[id].parent && !(*this)[id].name; }
    ScopeId enclosing_module(ScopeId id) const;
    const Macro* writer_of(NameId name) const;
    ScopeId library_module(std::string_view name);
    ScopeId external_crate(uint32_t from, NameId name);
    const Macro* builtin_named(std::string_view module, NameId name);
    bool is_within(ScopeId inner, ScopeId outer) const;
    Found find_in(ScopeId module, Space space, NameId name);
    Found find_by_imports(ScopeId module, Space space, NameId name);
    Found find_by_glob(ScopeId source, Space space, NameId name, ScopeId importer);
    ScopeId source_of_glob(uint32_t glob);
    Found find_first(MacroScope scope, Space space, const MacroPath& path);
    Found follow(MacroScope scope, Space space, const MacroPath& path);

    Names& names_;
    const std::vector<ast::Crate>& crates_;
    std::vector<Module> modules_{1};
    std::vector<ScopeId> roots_; // by crate
    std::deque<Macro> macros_;
    std::deque<TextualScope> links_;
    std::vector<Import> imports_;
    std::unordered_map<uint64_t, Found> declared_[2]; // by space
    std::unordered_multimap<uint64_t, uint32_t> imports_by_name_;
    std::unordered_map<uint32_t, const Macro*> by_definition_;
    std::unordered_map<const Builtin*, const Macro*> builtins_;
    std::unordered_map<std::string_view, ScopeId> library_modules_;
    std::unordered_set<uint32_t> macro_names_;            // also every name that an import changes to
    std::unordered_map<uint64_t, Found> sought_[2];       // in the lookup that is under way, so that cycles end
    std::unordered_map<uint32_t, ScopeId> crate_aliases_; // these two are of the latest crate
    std::vector<MacroUse> macro_uses_;
    std::unordered_map<uint32_t, std::unordered_map<const TextualScope*, const Macro*>> shortcuts_; // by name
    uint32_t lookups_ = 0;
    mutable size_t steps_ = 0;
};

} // namespace wye
