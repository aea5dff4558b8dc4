// Places, borrows and assignments.
#include "codegen/lower/lowering.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {

// An unsized place is a Pair. One of Empty type is none, unless a raw pointer leads to it.
c::ExprId Lowering::place(tree::ExprId id, Access access) {
    if (!builder_.is_reachable()) return {};
    const tree::Expr expr = tree_[id];
    // Only dead code meets a local that is not declared yet: the `let` that binds it can never match.
    if (expr.is<tree::Variable>()) return declare_local(expr.as<tree::Variable>().local);
    if (expr.is<tree::StaticRef>()) return constants_.place_of(expr.as<tree::StaticRef>().id);
    if (expr.is<tree::Index>()) return indexed(expr, access);
    if (expr.is<tree::Subslice>()) return subslice(expr, access);
    if (expr.is<tree::Deref>()) {
        const tree::ExprId pointer = expr.as<tree::Deref>().operand;
        return builder_.target(value(pointer), type_of(pointer));
    }
    if (!expr.is<tree::Field>()) return lasting(id, access);
    const auto field = expr.as<tree::Field>();
    const c::ExprId base = place(field.base, access);
    const c::ExprId found = base ? builder_.field(base, type_of(field.base), 0, field.index) : base;
    if (!found && access != Access::Read && c_.is_lvalue(base) && program_.marks_a_place(substituted(expr.type)))
        return builder_.empty_field(base, type_of(field.base), field.index);
    if (!found) builder_.discard(c_[base].is(c::Op::Deref) ? c_[base].left : base);
    return found;
}

// The place for a value that has none of its own.
c::ExprId Lowering::lasting(tree::ExprId id, Access access) {
    const TypeId type = type_of(id);
    if (access != Access::Mutate && is_aggregate(repr(type))) {
        if (tree_[id].is<tree::ConstRef>()) return value(id);
        if (repr(type) == Repr::Array && (access == Access::Share || !builder_.types.layout(type).holds_union))
            if (const auto known = evaluator_.fold(body_, id, generics_))
                return constants_.expression(*known, owner_.written_as(tree_, id));
    }
    if (access == Access::Read || repr(type) == Repr::Empty) return value(id);
    c::Variable variable = builder_.describe({}, type);
    if (access == Access::Mutate) {
        variable.read = {c::Effects::ReadsMemory};
        variable.write = {c::Effects::WritesMemory};
    }
    const c::ExprId made = builder_.declare(variable, home_);
    lasting_.push_back(c_[made].variable());
    lower_into(id, Destination::fresh(made));
    return made;
}

c::ExprId Lowering::indexed(const tree::Expr& expr, Access access) {
    const auto index = expr.as<tree::Index>();
    TypeId type = type_of(index.base);
    const bool is_array = types_.kind(type) == TypeKind::Array;
    c::ExprId base = place(index.base, access);
    if (is_array && !c_.is_lvalue(base)) base = builder_.addressable(base);
    Pending position = pending(index.index);
    c::Effects later = effects_of(position);
    if (!c_[position.value].is_constant || !is_array) later |= {c::Effects::Panics};
    const c::Effects finding_base = is_array ? c_.address_effects(base) : c_[base].effects;
    if (tree::is_path(tree_, index.base)) {
        if (c_[position.value].effects.must_precede(finding_base))
            builder_.extend(position.setup, [&] { position.value = builder_.frozen(position.value); });
    } else if (finding_base.must_precede(later)) {
        const bool writes = later.has(c::Effects::WritesLocal | c::Effects::WritesMemory);
        base = is_array ? builder_.pinned(base, writes ? ~0U : unsigned{c::Effects::Acts}) : builder_.frozen(base);
    }
    builder_.splice(position.setup);
    if (!builder_.is_reachable()) return {};
    if (!is_array) type = c_[base].type;
    const c::ExprId checked =
        c_.typed(checked_index(builder_, position.value, builder_.length(base, type), expr.span), usize_type);
    if (c_.address_effects(base).must_precede(c_[checked].effects)) base = builder_.pinned(base, c::Effects::Acts);
    if (repr(substituted(expr.type)) == Repr::Empty) builder_.discard(base);
    return builder_.element(base, type, checked);
}

c::ExprId Lowering::subslice(const tree::Expr& expr, Access access) {
    const auto range = expr.as<tree::Subslice>();
    const TypeId type = type_of(range.base);
    const TypeId result = types_.ref(substituted(expr.type), access == Access::Mutate);
    Pending parts[3];
    parts[0].setup = builder_.collect([&] {
        const c::ExprId base = place(range.base, access == Access::Read ? Access::Share : access);
        if (builder_.is_reachable()) parts[0].value = sliced(base, type, {}, {}, result);
    });
    if (range.low) parts[1] = pending(range.low);
    if (range.high) parts[2] = pending(range.high);
    put_in_order(parts);
    if (!builder_.is_reachable()) return {};
    const c::ExprId whole = builder_.reusable(parts[0].value);
    const c::ExprId low = range.low ? builder_.reusable(parts[1].value) : builder_.count(0);
    const c::ExprId length = builder_.length(whole, result);
    c::ExprId high = range.high ? builder_.reusable(parts[2].value) : length;
    check_range(builder_, type == str_type ? builder_.data(whole, result) : c::ExprId{}, low, high, length,
                range.is_inclusive, expr.span);
    if (range.is_inclusive) high = offset_by(high, c::Op::Add, builder_.count(1));
    return sliced(whole, result, low, high, result);
}

// Of two counts that are known to give one.
c::ExprId Lowering::offset_by(c::ExprId left, c::Op op, c::ExprId right) {
    if (c_.is_constant(right, 0)) return left;
    if (!c_[left].is_constant || !c_[right].is_constant) return c_.typed(c_.binary(op, left, right), usize_type);
    // A range that is backwards has panicked by now.
    const uint64_t first = c_[left].value;
    const uint64_t second = c_[right].value;
    return builder_.count(op == c::Op::Add ? first + second : first - std::min(first, second));
}

// A part of an array or a Pair, as a Pair of type `to`. The ends are reusable, or none.
c::ExprId Lowering::sliced(c::ExprId whole, TypeId type, c::ExprId low, c::ExprId high, TypeId to) {
    const TypeId pointer_type = builder_.types.data_pointer(to);
    const bool has_elements = pointer_type == str_type || repr(types_[pointer_type].element) != Repr::Empty;
    if (!high) high = builder_.length(whole, type);
    c::ExprId pointer;
    if (types_.kind(type) == TypeKind::Array && repr(type) == Repr::Empty) {
        c::ExprId address = whole ? c_.address_of(whole) : whole;
        if (c_[address].kind == c::ExprKind::Cast) address = c_[address].left;
        pointer = address ? c_.cast(builder_.types.spell(pointer_type), address) : builder_.dangling(pointer_type);
    } else {
        pointer = builder_.data(whole, type);
    }
    if (!low || c_.is_constant(low, 0)) return builder_.slice(pointer, high, to);
    if (has_elements) pointer = c_.binary(c::Op::Add, pointer, low);
    return builder_.slice(pointer, offset_by(high, c::Op::Sub, low), to);
}

c::ExprId Lowering::borrowed(tree::ExprId id, TypeId type) {
    const auto borrow = tree_[id].as<tree::Borrow>();
    const bool has_own_datum =
        tree_[borrow.operand].is<tree::ConstRef>() && is_aggregate(repr(type_of(borrow.operand)));
    if (borrow.is_promoted && !has_own_datum)
        if (const auto known = evaluator_.fold(body_, id, generics_))
            return constants_.expression(*known, owner_.written_as(tree_, id));
    const TypeId referent = type_of(borrow.operand);
    if (borrow.is_promoted && !has_own_datum && repr(referent) != Repr::Empty && !is_unsized(types_.kind(referent)) &&
        !tree::is_place(tree_, borrow.operand)) {
        const c::ExprId datum = constants_.late_constant(referent, owner_);
        lower_into(borrow.operand, Destination::existing(datum));
        return builder_.borrow(datum, type);
    }
    const c::ExprId target = place(borrow.operand, borrow.is_mut ? Access::Mutate : Access::Share);
    return builder_.is_reachable() ? builder_.borrow(target, type) : c::ExprId{};
}

void Lowering::assign(tree::Assign assignment) {
    c::ExprId target;
    const c::BlockId setup = builder_.collect([&] { target = place(assignment.place, Access::Mutate); });
    const tree::Expr& written = tree_[assignment.place];
    if (c_[setup].empty() && !c_.address_effects(target).acts() && repr(substituted(written.type)) != Repr::Empty) {
        builder_.splice(setup);
        const bool is_first = written.is<tree::Variable>() && !tree_[written.as<tree::Variable>().local].is_mut;
        return lower_into(assignment.value, is_first ? Destination::fresh(target) : Destination::existing(target));
    }
    c::ExprId made = value(assignment.value);
    c::Effects later = c_[setup].effects;
    later |= c_.address_effects(target);
    if (c_[made].effects.must_precede(later)) made = builder_.frozen(made);
    builder_.splice(setup);
    if (builder_.is_reachable()) builder_.assign(target, made);
}

void Lowering::compound_assign(const tree::Expr& expr) {
    const auto assignment = expr.as<tree::CompoundAssign>();
    const TypeId type = type_of(assignment.place);
    Pending parts[2] = {pending(assignment.value), {}};
    parts[1].setup = builder_.collect(
        [&] { parts[1].value = builder_.pinned(place(assignment.place, Access::Mutate), c::Effects::Acts); });
    put_in_order(parts);
    if (!builder_.is_reachable()) return;
    const c::ExprId target = parts[1].value;
    builder_.assign(target,
                    c_.typed(binary_operation(builder_, assignment.op, target, parts[0].value, type, expr.span), type));
}

} // namespace wye::codegen
