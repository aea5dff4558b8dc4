// Constant values as expressions.
#include "codegen/unit/constants.h"

#include <bit>
#include <stdexcept>

#include "codegen/quirks/static_data.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

DataOrigin DataOrigin::styled_like(const tree::Tree& tree, tree::ExprId value) const {
    DataOrigin styled = *this;
    while (value && !tree[value].is<tree::Int>()) {
        const tree::Expr& expr = tree[value];
        const BinaryOp op = expr.is<tree::Binary>() ? expr.as<tree::Binary>().op : BinaryOp::Add;
        styled.is_hex = is_bitwise(op) || op == BinaryOp::Shl ||
                        (expr.is<tree::Unary>() && expr.as<tree::Unary>().op == UnaryOp::Not);
        if (styled.is_hex) return styled;
        value = {};
        if (expr.is<tree::Array>() && !expr.as<tree::Array>().elements.empty())
            value = tree[expr.as<tree::Array>().elements][0];
        if (expr.is<tree::Repeat>()) value = expr.as<tree::Repeat>().value;
        if (expr.is<tree::Borrow>()) value = expr.as<tree::Borrow>().operand;
        if (expr.is<tree::Unsize>()) value = expr.as<tree::Unsize>().value;
        if (expr.is<tree::Cast>()) value = expr.as<tree::Cast>().value;
    }
    styled.is_hex = value && tree[value].as<tree::Int>().radix != Radix::Decimal;
    styled.is_text = value && tree[value].as<tree::Int>().is_byte;
    return styled;
}

Constants::Constants(Builder& builder, Signatures& signatures)
    : builder_(builder), signatures_(signatures), unit_(builder.unit), program_(builder.program), c_(builder.c),
      values_(unit_.evaluator.values()) {}

SymbolId Constants::add(SymbolKind kind, std::string_view name, Datum datum) {
    datum.holds_nan = kind == SymbolKind::Data && quirks::is_initialised_by_bits(unit_, datum.value);
    Symbol symbol;
    symbol.kind = kind;
    symbol.name = name;
    symbol.is_foreign = program_.statics[datum.variable].is_foreign;
    symbol.order = datum.origin.order;
    const SymbolId id = unit_.add(std::move(symbol));
    data_[id.index] = datum;
    return id;
}

SymbolId Constants::symbol_of(StaticId id) {
    const std::string_view name = unit_.names.of(id);
    SymbolId& known = by_name_[name];
    if (known) return known;
    const Static& variable = program_.statics[id];
    const Value value = variable.is_foreign ? Value{} : unit_.evaluator.initial_value(id).value();
    const Body& body = program_.bodies[variable.body];
    const DataOrigin origin = DataOrigin{name, variable.span.begin}.styled_like(body.tree, body.value);
    return known =
               add(SymbolKind::Data, name, {variable.type, value, origin, program_.ast[variable.syntax].docs, id, {}});
}

c::ExprId Constants::place_of(StaticId id) {
    const Static& variable = program_.statics[id];
    const bool is_empty = unit_.types.is_empty(variable.type);
    if (is_empty && !variable.is_foreign) return {};
    const c::Effects effects =
        variable.is_mut || variable.is_foreign ? c::Effects{c::Effects::ReadsMemory} : c::Effects{};
    return place_of(symbol_of(id), effects);
}

c::ExprId Constants::place_of(SymbolId datum, c::Effects effects) {
    const c::ExprId whole = c_.symbol(datum, effects);
    return c_.typed((*this)[datum].holds_nan ? c_.member(whole, "value") : whole, (*this)[datum].type);
}

c::ExprId Constants::late_constant(TypeId type, DataOrigin origin) {
    const std::string_view name = unit_.names.fresh_global(fmt::format("{}_data", origin.name));
    return c_.typed(c_.symbol(add(SymbolKind::Data, name, {type, {}, origin, {}, {}, {}, true})), type);
}

c::ExprId Constants::stored(Value value, TypeId type, DataOrigin origin, uint32_t writable) {
    if (unit_.types.is_empty(type)) return {};
    SymbolId& known = by_value_[{writable != 0 ? "" : origin.name, type.index, value.kind, value.bits, writable}];
    if (!known) {
        const bool takes_name = origin.is_whole_value && !std::exchange(is_name_taken_[origin.name], true);
        const std::string_view name =
            takes_name ? origin.name : unit_.names.fresh_global(fmt::format("{}_data", origin.name));
        DataOrigin inner = origin;
        inner.is_whole_value = false;
        known = add(SymbolKind::Data, name,
                    {type, value, inner, takes_name ? origin.docs : NameId{}, {}, {}, false, writable != 0});
    }
    return place_of(known, writable != 0 ? c::Effects{c::Effects::ReadsMemory} : c::Effects{});
}

c::ExprId Constants::named(ConstId id, TypeListId generics, Value value) {
    const Constant& constant = program_.constants[id];
    const bool is_users = !program_.is_prelude(constant);
    const TypeKind kind = program_.types.kind(value.type);
    // The address of a register is a number too.
    const bool is_number = kind <= TypeKind::F64 || (kind == TypeKind::Pointer && value.kind == ValueKind::Int);
    if (!is_users && is_number) return expression(value, {});
    const Body& body = program_.bodies[constant.body];
    if (unit_.names.is_one_of_many(id)) return expression(value, DataOrigin{}.styled_like(body.tree, body.value));
    DataOrigin origin{unit_.names.of(id), is_users ? constant.span.begin : 0, true, program_.ast[constant.syntax].docs};
    origin = origin.styled_like(body.tree, body.value);
    if (generics) {
        std::string_view& name = generic_names_[uint64_t{id.index} << 32U | generics.index];
        if (name.empty()) name = unit_.names.fresh_global(unit_.types.mangle(origin.name, generics));
        origin.name = name;
    }
    if (!is_number) return expression(value, origin);
    SymbolId& known = by_name_[origin.name];
    const BodyId written = unit_.evaluator.defined_value(id) ? BodyId{} : constant.body;
    if (!known) known = add(SymbolKind::Macro, origin.name, {value.type, value, origin, origin.docs, {}, written});
    const bool is_integral = value.kind == ValueKind::Int && kind != TypeKind::Pointer;
    return c_.typed(is_integral ? c_.named_constant(known, value.bits) : c_.symbol_value(known), value.type);
}

c::ExprId Constants::literal(const tree::Expr& expr, TypeId type) {
    const TypeKind kind = program_.types.kind(type);
    if (expr.is<tree::Float>()) {
        const auto number = expr.as<tree::Float>();
        return float_literal(builder_, kind, std::bit_cast<double>(number.value.get()),
                             unit_.names.text(number.digits));
    }
    const auto number = expr.as<tree::Int>();
    if (is_float(kind))
        return float_literal(builder_, kind, static_cast<double>(static_cast<int64_t>(number.value.get())));
    return integer_literal(builder_, kind, number.value.get(), number.radix, number.is_byte);
}

c::ExprId Constants::expression(Value value, DataOrigin origin) {
    const Repr repr = unit_.types.repr(value.type);
    if (repr == Repr::Empty) return {};
    c::ExprId made;
    switch (value.kind) {
    case ValueKind::Int:
    case ValueKind::BelowMax:
    case ValueKind::AboveMin: made = integer(value, origin); break;
    case ValueKind::Float: made = float_literal(builder_, program_.types.kind(value.type), value.number()); break;
    case ValueKind::String: made = text(value, origin); break;
    case ValueKind::Address: made = address(value, origin); break;
    case ValueKind::Function: made = function_pointer(value.function(), value.type); break;
    case ValueKind::Repeat:
    case ValueKind::Aggregate:
        if (repr == Repr::Enum) return builder_.tag_constant(value.type, values_.variant(value));
        if (repr != Repr::Nullable) return stored(value, value.type, origin);
        made = values_.variant(value) == 0 ? c_.text("NULL") : expression(values_.part(value, 0), origin);
        break;
    }
    return c_.typed(made, value.type);
}

c::ExprId Constants::integer(Value value, DataOrigin origin) {
    const bool is_address = program_.types.kind(value.type) == TypeKind::Pointer;
    if (is_address && value.kind == ValueKind::Int && value.bits == 0)
        return c_.cast(unit_.types.spell(value.type), c_.number(0));
    const TypeId type = is_address ? usize_type : value.type;
    const TypeKind kind = program_.types.kind(type);
    const bool is_hex = is_address || (origin.is_hex && (is_unsigned(kind) || static_cast<int64_t>(value.bits) >= 0));
    c::ExprId made = integer_literal(builder_, kind, value.bits, is_hex ? Radix::Hex : Radix::Decimal,
                                     origin.is_text && kind == TypeKind::U8);
    if (value.kind != ValueKind::Int) {
        const bool is_high = value.kind == ValueKind::BelowMax;
        const c::ExprId limit = intrinsic_call(builder_, is_high ? Intrinsic::Max : Intrinsic::Min, {}, {}, type, {});
        made = value.bits == 0 ? limit : c_.binary(is_high ? c::Op::Sub : c::Op::Add, limit, made);
    }
    return is_address ? conversion(builder_, c_.typed(made, type), type, value.type) : made;
}

c::ExprId Constants::text(Value value, DataOrigin origin) {
    const std::string_view bytes = unit_.names.text(value.text());
    const TypeId target = program_.types[value.type].element;
    if (program_.types.kind(target) == TypeKind::Array) {
        const c::ExprId array = stored(value, target, origin);
        return array ? c_.address_of(array) : builder_.dangling(value.type);
    }
    const bool is_fat = unit_.types.repr(value.type) == Repr::Fat;
    c::ExprId pointer = string_literal(builder_, bytes);
    if (is_initialising_ && quirks::stores_string_as_array(unit_, value.type)) {
        const c::ExprId array =
            stored(value, program_.types.array(u8_type, program_.types.constant(bytes.size())), origin);
        pointer = array ? c_.address_of(array) : c_.number(1);
    }
    if (target != str_type)
        pointer = c_.cast(unit_.types.spell(is_fat ? unit_.types.data_pointer(value.type) : value.type), pointer);
    return is_fat ? builder_.slice(pointer, builder_.count(bytes.size()), value.type) : pointer;
}

c::ExprId Constants::address(Value value, DataOrigin origin) {
    const Address& address = values_.address(value);
    const bool is_fat = unit_.types.repr(value.type) == Repr::Fat;
    const TypeId pointer_type = is_fat ? unit_.types.data_pointer(value.type) : value.type;
    TypeId type = address.variable ? program_.statics[address.variable].type : address.data.type;
    c::ExprId place =
        address.variable ? place_of(address.variable) : stored(address.data, type, origin, address.writable);
    for (const PathStep step : address.path) {
        if (program_.types.kind(type) == TypeKind::Array) {
            place = builder_.element(place, type, builder_.count(step.index));
            type = program_.types[type].element;
        } else {
            const auto index = static_cast<uint32_t>(step.index);
            place = place ? builder_.field(place, type, step.variant, index) : place;
            type = program_.field_type(type, step.variant, index);
        }
    }
    c::ExprId pointer;
    if (!place) {
        pointer = builder_.dangling(pointer_type);
    } else {
        const bool is_whole_array = is_fat && address.path.empty() && program_.types.kind(type) == TypeKind::Array;
        pointer = is_whole_array ? quirks::address_of_first_element(builder_, place, type) : c_.address_of(place);
        if (program_.types.kind(value.type) == TypeKind::Pointer || pointer_type == str_type ||
            program_.types[pointer_type].element != (is_whole_array ? program_.types[type].element : type))
            pointer = c_.cast(unit_.types.spell(pointer_type), pointer);
    }
    return is_fat ? builder_.slice(pointer, builder_.count(address.length), value.type) : pointer;
}

c::ExprId Constants::function_pointer(Instance instance, TypeId type) {
    // Otherwise the function's locals might be static, though a call through the pointer can enter it again.
    if (!unit_.instances[unit_.instances.at(instance)].is_address_taken)
        throw std::logic_error("the graph of instances lacks an address that the C takes");
    const Function& function = program_.functions[instance.function];
    const Signature own = signatures_.of(instance);
    const Signature wanted = signatures_.of_pointer(type);
    const bool fits = function.intrinsic == Intrinsic::None && !own.takes_location && !function.is_variadic &&
                      own.respelled.empty() &&
                      unit_.types.c_parameters(own.params, own.result, own.convention) ==
                          unit_.types.c_parameters(wanted.params, wanted.result, wanted.convention);
    // The location of the call is not known, so a panic in a prelude function names where its address was first taken.
    const Span span{builder_.offset, builder_.offset};
    const auto define = [this, instance, type, span](Builder& builder) {
        define_adapter(builder, instance, type, span);
    };
    const SymbolId direct = unit_.function(instance);
    const c::ExprId pointer =
        c_.symbol_value(fits ? direct : unit_.helper(fmt::format("{}_by_pointer", unit_[direct].name), {}, define));
    return c_.typed(pointer, type);
}

void Constants::define_adapter(Builder& builder, Instance instance, TypeId type, Span span) {
    const Function& function = program_.functions[instance.function];
    const Signature own = signatures_.of(instance);
    const Signature wanted = signatures_.of_pointer(type);
    std::vector<c::ExprId> received;
    for (const TypeId param : program_.types[wanted.params])
        received.push_back(receive(builder, builder.describe(unit_.names.intern("arg"), param), wanted.convention));
    const bool has_out = unit_.types.has_out_pointer(wanted.result, wanted.convention);
    const c::ExprId out = has_out ? builder.parameter("out", program_.types.pointer(wanted.result, true)) : c::ExprId{};
    c::ExprId value;
    if (function.intrinsic == Intrinsic::Default) {
        value = expression(unit_.evaluator.default_value(own.result), {"default"});
    } else if (function.intrinsic != Intrinsic::None) {
        value = intrinsic_call(builder, function.intrinsic, instance.generics, received, own.result, span);
    } else {
        std::vector<c::ExprId> args;
        for (uint32_t at = 0; at < received.size(); ++at)
            pass(builder, as_declared(builder, own, at, received[at]), program_.types[own.params][at], own.convention,
                 args);
        const bool passes_out = unit_.types.has_out_pointer(own.result, own.convention);
        if (passes_out) args.push_back(out);
        if (own.takes_location) args.push_back(location_argument(builder, span));
        value = c_.call(c_.symbol(unit_.function(instance)), args, {c::Effects::Unknown});
        if (passes_out || unit_.types.is_empty(own.result)) return builder.discard(value);
        value = from_declared(builder, own, value);
    }
    value = c_.typed(value, own.result);
    if (has_out) return builder.assign(c_.typed(c_.deref(out), own.result), value);
    builder.result = own.result;
    if (value) builder.emit_return(value);
}

} // namespace wye::codegen
