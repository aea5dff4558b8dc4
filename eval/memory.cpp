#include "eval/memory.h"

#include "eval/failure.h"
#include "sema/model/limits.h"

namespace wye::eval {
namespace {

// NOLINTNEXTLINE(bugprone-sizeof-expression): a cost in cells, not the length of an array
constexpr uint64_t cells_per_object = sizeof(Object) / sizeof(Cell);
constexpr size_t max_kept_capacity = 8;

} // namespace

// References may form cycles, so every cell goes before any object does.
Memory::~Memory() {
    for (Object& object : objects_) ++object.references;
    for (Object& object : objects_) object.cells.clear();
}

void Memory::out_of_steps() {
    steps_left = 0;
    fail(Code::E0802, "compile-time evaluation takes too many steps");
}

void Memory::claim(uint64_t cells) {
    if (live_cells_ + cells > max_cells) {
        fail(Code::E0802, fmt::format("compile-time evaluation holds more than {} values at once", max_cells));
    }
    spend(cells);
    live_cells_ += cells;
}

Handle Memory::allocate(uint32_t count, bool is_array) {
    claim(count + cells_per_object);
    if (unused_.empty()) unused_.push_back(&objects_.emplace_back());
    Object& object = *unused_.back();
    unused_.pop_back();
    object.memory = this;
    object.count = count;
    object.storage = Storage::Cells;
    object.is_array = is_array;
    object.is_frozen = false;
    object.cells.resize(count);
    return Handle(&object);
}

Handle Memory::variable(Cell value) {
    Handle object = allocate(1, false);
    object->cells[0] = std::move(value);
    return object;
}

Handle Memory::repeated(Cell element, uint32_t count) {
    if (count == 0) return allocate(0, true);
    Handle object = variable(std::move(element));
    object->count = count;
    object->is_array = true;
    if (count > 1) object->storage = Storage::Repeated;
    return object;
}

Handle Memory::text(NameId name, std::string_view bytes) {
    Handle object = allocate(0, true);
    object->storage = Storage::Text;
    object->is_frozen = true;
    object->count = static_cast<uint32_t>(bytes.size());
    object->text = name;
    object->bytes = bytes;
    return object;
}

Handle Memory::static_part(StaticId variable, std::vector<PathStep> path) {
    Handle object = allocate(0, false);
    object->storage = Storage::Static;
    object->is_frozen = true;
    object->variable = variable;
    object->variant = 0;
    object->path = std::move(path);
    return object;
}

void Memory::release(Object& object) {
    live_cells_ -= object.cells.size() + cells_per_object;
    object.cells.clear();
    if (object.cells.capacity() > max_kept_capacity) object.cells.shrink_to_fit();
    unused_.push_back(&object);
}

Cell Memory::copy_parts(const Cell& value) {
    const Object& source = *value.object;
    if (source.storage == Storage::Repeated) return Cell::compound(0, repeated(copy(source.cells[0]), source.count));
    Handle parts = allocate(source.count, source.is_array);
    for (uint32_t at = 0; at < source.count; ++at) parts->cells[at] = copy(source.cells[at]);
    return Cell::compound(value.index, std::move(parts));
}

void Memory::assign(Cell& target, Cell value) {
    if (target.kind != CellKind::Compound || !target.object || target.index != value.index) {
        target = std::move(value);
        return;
    }
    Object& old_parts = *target.object;
    Object& new_parts = *value.object;
    if (old_parts.storage == Storage::Repeated) {
        std::swap(old_parts.cells, new_parts.cells);
        std::swap(old_parts.storage, new_parts.storage);
        return;
    }
    expand(new_parts);
    for (uint32_t at = 0; at < old_parts.count; ++at) assign(old_parts.cells[at], std::move(new_parts.cells[at]));
}

void Memory::expand(Object& object) {
    if (object.storage != Storage::Repeated) return;
    claim(object.count - 1);
    object.cells.resize(object.count);
    object.storage = Storage::Cells;
    for (uint32_t at = 1; at < object.count; ++at) object.cells[at] = copy(object.cells[0]);
}

void Memory::freeze(const Cell& value) {
    std::vector<Object*> pending{value.object.get()};
    while (!pending.empty()) {
        Object* const object = pending.back();
        pending.pop_back();
        if (object == nullptr || object->is_frozen) continue;
        object->is_frozen = true;
        for (const Cell& part : object->cells) {
            if (part.object) pending.push_back(part.object.get());
        }
    }
}

} // namespace wye::eval
