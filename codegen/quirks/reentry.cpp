#include "codegen/quirks/reentry.h"

#include "codegen/quirks/old_compilers.h"

namespace wye::codegen::quirks {
namespace {

bool may_be_static(Recursion& recursion, InstanceId instance, uint64_t size) {
    constexpr uint64_t large = 32;
    // The graph does not know who calls a helper.
    if (!instance || recursion.is_recursive(instance)) return false;
    if (!recursion.is_reached_from_c(instance)) return true;
    // An interrupt may call whatever C can call, so a static local is a risk here, which only a large one is worth:
    // the stack cannot hold it. Users rely on the stack wherever the source looks recursive, so that stays.
    return size >= large && !recursion.looks_recursive(instance);
}

} // namespace

std::string_view storage_of_local(Unit& unit, Recursion& recursion, SymbolId function, const c::Variable& variable) {
    if (!works_round_old_compilers(unit.options) || variable.is_parameter || !variable.type) return {};
    const Representation& representation = unit.types.representation(variable.type);
    if (!is_c_struct(representation.repr)) return {};
    return may_be_static(recursion, unit[function].instance, representation.typical_size) ? "WYE_SCRATCH "
                                                                                          : "WYE_AUTO ";
}

} // namespace wye::codegen::quirks
