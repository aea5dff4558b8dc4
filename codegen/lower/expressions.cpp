// The two ways into an expression, for its value and into a destination, and the order of operands.
#include <stdexcept>

#include "codegen/lower/lowering.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen {
namespace {

// A deeper C expression goes in a temporary.
constexpr uint8_t deepest_expression = 40;
constexpr uint32_t most_nested_statement_expressions = 8;

} // namespace

// Gives none for an Empty type, and where control cannot go on.
c::ExprId Lowering::value(tree::ExprId id) {
    if (!builder_.is_reachable()) return {};
    const tree::Expr expr = tree_[id];
    const TypeId type = substituted(expr.type);
    if (repr(type) == Repr::Empty) {
        lower_into(id, {});
        return {};
    }
    const c::ExprId made = c_.typed(compute(id, expr, type), type);
    if (!builder_.is_reachable()) return {};
    return c_[made].depth > deepest_expression ? builder_.frozen(made) : made;
}

c::ExprId Lowering::compute(tree::ExprId id, const tree::Expr& expr, TypeId type) {
    using enum tree::ExprKind;
    switch (expr.kind) {
    case Int:
    case Float: return constants_.literal(expr, type);
    case String:
    case ConstRef:
    case ConstParam:
    case FunctionRef: return constant(id, type);
    case Variable:
    case StaticRef:
    case Deref:
    case Field:
    case Index:
    case Subslice: return place(id, Access::Read);
    case Call:
        if (const c::ExprId known = folded(id)) return known;
        return call(expr, type, {});
    case CallPointer: return call(expr, type, {});
    case Construct:
    case Array:
    case Repeat: return aggregate(id, type);
    case Unary: {
        if (const c::ExprId known = folded(id)) return known;
        const c::ExprId inner = value(expr.as<tree::Unary>().operand);
        return inner ? unary_operation(builder_, expr.as<tree::Unary>().op, inner, type, expr.span) : inner;
    }
    case Binary: return binary_chain(id);
    case And: return truth(id);
    case Or: return any_true(expr.as<tree::Or>().operands);
    case Cast:
        if (const c::ExprId known = folded(id)) return known;
        return cast(expr.as<tree::Cast>().value, type);
    case Unsize: return unsize(expr.as<tree::Unsize>().value, type);
    case Borrow: return borrowed(id, type);
    case Try: return try_value(expr.as<tree::Try>().value);
    case Block: {
        const auto block = expr.as<tree::Block>();
        if (tree_[block.target].has_break) return through_temporary(id, type);
        statements(block);
        if (!block.tail && repr(type) != Repr::Empty) builder_.emit_unreachable();
        return block.tail ? value(block.tail) : c::ExprId{};
    }
    case If:
    case Match:
    case Loop:
    case For: return through_temporary(id, type);
    case Assign:
    case CompoundAssign:
    case Declare:
    case While:
    case Break:
    case Continue:
    case Return:
    case Print:
    case Panic: lower_into(id, {}); return {};
    case Error:
    case Let:
    case Shorthand:
    case Truthy: break;
    }
    throw std::logic_error("lowering met a node that checking or desugaring should have removed");
}

void Lowering::lower_into(tree::ExprId id, Destination destination) {
    if (!builder_.is_reachable()) return;
    const tree::Expr expr = tree_[id];
    const TypeId type = substituted(expr.type);
    if (repr(type) == Repr::Empty) destination = {};
    using enum tree::ExprKind;
    switch (expr.kind) {
    case Call:
    case CallPointer:
        if (const c::ExprId known = folded(id))
            deliver(known, type, destination);
        else
            deliver(call(expr, type, destination), type, destination);
        break;
    case Construct:
    case Array:
    case Repeat: aggregate_into(id, type, destination); break;
    case Block: block_into(expr.as<tree::Block>(), destination); break;
    case If:
    case Match: deliver(branch(id, destination), type, destination); break;
    case Loop: endless_loop(id, destination); break;
    case While: while_loop(id); break;
    case For: for_loop(id, type, destination); break;
    case Assign: assign(expr.as<tree::Assign>()); break;
    case CompoundAssign: compound_assign(expr); break;
    case Declare: declaration(expr.as<tree::Declare>()); break;
    case Break: {
        const Exit exit = exits_[expr.as<tree::Break>().target.index];
        if (const tree::ExprId result = expr.as<tree::Break>().value) lower_into(result, exit.destination);
        builder_.jump(exit.end);
        break;
    }
    case Continue: builder_.jump(exits_[expr.as<tree::Continue>().target.index].next_pass); break;
    case Return: leave(expr.as<tree::Return>().value); break;
    case Print:
    case Panic: print_or_panic(expr); break;
    default: deliver(c_.typed(compute(id, expr, type), type), type, destination); break;
    }
    if (type == never_type) builder_.emit_unreachable();
}

// None has been delivered already, or needs no delivery.
void Lowering::deliver(c::ExprId result, TypeId type, Destination destination) {
    if (!result || !builder_.is_reachable()) return;
    result = c_.typed(result, type);
    switch (destination.kind) {
    case Destination::Kind::Discard: return builder_.discard(result);
    case Destination::Kind::Return: return builder_.emit_return(builder_.whole(result, type));
    case Destination::Kind::Store: return builder_.assign(destination.place, result);
    }
}

c::ExprId Lowering::through_temporary(tree::ExprId id, TypeId type) {
    const bool is_branch = tree_[id].is<tree::If>() || tree_[id].is<tree::Match>();
    const uint32_t first_label = c_.labels.size();
    const uint32_t outer_exit = std::exchange(builder_.oldest_exit, UINT32_MAX);
    c::ExprId result;
    c::ExprId plain;
    const bool is_shallow = ++open_temporaries_ <= most_nested_statement_expressions;
    const c::BlockId block = builder_.collect([&] {
        result = builder_.temporary(type);
        if (is_branch)
            plain = branch(id, Destination::fresh(result));
        else
            lower_into(id, Destination::fresh(result));
    });
    --open_temporaries_;
    // Not every compiler that has statement expressions can jump out of one.
    const bool stays_inside = builder_.oldest_exit >= first_label && !c_[block].diverges;
    builder_.oldest_exit = std::min(builder_.oldest_exit, outer_exit);
    if (plain) result = plain;
    if (style_.statement_expressions && is_branch && is_shallow && stays_inside && !c_[block].empty())
        return c_.statements(block, builder_.whole(plain ? exactly_typed(builder_, plain, type) : result, type));
    builder_.splice(block);
    return result;
}

// A number that the evaluator can work out, which spares the C a check.
c::ExprId Lowering::folded(tree::ExprId id) {
    const std::optional<Value> known = evaluator_.fold(body_, id, generics_);
    if (!known || types_.kind(known->type) > TypeKind::F64) return {};
    const tree::Expr& expr = tree_[id];
    if (expr.is<tree::Cast>() && known->kind == ValueKind::Int && types_.kind(known->type) != TypeKind::Char) {
        // A cast that changes no value can keep a constant's name.
        const tree::ExprId inner = expr.as<tree::Cast>().value;
        const bool is_named = tree_[inner].is<tree::ConstRef>() && is_integer(types_.kind(type_of(inner)));
        if (is_named && known->bits <= INT16_MAX && evaluator_.fold(body_, inner, generics_)->bits == known->bits &&
            evaluator_.fold(body_, inner, generics_)->kind == ValueKind::Int)
            return c_.typed(value(inner), known->type);
    }
    return constants_.expression(*known, owner_.written_as(tree_, id));
}

c::ExprId Lowering::constant(tree::ExprId id, TypeId type) {
    const tree::Expr expr = tree_[id];
    if (expr.is<tree::String>())
        return constants_.expression({ValueKind::String, type, expr.as<tree::String>().bytes.index}, owner_);
    if (expr.is<tree::ConstParam>())
        return integer_literal(builder_, types_.kind(type),
                               types_[types_[generics_][expr.as<tree::ConstParam>().index]].value);
    if (expr.is<tree::FunctionRef>()) {
        const auto function = expr.as<tree::FunctionRef>();
        const Instance instance =
            program_.resolve({function.function, types_.substitute(function.generics, generics_)});
        return constants_.function_pointer(instance, type);
    }
    const auto named = expr.as<tree::ConstRef>();
    const TypeListId generics = types_.substitute(named.generics, generics_);
    const Constant& declared = program_.constants[named.id];
    const std::optional<Value> known =
        program_.is_prelude(declared) ? evaluator_.fold(body_, id, generics_) : evaluator_.constant(named.id, generics);
    if (known) return constants_.named(named.id, generics, *known);
    // It depends on the target.
    if (declared.intrinsic != Intrinsic::None)
        return intrinsic_call(builder_, declared.intrinsic, generics, {}, type, expr.span);
    const tree::ExprId definition = program_.on_demand->body(named.id).value;
    const TypeListId outer = std::exchange(generics_, generics);
    const c::ExprId made = value(definition);
    generics_ = outer;
    return made;
}

Lowering::Pending Lowering::pending(tree::ExprId id) {
    Pending made;
    made.setup = builder_.collect([&] { made.value = value(id); });
    return made;
}

c::Effects Lowering::effects_of(const Pending& one) const {
    c::Effects effects = c_[one.setup].effects;
    return effects |= c_[one.value].effects;
}

// C leaves the order of operands open, so one goes in a temporary if the difference could be seen.
void Lowering::put_in_order(std::span<Pending> list) {
    c::Effects later;
    for (size_t left = list.size(); left > 0; --left) {
        Pending& one = list[left - 1];
        if (c_[one.value].effects.must_precede(later))
            builder_.extend(one.setup, [&] { one.value = builder_.frozen(one.value); });
        later |= effects_of(one);
    }
    for (const Pending& one : list) builder_.splice(one.setup);
}

std::vector<c::ExprId> Lowering::operands(List<tree::ExprId> list, tree::ExprId first) {
    const size_t base = pending_.size();
    if (first) pending_.push_back(pending(first));
    for (const tree::ExprId id : tree_[list]) pending_.push_back(pending(id));
    const std::span<Pending> ours = std::span(pending_).subspan(base);
    put_in_order(ours);
    std::vector<c::ExprId> values;
    values.reserve(ours.size());
    for (const Pending& one : ours) values.push_back(one.value);
    pending_.resize(base);
    return values;
}

c::ExprId Lowering::value_after(c::ExprId& earlier, tree::ExprId id) {
    if (c_[earlier].effects.bits == 0) return value(id);
    const Pending later = pending(id);
    if (c_[earlier].effects.must_precede(effects_of(later))) earlier = builder_.frozen(earlier);
    builder_.splice(later.setup);
    return later.value;
}

// As operations.h wants it.
c::ExprId Lowering::operand(c::ExprId made) {
    return made && is_c_struct(repr(c_[made].type)) ? builder_.reusable(made) : made;
}

c::ExprId Lowering::binary_chain(tree::ExprId id) {
    const size_t base = links_.size();
    c::ExprId left;
    for (; tree_[id].is<tree::Binary>() && !(left = folded(id)); id = tree_[id].as<tree::Binary>().left)
        links_.push_back(id);
    if (!left) left = value(id);
    for (; links_.size() > base; links_.pop_back()) {
        const tree::Expr link = tree_[links_.back()];
        const auto binary = link.as<tree::Binary>();
        const TypeId type = type_of(binary.left);
        if (const c::ExprId by_tag = equals_variant(binary, left)) {
            left = c_.typed(by_tag, bool_type);
            continue;
        }
        c::ExprId right = value_after(left, binary.right);
        if (!builder_.is_reachable()) continue;
        if (is_comparison(binary.op)) {
            left = operand(left);
            right = operand(right);
            left = comparison(builder_, binary.op, left, right, type);
        } else {
            left = binary_operation(builder_, binary.op, left, right, type, link.span);
        }
        left = c_.typed(left, substituted(link.type));
        if (c_[left].depth > deepest_expression) left = builder_.frozen(left);
    }
    return left;
}

// `x == None` and `x != Some(5)` need neither a second enum nor the function that compares two. Else gives none.
c::ExprId Lowering::equals_variant(tree::Binary binary, c::ExprId left) {
    const TypeId type = type_of(binary.left);
    if ((binary.op != BinaryOp::Eq && binary.op != BinaryOp::Ne) || !tree_[binary.right].is<tree::Construct>() ||
        (repr(type) != Repr::Tagged && repr(type) != Repr::Nullable) || !builder_.is_reachable())
        return {};
    const auto variant = tree_[binary.right].as<tree::Construct>();
    const tree::ExprId payload = variant.fields.empty() ? tree::ExprId{} : tree_[variant.fields][0].value;
    if (variant.fields.count > 1 || (payload && is_c_struct(repr(type_of(payload))))) return {};
    c::ExprId wanted;
    if (payload) {
        wanted = value_after(left, payload);
        left = builder_.reusable(left);
        wanted = builder_.reusable(wanted);
        if (!builder_.is_reachable()) return c_.boolean(false);
    }
    std::vector<c::ExprId> tests{builder_.is_variant(left, type, variant.variant)};
    if (wanted)
        tests.push_back(comparison(builder_, BinaryOp::Eq, builder_.field(left, type, variant.variant, 0), wanted,
                                   type_of(payload)));
    return binary.op == BinaryOp::Eq ? c_.all_of(tests) : c_.negation(c_.all_of(tests));
}

c::ExprId Lowering::cast(tree::ExprId from, TypeId to) {
    TypeId type = type_of(from);
    c::ExprId made = value(from);
    if (!builder_.is_reachable() || type == to) return made;
    const Type source = types_[type];
    const Type target = types_[to];
    if (repr(type) == Repr::Fat) {
        const c::ExprId whole = builder_.reusable(made);
        const TypeId wanted = repr(to) == Repr::Fat ? builder_.types.data_pointer(to) : to;
        made = builder_.data(whole, type);
        if (source.element != target.element || (target.is_mut && !source.is_mut))
            made = c_.cast(builder_.types.spell(wanted), made);
        return repr(to) == Repr::Fat ? builder_.slice(made, builder_.length(whole, type), to) : made;
    }
    const bool is_address = target.kind == TypeKind::Ref || target.kind == TypeKind::Pointer;
    const bool keeps_target = source.kind != TypeKind::Fn && source.element == target.element &&
                              (source.is_mut || !target.is_mut) &&
                              builder_.types.is_respelled(type) == builder_.types.is_respelled(to);
    if (made && is_address && keeps_target && repr(to) != Repr::Empty) return made;
    return conversion(builder_, made, type, to);
}

c::ExprId Lowering::unsize(tree::ExprId reference, TypeId to) {
    if (tree_[reference].is<tree::String>())
        return constants_.expression({ValueKind::String, to, tree_[reference].as<tree::String>().bytes.index}, owner_);
    const TypeId type = type_of(reference);
    const c::ExprId array = builder_.target(value(reference), type);
    if (!builder_.is_reachable()) return {};
    return sliced(array, types_[type].element, {}, {}, to);
}

} // namespace wye::codegen
