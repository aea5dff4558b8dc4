#include "codegen/c/tree.h"

#include <algorithm>
#include <charconv>
#include <optional>

#include "codegen/c/value_range.h"
#include "codegen/quirks/false_warnings.h"

namespace wye::codegen::c {
namespace {

constexpr size_t chunk_bytes = 4096;
// How many tests are joined before they are put in parentheses as one.
constexpr size_t longest_run = 64;

std::optional<Op> opposite(Op op, bool is_totally_ordered) {
    if (op == Op::Eq) return Op::Ne;
    if (op == Op::Ne) return Op::Eq;
    if (!is_totally_ordered) return std::nullopt;
    if (op == Op::Lt) return Op::Ge;
    if (op == Op::Le) return Op::Gt;
    if (op == Op::Gt) return Op::Le;
    if (op == Op::Ge) return Op::Lt;
    return std::nullopt;
}

Expr node(ExprKind kind, ExprId left = {}, ExprId right = {}) {
    Expr expr;
    expr.kind = kind;
    expr.left = left;
    expr.right = right;
    return expr;
}

} // namespace

Effects& Effects::operator|=(Effects other) {
    if (other.has(Panics)) panic_key = !has(Panics) || panic_key == other.panic_key ? other.panic_key : 0;
    bits |= other.bits;
    return *this;
}

bool Effects::must_precede(Effects later) const {
    if (has(WritesMemory) && later.has(ReadsMemory | WritesMemory | Panics | Jumps)) return true;
    if (has(WritesLocal) && later.has(ReadsLocal | WritesLocal | Jumps)) return true;
    if (has(ReadsMemory) && later.has(WritesMemory)) return true;
    if (has(ReadsLocal) && later.has(WritesLocal)) return true;
    if (!has(Panics)) return false;
    return later.has(WritesMemory | Jumps) || (later.has(Panics) && (panic_key == 0 || panic_key != later.panic_key));
}

void Tree::clear() {
    exprs.truncate(1);
    stmts.truncate(1);
    blocks.truncate(1);
    variables.truncate(1);
    labels.truncate(1);
    ranges.truncate(1);
    lists_.clear();
    chunks_.resize(1);
    chunks_.back().clear();
    chunks_.back().reserve(chunk_bytes);
}

std::string_view Tree::keep(std::string_view text) {
    if (chunks_.empty() || chunks_.back().size() + text.size() > chunks_.back().capacity())
        chunks_.emplace_back().reserve(std::max(chunk_bytes, text.size()));
    const size_t start = chunks_.back().size();
    return std::string_view(chunks_.back().append(text)).substr(start);
}

ExprId Tree::inherit(ExprId id) {
    Expr& expr = exprs[id];
    Effects effects = expr.effects;
    int depth = expr.depth;
    for_each_operand(id, [&](ExprId operand) {
        effects |= exprs[operand].effects;
        depth = std::max(depth, exprs[operand].depth + 1);
    });
    expr.effects = effects;
    expr.depth = static_cast<uint8_t>(std::min(depth, UINT8_MAX));
    expr.c_type = c_type_of(expr);
    return id;
}

inline CType Tree::c_type_of(const Expr& expr) const {
    const auto is_literal = [&](ExprId operand) { return exprs[operand].c_type == CType::Literal; };
    switch (expr.kind) {
    case ExprKind::Text: return CType::Literal;
    case ExprKind::Symbol: return expr.is_constant ? CType::Literal : CType::Exact;
    case ExprKind::None:
    case ExprKind::Variable:
    case ExprKind::Cast:
    case ExprKind::Designated:
    case ExprKind::Pair: return CType::Exact;
    case ExprKind::Braces:
    case ExprKind::Call: return CType::Returned;
    case ExprKind::Member:
    case ExprKind::Index:
        return !expr.is_part() || exprs[expr.left].c_type == CType::Exact ? CType::Exact : CType::Promoted;
    case ExprKind::Unary: return expr.op == Op::Deref ? CType::Exact : CType::Promoted;
    case ExprKind::Binary:
    case ExprKind::Assign: return CType::Promoted;
    case ExprKind::Conditional:
        return is_literal(expr.left) && is_literal(expr.right) ? CType::Literal : CType::Promoted;
    case ExprKind::Statements: return is_literal(expr.left) ? CType::Literal : CType::Promoted;
    }
    return CType::Promoted;
}

ExprId Tree::text(std::string_view text, Effects effects) {
    Expr expr = node(ExprKind::Text);
    expr.c_type = CType::Literal;
    expr.text = text;
    expr.effects = effects;
    return exprs.add(expr);
}

ExprId Tree::constant(std::string_view text, uint64_t value) {
    Expr expr = node(ExprKind::Text);
    expr.c_type = CType::Literal;
    expr.text = text;
    expr.is_constant = true;
    expr.value = value;
    return exprs.add(expr);
}

ExprId Tree::number(uint64_t value) {
    char digits[20];
    return constant(keep({digits, std::to_chars(digits, std::end(digits), value).ptr}), value);
}

ExprId Tree::symbol(SymbolId symbol, Effects effects) {
    Expr expr = node(ExprKind::Symbol);
    expr.id = symbol.index;
    expr.effects = effects;
    return exprs.add(expr);
}

ExprId Tree::symbol_value(SymbolId symbol) {
    const ExprId made = this->symbol(symbol);
    exprs[made].op = Op::AddressOf;
    return made;
}

ExprId Tree::named_constant(SymbolId symbol, uint64_t value) {
    const ExprId made = symbol_value(symbol);
    exprs[made].c_type = CType::Literal;
    exprs[made].is_constant = true;
    exprs[made].value = value;
    return made;
}

ExprId Tree::variable(VariableId variable) {
    Expr expr = node(ExprKind::Variable);
    expr.id = variable.index;
    expr.effects = variables[variable].read;
    expr.type = variables[variable].type;
    return exprs.add(expr);
}

ExprId Tree::unary(Op op, ExprId operand) {
    Expr expr = node(ExprKind::Unary, operand);
    expr.op = op;
    if (op == Op::Increment || op == Op::Decrement) expr.effects = write_effects(operand);
    return add(expr);
}

ExprId Tree::binary(Op op, ExprId left, ExprId right) {
    Expr expr = node(ExprKind::Binary, left, right);
    expr.op = op;
    return add(expr);
}

Effects Tree::write_effects(ExprId place) const {
    const Expr& root = exprs[root_of(place)];
    return root.kind == ExprKind::Variable ? variables[root.variable()].write : Effects{Effects::WritesMemory};
}

ExprId Tree::assign(ExprId place, ExprId value, Op op) {
    Expr expr = node(ExprKind::Assign, place, value);
    expr.op = op;
    expr.effects = write_effects(place);
    return add(expr);
}

ExprId Tree::conditional(ExprId test, ExprId left, ExprId right) {
    if (exprs[test].is_constant) return exprs[test].value != 0 ? left : right;
    Expr expr = node(ExprKind::Conditional, left, right);
    expr.test = test;
    return add(expr);
}

ExprId Tree::cast(std::string_view type, ExprId operand) {
    Expr expr = node(ExprKind::Cast, operand);
    expr.text = type;
    return add(expr);
}

ExprId Tree::call(ExprId callee, std::span<const ExprId> args, Effects effects) {
    Expr expr = node(ExprKind::Call, callee);
    expr.effects = effects;
    expr.list.start = lists_.size();
    for (const ExprId arg : args)
        if (arg) expr.list.count += lists_.add_one(arg).count;
    return add(expr);
}

ExprId Tree::call(std::string_view callee, std::initializer_list<ExprId> args, Effects effects) {
    return call(text(callee), {args.begin(), args.size()}, effects);
}

ExprId Tree::member(ExprId base, std::string_view name) {
    Expr expr = node(ExprKind::Member, base);
    expr.text = name;
    return add(expr);
}

ExprId Tree::decayed(ExprId base, std::string_view array) {
    const ExprId address = member(base, array);
    exprs[address].op = Op::AddressOf;
    exprs[address].effects = address_effects(base);
    return address;
}

ExprId Tree::index(ExprId array, ExprId position) { return add(node(ExprKind::Index, array, position)); }

ExprId Tree::element(ExprId pointer, ExprId position) {
    Expr expr = node(ExprKind::Index, pointer, position);
    expr.op = Op::Deref;
    expr.effects = {Effects::ReadsMemory};
    return add(expr);
}

ExprId Tree::deref(ExprId pointer, Effects effects) {
    if (exprs[pointer].is(Op::AddressOf)) return exprs[pointer].left;
    Expr expr = node(ExprKind::Unary, pointer);
    expr.op = Op::Deref;
    expr.effects = effects;
    return add(expr);
}

ExprId Tree::through_cast(ExprId place, std::string_view pointer_type) {
    if (exprs[place].op != Op::Deref || pointer_type.empty()) return place;
    Expr expr = exprs[place];
    expr.text = pointer_type;
    return exprs.add(expr);
}

ExprId Tree::address_of(ExprId place) {
    if (exprs[place].is(Op::Deref)) return exprs[place].left;
    const ExprId address = unary(Op::AddressOf, place);
    exprs[address].effects = address_effects(place);
    return address;
}

ExprId Tree::braces(std::string_view type, std::span<const ExprId> elements) {
    Expr expr = node(ExprKind::Braces);
    expr.text = type;
    expr.list = list(elements);
    return add(expr);
}

ExprId Tree::designated(std::string_view designator, ExprId value) {
    Expr expr = node(ExprKind::Designated, value);
    expr.text = designator;
    return add(expr);
}

ExprId Tree::statements(BlockId block, ExprId result) {
    Expr expr = node(ExprKind::Statements, result);
    expr.id = block.index;
    expr.depth = statements_depth;
    expr.effects = blocks[block].effects;
    expr.effects.bits &= static_cast<uint8_t>(~Effects::Jumps);
    return add(expr);
}

ExprId Tree::pair(ExprId pointer, ExprId length) { return add(node(ExprKind::Pair, pointer, length)); }

ExprId Tree::negation(ExprId test) {
    const Expr expr = exprs[test];
    if (expr.is_constant) return boolean(expr.value == 0);
    if (expr.is(Op::Not)) return expr.left;
    if (expr.kind == ExprKind::Binary) {
        const auto is_whole = [&](ExprId side) {
            const TypeId type = exprs[side].type;
            return type && type != primitive(TypeKind::F32) && type != primitive(TypeKind::F64);
        };
        if (const auto op = opposite(expr.op, is_whole(expr.left) || is_whole(expr.right)))
            return binary(*op, expr.left, expr.right);
    }
    return unary(Op::Not, test);
}

ExprId Tree::join(Op op, std::span<const ExprId> tests) {
    const uint64_t neutral = op == Op::And ? 1 : 0;
    size_t group = 1;
    while (tests.size() > group * longest_run) group *= longest_run;
    ExprId joined;
    for (size_t at = 0; at < tests.size(); at += group) {
        ExprId next = group == 1 ? tests[at] : join(op, tests.subspan(at, std::min(group, tests.size() - at)));
        if (is_constant(next, neutral)) continue;
        if (quirks::are_contradictory_tests(*this, op, joined, next)) next = boolean(neutral == 0);
        const bool decides = is_constant(next, 1 - neutral);
        if (!joined || (decides && !exprs[joined].effects.acts())) {
            joined = next;
        } else {
            // A run prints flat, so it is no deeper for being long.
            const uint8_t depth = exprs[joined].depth;
            const bool extends_run = exprs[joined].is(op) && exprs[next].depth < depth;
            joined = binary(op, joined, next);
            if (extends_run) exprs[joined].depth = depth;
        }
        if (decides) break;
    }
    return joined ? joined : boolean(neutral != 0);
}

ExprId Tree::typed(ExprId expr, TypeId type) {
    if (!expr || exprs[expr].type == type) return expr;
    if (exprs[expr].type) expr = exprs.add(Expr(exprs[expr]));
    exprs[expr].type = type;
    if (exprs[expr].depth != 0) note_range(expr);
    return expr;
}

inline void Tree::note_range(ExprId id) {
    Expr& expr = exprs[id];
    const TypeKind kind = integral_kind(expr.type);
    expr.range = {};
    if (kind == TypeKind::Error) return;
    if (const std::optional<ValueRange> range = derive_range(*this, expr, kind)) expr.range = ranges.add(*range);
}

void Tree::substitute_aliases(uint32_t first, uint32_t end) {
    for (ExprId id{first}; id.index < end; ++id.index) {
        Expr& expr = exprs[id];
        if (expr.kind == ExprKind::Variable && variables[expr.variable()].alias) {
            expr = exprs[variables[expr.variable()].alias];
        } else if (expr.depth != 0) {
            // Its operands are older, and so are done.
            expr.c_type = c_type_of(expr);
            note_range(id);
        }
    }
}

ExprId Tree::root_of(ExprId place) const {
    while (exprs[place].is_part()) place = exprs[place].left;
    return place;
}

bool Tree::is_lvalue(ExprId expr) const {
    const Expr& root = exprs[root_of(expr)];
    return root.kind == ExprKind::Variable || root.kind == ExprKind::Index || root.is(Op::Deref) ||
           (root.kind == ExprKind::Symbol && root.op != Op::AddressOf && !root.is_constant);
}

Effects Tree::address_effects(ExprId place) const {
    Effects effects;
    for (; exprs[place].is_part(); place = exprs[place].left) effects |= exprs[exprs[place].right].effects;
    const Expr& root = exprs[place];
    if (root.kind == ExprKind::Index || root.is(Op::Deref)) {
        effects |= exprs[root.left].effects;
        effects |= exprs[root.right].effects;
    } else if (root.kind != ExprKind::Variable && root.kind != ExprKind::Symbol) {
        effects |= root.effects;
    }
    return effects;
}

bool Tree::mentions(ExprId expr, VariableId variable) const {
    return contains(expr,
                    [&](const Expr& part) { return part.kind == ExprKind::Variable && part.variable() == variable; });
}

bool Tree::looks_through_pointer(ExprId expr) const {
    return contains(expr, [](const Expr& part) {
        return part.op == Op::Deref || part.kind == ExprKind::Call || part.kind == ExprKind::Statements;
    });
}

bool Tree::is_derived_pointer(ExprId pointer) const {
    const Expr& expr = exprs[pointer];
    if (expr.kind == ExprKind::Cast || expr.is(Op::Add)) return is_derived_pointer(expr.left);
    return is_lvalue(pointer) || expr.kind == ExprKind::Call || expr.kind == ExprKind::Conditional ||
           expr.text == "NULL";
}

bool Tree::same(ExprId left, ExprId right) const {
    if (left == right) return true;
    const Expr& one = exprs[left];
    const Expr& other = exprs[right];
    if (one.kind != other.kind || one.op != other.op || one.id != other.id || one.text != other.text ||
        one.list.count != other.list.count)
        return false;
    for (uint32_t at = 0; at < one.list.count; ++at)
        if (!same(lists_[one.list][at], lists_[other.list][at])) return false;
    return same(one.test, other.test) && same(one.left, other.left) && same(one.right, other.right);
}

} // namespace wye::codegen::c
