// C identifiers: the source's own, unless C reserves them or they clash.
#pragma once

#include <string>
#include <vector>

#include "sema/model/program.h"

namespace wye::codegen {

class CNames {
public:
    // Names every item that the user declared, reached or not, so that no name depends on what is emitted.
    explicit CNames(Program& program);

    std::string_view text(NameId name) const { return names_[name]; }
    NameId intern(std::string_view text) { return names_.intern(text); }

    // The name of an item that the user declared, with its modules and its `impl`. For a generic one, the stem.
    std::string_view of(FunctionId function);
    std::string_view of(AdtId adt);
    std::string_view of(ConstId constant);
    std::string_view of(StaticId variable);
    // Whether a function's blocks declare other constants of this name, as a macro that unrolls a loop does. No name
    // could tell them apart, so a number is better written out.
    bool is_one_of_many(ConstId constant) const { return is_one_of_many_[constant.index]; }
    // The constant for a variant's tag or discriminant.
    std::string_view of(AdtId adt, uint32_t variant);

    // A foreign item that libc's headers may declare otherwise goes by another name. Gives the one to link, or nothing.
    std::string_view library_name(std::string_view name) const;

    // A name at file scope, as near to `wanted` as it can be, that nothing else has or will have.
    std::string_view fresh_global(std::string_view wanted);
    // Of a field or a variant, in a struct or a union.
    std::string_view member(NameId name);
    // A local's first choice if `attempt` is 1, and numbered ones after it. Gives none if that choice is taken at
    // file scope. With no `wanted`, the choices are those of temporaries.
    NameId local(NameId wanted, uint32_t attempt);
    // A valid identifier that C does not reserve, which may still clash.
    std::string_view plain(NameId name) { return text(plain_id(name)); }

private:
    enum Use : uint8_t { Global = 1, Local = 2, Member = 4, HidesMembers = 8 };

    uint8_t& uses(NameId name);
    NameId plain_id(NameId name);
    NameId claim(std::string_view wanted, unsigned use);
    std::string source_path(const Declaration& item, ImplId impl);
    std::string item_path(const Declaration& item, ImplId impl);
    std::string_view item_name(NameId& known, const Declaration& item, ImplId impl, bool is_stem, unsigned use);
    void claim_linked_names();
    void count_takers();
    void find_repeated_constants();
    void claim_user_items();

    Program& program_;
    Names& names_;
    std::vector<std::pair<NameId, NameId>> library_names_;
    std::vector<uint8_t> uses_;
    std::vector<uint32_t> takers_;     // by name: the crate that has an item of that path, counted from 1, or `several`
    std::vector<bool> is_one_of_many_; // by constant
    std::vector<uint32_t> last_numbers_;
    std::vector<NameId> plain_;
    std::vector<NameId> members_;
    std::vector<std::vector<NameId>> numbered_; // by the name wanted, and the attempt
    std::vector<NameId> functions_;
    std::vector<NameId> adts_;
    std::vector<NameId> constants_;
    std::vector<NameId> statics_;
    std::vector<std::vector<NameId>> variants_;
};

} // namespace wye::codegen
