#include "support/names.h"

#include <algorithm>

namespace wye {
namespace {

constexpr size_t first_slot_count = 4096;
constexpr size_t chunk_bytes = size_t{32} * 1024;

uint32_t hash_of(std::string_view text) {
    uint32_t hash = 2166136261U;
    for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
    return hash ^ (hash >> 15U);
}

} // namespace

Names::Names() : texts_(1), slots_(first_slot_count) {}

NameId Names::intern(std::string_view text) {
    const uint32_t hash = hash_of(text);
    const size_t mask = slots_.size() - 1;
    size_t at = hash & mask;
    for (; slots_[at].name; at = (at + 1) & mask) {
        if (slots_[at].hash == hash && texts_[slots_[at].name.index] == text) return slots_[at].name;
    }
    const NameId name{size()};
    texts_.push_back(store(text));
    slots_[at] = {hash, name};
    if (texts_.size() * 2 > slots_.size()) grow();
    return name;
}

NameId Names::distinct(NameId like) {
    texts_.push_back((*this)[like]);
    return {size() - 1};
}

NameId Names::marked(NameId name, MarkId mark, NameId definition) {
    NameId& known = marked_[uint64_t{mark.index} << 32U | name.index];
    if (known) return known;
    known = distinct(name);
    const MarkedName added{plain(name), name, definition, mark};
    markings_.resize(size());
    markings_.back() = added;
    return known;
}

NameId Names::marked_like(NameId name, NameId other) {
    const MarkedName latest = marking(other);
    return latest.mark ? marked(marked_like(name, latest.inner), latest.mark, latest.definition) : name;
}

std::string_view Names::store(std::string_view text) {
    if (chunks_.empty() || chunks_.back().capacity() - chunks_.back().size() < text.size()) {
        chunks_.emplace_back().reserve(std::max(chunk_bytes, text.size()));
    }
    std::vector<char>& chunk = chunks_.back();
    const size_t start = chunk.size();
    chunk.insert(chunk.end(), text.begin(), text.end());
    return {chunk.data() + start, text.size()};
}

void Names::grow() {
    std::vector<Slot> wider(slots_.size() * 4);
    const size_t mask = wider.size() - 1;
    for (const Slot& slot : slots_) {
        if (!slot.name) continue;
        size_t at = slot.hash & mask;
        while (wider[at].name) at = (at + 1) & mask;
        wider[at] = slot;
    }
    slots_ = std::move(wider);
}

} // namespace wye
