#include "sema/model/pointer_uses.h"

#include "sema/model/program.h"

namespace wye {

void PointerUses::mark(Program& program, TypeId root, unsigned marks) {
    all_marks_ |= marks;
    std::vector<std::pair<TypeId, unsigned>> pending{{root, marks}};
    while (!pending.empty()) {
        const auto [id, wanted] = pending.back();
        pending.pop_back();
        unsigned& known = marks_[id.index];
        if ((known & wanted) == wanted) continue;
        known |= wanted;
        const Type type = program.types[id];
        if (type.kind == TypeKind::Ref) pending.emplace_back(type.element, wanted | Lent);
        if (type.kind == TypeKind::Pointer) pending.emplace_back(type.element, wanted & ~unsigned{Lent});
        for (const TypeId part : program.parts_of(id)) pending.emplace_back(part, wanted);
    }
}

bool PointerUses::may_alias(TypeId type, Route route) const {
    const auto found = marks_.find(type.index);
    if (found == marks_.end()) return false;
    const unsigned marks = found->second;
    // A register's address leads to no variable, and volatile accesses keep their order among themselves.
    const bool is_register = route == Route::Volatile && !has_address_as_integer_;
    if ((marks & (is_register ? Retyped | FromC : Retyped | FromC | FromInteger)) == 0) return false;
    return route != Route::Reference || (marks & Lent) != 0;
}

bool PointerUses::may_overlap(TypeId type) const {
    const auto found = marks_.find(type.index);
    return found != marks_.end() && (found->second & (Retyped | FromInteger)) != 0;
}

bool PointerUses::is_address_seen(Program& program, TypeId type) {
    if (const auto known = is_address_seen_.find(type.index); known != is_address_seen_.end()) return known->second;
    bool is_seen = false;
    for (const TypeId part : program.parts_of(type)) is_seen = is_seen || is_address_seen(program, part);
    return is_address_seen_[type.index] = is_seen;
}

} // namespace wye
