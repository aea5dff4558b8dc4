#include "codegen/quirks/padded_results.h"

#include <bit>
#include <unordered_set>

namespace wye::codegen {
namespace {

constexpr uint64_t largest_in_registers = 16;

void add_with_parts(Unit& unit, TypeId id, std::unordered_set<uint32_t>& found) {
    if (!id || !found.insert(id.index).second) return;
    const Type type = unit.program.types[id];
    add_with_parts(unit, type.element, found);
    if (type.kind == TypeKind::Fn) {
        for (const TypeId parameter : unit.program.types[type.list]) add_with_parts(unit, parameter, found);
    } else if (type.kind == TypeKind::Tuple || type.kind == TypeKind::Adt) {
        for (const VariantMembers& variant : unit.types.representation(id).variants) {
            for (const TypeId field : variant.types) add_with_parts(unit, field, found);
        }
    }
}

std::unordered_set<uint32_t> types_seen_by_c(Unit& unit) {
    const Program& program = unit.program;
    std::unordered_set<uint32_t> found;
    const auto add_signature = [&](const Function& function) {
        for (const TypeId parameter : program.types[function.params]) add_with_parts(unit, parameter, found);
        add_with_parts(unit, function.result, found);
    };
    for (const FunctionId id : program.exports) add_signature(program.functions[id]);
    for (FunctionId id{1}; id.index < program.functions.size(); ++id.index) {
        const Function& function = program.functions[id];
        if ((function.is_extern || function.is_foreign) && function.generics.empty()) add_signature(function);
    }
    for (StaticId id{1}; id.index < program.statics.size(); ++id.index) {
        const Static& variable = program.statics[id];
        if (variable.is_foreign || variable.is_no_mangle || !program.main) add_with_parts(unit, variable.type, found);
    }
    return found;
}

} // namespace

bool returns_by_value(Unit& unit, TypeId result) {
    if (!unit.style.aggregates_by_value) return false;
    if (!unit.program.measured_types.contains(result.index)) return true;
    const Representation& shape = unit.types.representation(result);
    return !is_aggregate(shape.repr) || shape.typical_size >= largest_in_registers;
}

void pad_small_results(Unit& unit) {
    if (!unit.style.aggregates_by_value) return;
    const std::unordered_set<uint32_t> seen_by_c = types_seen_by_c(unit);
    Layouts layouts(unit.program, TargetInfo{},
                    [&](TypeId type) { return unit.types.initialised_variants(type).size() > 1; });
    for (const SymbolId symbol : unit.used()) {
        if (unit[symbol].kind != SymbolKind::Function) continue;
        const Instance instance = unit.instance_of(symbol);
        const TypeId result =
            unit.program.types.substitute(unit.program.functions[instance.function].result, instance.generics);
        if (!is_aggregate(unit.types.repr(result)) || seen_by_c.contains(result.index) ||
            !returns_by_value(unit, result))
            continue;
        const uint64_t size = layouts.of(result).size;
        if (size < largest_in_registers && !std::has_single_bit(size)) unit.types.note_padding(result);
    }
}

} // namespace wye::codegen
