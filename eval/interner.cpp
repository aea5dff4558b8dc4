#include "eval/interner.h"

namespace wye::eval {

Value Interner::value(const Cell& cell, TypeId type) {
    is_mutable_ = false;
    return part(cell, type);
}

Value Interner::mutable_value(const Cell& cell, TypeId type) {
    is_mutable_ = true;
    return part(cell, type);
}

Value Interner::part(const Cell& cell, TypeId type) {
    switch (cell.kind) {
    case CellKind::Int: return {ValueKind::Int, type, cell.bits};
    case CellKind::BelowMax: return {ValueKind::BelowMax, type, cell.bits};
    case CellKind::AboveMin: return {ValueKind::AboveMin, type, cell.bits};
    case CellKind::Float: return {ValueKind::Float, type, cell.bits};
    case CellKind::Function: return {ValueKind::Function, type, cell.bits};
    case CellKind::Unset: already_reported();
    case CellKind::Pointer:
    case CellKind::Run: return pointer(cell, type);
    case CellKind::Compound: break;
    }
    if (types_.kind(type) == TypeKind::Array)
        return elements(*cell.object, 0, cell.object->count, types_[type].element);
    std::vector<Value> fields;
    for (uint32_t at = 0; cell.object && at < cell.object->count; ++at) {
        fields.push_back(part(cell.object->cells[at], program_.field_type(type, cell.index, at)));
    }
    return values_.aggregate(type, false, cell.index, std::move(fields));
}

Value Interner::elements(const Object& object, uint32_t start, uint64_t count, TypeId element) {
    const TypeId type = types_.array(element, types_.constant(count));
    if (object.storage == Storage::Repeated && count > 1) return values_.repeat(type, part(object.cells[0], element));
    std::vector<Value> parts;
    parts.reserve(count);
    for (uint32_t at = 0; at < count; ++at) parts.push_back(part(object.at(start + at), element));
    return values_.aggregate(type, true, 0, std::move(parts));
}

// Whether a thin pointer may be used to reach the other elements of its array.
bool Interner::can_roam(const Cell& pointer, TypeId type) const {
    return types_.kind(type) == TypeKind::Pointer || pointer.bits != 0;
}

Value Interner::pointer(const Cell& cell, TypeId type) {
    const Type reference = types_[type];
    const Object& object = *cell.object;
    if (reference.element == str_type) {
        return {ValueKind::String, type, program_.session.names.intern(machine_.bytes_of(cell)).index};
    }
    if (object.storage == Storage::Static) return values_.pointer(type, in_static(cell, reference.element));
    const bool spans_text = cell.kind == CellKind::Run ? cell.bits == object.count : can_roam(cell, type);
    if (object.storage == Storage::Text && cell.index == 0 && spans_text)
        return {ValueKind::String, type, object.text.index};
    const bool can_write = reference.is_mut && !(cell.kind == CellKind::Run && cell.bits == 0);
    if (can_write && reference.kind == TypeKind::Ref && !is_mutable_)
        not_constant("a `&mut` in a constant value must point to a `static mut`, or be part of one");

    const auto [visit, is_new] =
        visits_.try_emplace({&object, cell.index, cell.bits, type.index}, Visit{cell.object, {}});
    if (is_new) {
        Address address = in_data(cell, type);
        if (can_write && is_mutable_ && !object.is_frozen) address.writable = ++writable_data_;
        visit->second.value = values_.pointer(type, std::move(address));
    }
    if (!visit->second.value) not_constant("references can form a cycle only through statics");
    return *visit->second.value;
}

Address Interner::in_static(const Cell& cell, TypeId pointee) {
    const Object& object = *cell.object;
    Address address{object.variable, {}, object.path, cell.kind == CellKind::Run ? cell.bits : 0};
    if (cell.kind == CellKind::Pointer || types_.kind(pointee) == TypeKind::Slice) {
        address.path.push_back({object.variant, cell.index});
    } else if (cell.bits != object.count) {
        not_constant("a part of a static array cannot be borrowed as an array at compile time");
    }
    address.path.erase(address.path.begin());
    if (cell.kind == CellKind::Run && !object.is_array) not_constant("this slice is not a part of an array");
    return address;
}

Address Interner::in_data(const Cell& cell, TypeId type) {
    const Object& object = *cell.object;
    const TypeId written = types_[type].element;
    if (cell.kind == CellKind::Run) {
        return {{}, elements(object, cell.index, cell.bits, types_[written].element), {}, cell.bits};
    }
    const TypeId pointee = cell.bits != 0 ? TypeId{static_cast<uint32_t>(cell.bits)} : written;
    if (can_roam(cell, type) && object.is_array) {
        return {{}, elements(object, 0, object.count, pointee), {{0, cell.index}}, 0};
    }
    return {{}, part(object.at(cell.index), pointee), {}, 0};
}

} // namespace wye::eval
