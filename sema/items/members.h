// Finds the functions and constants of `impl` blocks by type and name.
#pragma once

#include <unordered_map>
#include <utility>

#include "sema/items/items.h"

namespace wye {

// A function or a constant of an `impl`.
struct Member {
    ImplId impl;
    Def def;
    bool is_overload = false;
};

struct MemberIndex {
    std::deque<std::vector<std::pair<NameId, Member>>> by_impl{1};
    std::unordered_map<uint64_t, std::vector<Member>> by_key; // the head of the type, and the name
    uint32_t indexed_impls = 1;                               // the first impl that is not in `by_key` yet
};

// Brings the index up to date with the impls collected so far.
void index_impls(Items& items);
// Those of the impls for this kind of type; with no type, those of the prelude's blanket impls.
std::span<const Member> find_members(Items& items, TypeId type, NameId name);
// For spelling suggestions.
std::vector<NameId> member_names(Items& items, TypeId type);
// Follows an Intrinsic::Dispatch to the method that it stands for; gives no function if the type has none.
Instance resolve_dispatch(Items& items, Instance callee);
AdtId library_type(Items& items, std::string_view name);

} // namespace wye
