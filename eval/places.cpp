// Variables, the places inside them, and reads and writes.
#include "eval/machine.h"

namespace wye::eval {

using namespace tree;

namespace {

std::vector<PathStep> path_to(const Place& pointer) {
    std::vector<PathStep> path = pointer.object->path;
    path.push_back({pointer.object->variant, pointer.index});
    return path;
}

bool is_continuation_byte(const Cell& byte) { return (byte.bits & 0xC0U) == 0x80; }

} // namespace

Handle& Machine::variable(LocalId local) {
    if (local.index >= slots_.size() || slots_[local.index].frame != frame_.number) {
        not_constant(fmt::format("`{}` has no value at compile time", program_.session.names[nodes()[local].name]));
    }
    return slots_[local.index].variable;
}

void Machine::bind(LocalId local, Cell value) {
    if (local.index >= slots_.size()) slots_.resize(local.index + 1);
    Slot& slot = slots_[local.index];
    if (slot.frame != frame_.number) {
        shadowed_.emplace_back(local, std::move(slot));
        slot = {frame_.number, {}};
    }
    if (slot.variable && slot.variable->references == 1) {
        slot.variable->cells[0] = std::move(value);
    } else {
        slot.variable = memory_.variable(std::move(value));
    }
}

std::optional<Cell> Machine::take(LocalId local) {
    if (local.index >= slots_.size() || slots_[local.index].frame != frame_.number) return std::nullopt;
    slots_[local.index].frame = 0;
    return slots_[local.index].variable->cells[0];
}

// An expression that names no memory goes in a temporary. So does a constant that is about to be changed.
Place Machine::place(ExprId id, bool is_mut) {
    const Expr& expr = nodes()[id];
    at_ = expr.span;
    switch (expr.kind) {
    case ExprKind::Variable: return Cell::pointer(variable(expr.as<Variable>().local), 0);
    case ExprKind::StaticRef: return Cell::pointer(memory_.static_part(expr.as<StaticRef>().id, {}), 0);
    case ExprKind::ConstRef: {
        const auto constant = expr.as<ConstRef>();
        const Handle storage = globals_.storage(constant.id, types_.substitute(constant.generics, frame_.generics));
        return is_mut ? temporary(memory_.copy(storage->cells[0])) : Cell::pointer(storage, 0);
    }
    case ExprKind::Deref: {
        Cell pointer = evaluate(expr.as<Deref>().operand);
        at_ = expr.span;
        return is_jumping() ? Place{} : dereference(std::move(pointer));
    }
    case ExprKind::Field: {
        const Place base = place(expr.as<Field>().base, is_mut);
        return is_jumping() ? Place{} : Cell::pointer(parts(base, 0), expr.as<Field>().index);
    }
    case ExprKind::Index: return index(expr, is_mut);
    case ExprKind::Subslice: return subslice(expr, is_mut);
    case ExprKind::Error:
    case ExprKind::Sugar:
    case ExprKind::Int:
    case ExprKind::Float:
    case ExprKind::String:
    case ExprKind::ConstParam:
    case ExprKind::FunctionRef:
    case ExprKind::Call:
    case ExprKind::CallPointer:
    case ExprKind::Construct:
    case ExprKind::Array:
    case ExprKind::Repeat:
    case ExprKind::Unary:
    case ExprKind::Binary:
    case ExprKind::And:
    case ExprKind::Or:
    case ExprKind::Let:
    case ExprKind::Cast:
    case ExprKind::Unsize:
    case ExprKind::Borrow:
    case ExprKind::Assign:
    case ExprKind::CompoundAssign:
    case ExprKind::Declare:
    case ExprKind::Block:
    case ExprKind::If:
    case ExprKind::Match:
    case ExprKind::Loop:
    case ExprKind::While:
    case ExprKind::For:
    case ExprKind::Break:
    case ExprKind::Continue:
    case ExprKind::Return:
    case ExprKind::Try:
    case ExprKind::Print:
    case ExprKind::Panic: break;
    }
    return temporary(evaluate(id));
}

Place Machine::index(const Expr& expr, bool is_mut) {
    const auto access = expr.as<Index>();
    const bool is_followed_last = is_path(nodes(), access.base);
    Place base = is_followed_last ? Place{} : place(access.base, is_mut);
    const Cell position = is_jumping() ? Cell{} : evaluate(access.index);
    if (is_jumping()) return {};
    if (is_followed_last) base = place(access.base, is_mut);
    at_ = expr.span;
    const Place run = elements(base, nodes()[access.base].type);
    if (exact(queries_, position) >= run.bits) {
        panic(fmt::format("index out of bounds: the len is {} but the index is {}", run.bits, position.bits));
    }
    return element(run, position.bits);
}

Place Machine::subslice(const Expr& expr, bool is_mut) {
    const auto access = expr.as<Subslice>();
    const Place base = place(access.base, is_mut);
    const Cell low = access.low && !is_jumping() ? evaluate(access.low) : Cell::integer(0);
    const Cell high = access.high && !is_jumping() ? evaluate(access.high) : Cell{};
    if (is_jumping()) return {};
    at_ = expr.span;
    const Place run = elements(base, nodes()[access.base].type);
    const uint64_t start = exact(queries_, low);
    const uint64_t last = access.high ? exact(queries_, high) : run.bits;
    const uint64_t end = access.is_inclusive ? last + 1 : last;
    if (start > run.bits)
        panic(fmt::format("range start index {} out of range for slice of length {}", start, run.bits));
    if (std::max(last, end) > run.bits) {
        panic(fmt::format("range end index {} out of range for slice of length {}", last, run.bits));
    }
    if (start > end) panic(fmt::format("slice index starts at {} but ends at {}", start, end));
    for (const uint64_t edge : {start, end}) {
        if (expr.type == str_type && edge < run.bits && is_continuation_byte(peek(element(run, edge)))) {
            panic(fmt::format("byte index {} is not a char boundary", edge));
        }
    }
    return Cell::run(run.object, run.index + static_cast<uint32_t>(start), end - start);
}

Place Machine::dereference(Cell pointer) {
    if (pointer.kind == CellKind::Run) return pointer;
    if (pointer.kind != CellKind::Pointer)
        not_constant("an address made from an integer cannot be used at compile time");
    if (pointer.bits != 0) not_constant("memory cannot be read as another type at compile time");
    if (pointer.object->is_array && pointer.index >= pointer.object->count) {
        not_constant("this pointer is past the end of its array");
    }
    return pointer;
}

// The object that holds the fields or the elements of a value.
Handle Machine::parts(const Place& compound, uint32_t variant) {
    if (compound.object->storage == Storage::Static) {
        Handle part = memory_.static_part(compound.object->variable, path_to(compound));
        part->variant = variant;
        return part;
    }
    Handle object = compound.object->at(compound.index).object;
    if (!object) already_reported();
    return object;
}

Place Machine::elements(const Place& sequence, TypeId type) {
    if (sequence.kind == CellKind::Run) return sequence;
    const Handle object = parts(sequence, 0);
    if (object->storage == Storage::Static) {
        object->is_array = true;
        object->count = array_length(concrete(type));
    }
    return Cell::run(object, 0, object->count);
}

Place Machine::element(const Place& run, uint64_t index) {
    if (!run.object->is_frozen) memory_.expand(*run.object);
    return Cell::pointer(run.object, run.index + static_cast<uint32_t>(index));
}

Cell Machine::peek(const Place& pointer) {
    if (pointer.object->storage != Storage::Static) return pointer.object->at(pointer.index);
    const Static& variable = program_.statics[pointer.object->variable];
    if (variable.is_mut || variable.is_foreign) {
        not_constant(
            fmt::format("the static `{}` has no value at compile time", program_.session.names[variable.name]));
    }
    Cell value = Cell::compound(0, globals_.storage(pointer.object->variable));
    for (const PathStep step : path_to(pointer)) value = value.object->at(static_cast<uint32_t>(step.index));
    return value;
}

Cell Machine::read(const Cell& stored) {
    if (stored.kind == CellKind::Unset) already_reported();
    return memory_.copy(stored);
}

Cell Machine::load(const Place& place) {
    if (place.kind == CellKind::Pointer) return read(peek(place));
    const Handle items = memory_.allocate(static_cast<uint32_t>(place.bits), true);
    for (uint32_t at = 0; at < items->count; ++at) items->cells[at] = load(element(place, at));
    return Cell::compound(0, items);
}

void Machine::store(const Place& place, Cell value) {
    if (place.object->is_frozen) not_constant("a static or a constant cannot be changed at compile time");
    if (place.kind == CellKind::Pointer) {
        memory_.expand(*place.object);
        return memory_.assign(place.object->cells[place.index], std::move(value));
    }
    for (uint32_t at = 0; at < place.bits; ++at) store(element(place, at), memory_.copy(value.object->at(at)));
}

std::string Machine::bytes_of(const Place& run) {
    if (run.object->storage == Storage::Text) return std::string(run.object->bytes.substr(run.index, run.bits));
    memory_.spend(run.bits);
    std::string bytes;
    for (uint64_t at = 0; at < run.bits; ++at) bytes += static_cast<char>(peek(element(run, at)).bits);
    return bytes;
}

} // namespace wye::eval
