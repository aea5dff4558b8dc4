// The memory of a running evaluation: cells that hold values, in counted objects that pointers keep alive.
#pragma once

#include <deque>
#include <utility>

#include "sema/model/values.h"

namespace wye::eval {

class Memory;
struct Object;

// A counted reference.
class Handle {
public:
    Handle() = default;
    explicit Handle(Object* object);
    Handle(const Handle& other) : Handle(other.object_) {}
    Handle(Handle&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
    Handle& operator=(Handle other) noexcept {
        std::swap(object_, other.object_);
        return *this;
    }
    ~Handle();

    Object* get() const { return object_; }
    Object* operator->() const { return object_; }
    Object& operator*() const { return *object_; }
    explicit operator bool() const { return object_ != nullptr; }

private:
    Object* object_ = nullptr;
};

enum class CellKind : uint8_t {
    Int, // these five are as in ValueKind
    BelowMax,
    AboveMin,
    Float,
    Function,
    Unset,
    Compound, // of variant `index`; it alone owns `object`, which a value with no fields lacks
    Pointer,  // to cell `index` of `object`; after a cast to another pointee, `bits` is the true one's TypeId
    Run,      // to `bits` cells of `object` from `index` on: a slice, a string or an array
};

struct Cell {
    CellKind kind = CellKind::Unset;
    uint32_t index = 0;
    uint64_t bits = 0;
    Handle object;

    static Cell of(CellKind kind, uint64_t bits) { return {kind, 0, bits, {}}; }
    static Cell integer(uint64_t bits) { return of(CellKind::Int, bits); }
    static Cell boolean(bool value) { return integer(value ? 1 : 0); }
    static Cell real(double value) { return of(CellKind::Float, std::bit_cast<uint64_t>(value)); }
    static Cell compound(uint32_t variant, Handle parts) { return {CellKind::Compound, variant, 0, std::move(parts)}; }
    static Cell unit() { return compound(0, {}); }
    static Cell pointer(Handle object, uint32_t index) { return {CellKind::Pointer, index, 0, std::move(object)}; }
    static Cell run(Handle object, uint32_t start, uint64_t length) {
        return {CellKind::Run, start, length, std::move(object)};
    }

    double number() const { return std::bit_cast<double>(bits); }
};

// A Pointer or a Run.
using Place = Cell;

enum class Storage : uint8_t {
    Cells,
    Repeated, // one cell stands for all
    Text,     // the bytes of a literal
    Static,   // a part of a static, named by its path so that an address needs no value
};

// A variable, or the parts of one compound value.
struct Object {
    Memory* memory = nullptr;
    uint32_t references = 0;
    uint32_t count = 0;
    Storage storage = Storage::Cells;
    bool is_array = false;
    bool is_frozen = false; // a part of a finished constant
    std::vector<Cell> cells;

    NameId text;
    std::string_view bytes;

    StaticId variable;
    uint32_t variant = 0;
    std::vector<PathStep> path; // from the variable that holds the static; the first step is to the static itself

    // Of any storage but Static. The parts of a compound are shared, not copied.
    Cell at(uint32_t index) const {
        if (storage == Storage::Text) return Cell::integer(static_cast<unsigned char>(bytes[index]));
        return cells[storage == Storage::Repeated ? 0 : index];
    }
};

class Memory {
public:
    Memory() = default;
    Memory(const Memory&) = delete;
    Memory& operator=(const Memory&) = delete;
    ~Memory();

    // Its cells are Unset.
    Handle allocate(uint32_t count, bool is_array);
    Handle variable(Cell value);
    Handle repeated(Cell element, uint32_t count);
    Handle text(NameId name, std::string_view bytes);
    Handle static_part(StaticId variable, std::vector<PathStep> path);
    void release(Object& object);

    Cell copy(const Cell& value) {
        return value.kind == CellKind::Compound && value.object ? copy_parts(value) : value;
    }
    // Overwrites part by part, so that pointers into the old value see the new one.
    void assign(Cell& target, Cell value);
    // Gives each element of a Repeated object a cell of its own.
    void expand(Object& object);
    static void freeze(const Cell& value);

    // Evaluation and copying draw on one budget, which the machine sets.
    void spend(uint64_t steps) {
        if (steps >= steps_left) out_of_steps();
        steps_left -= steps;
    }
    uint64_t steps_left = 0;

private:
    Cell copy_parts(const Cell& value);
    void claim(uint64_t cells);
    [[noreturn]] void out_of_steps();

    std::deque<Object> objects_;
    std::vector<Object*> unused_;
    uint64_t live_cells_ = 0;
};

inline Handle::Handle(Object* object) : object_(object) {
    if (object_ != nullptr) ++object_->references;
}

inline Handle::~Handle() {
    if (object_ != nullptr && --object_->references == 0) object_->memory->release(*object_);
}

} // namespace wye::eval
