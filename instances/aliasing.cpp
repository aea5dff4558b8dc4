#include "instances/aliasing.h"

#include "sema/model/tree_walk.h"

namespace wye {

using namespace tree;

// Of a slice, its element.
TypeId AliasFinder::pointee(TypeId pointer) const {
    const TypeId target = types_[pointer].element;
    return types_.kind(target) == TypeKind::Slice ? types_[target].element : target;
}

void AliasFinder::enter(const Body& body) {
    tree_ = &body.tree;
    noted_derefs_.clear();
}

void AliasFinder::note(ExprId id, TypeListId generics) {
    const Expr& expr = nodes()[id];
    const auto type_of = [&](ExprId part) { return types_.substitute(nodes()[part].type, generics); };
    if (expr.is<Cast>()) {
        const Expr& operand = nodes()[expr.as<Cast>().value];
        if (types_.kind(expr.type) == TypeKind::Pointer && is_integer(types_.kind(operand.type)) &&
            !operand.is<Int>() && !operand.is<ConstRef>())
            program_.pointer_uses.note_computed_address();
        note_conversion(type_of(expr.as<Cast>().value), type_of(id));
    } else if (expr.is<Call>()) {
        if (program_.is_prelude(program_.functions[expr.as<Call>().function]))
            note_library_call({expr.as<Call>().function, types_.substitute(expr.as<Call>().generics, generics)});
    } else if (expr.is<FunctionRef>()) {
        const auto function = expr.as<FunctionRef>();
        if (program_.is_prelude(program_.functions[function.function]))
            note_library_call({function.function, types_.substitute(function.generics, generics)});
    } else if (expr.is<Borrow>()) {
        const ExprId place = expr.as<Borrow>().operand;
        const ExprId whole = whole_of(nodes(), place);
        if (types_.kind(expr.type) == TypeKind::Ref) return note_place(place, true, generics);
        if (nodes()[whole].is<Deref>() &&
            types_.kind(nodes()[nodes()[whole].as<Deref>().operand].type) == TypeKind::Pointer)
            noted_derefs_.insert(whole.index);
        else if (!nodes()[whole].is<StaticRef>())
            program_.pointer_uses.note_address_taken(pointee(type_of(id)));
    } else if (expr.is<Declare>()) {
        note_matched(expr.as<Declare>().value, expr.as<Declare>().pattern, generics);
    } else if (expr.is<Let>()) {
        note_matched(expr.as<Let>().value, expr.as<Let>().pattern, generics);
    } else if (expr.is<Match>()) {
        for (const Arm arm : nodes()[expr.as<Match>().arms])
            note_matched(expr.as<Match>().scrutinee, arm.pattern, generics);
    } else if (expr.is<Deref>() || expr.is<Field>() || expr.is<Index>() || expr.is<Subslice>()) {
        // The C may hand on an aggregate by its address.
        note_place(id, types_.kind(type_of(id)) > TypeKind::F64, generics);
        if (expr.is<Deref>()) noted_derefs_.erase(id.index);
    }
}

void AliasFinder::note_conversion(TypeId from, TypeId to) {
    const TypeKind source = types_.kind(from);
    if (source == TypeKind::Pointer && is_integer(types_.kind(to))) program_.pointer_uses.note_address_as_integer();
    if (types_.kind(to) != TypeKind::Pointer) return;
    if (source != TypeKind::Pointer && source != TypeKind::Ref) {
        marks_.emplace_back(pointee(to), PointerUses::FromInteger);
    } else if (source == TypeKind::Ref) {
        program_.pointer_uses.note_address_taken(pointee(to));
    } else if (pointee(from) != pointee(to)) {
        marks_.emplace_back(pointee(to), PointerUses::Retyped);
        overwritten_.push_back(pointee(from));
    }
}

// Its signature says what it does with a pointer: `cast`, `as_ptr`, `as_ref`, `from_raw_parts`.
void AliasFinder::note_library_call(Instance callee) {
    const Function& function = program_.functions[callee.function];
    if (!function.result || types_[function.params].empty()) return;
    const TypeId first = types_[function.params][0];
    if (types_.kind(function.result) == TypeKind::Pointer)
        return note_conversion(types_.substitute(first, callee.generics),
                               types_.substitute(function.result, callee.generics));
    const bool lends = types_.kind(function.result) == TypeKind::Ref || types_.kind(function.result) == TypeKind::Adt;
    if (lends && types_.kind(first) == TypeKind::Pointer)
        marks_.emplace_back(pointee(types_.substitute(first, callee.generics)), PointerUses::Lent);
}

void AliasFinder::note_place(ExprId place, bool is_lent, TypeListId generics) {
    const ExprId whole = whole_of(nodes(), place);
    if (!nodes()[whole].is<Deref>() ||
        types_.kind(nodes()[nodes()[whole].as<Deref>().operand].type) != TypeKind::Pointer)
        return;
    if (noted_derefs_.insert(whole.index).second && is_lent)
        marks_.emplace_back(types_.substitute(nodes()[place].type, generics), PointerUses::Lent);
}

void AliasFinder::note_matched(ExprId subject, PatId pattern, TypeListId generics) {
    if (!subject || !nodes()[whole_of(nodes(), subject)].is<Deref>()) return;
    for_each_binding(nodes(), pattern, [&](BindingPat binding) {
        if (binding.mode != BindingMode::Copy) note_place(subject, true, generics);
    });
}

void AliasFinder::note(Value pointer, const Values& values) {
    const bool is_raw = types_.kind(pointer.type) == TypeKind::Pointer;
    if (pointer.kind != ValueKind::Address) {
        if (pointer.kind == ValueKind::Int && pointer.bits == 0) return;
        if (is_raw) marks_.emplace_back(pointee(pointer.type), PointerUses::FromInteger);
        return;
    }
    const Address& address = values.address(pointer);
    TypeId held = address.variable ? program_.statics[address.variable].type : address.data.type;
    for (const PathStep step : address.path) {
        held = types_.kind(held) == TypeKind::Array
                   ? types_[held].element
                   : program_.field_type(held, step.variant, static_cast<uint32_t>(step.index));
    }
    const TypeId target = pointee(pointer.type);
    if (held == target || (types_.kind(held) == TypeKind::Array && types_[held].element == target)) return;
    marks_.emplace_back(target, PointerUses::Retyped);
    if (!is_raw) marks_.emplace_back(target, PointerUses::Lent);
}

// The pointers in a value of this type, or that it leads to, may have been made for other types.
void AliasFinder::mark_held_pointers(TypeId id, PointerUses::Mark mark) {
    if (!id || !searched_.emplace(id.index, mark).second) return;
    const Type type = types_[id];
    const bool is_forged = type.kind == TypeKind::Ref && mark == PointerUses::Retyped;
    if (type.kind == TypeKind::Pointer || is_forged) marks_.emplace_back(pointee(id), mark);
    if (is_forged) marks_.emplace_back(pointee(id), PointerUses::Lent);
    mark_held_pointers(type.element, mark);
    if (type.kind == TypeKind::Fn)
        for (const TypeId param : types_[type.list]) mark_held_pointers(param, mark);
    for (const TypeId part : program_.parts_of(id)) mark_held_pointers(part, mark);
}

void AliasFinder::finish() {
    for (const TypeId type : overwritten_) mark_held_pointers(type, PointerUses::Retyped);
    const auto note_shared_with_c = [&](TypeId type) { mark_held_pointers(type, PointerUses::FromC); };
    const auto note_signature = [&](const Function& function) {
        for (const TypeId param : types_[function.params]) {
            note_shared_with_c(param);
            if (function.is_foreign && types_.kind(param) == TypeKind::Ref)
                program_.pointer_uses.note_address_taken(pointee(param));
        }
        note_shared_with_c(function.result);
    };
    for (const FunctionId id : program_.exports) note_signature(program_.functions[id]);
    for (FunctionId id{1}; id.index < program_.functions.size(); ++id.index) {
        const Function& function = program_.functions[id];
        if ((function.is_foreign || function.is_extern) && function.generics.empty()) note_signature(function);
    }
    for (StaticId id{1}; id.index < program_.statics.size(); ++id.index) {
        const Static& variable = program_.statics[id];
        if (variable.is_foreign || variable.is_no_mangle) note_shared_with_c(variable.type);
    }
    for (const auto& [type, mark] : marks_) program_.pointer_uses.mark(program_, type, mark);
}

} // namespace wye
