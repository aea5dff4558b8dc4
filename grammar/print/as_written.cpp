#include "grammar/print/as_written.h"

#include <algorithm>
#include <span>

namespace wye {

using namespace ast;

namespace {

// How tightly an expression holds together.
enum Rank : uint8_t {
    JumpRank,
    AssignRank,
    RangeRank,
    OrRank,
    AndRank,
    CompareRank,
    BitOrRank,
    BitXorRank,
    BitAndRank,
    ShiftRank,
    SumRank,
    ProductRank,
    CastRank,
    PrefixRank,
    AtomRank
};

Rank rank_of(BinaryOp op) {
    using enum BinaryOp;
    if (op == Mul || op == Div || op == Rem) return ProductRank;
    if (op == Add || op == Sub) return SumRank;
    if (op == Shl || op == Shr) return ShiftRank;
    return op == BitAnd ? BitAndRank : op == BitXor ? BitXorRank : op == BitOr ? BitOrRank : CompareRank;
}

Rank rank_of(const Expr& node) {
    if (node.is<Binary>()) return rank_of(node.as<Binary>().op);
    if (node.is<Unary>() || node.is<Deref>() || node.is<Borrow>()) return PrefixRank;
    if (node.is<Assign>() || node.is<CompoundAssign>()) return AssignRank;
    if (node.is<Return>() || node.is<Break>()) return JumpRank;
    if (node.is<Cast>()) return CastRank;
    return node.is<And>() ? AndRank : node.is<Or>() ? OrRank : node.is<Range>() ? RangeRank : AtomRank;
}

std::string with_single_spaces(std::string_view text) {
    std::string result;
    bool is_quoted = false;
    for (size_t at = 0; at < text.size(); ++at) {
        if (!is_quoted && (text[at] == ' ' || text[at] == '\n')) {
            if (!result.empty() && !result.ends_with(' ') && !result.ends_with('(')) result += ' ';
            continue;
        }
        if (!is_quoted && (text[at] == ')' || text[at] == ',') && result.ends_with(' ')) result.pop_back();
        is_quoted = is_quoted != (text[at] == '"');
        if (text[at] == '\\' && at + 1 < text.size()) result += text[at++];
        result += text[at];
    }
    return result;
}

} // namespace

// An expansion stands between two spaces that are no copies, and whose source is the call.
std::string AsWritten::call_of(ExprId id) const {
    const Span span = tree_[id].span;
    if (span.begin == 0) return {};
    const SourceFile& file = sources_[sources_.file_at(span.begin)];
    const auto runs = [&](size_t first, size_t end) {
        return std::span(std::ranges::lower_bound(file.origins, first, {}, &Origin::begin),
                         std::ranges::lower_bound(file.origins, end, {}, &Origin::begin));
    };
    const size_t first = span.begin - file.base;
    const size_t last = span.end - file.base - 1;
    for (const Origin& opener : runs(file.text.find_last_not_of(' ', first - 1) + 1, first + 1)) {
        for (const Origin& closer : runs(last, file.text.find_first_not_of(' ', last + 1))) {
            if (!opener.is_copy && !closer.is_copy && &opener != &closer && opener.source == closer.source)
                return with_single_spaces(sources_.text(opener.source));
        }
    }
    return {};
}

void AsWritten::note(ExprId operand, int least_rank) {
    if (!operand) return;
    while (is_spare_paren(operand) && tree_[tree_[operand].as<Paren>().inner].is<Paren>())
        operand = tree_[operand].as<Paren>().inner;
    if (is_spare_paren(operand) && rank_of(tree_[tree_[operand].as<Paren>().inner]) < least_rank)
        needed_.insert(operand.index);
}

void AsWritten::note_operands(ExprId id) {
    const Expr& node = tree_[id];
    const Rank rank = rank_of(node);
    if (node.is<Binary>()) {
        note(node.as<Binary>().left, rank == CompareRank ? rank + 1 : rank);
        note(node.as<Binary>().right, rank + 1);
    } else if (node.is<And>() || node.is<Or>()) {
        const ListView<ExprId> operands = tree_[node.is<And>() ? node.as<And>().operands : node.as<Or>().operands];
        for (uint32_t at = 0; at < operands.size(); ++at) note(operands[at], at == 0 ? rank : rank + 1);
    } else if (node.is<Range>()) {
        note(node.as<Range>().low, OrRank);
        note(node.as<Range>().high, OrRank);
    }
    if (node.is<Unary>()) note(node.as<Unary>().operand, rank);
    if (node.is<Deref>()) note(node.as<Deref>().operand, rank);
    if (node.is<Borrow>()) note(node.as<Borrow>().operand, rank);
    if (node.is<Cast>()) note(node.as<Cast>().value, rank);
    if (node.is<Call>()) note(node.as<Call>().callee, rank);
    if (node.is<MethodCall>()) note(node.as<MethodCall>().receiver, rank);
    if (node.is<Field>()) note(node.as<Field>().base, rank);
    if (node.is<Index>()) note(node.as<Index>().base, rank);
    if (node.is<Try>()) note(node.as<Try>().value, rank);
}

bool AsWritten::is_spare_paren(ExprId id) const {
    return tree_[id].is<Paren>() && sources_.text(tree_[id].span).starts_with(' ') && !needed_.contains(id.index);
}

} // namespace wye
