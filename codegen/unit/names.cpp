#include "codegen/unit/names.h"

#include <utf8proc.h>

#include <algorithm>
#include <map>

#include "sema/items/exports.h"
#include "support/c_words.h"

namespace wye::codegen {
namespace {

// Leaves room for the suffixes that resolve clashes.
constexpr size_t longest_stem = significant_characters - 8;

constexpr uint32_t several_crates = UINT32_MAX;

std::string in_ascii(std::string_view name) {
    std::string ascii;
    while (!name.empty()) {
        utf8proc_int32_t letter = static_cast<unsigned char>(name[0]);
        utf8proc_ssize_t length = 1;
        if (letter < 0x80) {
            ascii += name[0];
        } else {
            length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                                      static_cast<utf8proc_ssize_t>(name.size()), &letter);
            ascii += fmt::format("u{:04X}", letter);
        }
        name.remove_prefix(static_cast<size_t>(std::max<utf8proc_ssize_t>(length, 1)));
    }
    return ascii;
}

// FNV-1a, which unlike std::hash is the same everywhere.
uint32_t stable_hash(std::string_view text) {
    uint32_t hash = 2166136261U;
    for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
    return hash;
}

std::string identifier(std::string_view wanted, bool at_file_scope) {
    std::string name = in_ascii(wanted);
    if (name.size() > longest_stem)
        name = fmt::format("{}_{:08x}", name.substr(0, longest_stem - 9), stable_hash(name));
    // The name of a tuple's field, or one that a suffix would turn into a reserved prefix.
    if (name[0] >= '0' && name[0] <= '9') return "_" + name;
    if (name == "wye" || name == "WYE" || name == "_") return "my_" + name;
    switch (classify_c_word(name)) {
    case CWord::Free: return name;
    case CWord::Library: return at_file_scope ? name + "_" : name;
    case CWord::Reserved: return name + "_";
    case CWord::Prefixed: return (name[0] == '_' ? "my" : "my_") + name;
    }
    return name;
}

std::string numbered(std::string_view stem, uint32_t number) {
    return fmt::format("{}{}{}", stem, stem.ends_with('_') ? "" : "_", number);
}

template <class Element>
Element& slot(std::vector<Element>& table, uint32_t index) {
    if (index >= table.size()) table.resize(index + index / 2 + 1);
    return table[index];
}

template <class IdType, class Row, class Visit>
void for_each_row(const StableTable<IdType, Row>& table, Visit&& visit) {
    for (IdType id{1}; id.index < table.size(); ++id.index) visit(id);
}

} // namespace

CNames::CNames(Program& program) : program_(program), names_(program.session.names) {
    claim_linked_names();
    if (program.crates.size() > 1) count_takers();
    find_repeated_constants();
    claim_user_items();
    // Global names made from here on avoid those of all locals, so a local's name does not depend on them.
    for (BodyId body{1}; body.index < program.bodies.size(); ++body.index) {
        const tree::Tree& tree = program.bodies[body].tree;
        for (tree::LocalId local{1}; local.index < tree.locals.size(); ++local.index)
            if (const NameId name = tree[local].name) uses(plain_id(name)) |= Local;
    }
}

uint8_t& CNames::uses(NameId name) { return slot(uses_, name.index); }

void CNames::claim_linked_names() {
    for (const LinkedName& item : linked_names(program_)) {
        NameId name = intern(item.name);
        if (classify_c_word(item.name) == CWord::Library) {
            library_names_.emplace_back(intern("libc_" + item.name), name);
            name = library_names_.back().first;
        }
        uses(name) |= Global;
        (item.function ? slot(functions_, item.function.index) : slot(statics_, item.variable.index)) = name;
    }
}

std::string_view CNames::library_name(std::string_view name) const {
    for (const auto& [own, linked] : library_names_)
        if (text(own) == name) return text(linked);
    return {};
}

void CNames::count_takers() {
    const auto count = [&](const Declaration& item, ImplId impl) {
        if (program_.is_prelude(item)) return;
        const uint32_t crate = program_.modules[item.module].crate + 1;
        uint32_t& taker = slot(takers_, intern(source_path(item, impl)).index);
        taker = taker == 0 || taker == crate ? crate : several_crates;
    };
    for_each_row(program_.adts, [&](AdtId id) { count(program_.adts[id], {}); });
    for_each_row(program_.statics, [&](StaticId id) { count(program_.statics[id], {}); });
    for_each_row(program_.constants, [&](ConstId id) { count(program_.constants[id], program_.constants[id].impl); });
    for_each_row(program_.functions,
                 [&](FunctionId id) { count(program_.functions[id], program_.functions[id].impl); });
    for (const LinkedName& item : linked_names(program_)) slot(takers_, intern(item.name).index) = several_crates;
}

void CNames::find_repeated_constants() {
    is_one_of_many_.resize(program_.constants.size());
    std::map<std::pair<uint32_t, uint32_t>, ConstId> firsts; // by crate and path
    for_each_row(program_.constants, [&](ConstId id) {
        const Constant& constant = program_.constants[id];
        if (constant.impl || !program_.modules[constant.module].is_block) return;
        if (program_.types.kind(constant.type) > TypeKind::F64) return;
        const auto [first, is_new] =
            firsts.try_emplace({program_.modules[constant.module].crate, intern(source_path(constant, {})).index}, id);
        if (!is_new) is_one_of_many_[id.index] = is_one_of_many_[first->second.index] = true;
    });
}

// The root crate has first choice.
void CNames::claim_user_items() {
    for (const bool is_dependency : {false, true}) {
        const auto each = [&](const auto& table, auto&& name) {
            for_each_row(table, [&](auto id) {
                if (!program_.is_prelude(table[id]) && program_.is_dependency(table[id]) == is_dependency) name(id);
            });
        };
        const auto name_item = [&](auto id) { of(id); };
        each(program_.adts, name_item);
        each(program_.statics, name_item);
        each(program_.constants, [&](ConstId id) {
            if (!is_one_of_many(id)) of(id);
        });
        each(program_.functions, name_item);
        each(program_.adts, [&](AdtId adt) {
            if (!program_.adts[adt].is_enum) return;
            for (uint32_t variant = 0; variant < program_.adts[adt].variants.size(); ++variant) of(adt, variant);
        });
    }
}

NameId CNames::claim(std::string_view wanted, unsigned use) {
    const std::string stem = identifier(wanted, true);
    NameId name = intern(stem);
    if (uses(name) != 0) {
        uint32_t number = std::max(slot(last_numbers_, name.index), 1U);
        const NameId first = name;
        while (uses(name) != 0) name = intern(numbered(stem, ++number));
        last_numbers_[first.index] = number;
    }
    uses(name) = static_cast<uint8_t>(Global | use);
    return name;
}

std::string CNames::source_path(const Declaration& item, ImplId impl) {
    std::string path;
    const Type subject = impl ? program_.types[program_.impls[impl].subject] : Type{};
    if (!impl)
        path = module_prefix(program_, item.module);
    else if (subject.kind == TypeKind::Adt)
        path = source_path(program_.adts[subject.adt()], {}) + "_";
    else if (subject.kind <= TypeKind::Str)
        path = fmt::format("{}_", primitive_name(subject.kind));
    else if (subject.kind == TypeKind::Slice)
        path = "slice_";
    else if (subject.kind == TypeKind::Array)
        path = "array_";
    return path.append(text(item.name));
}

// A dependency's item has its crate's prefix if another crate or C has its name, or the name of its type.
std::string CNames::item_path(const Declaration& item, ImplId impl) {
    std::string path = source_path(item, impl);
    if (!program_.is_dependency(item)) return path;
    const auto clashes = [&](const std::string& name) {
        return slot(takers_, intern(name).index) == several_crates || classify_c_word(name) != CWord::Free;
    };
    const TypeId subject = program_.impls[impl].subject;
    const bool has_prefix =
        clashes(path) || (impl && clashes(source_path(program_.adts[program_.types[subject].adt()], {})));
    return has_prefix ? crate_prefix(program_, item) + path : path;
}

std::string_view CNames::item_name(NameId& known, const Declaration& item, ImplId impl, bool is_stem, unsigned use) {
    if (!known) known = is_stem ? intern(item_path(item, impl)) : claim(item_path(item, impl), use);
    return text(known);
}

std::string_view CNames::of(FunctionId function) {
    const Function& item = program_.functions[function];
    return item_name(slot(functions_, function.index), item, item.impl, !item.generics.empty(), 0);
}

std::string_view CNames::of(AdtId adt) {
    const Adt& item = program_.adts[adt];
    return item_name(slot(adts_, adt.index), item, {}, !item.generics.empty(), HidesMembers);
}

std::string_view CNames::of(ConstId constant) {
    const Constant& item = program_.constants[constant];
    const bool is_generic = item.impl && !program_.impls[item.impl].generics.empty();
    NameId& known = slot(constants_, constant.index);
    // It may be a macro, and the members and labels that lowering names itself are all in lower case.
    if (!known && !is_generic) {
        const std::string path = item_path(item, item.impl);
        if (std::none_of(path.begin(), path.end(), [](char letter) { return letter >= 'A' && letter <= 'Z'; }))
            known = claim(path + "_", HidesMembers);
    }
    return item_name(known, item, item.impl, is_generic, HidesMembers);
}

std::string_view CNames::of(StaticId variable) {
    return item_name(slot(statics_, variable.index), program_.statics[variable], {}, false, 0);
}

std::string_view CNames::of(AdtId adt, uint32_t variant) {
    NameId& known = slot(slot(variants_, adt.index), variant);
    const Adt& item = program_.adts[adt];
    if (!known)
        known = claim(fmt::format("{}_{}", item_path(item, {}), text(item.variants[variant].name)), HidesMembers);
    return text(known);
}

std::string_view CNames::fresh_global(std::string_view wanted) { return text(claim(wanted, HidesMembers)); }

NameId CNames::plain_id(NameId name) {
    if (!slot(plain_, name.index)) plain_[name.index] = intern(identifier(text(name), false));
    return plain_[name.index];
}

std::string_view CNames::member(NameId name) {
    if (const NameId known = slot(members_, name.index)) return text(known);
    // C++ forbids a member with the name of a type that the struct uses, and a macro would replace it.
    NameId chosen = plain_id(name);
    const auto is_taken = [&] { return (uses(chosen) & (HidesMembers | Member)) != 0; };
    while (is_taken()) chosen = intern(fmt::format("{}_", text(chosen)));
    uses(chosen) |= Member;
    members_[name.index] = chosen;
    return text(chosen);
}

NameId CNames::local(NameId wanted, uint32_t attempt) {
    NameId name = wanted && attempt == 1 ? plain_id(wanted) : slot(slot(numbered_, wanted.index), attempt);
    if (!name) {
        name = intern(wanted ? numbered(plain(wanted), attempt) : fmt::format("t{}", attempt));
        numbered_[wanted.index][attempt] = name;
    }
    if ((uses(name) & Global) != 0) return {};
    uses(name) |= Local;
    return name;
}

} // namespace wye::codegen
