// The state of the item checker, which declares a program's items and types their signatures on demand.
// Its logic is in the other files of this folder, as free functions by topic.
#pragma once

#include <memory>
#include <unordered_map>

#include "sema/infer/inference.h"
#include "sema/names/local_names.h"
#include "sema/names/scopes.h"

namespace wye {

struct MemberIndex;

// Where a type is written.
struct TypeScope {
    ModuleId module;
    std::span<const GenericParam> generics;
    TypeId self_type;
    Inference* inference = nullptr; // only inside a body, where `_` is allowed
    uint32_t first_name = 0;        // where that body starts in LocalNames
    uint32_t blocks = 0;            // the blocks with items between `module` and the owner of `generics`
};

// A `type` item. Uses are replaced by what it stands for, so the Program has no table of them.
struct Alias : Declaration {
    std::vector<GenericParam> generics;
    TypeId type;
};

// How far the checks of a struct or an enum have come.
struct AdtState {
    Progress generics = Progress::NotStarted;
    Progress recursion_check = Progress::NotStarted;
    bool is_shorthand_checked = false;
    std::vector<bool> contains_param; // by value, not behind a reference
};

struct Items {
    explicit Items(Program& checked);
    ~Items();

    template <class... Args>
    Diagnostic& report(Code code, Span span, fmt::format_string<Args...> message, Args&&... args) {
        return program.session.diagnostics.add(code, span, fmt::vformat(message, fmt::make_format_args(args...)));
    }
    std::string_view text(NameId name) const { return program.session.names[name]; }
    AdtState& state_of(AdtId id) {
        if (adt_states_.size() <= id.index) adt_states_.resize(id.index + 1);
        return adt_states_[id.index];
    }

    Program& program;
    const ast::Ast& ast;
    Scopes scopes;
    LocalNames locals;
    std::deque<Alias> aliases;
    std::unique_ptr<MemberIndex> members;
    std::unordered_map<uint32_t, RuleSet> rules_by_file; // by its first offset

    // What is made once, and then found again.
    struct {
        std::unordered_map<uint32_t, ModuleId> block_modules; // by the block's first statement
        std::unordered_map<uint64_t, FunctionId> shims;       // by what each calls
        std::unordered_map<const Variant*, std::unordered_map<uint32_t, uint32_t>> field_indices; // by name, if many
    } cache;

private:
    std::deque<AdtState> adt_states_;
};

} // namespace wye
