// What each name means in each module.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "sema/model/program.h"

namespace wye {

// Error is a name whose fault was reported already. Marker is a trait that asks for nothing, such as `Send`.
enum class DefKind : uint8_t {
    None,
    Error,
    Module,
    Adt,
    Variant,
    Alias,
    Primitive,
    Trait,
    Marker,
    Function,
    Constant,
    Static,
};
enum class Namespace : uint8_t { Types, Values };

// A tuple or unit struct is also a Variant among the values.
struct Def {
    DefKind kind = DefKind::None;
    uint32_t id = 0;
    uint32_t variant = 0;
    ModuleId visible_in; // none for `pub`
    Span span;

    explicit operator bool() const { return kind != DefKind::None; }
    bool is_same(const Def& other) const { return kind == other.kind && id == other.id && variant == other.variant; }
};

inline Def module_def(ModuleId module) { return {DefKind::Module, module.index, 0, {}, {}}; }

// "function", "module": for messages.
std::string_view kind_name(DefKind kind);

// How far a path leads through modules and enums. The segments that are left belong to a type.
struct PathPrefix {
    Def def;
    uint32_t used = 0;
};

// What decides where the first name of a path is looked up, along with the edition of its first token.
struct PathStart {
    uint32_t offset = 0;
    bool is_rooted = false; // `::name`
    bool is_import = false;
};

struct NamedDef {
    NameId name;
    Def def;
};

// Names that the checker compares against.
struct Keywords {
    explicit Keywords(Names& names);

    NameId self_value, self_type, super, crate, std, core, prelude, main, exit, underscore;
};

class Scopes {
public:
    explicit Scopes(Program& program);

    const Keywords& keywords() const { return keywords_; }
    ModuleId library() const { return library_; }

    void define(ModuleId module, Namespace space, NameId name, const Def& def);
    void define_member(AdtId adt, NameId name, uint32_t variant);
    void add_import(ModuleId module, const ast::Import& import, ModuleId visible_in);
    // Crates come in the order of the syntax tree, each before its items.
    void add_crate(ModuleId root);
    void add_extern_crate(ModuleId module, ast::Ident crate, ast::Ident alias, ModuleId visible_in);
    // Resolves the user's imports that were added since the last call, for the sake of their errors.
    void check_imports();

    // A name as code in `module` sees it. Hygiene does not hide items, so the name may have marks.
    Def find(ModuleId module, Namespace space, NameId name);
    // The same, less what the kind of file that the name was typed in lacks.
    Def find(ModuleId module, Namespace space, ast::Ident name);
    // A name inside `module`, private or not. `importer` is the module whose `*` asks, if one does.
    Def find_in(ModuleId module, Namespace space, NameId name, ModuleId importer = {});
    // Whether one of the innermost `blocks` around `from` has this name, and so hides what it means outside them.
    bool hides(ModuleId from, uint32_t blocks, Namespace space, NameId name);
    Def find_variant(AdtId adt, NameId name) const;
    // Whether a variable or a generic parameter can be what the path starts with. Wye 0.1 read past a leading `::`.
    bool may_start_locally(const ast::Path& path) const {
        return !path.is_rooted || edition_at(path.span.begin) == Edition::Wye;
    }
    // Reports what it cannot find, and gives an Error for it.
    PathPrefix follow(ModuleId from, const ast::Path& path, Namespace space);
    // The module that a `pub(in path)` in `from` names, which must lie around it.
    ModuleId follow_visibility(ModuleId from, const ast::Path& path);

    bool is_visible(ModuleId visible_in, ModuleId from) const;
    ModuleId enclosing_mod(ModuleId module) const;
    ModuleId crate_root(ModuleId module) const;
    // What code in `from` calls another crate; none if it does not depend on it.
    NameId name_of_crate(ModuleId from, uint32_t crate) const;
    // The functions, types and modules that can be named from outside the root crate.
    std::vector<NamedDef> public_items();
    // Those that name a macro and nothing else.
    std::vector<ast::Import> imports_of_macros() const;

    // E0102. `what` is the kind of thing, such as "the field".
    void report_private(ModuleId from, std::string_view what, ast::Ident use, ModuleId visible_in, Span declared);

    // E0100 with `help`, or else with the nearest spelling among the items and `locals`; or a better error for a name
    // from elsewhere.
    void report_unknown(ModuleId from, Namespace space, ast::Ident name, const std::vector<NameId>& locals = {},
                        std::string help = {});

private:
    struct Import {
        ast::Import syntax;
        ModuleId module;
        ModuleId visible_in;
        uint32_t same_name = 0; // an earlier import of this name in this module
        bool is_resolving = false;
        bool is_resolved = false;
        Def defs[2];
    };
    // Which of a module's globs a search follows.
    enum class Reach : uint8_t { None, Public, All };
    // A module or an enum.
    struct Owner {
        DefKind kind = DefKind::None;
        uint32_t id = 0;
    };
    // An owner that declares or imports a name. Those of one name form a list, latest first.
    struct Declarer {
        Owner owner;
        uint32_t earlier = 0; // of the same name
        bool fills[2] = {};   // by namespace: whether this one or an earlier one may be in it
    };
    // The lookup through globs that is under way.
    struct Search {
        std::vector<std::pair<ModuleId, uint64_t>> visits; // each with its key in the cache
        size_t revisits = 0;                               // how often a cycle led back to a module
        size_t hits = 0;                                   // items of the name, visible or not
    };
    struct Contents {
        std::vector<NameId> names;
        std::vector<uint32_t> globs;
        std::vector<uint32_t> unindexed_globs;
        size_t resolved_globs = 0; // how many of the first are resolved
        size_t visits_spent = 0;   // by the searches that started here
        bool has_shortcuts = false;
        Progress indexing = Progress::NotStarted;
        Reach searched = Reach::None;
        bool is_resolving_globs = false;
    };

    static uint64_t key(uint32_t owner, unsigned space, NameId name) {
        return (uint64_t{owner} << 2U | space) << 32U | name.index;
    }
    static uint64_t key(ModuleId module, Owner owner) {
        return key(module.index, owner.kind == DefKind::Module ? 0 : 1, NameId{owner.id});
    }
    Contents& contents(ModuleId module);
    void note_name(Owner owner, NameId name, std::optional<Namespace> space = {});
    uint32_t latest_declarer(NameId name) const {
        return name.index < latest_declarers_.size() ? latest_declarers_[name.index] : 0;
    }
    bool is_declared(Namespace space, NameId name) const {
        return declarers_[latest_declarer(name)].fills[static_cast<size_t>(space)];
    }
    // For a name that Rust and Wye 0.1 read differently: notes that there is one, and gives whether Rust's reading
    // holds.
    bool choose_rust_reading();
    NameId plain(NameId name) const { return program_.session.names.plain(name); }
    Edition edition_at(uint32_t offset) const { return program_.session.sources.edition_at(offset); }
    Def find_builtin(Namespace space, NameId name) const;
    Def find_lexical(ModuleId module, Namespace space, NameId name);
    Def find_in_preludes(ModuleId module, Namespace space, NameId name);
    Def find_imported(ModuleId module, Namespace space, NameId name);
    Def find_first(ModuleId from, Namespace space, ast::Ident first, PathStart start);
    Def find_next(const Def& owner, Namespace space, NameId name, ModuleId importer = {});
    PathPrefix walk(ModuleId from, std::span<const ast::Ident> path, Namespace space, PathStart start, bool reports);
    PathPrefix walk(const Import& import, Namespace space, bool reports);
    void report_missing(ModuleId from, const Def& owner, std::span<const ast::Ident> path, size_t at, Namespace space);
    void suggest_imports(Diagnostic& error, ModuleId from, Namespace space, ast::Ident name);
    const Import& resolve(uint32_t index);
    void narrow_to_visible(const Import& import, Def (&found)[2]);
    void check_target(const Import& import);
    void check_import(uint32_t index);
    void report_duplicate(NameId name, Span span, Span earlier);

    // crates.cpp
    Edition edition_of_crate(ModuleId module) const;
    Def find_extern(ModuleId from, Namespace space, NameId name) const;
    Def find_injected(ModuleId module, Namespace space, NameId name) const;
    bool starts_outside(PathStart start) const;
    Def find_outside(ModuleId from, Namespace space, NameId name, PathStart start);
    void report_unknown_outside(ModuleId from, Namespace space, ast::Ident name, PathStart start);
    void report_unknown_crate(ModuleId from, ast::Ident name);

    // globs.cpp
    void resolve_globs(Contents& scope);
    // Whether `importer` is denied the private globs of `module`.
    bool is_outside(ModuleId module, ModuleId importer);
    bool list_owners(uint32_t glob, ModuleId start, std::vector<Owner>& owners);
    std::vector<uint32_t> globs_that_may_have(ModuleId module, NameId name);
    Def find_through(uint32_t glob, Namespace space, NameId name);
    Def find_by_shortcut(ModuleId module, Namespace space, NameId name);
    void end_search(bool is_certain_miss);
    Def find_in_globs(ModuleId module, Namespace space, NameId name, ModuleId importer);

    Program& program_;
    Keywords keywords_;
    ModuleId library_;
    std::unordered_map<uint64_t, Def> defs_;
    std::unordered_map<uint64_t, uint32_t> imports_by_name_;
    std::unordered_map<uint32_t, Def> builtins_;
    std::unordered_map<uint32_t, ModuleId> dollar_crates_;
    std::unordered_map<uint64_t, Def> extern_preludes_; // by crate and name
    std::deque<Import> imports_;
    std::deque<Contents> contents_;
    Search search_;
    std::vector<Declarer> declarers_{1};
    std::vector<uint32_t> latest_declarers_; // by name: most local variables miss here at once
    std::unordered_map<uint64_t, std::vector<uint32_t>> globs_by_owner_;
    std::unordered_set<uint64_t> shortcuts_;
    std::unordered_map<uint64_t, Def> glob_cache_;
    uint64_t unresolved_lookups_ = 0; // those that met an unresolved import, whose answers are not cached
    uint32_t checked_imports_ = 1;
    uint32_t suggestions_left_ = 50;
};

} // namespace wye
