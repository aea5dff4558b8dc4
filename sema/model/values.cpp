#include "sema/model/values.h"

#include <algorithm>

namespace wye {
namespace {

size_t mix(size_t hash, uint64_t word) {
    const uint64_t mixed = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return mixed ^ mixed >> 32U;
}

template <class Row>
uint32_t find_or_add(std::deque<Row>& rows, std::unordered_multimap<size_t, uint32_t>& by_hash, size_t hash, Row row) {
    for (auto [entry, end] = by_hash.equal_range(hash); entry != end; ++entry) {
        if (rows[entry->second] == row) return entry->second;
    }
    const auto index = static_cast<uint32_t>(rows.size());
    rows.push_back(std::move(row));
    by_hash.emplace(hash, index);
    return index;
}

} // namespace

size_t ValueHash::operator()(Value value) const {
    return mix(mix(static_cast<size_t>(value.kind), uint64_t{value.type.index} << 8U), value.bits);
}

uint64_t Values::intern(Row row) {
    size_t hash = row.variant;
    for (const Value part : row.parts) hash = mix(hash, ValueHash{}(part));
    return find_or_add(rows_, rows_by_hash_, hash, std::move(row));
}

Value Values::aggregate(TypeId type, bool is_array, uint32_t variant, std::vector<Value> parts) {
    const auto is_first = [&](Value part) { return part == parts.front(); };
    if (is_array && parts.size() > 1 && std::all_of(parts.begin(), parts.end(), is_first)) {
        return repeat(type, parts.front());
    }
    return {ValueKind::Aggregate, type, intern({variant, std::move(parts)})};
}

Value Values::repeat(TypeId type, Value element) { return {ValueKind::Repeat, type, intern({0, {element}})}; }

Value Values::pointer(TypeId type, Address address) {
    size_t hash = mix(mix(ValueHash{}(address.data), address.variable.index), address.length);
    hash = mix(hash, address.writable);
    for (const PathStep step : address.path) hash = mix(hash, step.index);
    return {ValueKind::Address, type, find_or_add(addresses_, addresses_by_hash_, hash, std::move(address))};
}

} // namespace wye
