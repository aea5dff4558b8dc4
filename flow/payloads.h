// Whether values of one type are stored inside another, and whether under an enum's tag.
#pragma once

#include <unordered_map>

#include "sema/model/program.h"

namespace wye::flow {

class Payloads {
public:
    explicit Payloads(Program& program) : program_(program) {}

    // Whether it is or holds an enum with fields.
    bool has_payload(TypeId type) { return find(type, {}).in_payload; }
    // Whether a reference to an `inner` that is part of an `outer` must point into a payload.
    bool is_only_in_payload(TypeId outer, TypeId inner) {
        const Found found = find(outer, inner);
        return found.in_payload && !found.elsewhere;
    }

private:
    struct Found {
        bool in_payload = false;
        bool elsewhere = false;
    };

    // With no `inner`, any type is found.
    Found find(TypeId outer, TypeId inner);

    Program& program_;
    std::unordered_map<uint64_t, Found> known_;
};

} // namespace wye::flow
