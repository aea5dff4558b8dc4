#include "eval/foldability.h"

#include <algorithm>

#include "sema/model/tree_walk.h"

namespace wye::eval {

using namespace tree;

namespace {

constexpr size_t long_chain = 64;

} // namespace

Foldability FoldabilityCache::examine(ExprId id) {
    if (known_.size() < tree_.exprs.size()) known_.resize(tree_.exprs.size());
    const Foldability found = tree_[id].is<Binary>() ? examine_chain(id) : examine_node(id);
    return known_[id.index] = found;
}

Foldability FoldabilityCache::examine_chain(ExprId id) {
    const size_t base = chain_.size();
    for (; tree_[id].is<Binary>() && known_[id.index] == Foldability::Unknown; id = tree_[id].as<Binary>().left) {
        chain_.push_back(id);
    }
    Foldability found = of(id);
    for (; chain_.size() > base; chain_.pop_back()) {
        const ExprId link = chain_.back();
        if (found != Foldability::NotConstant) found = std::max(found, of(tree_[link].as<Binary>().right));
        known_[link.index] = found;
    }
    return found;
}

void FoldabilityCache::give_up(ExprId chain) {
    std::vector<ExprId> links;
    for (; tree_[chain].is<Binary>(); chain = tree_[chain].as<Binary>().left) links.push_back(chain);
    for (size_t at = 0; at + long_chain < links.size(); ++at) known_[links[at].index] = Foldability::MaybeConstant;
}

Foldability FoldabilityCache::of_children(ExprId id, Foldability at_best) {
    for_each_child(tree_, id, [&](ExprId child) {
        if (at_best != Foldability::NotConstant) at_best = std::max(at_best, of(child));
    });
    return at_best;
}

Foldability FoldabilityCache::of_call(const Call& call) const {
    const Function& function = program_.functions[call.function];
    switch (function.intrinsic) {
    case Intrinsic::None: return function.is_const ? Foldability::MaybeConstant : Foldability::NotConstant;
    case Intrinsic::Dispatch:
    case Intrinsic::ReadVolatile:
    case Intrinsic::WriteVolatile:
    case Intrinsic::Exit: return Foldability::NotConstant;
    case Intrinsic::Min:
    case Intrinsic::Max:
    case Intrinsic::Bits:
    case Intrinsic::WrappingAdd:
    case Intrinsic::WrappingSub:
    case Intrinsic::WrappingMul:
    case Intrinsic::WrappingShl:
    case Intrinsic::WrappingShr:
    case Intrinsic::AddOverflows:
    case Intrinsic::SubOverflows:
    case Intrinsic::MulOverflows:
    case Intrinsic::Convert:
    case Intrinsic::FloatBits:
    case Intrinsic::BitsFloat:
    case Intrinsic::Length:
    case Intrinsic::Reinterpret:
    case Intrinsic::DataPointer:
    case Intrinsic::FromRawParts:
    case Intrinsic::Offset:
    case Intrinsic::SizeOf:
    case Intrinsic::SizeOfValue:
    case Intrinsic::AlignOf:
    case Intrinsic::IsLittleEndian:
    case Intrinsic::Clone:
    case Intrinsic::Default: break;
    }
    return Foldability::Foldable;
}

Foldability FoldabilityCache::examine_node(ExprId id) {
    const Expr& expr = tree_[id];
    const auto starts_with = [&](ExprId first) { return std::max(Foldability::MaybeConstant, of(first)); };
    switch (expr.kind) {
    case ExprKind::Int:
    case ExprKind::Float:
    case ExprKind::String:
    case ExprKind::ConstRef:
    case ExprKind::ConstParam:
    case ExprKind::FunctionRef: return Foldability::Foldable;
    case ExprKind::Call: return of_children(id, of_call(expr.as<Call>()));
    case ExprKind::Borrow: {
        const auto borrow = expr.as<Borrow>();
        if (borrow.is_promoted) return Foldability::Foldable;
        return of_children(id, borrow.is_mut ? Foldability::MaybeConstant : Foldability::Foldable);
    }
    case ExprKind::Deref:
        if (program_.types.kind(tree_[expr.as<Deref>().operand].type) == TypeKind::Pointer)
            return Foldability::NotConstant;
        return of_children(id, Foldability::Foldable);
    case ExprKind::Construct:
    case ExprKind::Array:
    case ExprKind::Repeat:
    case ExprKind::Unary:
    case ExprKind::Binary:
    case ExprKind::Cast:
    case ExprKind::Unsize:
    case ExprKind::Field:
    case ExprKind::Index:
    case ExprKind::Subslice: return of_children(id, Foldability::Foldable);
    case ExprKind::And:
    case ExprKind::Or: {
        const ExprId first = tree_[expr.is<And>() ? expr.as<And>().operands : expr.as<Or>().operands][0];
        if (of(first) == Foldability::NotConstant) return Foldability::NotConstant;
        return std::min(Foldability::MaybeConstant, of_children(id, Foldability::Foldable));
    }
    case ExprKind::Let: return of_children(id, Foldability::MaybeConstant);
    case ExprKind::Block: {
        const auto block = expr.as<Block>();
        return block.statements.empty() && block.tail ? starts_with(block.tail) : Foldability::MaybeConstant;
    }
    case ExprKind::If: return starts_with(tree_[expr.as<If>().clauses][0].condition);
    case ExprKind::Match: return starts_with(expr.as<Match>().scrutinee);
    case ExprKind::Loop:
    case ExprKind::For: return Foldability::MaybeConstant;
    case ExprKind::Error:
    case ExprKind::Sugar:
    case ExprKind::Variable:
    case ExprKind::StaticRef:
    case ExprKind::CallPointer:
    case ExprKind::Assign:
    case ExprKind::CompoundAssign:
    case ExprKind::Declare:
    case ExprKind::While:
    case ExprKind::Break:
    case ExprKind::Continue:
    case ExprKind::Return:
    case ExprKind::Try:
    case ExprKind::Print:
    case ExprKind::Panic: break;
    }
    return Foldability::NotConstant;
}

} // namespace wye::eval
