#include "eval/prospects.h"

#include <algorithm>

#include "sema/model/tree_walk.h"

namespace wye::eval {

using namespace tree;

namespace {

constexpr size_t long_chain = 64;

} // namespace

Prospect Prospects::examine(ExprId id) {
    if (known_.size() < tree_.exprs.size()) known_.resize(tree_.exprs.size());
    const Prospect prospect = tree_[id].is<Binary>() ? examine_chain(id) : examine_node(id);
    return known_[id.index] = prospect;
}

Prospect Prospects::examine_chain(ExprId id) {
    const size_t base = chain_.size();
    for (; tree_[id].is<Binary>() && known_[id.index] == Prospect::Unknown; id = tree_[id].as<Binary>().left) {
        chain_.push_back(id);
    }
    Prospect prospect = of(id);
    for (; chain_.size() > base; chain_.pop_back()) {
        const ExprId link = chain_.back();
        if (prospect != Prospect::Runtime) prospect = std::max(prospect, of(tree_[link].as<Binary>().right));
        known_[link.index] = prospect;
    }
    return prospect;
}

void Prospects::give_up(ExprId chain) {
    std::vector<ExprId> links;
    for (; tree_[chain].is<Binary>(); chain = tree_[chain].as<Binary>().left) links.push_back(chain);
    for (size_t at = 0; at + long_chain < links.size(); ++at) known_[links[at].index] = Prospect::Runnable;
}

Prospect Prospects::of_children(ExprId id, Prospect at_best) {
    for_each_child(tree_, id, [&](ExprId child) {
        if (at_best != Prospect::Runtime) at_best = std::max(at_best, of(child));
    });
    return at_best;
}

Prospect Prospects::of_call(const Call& call) const {
    const Function& function = program_.functions[call.function];
    switch (function.intrinsic) {
    case Intrinsic::None: return function.is_const ? Prospect::Runnable : Prospect::Runtime;
    case Intrinsic::Dispatch:
    case Intrinsic::ReadVolatile:
    case Intrinsic::WriteVolatile:
    case Intrinsic::Exit: return Prospect::Runtime;
    default: return Prospect::Foldable;
    }
}

Prospect Prospects::examine_node(ExprId id) {
    const Expr expr = tree_[id];
    const auto starts_with = [&](ExprId first) { return std::max(Prospect::Runnable, of(first)); };
    switch (expr.kind) {
    case ExprKind::Int:
    case ExprKind::Float:
    case ExprKind::String:
    case ExprKind::ConstRef:
    case ExprKind::ConstParam:
    case ExprKind::FunctionRef: return Prospect::Foldable;
    case ExprKind::Call: return of_children(id, of_call(expr.as<Call>()));
    case ExprKind::Borrow: {
        const auto borrow = expr.as<Borrow>();
        if (borrow.is_promoted) return Prospect::Foldable;
        return of_children(id, borrow.is_mut ? Prospect::Runnable : Prospect::Foldable);
    }
    case ExprKind::Deref:
        if (program_.types.kind(tree_[expr.as<Deref>().operand].type) == TypeKind::Pointer) return Prospect::Runtime;
        return of_children(id, Prospect::Foldable);
    case ExprKind::Construct:
    case ExprKind::Array:
    case ExprKind::Repeat:
    case ExprKind::Unary:
    case ExprKind::Binary:
    case ExprKind::Cast:
    case ExprKind::Unsize:
    case ExprKind::Field:
    case ExprKind::Index:
    case ExprKind::Subslice: return of_children(id, Prospect::Foldable);
    case ExprKind::And:
    case ExprKind::Or: {
        const ExprId first = tree_[expr.is<And>() ? expr.as<And>().operands : expr.as<Or>().operands][0];
        if (of(first) == Prospect::Runtime) return Prospect::Runtime;
        return std::min(Prospect::Runnable, of_children(id, Prospect::Foldable));
    }
    case ExprKind::Let: return of_children(id, Prospect::Runnable);
    case ExprKind::Block: {
        const auto block = expr.as<Block>();
        return block.statements.empty() && block.tail ? starts_with(block.tail) : Prospect::Runnable;
    }
    case ExprKind::If: return starts_with(tree_[expr.as<If>().clauses][0].condition);
    case ExprKind::Match: return starts_with(expr.as<Match>().scrutinee);
    case ExprKind::Loop:
    case ExprKind::For: return Prospect::Runnable;
    default: return Prospect::Runtime;
    }
}

} // namespace wye::eval
