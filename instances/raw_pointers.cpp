#include "instances/raw_pointers.h"

namespace wye {

void RawPointers::note_cast(const tree::Tree& tree, tree::ExprId operand, const tree::Expr& cast, TypeListId generics) {
    Types& types = program_.types;
    const Type from = types[tree[operand].type];
    if (types.kind(cast.type) == TypeKind::Pointer && from.kind == TypeKind::Ref)
        note_leg(types.substitute(from.element, generics), &RoundTrip::into_pointer, cast.span);
}

void RawPointers::note_borrow(const tree::Tree& tree, const tree::Expr& borrow, TypeListId generics) {
    Types& types = program_.types;
    const tree::ExprId place = borrow.as<tree::Borrow>().operand;
    const tree::Expr& whole = tree[tree::whole_of(tree, place)];
    if (!whole.is<tree::Deref>()) return;
    const bool is_from_raw = types.kind(tree[whole.as<tree::Deref>().operand].type) == TypeKind::Pointer;
    const bool is_raw = types.kind(borrow.type) == TypeKind::Pointer;
    if (tree[place].is<tree::Deref>() && is_from_raw != is_raw) {
        note_leg(types.substitute(tree[place].type, generics),
                 is_raw ? &RoundTrip::into_pointer : &RoundTrip::into_reference, borrow.span);
    }
}

void RawPointers::note_leg(TypeId target, Span RoundTrip::*leg, Span span) {
    if (!sizes_.has_no_address(target)) return;
    RoundTrip& trip = round_trips_[target.index];
    if ((trip.*leg).end != 0) return;
    trip.*leg = span;
    if (trip.into_reference.end == 0 || trip.into_pointer.end == 0) return;
    program_.session.diagnostics
        .report(Code::E0900, trip.into_pointer, "Wye keeps no address in a reference to `{}`, which has no size",
                program_.type_name(target))
        .also(trip.into_reference, "an address is put in one here")
        .help("keep the raw pointer, or make the type a `#[repr(C)]` struct");
}

} // namespace wye
