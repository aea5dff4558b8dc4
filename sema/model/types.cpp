#include "sema/model/types.h"

#include <algorithm>

namespace wye {
namespace {

constexpr size_t first_slot_count = 1024;
constexpr uint32_t heaviest = 1U << 30U;

uint32_t mix(uint32_t hash, uint64_t value) {
    return static_cast<uint32_t>(((hash + value) * 0x9e3779b97f4a7c15ULL) >> 32U) ^ (hash << 5U);
}

uint32_t hash_of(const Type& type) {
    uint32_t hash = static_cast<uint32_t>(type.kind) * 2 + (type.is_mut ? 1 : 0);
    for (const uint32_t part : {type.element.index, type.length.index, type.list.index}) hash = mix(hash, part);
    return mix(hash, type.value);
}

Type of_kind(TypeKind kind, TypeId element = {}, uint64_t value = 0) {
    Type type;
    type.kind = kind;
    type.element = element;
    type.value = value;
    return type;
}

} // namespace

std::string_view primitive_name(TypeKind kind) {
    constexpr std::string_view names[] = {"{unknown}", "!",   "bool", "char", "i8",    "i16", "i32", "i64", "isize",
                                          "u8",        "u16", "u32",  "u64",  "usize", "f32", "f64", "str"};
    return names[static_cast<size_t>(kind)];
}

Types::Types() : rows_(1), lists_(1), type_slots_(first_slot_count), list_slots_(first_slot_count) {
    for (uint8_t kind = 0; kind <= static_cast<uint8_t>(TypeKind::Str); ++kind) intern(of_kind(TypeKind{kind}));
    tuple({});
    ref(str_type, false);
}

void Types::insert(std::vector<Slot>& slots, size_t at, Slot slot) {
    slots[at] = slot;
    if (size_t{slot.row} * 2 < slots.size()) return;
    std::vector<Slot> wider(slots.size() * 4);
    const size_t mask = wider.size() - 1;
    for (const Slot& old : slots) {
        if (old.row == 0) continue;
        size_t free = old.hash & mask;
        while (wider[free].row != 0) free = (free + 1) & mask;
        wider[free] = old;
    }
    slots = std::move(wider);
}

TypeId Types::intern(const Type& type) {
    const uint32_t hash = hash_of(type);
    const size_t mask = type_slots_.size() - 1;
    size_t at = hash & mask;
    for (; type_slots_[at].row != 0; at = (at + 1) & mask) {
        const Slot slot = type_slots_[at];
        if (slot.hash == hash && rows_[slot.row].type == type) return TypeId{slot.row};
    }
    const Row& element = rows_[type.element.index];
    const ListRow& parts = lists_[type.list.index];
    Row row{type, std::min(heaviest, 1 + element.weight + parts.weight),
            static_cast<uint8_t>(element.contents | parts.contents | rows_[type.length.index].contents)};
    if (type.kind == TypeKind::Param) row.contents = holds_param;
    if (type.kind == TypeKind::Infer) row.contents = holds_infer;
    if (type.kind == TypeKind::Error) row.contents = holds_error;
    const TypeId id{size()};
    rows_.push_back(row);
    insert(type_slots_, at, {hash, id.index});
    return id;
}

TypeListId Types::list(std::span<const TypeId> elements) {
    if (elements.empty()) return {};
    uint32_t hash = 1;
    for (const TypeId element : elements) hash = mix(hash, element.index);
    const auto holds_the_same = [&](TypeListId other) {
        const ListView<TypeId> stored = (*this)[other];
        if (stored.size() != elements.size()) return false;
        size_t position = 0;
        return std::all_of(elements.begin(), elements.end(), [&](TypeId type) { return type == stored[position++]; });
    };
    const size_t mask = list_slots_.size() - 1;
    size_t at = hash & mask;
    for (; list_slots_[at].row != 0; at = (at + 1) & mask) {
        const TypeListId found{list_slots_[at].row};
        if (list_slots_[at].hash == hash && holds_the_same(found)) return found;
    }
    ListRow row{elements_.add(elements)};
    for (const TypeId element : elements) {
        row.weight = std::min(heaviest, row.weight + rows_[element.index].weight);
        row.contents |= rows_[element.index].contents;
    }
    const TypeListId id{static_cast<uint32_t>(lists_.size())};
    lists_.push_back(row);
    insert(list_slots_, at, {hash, id.index});
    return id;
}

TypeId Types::tuple(std::span<const TypeId> elements) {
    Type type = of_kind(TypeKind::Tuple);
    type.list = list(elements);
    return intern(type);
}

TypeId Types::array(TypeId element, TypeId length) {
    Type type = of_kind(TypeKind::Array, element);
    type.length = length;
    return intern(type);
}

TypeId Types::slice(TypeId element) { return intern(of_kind(TypeKind::Slice, element)); }

TypeId Types::ref(TypeId target, bool is_mut) {
    Type type = of_kind(TypeKind::Ref, target);
    type.is_mut = is_mut;
    return intern(type);
}

TypeId Types::pointer(TypeId target, bool is_mut) {
    Type type = of_kind(TypeKind::Pointer, target);
    type.is_mut = is_mut;
    return intern(type);
}

TypeId Types::adt(AdtId adt, TypeListId generics) {
    Type type = of_kind(TypeKind::Adt, {}, adt.index);
    type.list = generics;
    return intern(type);
}

TypeId Types::param(uint32_t index, NameId name) {
    return intern(of_kind(TypeKind::Param, {}, uint64_t{name.index} << 32U | index));
}

TypeId Types::constant(uint64_t value) { return intern(of_kind(TypeKind::Const, {}, value)); }

TypeId Types::infer(uint32_t index) { return intern(of_kind(TypeKind::Infer, {}, index)); }

TypeId Types::replace(TypeId type, TypeListId generics) {
    Type parts = (*this)[type];
    if (parts.kind == TypeKind::Param) {
        const ListView<TypeId> arguments = (*this)[generics];
        return parts.index() < arguments.size() ? arguments[parts.index()] : type;
    }
    parts.element = substitute(parts.element, generics);
    parts.length = substitute(parts.length, generics);
    parts.list = substitute(parts.list, generics);
    return intern(parts);
}

TypeListId Types::substitute(TypeListId elements, TypeListId generics) {
    if (!has_params(elements)) return elements;
    std::vector<TypeId> replaced = (*this)[elements].to_vector();
    for (TypeId& element : replaced) element = substitute(element, generics);
    return list(replaced);
}

} // namespace wye
