// The local variables in scope, found in constant time however many there are.
#pragma once

#include <span>

#include "sema/model/ids.h"
#include "support/names.h"
#include "support/source.h"

namespace wye {

// Bodies are checked on demand, one inside another, so all share one stack and each sees only its own part.
class LocalNames {
public:
    struct Entry {
        NameId name;
        tree::LocalId local;   // none where the name means an item
        Span partial;          // a binding on only some sides of an `||`; `local` is then the outer variable
        uint32_t shadowed = 0; // the earlier entry of this name
        uint32_t blocks = 0;   // how many blocks with items were open when it was bound
    };

    explicit LocalNames(const Names& names) : innermost_(names.size()), entries_(1) {}

    uint32_t mark() const { return static_cast<uint32_t>(entries_.size()); }
    void push(NameId name, tree::LocalId local, Span partial = {}) {
        if (innermost_.size() <= name.index) innermost_.resize(name.index + 1);
        entries_.push_back({name, local, partial, innermost_[name.index], blocks_});
        innermost_[name.index] = mark() - 1;
    }
    void pop_to(uint32_t mark) {
        for (; entries_.size() > mark; entries_.pop_back())
            innermost_[entries_.back().name.index] = entries_.back().shadowed;
    }
    // An entry with no name if none was pushed since `mark`.
    Entry find(NameId name, uint32_t mark) const {
        const uint32_t at = name.index < innermost_.size() ? innermost_[name.index] : 0;
        return entries_[at >= mark ? at : 0];
    }
    std::span<const Entry> since(uint32_t mark) const { return std::span(entries_).subspan(mark); }
    // Whether the variable that a partial entry stands for was itself bound since `mark`.
    bool bound_since(Entry entry, uint32_t mark) const {
        while (entry.partial.begin != 0 && entry.shadowed >= mark) entry = entries_[entry.shadowed];
        return entry.partial.begin == 0;
    }
    bool is_innermost(const Entry& entry) const { return &entries_[innermost_[entry.name.index]] == &entry; }

    // Only blocks that hold items count.
    void enter_block() { ++blocks_; }
    void leave_block() { --blocks_; }
    uint32_t blocks_since(const Entry& entry) const { return blocks_ - entry.blocks; }

private:
    std::vector<uint32_t> innermost_; // by name
    std::vector<Entry> entries_;
    uint32_t blocks_ = 0;
};

} // namespace wye
