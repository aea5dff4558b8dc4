// The item checker, as the rest of the compiler sees it.
#pragma once

#include "sema/items/bodies.h"
#include "sema/items/discriminants.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"

namespace wye {

class ItemsOnDemand final : public OnDemand {
public:
    explicit ItemsOnDemand(Program& program) : items_(program) {}

    Items& items() { return items_; }

    const Body& body(FunctionId id) override { return body_of(items_, id); }
    const Body& body(ConstId id) override { return body_of(items_, id); }
    const Body& body(StaticId id) override { return body_of(items_, id); }
    const Adt& adt(AdtId id) override { return adt_def(items_, id); }
    uint64_t discriminant(AdtId id, uint32_t variant) override { return discriminant_of(items_, id, variant); }
    Instance resolve(Instance callee) override { return resolve_dispatch(items_, callee); }

private:
    Items items_;
};

} // namespace wye
