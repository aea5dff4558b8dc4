#include "codegen/quirks/padded_results.h"

#include <algorithm>
#include <bit>
#include <unordered_set>

namespace wye::codegen {
namespace {

constexpr uint64_t largest_in_registers = 16;

// On x86-64.
struct Footprint {
    uint64_t size = 0;
    uint64_t alignment = 1;

    uint64_t padded_size() const { return (size + alignment - 1) / alignment * alignment; }
    void append(Footprint part) {
        size = Footprint{size, part.alignment}.padded_size() + part.padded_size();
        alignment = std::max(alignment, part.alignment);
    }
};

Footprint footprint_of(Unit& unit, TypeId id) {
    const Layout& layout = unit.types.layout(id);
    const Type type = unit.program.types[id];
    switch (layout.repr) {
    case Repr::Empty: return {0, layout.aligned_as ? footprint_of(unit, layout.aligned_as).alignment : 1};
    case Repr::Enum: return footprint_of(unit, layout.tag);
    case Repr::Fat: return {16, 8};
    case Repr::Nullable: return {8, 8};
    case Repr::Scalar: {
        const bool is_narrow = type.kind <= TypeKind::F32 && !is_pointer_sized(type.kind);
        return is_narrow ? Footprint{layout.size, layout.size} : Footprint{8, 8};
    }
    case Repr::Array: {
        const Footprint element = footprint_of(unit, type.element);
        return {element.padded_size() * unit.program.types.array_length(id), element.alignment};
    }
    case Repr::Struct:
    case Repr::Tagged: break;
    }
    const bool overlaps = layout.has_union && unit.types.initialised_variants(id).size() == 1;
    Footprint payloads;
    for (const VariantLayout& variant : layout.variants) {
        Footprint fields;
        for (const TypeId field : variant.types) fields.append(footprint_of(unit, field));
        if (overlaps) {
            payloads = {std::max(payloads.size, fields.padded_size()), std::max(payloads.alignment, fields.alignment)};
        } else {
            payloads.append(fields);
        }
    }
    Footprint whole = layout.repr == Repr::Tagged ? footprint_of(unit, layout.tag) : Footprint{};
    whole.append(payloads);
    return whole;
}

void add_with_parts(Unit& unit, TypeId id, std::unordered_set<uint32_t>& found) {
    if (!id || !found.insert(id.index).second) return;
    const Type type = unit.program.types[id];
    add_with_parts(unit, type.element, found);
    if (type.kind == TypeKind::Fn) {
        for (const TypeId parameter : unit.program.types[type.list]) add_with_parts(unit, parameter, found);
    } else if (type.kind == TypeKind::Tuple || type.kind == TypeKind::Adt) {
        for (const VariantLayout& variant : unit.types.layout(id).variants) {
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

void pad_small_results(Unit& unit) {
    if (!unit.style.aggregates_by_value) return;
    std::unordered_set<uint32_t> settled = types_seen_by_c(unit);
    for (const SymbolId symbol : unit.used()) {
        if (unit[symbol].kind != SymbolKind::Function) continue;
        const Instance instance = unit[symbol].instance;
        const TypeId result =
            unit.program.types.substitute(unit.program.functions[instance.function].result, instance.generics);
        const Layout& layout = unit.types.layout(result);
        if (!is_aggregate(layout.repr) || layout.size > largest_in_registers || !settled.insert(result.index).second)
            continue;
        const uint64_t size = footprint_of(unit, result).padded_size();
        if (size < largest_in_registers && !std::has_single_bit(size)) unit.types.note_padding(result);
    }
}

} // namespace wye::codegen
