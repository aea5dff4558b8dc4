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

    explicit LocalNames(const Names& names) : names_(names), innermost_(names.size()), entries_(1) {}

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
        const uint32_t at = innermost(name);
        return entries_[at >= mark ? at : 0];
    }
    // The same for a use: a name that its macro does not bind means what it did where the macro is defined.
    Entry resolve(NameId name, uint32_t mark) const {
        uint32_t at = innermost(name);
        for (uint32_t defined = this->mark(); at < mark && names_.marking(name).mark;) {
            defined = std::min(defined, definition_of(name));
            name = names_.marking(name).inner;
            for (at = innermost(name); at > defined;) at = entries_[at].shadowed;
        }
        return entries_[at >= mark ? at : 0];
    }
    // The entry of the macro that put the latest mark on `name`, or 0 if that is defined outside any body.
    uint32_t definition_of(NameId name) const { return innermost(names_.marking(name).definition); }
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
    uint32_t innermost(NameId name) const { return name.index < innermost_.size() ? innermost_[name.index] : 0; }

    const Names& names_;
    std::vector<uint32_t> innermost_; // by name
    std::vector<Entry> entries_;
    uint32_t blocks_ = 0;
};

} // namespace wye
