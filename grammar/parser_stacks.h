// Room for Bison's three stacks, once they outgrow the arrays that they start in.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <memory>

namespace wye {

class ParserStacks {
public:
    // Leaves `capacity` as it is, which stops the parser, if it is at the limit.
    template <class State, class Value, class Location>
    bool grow(State** states, Value** values, Location** locations, std::ptrdiff_t* capacity) {
        if (*capacity >= max_entries) return false;
        const auto entries = static_cast<size_t>(*capacity);
        *capacity = std::min(*capacity * 4, max_entries);
        move(states, entries, static_cast<size_t>(*capacity), storage_[0]);
        move(values, entries, static_cast<size_t>(*capacity), storage_[1]);
        move(locations, entries, static_cast<size_t>(*capacity), storage_[2]);
        return true;
    }

private:
    // An `else if` chain keeps four entries on the stacks for each clause.
    static constexpr std::ptrdiff_t max_entries = 4'000'000;

    template <class Entry>
    static void move(Entry** stack, size_t entries, size_t capacity, std::unique_ptr<std::byte[]>& storage) {
        auto wider = std::make_unique_for_overwrite<std::byte[]>(capacity * sizeof(Entry));
        std::memcpy(wider.get(), *stack, entries * sizeof(Entry));
        storage = std::move(wider);
        *stack = reinterpret_cast<Entry*>(storage.get());
    }

    std::array<std::unique_ptr<std::byte[]>, 3> storage_;
};

} // namespace wye
