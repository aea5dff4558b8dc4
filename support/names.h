// Interned text: identifiers and the decoded contents of string literals.
#pragma once

#include <string_view>
#include <vector>

#include "support/ids.h"

namespace wye {

using NameId = Id<struct NameTag>;

class Names {
public:
    Names();

    // Equal text gives equal ids. The empty string has an id of its own, distinct from "none".
    NameId intern(std::string_view text);
    // The view is good for as long as this table lives. "None" reads as the empty string.
    std::string_view operator[](NameId name) const { return texts_[name.index]; }
    uint32_t size() const { return static_cast<uint32_t>(texts_.size()); }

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
};

} // namespace wye
