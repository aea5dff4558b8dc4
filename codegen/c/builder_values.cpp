// Keeping values in temporaries, and taking them apart.
#include <stdexcept>

#include <fmt/core.h>

#include "codegen/c/builder.h"
#include "codegen/quirks/false_warnings.h"
#include "codegen/quirks/pointers.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

// An index or a pointer any deeper is worked out once, even if it has no effects.
constexpr uint8_t deepest_repeated = 3;

bool is_cheap(const c::Tree& c, c::ExprId id) {
    const c::Expr& expr = c[id];
    if (expr.effects.acts()) return false;
    if (expr.is_constant || expr.depth == 0) return true;
    if (expr.depth > 2 * deepest_repeated) return false;
    if (expr.kind == c::ExprKind::Cast) return is_cheap(c, expr.left);
    return expr.op == c::Op::AddressOf || c.is_lvalue(id);
}

} // namespace

c::ExprId Builder::spill(c::ExprId value) {
    if (!is_reachable()) return value;
    if (!c[value].type) throw std::logic_error("a C value needs a temporary, but has no type");
    const c::ExprId copy = temporary(c[value].type, c[value].kind == c::ExprKind::Call ? c[value].left : c::ExprId{});
    if (copy)
        emit({.expr = c.assign(copy, value)});
    else
        discard(value);
    return copy;
}

c::ExprId Builder::copied(c::ExprId value, TypeId type) {
    const c::ExprId copy = temporary(type);
    assign(copy, value);
    return copy;
}

template <class Keep>
c::ExprId Builder::keep_parts(c::ExprId pair, Keep&& keep) {
    const c::Expr old = c[pair];
    const c::ExprId pointer = keep(c.typed(old.left, types.data_pointer(old.type)));
    return c.typed(c.pair(pointer, keep(c.typed(old.right, usize_type))), old.type);
}

c::ExprId Builder::reusable(c::ExprId value) {
    if (c[value].kind == c::ExprKind::Pair)
        return keep_parts(value, [&](c::ExprId part) { return c[part].effects.acts() ? spill(part) : part; });
    if (c.is_lvalue(value)) return addressable(value);
    return is_cheap(c, value) ? value : spill(value);
}

c::ExprId Builder::frozen(c::ExprId value) {
    if (c[value].kind == c::ExprKind::Pair) return keep_parts(value, [&](c::ExprId part) { return frozen(part); });
    return c[value].effects.bits == 0 && is_cheap(c, value) ? value : spill(value);
}

c::ExprId Builder::addressable(c::ExprId value) {
    if (!value) return value;
    if (c[value].kind == c::ExprKind::Pair) return copied(value, c[value].type);
    if (!c.is_lvalue(value)) return spill(value);
    value = pinned(value, c::Effects::Acts);
    return c[value].effects.acts() ? spill(value) : value;
}

c::ExprId Builder::pinned(c::ExprId place, unsigned effects) {
    const c::Expr old = c[place];
    if (!c.address_effects(place).has(effects) && old.depth <= 2 * deepest_repeated) return place;
    const auto pin = [&](c::ExprId part) {
        return c[part].effects.has(effects) || c[part].depth > deepest_repeated ? spill(part) : part;
    };
    c::Expr made = old;
    made.depth = 0;
    made.effects = {};
    if (old.is_part()) {
        made.left = pinned(old.left, effects);
    } else if (old.kind == c::ExprKind::Index || old.is(c::Op::Deref)) {
        made.left = pin(old.left);
        made.effects = {c::Effects::ReadsMemory};
    } else {
        return place;
    }
    if (old.right) made.right = pin(old.right);
    return c.add(made);
}

c::ExprId Builder::whole(c::ExprId value, TypeId type) {
    if (c[value].kind != c::ExprKind::Pair) return value;
    if (!unit.style.aggregates_by_value) return addressable(c.typed(value, type));
    const c::ExprId parts[] = {c[value].left, c[value].right};
    return c.typed(c.braces(types.spell(type), parts), type);
}

c::ExprId Builder::field(c::ExprId value, TypeId type, uint32_t variant, uint32_t index) {
    const Representation& representation = types.representation(type);
    const VariantMembers& fields = representation.variants[variant];
    if (fields.fields[index].empty()) return {};
    if (representation.repr == Repr::Nullable) return c.typed(value, fields.types[index]);
    types.spell(type);
    if (representation.has_union) value = c.member(value, "as");
    if (!fields.member.empty()) value = c.member(value, fields.member);
    return c.typed(fields.is_bare ? value : c.member(value, fields.fields[index]), fields.types[index]);
}

c::ExprId Builder::empty_field(c::ExprId whole, TypeId type, uint32_t index) {
    const VariantMembers& fields = types.representation(type).variants[0];
    c::ExprId address = c.address_of(whole);
    TypeId aligned_as;
    uint32_t at = index + 1;
    for (; at > 0 && fields.fields[at - 1].empty(); --at)
        aligned_as = types.stricter(aligned_as, types.representation(fields.types[at - 1]).aligned_as);
    if (at > 0) {
        address = c.call("WYE_AFTER", {address, c.text(types.spell(type)), c.text(fields.fields[at - 1]),
                                       c.text(aligned_as ? types.spell_alignment(aligned_as) : "char")});
    }
    const TypeId pointer = program.types.pointer(fields.types[index], true);
    return c.typed(c.deref(c.typed(c.cast("void *", address), pointer)), fields.types[index]);
}

c::ExprId Builder::tag(c::ExprId value, TypeId type) {
    const Representation& representation = types.representation(type);
    types.spell(type);
    return representation.repr == Repr::Enum ? value : c.typed(c.member(value, "tag"), representation.tag);
}

c::ExprId Builder::tag_constant(TypeId type, uint32_t variant) {
    const uint64_t value = types.discriminant(program.types[type].adt(), variant);
    const Representation& representation = types.representation(type);
    return c.typed(c.constant(types.variant_constant(type, variant), value),
                   representation.repr == Repr::Enum ? type : representation.tag);
}

c::ExprId Builder::is_variant(c::ExprId value, TypeId type, uint32_t variant) {
    const Representation& representation = types.representation(type);
    if (representation.repr == Repr::Nullable) {
        value = quirks::spill_address_before_null_test(*this, value);
        return c.binary(variant == 0 ? c::Op::Eq : c::Op::Ne, value, c.text("NULL"));
    }
    if (representation.variants.size() == 1) {
        discard(value);
        return c.boolean(true);
    }
    const c::ExprId wanted = tag_constant(type, variant);
    if (c[value].is_constant) return c.boolean(c[value].value == c[wanted].value);
    return c.binary(c::Op::Eq, tag(value, type), wanted);
}

c::ExprId Builder::element(c::ExprId value, TypeId type, c::ExprId position) {
    TypeId sequence = type;
    if (types.repr(type) == Repr::Fat) sequence = program.types[type].element;
    const TypeId element_type = sequence == str_type ? u8_type : program.types[sequence].element;
    if (types.is_empty(element_type) || types.is_empty(type) || !value) {
        discard(position);
        return {};
    }
    // A subscript may be of any integer type.
    const TypeId widened = c[position].kind == c::ExprKind::Cast ? c[c[position].left].type : TypeId{};
    const bool is_narrow = widened == u8_type || widened == primitive(TypeKind::U16);
    position = is_narrow ? c[position].left : c.typed(position, usize_type);
    types.spell(element_type);
    if (program.types.kind(type) == TypeKind::Array) {
        types.spell(type);
        return c.typed(c.index(c.member(value, "at"), position), element_type);
    }
    const c::ExprId pointer = data(value, type);
    if (c[pointer].is_decayed()) return c.typed(c.index(c.member(c[pointer].left, "at"), position), element_type);
    const c::ExprId found = accessed(c.element(pointer, position), element_type, Route::Reference);
    return c.typed(sequence == str_type ? c.cast("uint8_t", found) : found, element_type);
}

c::ExprId Builder::dangling(TypeId pointer) {
    const TypeId target = program.types[pointer].element;
    const TypeId aligned_as = target ? types.representation(target).aligned_as : TypeId{};
    const c::ExprId address = c.number(aligned_as ? bit_width(program.types.kind(aligned_as)) / 8 : 1);
    return c.typed(c.cast(types.spell(pointer), address), pointer);
}

c::ExprId Builder::data(c::ExprId value, TypeId type) {
    if (c[value].kind == c::ExprKind::Pair) return c[value].left;
    if (!value && !is_reachable()) return {};
    if (program.types.kind(type) != TypeKind::Array) {
        types.spell(type);
        return c.typed(c.member(value, "ptr"), types.data_pointer(type));
    }
    const TypeId pointer = types.element_pointer(program.types[type].element, false);
    if (types.is_empty(type)) return dangling(pointer);
    types.spell(type);
    return c.typed(c.decayed(value, "at"), pointer);
}

c::ExprId Builder::length(c::ExprId value, TypeId type) {
    if (c[value].kind == c::ExprKind::Pair) return c[value].right;
    if (program.types.kind(type) == TypeKind::Array) return count(program.types.array_length(type));
    if (!value) return {};
    types.spell(type);
    return c.typed(c.member(value, "len"), usize_type);
}

c::ExprId Builder::count(uint64_t number) {
    return c.typed(integer_literal(*this, TypeKind::Usize, number), usize_type);
}

c::ExprId Builder::slice(c::ExprId pointer, c::ExprId size, TypeId type) {
    return c.typed(c.pair(c.typed(pointer, types.data_pointer(type)), c.typed(size, usize_type)), type);
}

// A place that a pointer leads to, in a form that C's aliasing rules allow.
c::ExprId Builder::accessed(c::ExprId place, TypeId type, Route route) {
    if (!program.pointer_uses.may_alias(type, route) || types.is_empty(type)) return place;
    const std::string_view name = types.spell_accessed(type, route);
    if (name == types.spell(type) && !quirks::repeats_aliasing_cast(*this, place, type)) return place;
    return c.through_cast(place, c.keep(fmt::format("{}{}*", name, name.ends_with('*') ? "" : " ")));
}

c::ExprId Builder::target(c::ExprId pointer, TypeId type) {
    if (!pointer) return {};
    const TypeId element = program.types[type].element;
    if (types.repr(type) != Repr::Fat) {
        const bool is_raw = program.types.kind(type) == TypeKind::Pointer;
        c::ExprId place = c.deref(c.typed(pointer, type));
        if (c[pointer].is(c::Op::AddressOf)) return c.typed(place, element);
        if (types.is_respelled(type))
            place = c.through_cast(place, types.spell(program.types.ref(element, program.types[type].is_mut)));
        return c.typed(accessed(place, element, is_raw ? Route::RawPointer : Route::Reference), element);
    }
    pointer = reusable(c.typed(pointer, type));
    const c::ExprId first = data(pointer, type);
    return slice(first, length(pointer, type), type);
}

c::ExprId Builder::borrow(c::ExprId place, TypeId type) {
    const Repr repr = types.repr(type);
    if (repr == Repr::Empty) {
        if (c[place].is(c::Op::Deref)) place = c[place].left;
        discard(place);
        return {};
    }
    if (!place) return dangling(type);
    if (repr != Repr::Fat) {
        const bool is_pointee = c[place].is(c::Op::Deref) && c[c[place].left].type;
        const bool needs_cast = types.is_respelled(type) != (is_pointee && types.is_respelled(c[c[place].left].type));
        return c.typed(needs_cast ? c.cast(types.spell(type), c.address_of(place)) : c.address_of(place), type);
    }
    const c::Expr pointer = c[c[place].left];
    const c::Expr size = c[c[place].right];
    const bool is_whole = pointer.kind == c::ExprKind::Member && size.kind == c::ExprKind::Member &&
                          pointer.left == size.left && c[pointer.left].type == type;
    return is_whole ? pointer.left : slice(c[place].left, c[place].right, type);
}

} // namespace wye::codegen
