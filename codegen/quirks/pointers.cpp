#include "codegen/quirks/pointers.h"

#include <fmt/core.h>

#include "codegen/quirks/old_compilers.h"

namespace wye::codegen::quirks {
namespace {

void define_volatile_access(Builder& builder, TypeId type, bool writes) {
    const std::string_view name = builder.types.spell_accessed(type, Route::Volatile);
    const std::string_view qualifiers = writes ? "volatile" : "const volatile";
    c::Variable pointer = builder.describe(builder.unit.names.intern("place"), {});
    pointer.spelled_type = builder.c.keep(name.ends_with('*') ? fmt::format("{}{} *", name, qualifiers)
                                                              : fmt::format("{} {} *", qualifiers, name));
    const c::ExprId place = builder.c.deref(builder.parameter(pointer));
    if (writes) return builder.assign(place, builder.parameter("value", type));
    builder.result = type;
    builder.emit_return(place);
}

// GCC takes the `may_alias` twin of `bool` for another type, so a pointer to one does not convert to the other.
c::ExprId cast_to_bool_twin(Builder& builder, c::ExprId pointer, TypeId type) {
    const std::string_view twin = builder.types.spell_accessed(type, Route::Volatile);
    if (type != bool_type || twin == "bool") return pointer;
    return builder.c.cast(builder.c.keep(fmt::format("{} *", twin)), pointer);
}

} // namespace

c::ExprId spill_fixed_address(Builder& builder, c::ExprId pointer, TypeId type) {
    const c::Tree& c = builder.c;
    if (!works_round_old_compilers(builder.unit.options) || c[pointer].op != c::Op::AddressOf) return pointer;
    const c::Expr& root = c[c.root_of(c[pointer].left)];
    return root.op == c::Op::Deref && !c.is_derived_pointer(root.left) ? builder.copied(pointer, type) : pointer;
}

c::ExprId spill_compared_address(Builder& builder, c::ExprId operand, TypeId type) {
    const c::Expr& expr = builder.c[operand];
    return expr.is(c::Op::AddressOf) || expr.is_decayed() ? builder.copied(operand, type) : operand;
}

bool repeats_aliasing_cast(Builder& builder, c::ExprId place, TypeId type) {
    return is_c_struct(builder.types.repr(type)) && builder.c[builder.c[place].left].kind != c::ExprKind::Variable;
}

c::ExprId access_volatile_in_function(Builder& builder, c::ExprId pointer, TypeId type, c::ExprId value) {
    const auto writes = static_cast<bool>(value);
    const SymbolId function = builder.unit.helper(writes ? "write_volatile" : "read_volatile", type,
                                                  [=](Builder& inner) { define_volatile_access(inner, type, writes); });
    builder.unit[function].is_inline = true;
    if (builder.c[pointer].type && builder.types.is_respelled(builder.c[pointer].type))
        pointer = builder.c.cast(builder.types.spell(builder.types.element_pointer(type, true)), pointer);
    const c::ExprId args[] = {cast_to_bool_twin(builder, pointer, type), value};
    const c::Effects effects{c::Effects::ReadsMemory | c::Effects::WritesMemory};
    return builder.c.typed(builder.c.call(builder.c.symbol(function), args, effects), writes ? unit_type : type);
}

std::string_view bounds_warning_pragmas(const Program& program) {
    if (!program.pointer_uses.has_reinterpretation()) return {};
    return "/* GCC takes a low address for a null pointer, and a variable for no larger than its type. */\n"
           "#if defined __GNUC__ && __GNUC__ >= 11 && !defined __clang__\n"
           "#pragma GCC diagnostic ignored \"-Warray-bounds\"\n"
           "#pragma GCC diagnostic ignored \"-Wstringop-overflow\"\n#endif\n\n";
}

std::string_view memory_space_warning(const Program& program) {
    if (!program.pointer_uses.has_round_trip()) return {};
    return "#ifdef __SDCC_mcs51\n#warning wye: a pointer made from an integer leads to external RAM, whatever "
           "the integer was made from\n#endif\n\n";
}

} // namespace wye::codegen::quirks
