// Interned text: identifiers and the decoded contents of string literals.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "support/ids.h"

namespace wye {

using NameId = Id<struct NameTag>;

// Hygiene: each expansion of a macro has a mark, which it puts on the names in the macro's body.
using MarkId = Id<struct MarkTag>;

struct MarkedName {
    NameId plain;      // with no marks
    NameId inner;      // without the latest
    NameId definition; // stands for the macro that put the latest
    MarkId mark;
};

class Names {
public:
    Names();

    // Equal text gives equal ids. The empty string has an id of its own, distinct from "none".
    NameId intern(std::string_view text);
    // The view is good for as long as this table lives. "None" reads as the empty string.
    std::string_view operator[](NameId name) const { return texts_[name.index]; }
    uint32_t size() const { return static_cast<uint32_t>(texts_.size()); }

    // An id that equals no other, whatever its text.
    NameId distinct(NameId like);
    MarkId new_mark() { return {++marks_}; }
    // It reads as `name` does, and is another variable or label.
    NameId marked(NameId name, MarkId mark, NameId definition);
    // `name` with all the marks of `other`.
    NameId marked_like(NameId name, NameId other);
    // All none, for a name with no marks.
    MarkedName marking(NameId name) const {
        return name.index < markings_.size() ? markings_[name.index] : MarkedName{};
    }
    NameId plain(NameId name) const { return marking(name).plain ? marking(name).plain : name; }

private:
    struct Slot {
        uint32_t hash = 0;
        NameId name;
    };

    std::string_view store(std::string_view text);
    void grow();

    std::vector<std::string_view> texts_;
    std::vector<Slot> slots_;
    std::vector<std::vector<char>> chunks_;
    std::vector<MarkedName> markings_;            // by name
    std::unordered_map<uint64_t, NameId> marked_; // by mark and inner name
    uint32_t marks_ = 0;
};

} // namespace wye
