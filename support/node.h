// A tree node: a kind, a span and one of several small payload structs.
#pragma once

#include <cassert>
#include <cstring>
#include <type_traits>

#include "support/source.h"

namespace wye {

// Ties a payload struct to its kind.
#define WYE_KIND(value) static constexpr auto kind = value

template <class Kind, size_t Bytes>
struct Node {
    Kind kind{};
    Span span;
    alignas(uint32_t) unsigned char bytes[Bytes]{};

    template <class Payload>
    bool is() const {
        return kind == Payload::kind;
    }

    template <class Payload>
    Payload as() const {
        assert(is<Payload>());
        Payload payload;
        std::memcpy(static_cast<void*>(&payload), bytes, sizeof payload);
        return payload;
    }

    template <class Payload>
    void set(const Payload& payload) {
        static_assert(sizeof payload <= Bytes && std::is_trivially_copyable_v<Payload>);
        kind = Payload::kind;
        std::memcpy(bytes, &payload, sizeof payload);
    }
};

// A 64-bit value that needs only 4-byte alignment, which keeps payloads small.
struct Bits64 {
    uint32_t low = 0;
    uint32_t high = 0;

    static Bits64 of(uint64_t value) { return {static_cast<uint32_t>(value), static_cast<uint32_t>(value >> 32U)}; }
    uint64_t get() const { return uint64_t{high} << 32U | low; }
};

} // namespace wye
