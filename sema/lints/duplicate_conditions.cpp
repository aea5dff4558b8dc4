#include "sema/lints/duplicate_conditions.h"

#include <algorithm>

#include "sema/model/tree_walk.h"

namespace wye::lints {

using namespace tree;

namespace {

constexpr uint64_t end_of_node = UINT64_MAX;

uint64_t pair(uint32_t high, uint32_t low) { return uint64_t{high} << 32U | low; }

} // namespace

// Variables go by name, since each `let` condition has locals of its own.
bool DuplicateConditions::describe(ExprId id) {
    const Expr& expr = tree_[id];
    words_.push_back(pair(static_cast<uint32_t>(expr.kind), expr.type.index));
    switch (expr.kind) {
    case ExprKind::Int: words_.push_back(expr.as<Int>().value.get()); return true;
    case ExprKind::Float: words_.push_back(expr.as<Float>().value.get()); return true;
    case ExprKind::String: words_.push_back(expr.as<String>().bytes.index); return true;
    case ExprKind::Variable: words_.push_back(tree_[expr.as<Variable>().local].name.index); return true;
    case ExprKind::StaticRef: words_.push_back(expr.as<StaticRef>().id.index); return true;
    case ExprKind::ConstParam: words_.push_back(expr.as<ConstParam>().index); return true;
    case ExprKind::ConstRef:
        words_.push_back(pair(expr.as<ConstRef>().id.index, expr.as<ConstRef>().generics.index));
        return true;
    case ExprKind::Construct:
        words_.push_back(expr.as<Construct>().variant);
        for (const FieldInit field : tree_[expr.as<Construct>().fields]) words_.push_back(field.index);
        break;
    case ExprKind::Unary: words_.push_back(static_cast<uint64_t>(expr.as<Unary>().op)); break;
    case ExprKind::Binary:
        for (ExprId link = id; tree_[link].is<Binary>(); link = tree_[link].as<Binary>().left) {
            words_.push_back(static_cast<uint64_t>(tree_[link].as<Binary>().op));
        }
        break;
    case ExprKind::Field: words_.push_back(expr.as<Field>().index); break;
    case ExprKind::Subslice: words_.push_back(pair(expr.as<Subslice>().is_inclusive, !expr.as<Subslice>().low)); break;
    case ExprKind::Sugar: words_.push_back(static_cast<uint64_t>(expr.as<Sugar>().form)); break;
    case ExprKind::Array:
    case ExprKind::Repeat:
    case ExprKind::And:
    case ExprKind::Or:
    case ExprKind::Let:
    case ExprKind::Cast:
    case ExprKind::Unsize:
    case ExprKind::Borrow:
    case ExprKind::Deref:
    case ExprKind::Index:
    case ExprKind::Declare:
    case ExprKind::Block:
    case ExprKind::If:
    case ExprKind::Try: break;
    case ExprKind::Match:
        if (expr.as<Match>().is_synthetic) return false;
        break;
    case ExprKind::Error:
    case ExprKind::FunctionRef:
    case ExprKind::Call:
    case ExprKind::CallPointer:
    case ExprKind::Assign:
    case ExprKind::CompoundAssign:
    case ExprKind::Loop:
    case ExprKind::While:
    case ExprKind::For:
    case ExprKind::Break:
    case ExprKind::Continue:
    case ExprKind::Return:
    case ExprKind::Print:
    case ExprKind::Panic: return false;
    }
    bool is_pure = true;
    for_each_child(
        tree_, id, [&](ExprId child) { is_pure = is_pure && describe(child); }, [&](PatId child) { describe(child); });
    words_.push_back(end_of_node);
    return is_pure;
}

void DuplicateConditions::describe(PatId id) {
    const Pat& pattern = tree_[id];
    words_.push_back(pair(static_cast<uint32_t>(pattern.kind), 0));
    if (pattern.is<BindingPat>()) words_.push_back(tree_[pattern.as<BindingPat>().local].name.index);
    if (pattern.is<ValuePat>()) describe(pattern.as<ValuePat>().value);
    if (pattern.is<SlicePat>())
        words_.push_back(pair(!pattern.as<SlicePat>().rest, pattern.as<SlicePat>().rest_position));
    if (pattern.is<RangePat>()) {
        const auto range = pattern.as<RangePat>();
        words_.push_back(pair(range.is_inclusive, !range.low));
        if (range.low) describe(range.low);
        if (range.high) describe(range.high);
    }
    if (pattern.is<ConstructPat>()) {
        words_.push_back(pattern.as<ConstructPat>().variant);
        for (const FieldPat field : tree_[pattern.as<ConstructPat>().fields]) words_.push_back(field.index);
    }
    for_each_child(tree_, id, [&](PatId child) { describe(child); });
    words_.push_back(end_of_node);
}

void DuplicateConditions::report_repeats() {
    const auto compare = [&](const Description& left, const Description& right) {
        return std::lexicographical_compare_three_way(&words_[left.begin], &words_[left.end - 1] + 1,
                                                      &words_[right.begin], &words_[right.end - 1] + 1);
    };
    std::sort(run_.begin(), run_.end(), [&](const Description& left, const Description& right) {
        const auto order = compare(left, right);
        return std::is_neq(order) ? std::is_lt(order) : left.begin < right.begin;
    });
    for (size_t first = 0, at = 1; at < run_.size(); ++at) {
        if (std::is_neq(compare(run_[first], run_[at]))) {
            first = at;
            continue;
        }
        program_.session.diagnostics
            .report(Code::DuplicateCondition, tree_[run_[at].condition].span,
                    "this ladder has already tested this condition")
            .label("it is false here, so its branch can never run")
            .also(tree_[run_[first].condition].span, "first tested here");
    }
    run_.clear();
    words_.clear();
}

void DuplicateConditions::check(If ladder) {
    if (ladder.clauses.count < 2) return;
    for (const Clause clause : tree_[ladder.clauses]) {
        const size_t begin = words_.size();
        if (describe(clause.condition)) {
            run_.push_back({begin, words_.size(), clause.condition});
        } else {
            report_repeats();
        }
    }
    report_repeats();
}

} // namespace wye::lints
