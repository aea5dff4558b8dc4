#include "codegen/quirks/passing_by_value.h"

namespace wye::codegen::quirks {

bool may_share_address_with_argument(Program& program, const tree::Local& parameter, TypeId type) {
    return parameter.is_borrowed && program.pointer_uses.is_address_seen(program, type);
}

void clear_small_result(Builder& builder, c::ExprId result, TypeId type) {
    constexpr uint64_t largest_integer = 8;
    c::Tree& c = builder.c;
    const Representation& representation = builder.types.representation(type);
    if (representation.repr != Repr::Tagged || representation.typical_size > largest_integer) return;
    bool shifts = false;
    for (c::ExprId id{1}; id.index < c.exprs.size(); ++id.index)
        shifts = shifts || ((c[id].is(c::Op::Shl) || c[id].is(c::Op::Shr)) && !c[c[id].right].is_constant);
    if (!shifts) return;
    builder.body = builder.collect([&] {
        builder.emit({.expr = c.call("WYE_CLEAR", {c.address_of(result)})});
        builder.splice(builder.body);
    });
}

} // namespace wye::codegen::quirks
