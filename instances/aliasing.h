// Fills Program::pointer_uses from the user's code. The prelude's own pointers keep to their types.
#pragma once

#include <set>
#include <unordered_set>

#include "sema/model/values.h"

namespace wye {

class AliasFinder {
public:
    explicit AliasFinder(Program& program) : program_(program), types_(program.types) {}

    void enter(const Body& body);
    // Each expression of an instance of that body, before its children.
    void note(tree::ExprId id, TypeListId generics);
    // A constant reference or pointer.
    void note(Value pointer, const Values& values);
    // Adds what C can pass in. Every type that was noted must be finite.
    void finish();

private:
    void note_conversion(TypeId from, TypeId to);
    void note_library_call(Instance callee);
    void note_place(tree::ExprId place, bool is_lent, TypeListId generics);
    void note_matched(tree::ExprId subject, tree::PatId pattern, TypeListId generics);
    void mark_held_pointers(TypeId id, PointerUses::Mark mark);
    const tree::Tree& nodes() const { return *tree_; }
    TypeId pointee(TypeId pointer) const;

    Program& program_;
    const tree::Tree* tree_ = nullptr;
    Types& types_;
    std::vector<std::pair<TypeId, PointerUses::Mark>> marks_;
    std::unordered_set<uint32_t> noted_derefs_; // of raw pointers, whose outermost place has been seen
    std::vector<TypeId> overwritten_;           // may be written as another type
    std::set<std::pair<uint32_t, PointerUses::Mark>> searched_;
};

} // namespace wye
