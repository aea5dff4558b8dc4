// What the language does by type: casts, comparisons, defaults, intrinsics and the text of a panic.
#include <algorithm>

#include "eval/machine.h"
#include "sema/model/layout.h"

namespace wye::eval {

using namespace tree;

namespace {

bool is_address(TypeKind kind) { return kind == TypeKind::Ref || kind == TypeKind::Pointer || kind == TypeKind::Fn; }
bool is_number(const Cell& value) { return value.kind <= CellKind::Float; }
TypeKind as_number(TypeKind kind) { return is_address(kind) ? TypeKind::Usize : kind; }

} // namespace

Cell Machine::cast(Cell value, TypeId from, TypeId to) {
    const TypeKind source = types_.kind(from);
    const TypeKind target = types_.kind(to);
    if (from == to) return value;
    if (is_number(value)) return convert(queries_, value, as_number(source), as_number(target));
    if (source == TypeKind::Adt) {
        const AdtId adt = types_[from].adt();
        if (program_.adts[adt].discriminants == Progress::Running &&
            value.index >= program_.adts[adt].numbered_variants) {
            fail(Code::E0602, fmt::format("the discriminants of `{}` depend on themselves", program_.type_name(from)));
        }
        return convert(queries_, Cell::integer(program_.on_demand->discriminant(adt, value.index)), TypeKind::I64,
                       target);
    }
    if (!is_address(target)) not_constant("an address is not a number at compile time");
    if (value.kind == CellKind::Function) {
        if (target != TypeKind::Fn) not_constant("a function has no address at compile time");
        return value;
    }
    return cast_pointer(std::move(value), types_[from].element, types_[to].element);
}

// The types are those pointed to.
Cell Machine::cast_pointer(Cell pointer, TypeId from, TypeId to) {
    if (from == to || is_unsized(types_.kind(to))) return pointer;
    if (pointer.kind == CellKind::Pointer && pointer.bits != 0) {
        from = TypeId{static_cast<uint32_t>(std::exchange(pointer.bits, 0))};
    }
    while (from != to && (types_.kind(from) == TypeKind::Array || is_unsized(types_.kind(from)))) {
        pointer = element(elements(dereference(pointer), from), 0);
        from = from == str_type ? u8_type : types_[from].element;
    }
    if (types_.kind(to) == TypeKind::Array && types_[to].element == from && pointer.object->is_array &&
        uint64_t{pointer.index} + array_length(to) <= pointer.object->count) {
        return Cell::run(pointer.object, pointer.index, array_length(to));
    }
    if (from != to) pointer.bits = from.index;
    return pointer;
}

bool Machine::holds(BinaryOp op, TypeId type, const Cell& left, const Cell& right) {
    const std::partial_ordering order = compare(type, left, right);
    switch (op) {
    case BinaryOp::Eq: return std::is_eq(order);
    case BinaryOp::Ne: return std::is_neq(order);
    case BinaryOp::Lt: return std::is_lt(order);
    case BinaryOp::Le: return std::is_lteq(order);
    case BinaryOp::Gt: return std::is_gt(order);
    case BinaryOp::Ge: return std::is_gteq(order);
    case BinaryOp::Add:
    case BinaryOp::Sub:
    case BinaryOp::Mul:
    case BinaryOp::Div:
    case BinaryOp::Rem:
    case BinaryOp::BitAnd:
    case BinaryOp::BitOr:
    case BinaryOp::BitXor:
    case BinaryOp::Shl:
    case BinaryOp::Shr: break;
    }
    already_reported();
}

std::partial_ordering Machine::compare(TypeId type, const Cell& left, const Cell& right) {
    const TypeKind kind = types_.kind(type);
    if (is_number(left) && is_number(right)) return compare_scalars(queries_, as_number(kind), left, right);
    const Nested nested(*this, at_);
    if (kind == TypeKind::Ref) return compare_places(types_[type].element, dereference(left), dereference(right));
    if (kind == TypeKind::Array) return compare_places(type, temporary(left), temporary(right));
    if (is_address(kind)) {
        const Cell& number = is_number(left) ? left : right;
        if (number.kind != CellKind::Int || number.bits != 0) not_constant("addresses have no order at compile time");
        return is_number(left) ? std::partial_ordering::less : std::partial_ordering::greater;
    }
    if (left.index != right.index) {
        const AdtId adt = types_[type].adt();
        const TypeId repr = program_.adts[adt].repr;
        return compare_scalars(queries_, repr ? types_.kind(repr) : TypeKind::I64,
                               Cell::integer(program_.on_demand->discriminant(adt, left.index)),
                               Cell::integer(program_.on_demand->discriminant(adt, right.index)));
    }
    for (uint32_t at = 0; left.object && at < left.object->count; ++at) {
        const TypeId field = program_.field_type(type, left.index, at);
        const std::partial_ordering order = compare(field, left.object->at(at), right.object->at(at));
        if (std::is_neq(order)) return order;
    }
    return std::partial_ordering::equivalent;
}

std::partial_ordering Machine::compare_places(TypeId type, const Place& left, const Place& right) {
    if (types_.kind(type) != TypeKind::Array && !is_unsized(types_.kind(type))) {
        return compare(type, peek(left), peek(right));
    }
    const TypeId item = type == str_type ? u8_type : types_[type].element;
    const Place left_run = elements(left, type);
    const Place right_run = elements(right, type);
    for (uint64_t at = 0; at < std::min(left_run.bits, right_run.bits); ++at) {
        memory_.spend(2);
        const std::partial_ordering order = compare(item, peek(element(left_run, at)), peek(element(right_run, at)));
        if (std::is_neq(order)) return order;
    }
    return left_run.bits <=> right_run.bits;
}

Cell Machine::default_value(TypeId id) {
    const Type type = types_[id];
    switch (type.kind) {
    case TypeKind::F32:
    case TypeKind::F64: return Cell::real(0);
    case TypeKind::Ref:
        return type.element == str_type ? text(program_.session.names.intern(""))
                                        : Cell::run(memory_.allocate(0, true), 0, 0);
    case TypeKind::Array: {
        const uint32_t length = array_length(id);
        return Cell::compound(0, memory_.repeated(length == 0 ? Cell{} : default_value(type.element), length));
    }
    case TypeKind::Tuple:
    case TypeKind::Adt: {
        const uint32_t variant = type.kind == TypeKind::Adt ? program_.on_demand->adt(type.adt()).default_variant : 0;
        const uint32_t count = program_.field_count(id, variant);
        const Handle fields = count == 0 ? Handle{} : memory_.allocate(count, false);
        const Nested nested(*this, at_);
        for (uint32_t at = 0; at < count; ++at) fields->cells[at] = default_value(program_.field_type(id, variant, at));
        return Cell::compound(variant, fields);
    }
    case TypeKind::Error:
    case TypeKind::Never:
    case TypeKind::Bool:
    case TypeKind::Char:
    case TypeKind::I8:
    case TypeKind::I16:
    case TypeKind::I32:
    case TypeKind::I64:
    case TypeKind::Isize:
    case TypeKind::U8:
    case TypeKind::U16:
    case TypeKind::U32:
    case TypeKind::U64:
    case TypeKind::Usize:
    case TypeKind::Str:
    case TypeKind::Slice:
    case TypeKind::Pointer:
    case TypeKind::Fn:
    case TypeKind::Param:
    case TypeKind::Const:
    case TypeKind::Infer: break;
    }
    return Cell::integer(0);
}

Cell Machine::intrinsic_constant(Intrinsic intrinsic, TypeListId generics) {
    const TypeKind type = types_.kind(types_[generics][0]);
    if (!is_integer(type)) already_reported();
    if (intrinsic == Intrinsic::Min) return min_value(type);
    if (intrinsic == Intrinsic::Max) return max_value(type);
    return Cell::integer(is_pointer_sized(type) ? queries_.usize_bits() : bit_width(type));
}

Cell Machine::offset(const Cell& pointer, uint64_t count) {
    if (count == 0) return pointer;
    if (pointer.kind != CellKind::Pointer || pointer.bits != 0 || !pointer.object->is_array ||
        pointer.index + count > pointer.object->count) {
        not_constant("at compile time a pointer can move only within its array");
    }
    return Cell::pointer(pointer.object, static_cast<uint32_t>(pointer.index + count));
}

uint64_t Machine::size_of_value(const Cell& reference, TypeId type) {
    if (!is_unsized(types_.kind(type))) return globals_.size_of(type);
    return elements(dereference(reference), type).bits * globals_.size_of(sized_part(types_, type));
}

Cell Machine::intrinsic(const Expr& expr, Instance callee, size_t first_arg) {
    const Function& function = program_.functions[callee.function];
    const auto arg = [&](size_t at) { return operands_[first_arg + at]; };
    const auto arg_type = [&] { return concrete(nodes()[nodes()[expr.as<Call>().args][0]].type); };
    const auto pointee = [&] { return types_[arg_type()].element; };
    const auto operate = [&](BinaryOp op, OnOverflow on_overflow) {
        return arithmetic(queries_, op, types_.kind(arg_type()), arg(0), arg(1), on_overflow);
    };
    switch (function.intrinsic) {
    case Intrinsic::WrappingAdd: return operate(BinaryOp::Add, OnOverflow::Wrap);
    case Intrinsic::WrappingSub: return operate(BinaryOp::Sub, OnOverflow::Wrap);
    case Intrinsic::WrappingMul: return operate(BinaryOp::Mul, OnOverflow::Wrap);
    case Intrinsic::WrappingShl: return operate(BinaryOp::Shl, OnOverflow::Wrap);
    case Intrinsic::WrappingShr: return operate(BinaryOp::Shr, OnOverflow::Wrap);
    case Intrinsic::AddOverflows: return operate(BinaryOp::Add, OnOverflow::Report);
    case Intrinsic::SubOverflows: return operate(BinaryOp::Sub, OnOverflow::Report);
    case Intrinsic::MulOverflows: return operate(BinaryOp::Mul, OnOverflow::Report);
    case Intrinsic::Convert: return cast(arg(0), arg_type(), concrete(expr.type));
    case Intrinsic::FloatBits: return float_to_bits(arg(0), types_.kind(arg_type()));
    case Intrinsic::BitsFloat: return float_from_bits(arg(0).bits, kind_of(expr.type));
    case Intrinsic::Length: return Cell::integer(elements(dereference(arg(0)), pointee()).bits);
    case Intrinsic::Reinterpret: return arg(0);
    case Intrinsic::DataPointer: return element(elements(dereference(arg(0)), pointee()), 0);
    case Intrinsic::FromRawParts: {
        const Cell first = arg(0);
        const uint64_t length = exact(queries_, arg(1));
        if (length == 0) return Cell::run(memory_.allocate(0, true), 0, 0);
        if (dereference(first).object->is_array || length > 1) offset(first, length);
        return Cell::run(first.object, first.index, length);
    }
    case Intrinsic::Offset: {
        const uint64_t count = exact(queries_, arg(1), kind_of(nodes()[nodes()[expr.as<Call>().args][1]].type));
        if (!is_number(arg(0))) return offset(arg(0), count);
        return Cell::integer(exact(queries_, arg(0)) + count * globals_.size_of(pointee()));
    }
    case Intrinsic::SizeOf: return Cell::integer(globals_.size_of(types_[callee.generics][0]));
    case Intrinsic::SizeOfValue: return Cell::integer(size_of_value(arg(0), types_[callee.generics][0]));
    case Intrinsic::AlignOf:
        return Cell::integer(globals_.alignment_of(sized_part(types_, types_[callee.generics][0])));
    case Intrinsic::IsLittleEndian:
        return Cell::boolean(
            !queries_.ask(TargetInfo::ByteOrder, "this value depends on the byte order").is_big_endian);
    case Intrinsic::Clone: return load(dereference(arg(0)));
    case Intrinsic::Default: return default_value(concrete(expr.type));
    case Intrinsic::None:
    case Intrinsic::Dispatch:
    case Intrinsic::Min:
    case Intrinsic::Max:
    case Intrinsic::Bits:
    case Intrinsic::ReadVolatile:
    case Intrinsic::WriteVolatile:
    case Intrinsic::Exit: break;
    }
    not_constant(fmt::format("`{}` is not a `const fn`", program_.session.names[function.name]));
}

std::string Machine::display(TypeId id, const Cell& value) {
    const Type type = types_[id];
    if (type.kind == TypeKind::Ref && type.element == str_type) return bytes_of(value);
    if (type.kind == TypeKind::Ref && value.kind == CellKind::Pointer) return display(type.element, peek(value));
    if (type.kind == TypeKind::Bool) return value.bits != 0 ? "true" : "false";
    if (!is_integer(type.kind) || value.kind != CellKind::Int) return "_";
    return is_signed(type.kind) ? std::to_string(static_cast<int64_t>(value.bits)) : std::to_string(value.bits);
}

Cell Machine::raise_panic(const Expr& expr) {
    const Format format = nodes()[expr.as<Panic>().format];
    std::vector<std::string> args;
    for (const ExprId arg : nodes()[format.args]) {
        const Cell value = evaluate(arg);
        if (is_jumping()) return {};
        args.push_back(display(concrete(nodes()[arg].type), value));
    }
    std::string message;
    for (const FormatPiece piece : nodes()[format.pieces]) {
        message += piece.style == FormatStyle::Text ? program_.session.names[piece.text] : args[piece.argument];
    }
    at_ = expr.span;
    panic(message);
}

} // namespace wye::eval
